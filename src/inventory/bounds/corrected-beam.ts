import { leastPassing } from '../exact/exact-target.js';
import { ifAffordable } from '../exact/work.js';
import { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { lastStageOnly, leastLevel, type LevelSearch, lowerBoundOn } from '../model/least-stock.js';
import { filled, range } from '../model/numbers.js';
import { localLevels } from '../model/policy.js';
import { NEGLIGIBLE } from '../model/tolerance.js';
import type { CandidateTree, Node } from './candidate-tree.js';
import { LargestCandidate } from './largest-candidate.js';

const LEVELS_TRIED = 3;
/** With less slack than this, the tails that the laws drop would set the levels. */
const RESERVE = 100 * NEGLIGIBLE;
const WIDEST = 400;
const MOST_WORK = 1.2e8;
/**
 * In margins. Exact arithmetic takes over from the best node that first has little slack, and from
 * the best two once the next levels would be near ties. Each start ends at another total.
 */
const SLACK = { little: 30, least: 3 };
const MOST_EXACT_WORK = 6e8;

/** A level for a node's stage. */
interface Choice {
  node: Node;
  level: number;
}

/** The candidate with no further stock but at stage 1. Nothing if a near tie leaves its total open. */
function withLeastTotal(
  tree: CandidateTree,
  { node, level }: Choice,
  budget: Budget,
): number[] | undefined {
  const { chain } = tree;
  const echelonAt = (total: number): number[] => [
    ...filled(node.stage, total),
    level,
    ...node.echelon,
  ];
  const withAmpleStock = chain.allowedShortfall - tree.slackAt(node, level);
  const search: LevelSearch = {
    low: lowerBoundOn(chain),
    high: chain.ampleStock,
    shortfallAt: (total) => withAmpleStock + tree.lostAt(node, level, total),
    echelonAt,
  };
  const { value, proven } = leastLevel(chain, search, budget);
  return proven ? echelonAt(value) : undefined;
}

/** Follows the lowest level at every stage upstream, which leaves the least slack. */
function withLowestLevels(chain: Chain, fixed: readonly number[], budget: Budget): number[] {
  const echelon = [...fixed];
  while (echelon.length < chain.stages) {
    const ample = filled(chain.last - echelon.length, Infinity);
    const allows = (level: number): boolean =>
      chain.allowsExactly([...ample, level, ...echelon], budget);
    echelon.unshift(leastPassing(ample.length > 0 ? echelon[0] : lowerBoundOn(chain), allows));
  }
  return echelon;
}

/**
 * The best candidate that exact arithmetic finds from the starts.
 * @param earlier The best choice at each stage before, for when the budget allows no exact arithmetic.
 */
function completed(
  tree: CandidateTree,
  starts: Choice[],
  earlier: Choice[],
  work: number,
): number[] {
  const { chain } = tree;
  const budget = new Budget(Math.min(work, MOST_EXACT_WORK));
  const largest = new LargestCandidate(lastStageOnly(chain));
  for (const choice of [...earlier, ...starts]) {
    const echelon = withLeastTotal(tree, choice, starts.includes(choice) ? budget : new Budget(0));
    if (echelon) largest.offer(echelon);
  }
  for (const { node, level } of starts)
    ifAffordable(() => largest.offer(withLowestLevels(chain, [level, ...node.echelon], budget)));
  return largest.local;
}

/**
 * A candidate of Bound(J, 0) with a large total, for when the largest is out of reach. Large totals
 * come from low levels that leave almost no slack, so each stage keeps only the nodes whose least
 * possible total is highest. The method is ours.
 */
export function beamSearch(tree: CandidateTree, work: number): number[] {
  const { budget, chain } = tree;
  const limit = budget.spent + Math.min(work, MOST_WORK);
  const earlier: Choice[] = [];
  const starts: Choice[] = [];
  let beam = [tree.root];
  for (let stage = tree.root.stage, before = budget.spent; ; stage--) {
    const ranked = beam
      .flatMap((node) => {
        const { lowest, highest } = tree.levels(node, RESERVE);
        return range(lowest, Math.min(highest, lowest + LEVELS_TRIED - 1)).map((level) => {
          const { total, used } = tree.projection(node, level);
          return { node, level, total, used };
        });
      })
      .toSorted((a, b) => b.total - a.total || b.used - a.used);
    const [best] = ranked;
    if (!chain.nearTies.areExact) {
      if (stage === 1) return localLevels([best.total, best.level, ...best.node.echelon]);
    } else {
      const margins = tree.slackAt(best.node, best.level) / chain.margin;
      if (stage === 1 || margins < SLACK.least)
        return completed(tree, [...starts, ...ranked.slice(0, 2)], earlier, work);
      if (margins < SLACK.little && starts.length === 0) starts.push(best);
    }
    earlier.push(best);
    // The work that is left is shared among the stages that are left.
    const workPerNode = (budget.spent - before) / beam.length;
    const width = Math.floor((limit - budget.spent) / (stage - 1) / workPerNode);
    before = budget.spent;
    beam = ranked
      .slice(0, Math.max(1, Math.min(WIDEST, width)))
      .map(({ node, level }) => tree.child(node, level));
  }
}
