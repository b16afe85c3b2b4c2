import { ifAffordable } from '../exact/work.js';
import { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { lastStageOnly, leastLevel, type LevelSearch } from '../model/least-stock.js';
import { filled, range } from '../model/numbers.js';
import { assess, localLevels } from '../model/policy.js';
import { NEGLIGIBLE, TOLERANCE } from '../model/tolerance.js';
import type { CandidateTree } from './candidate-tree.js';
import { ExactBranches, LargestCandidate } from './corrected-exact.js';

const LEVELS_TRIED = 3;
/** With less slack than this, the tails that the laws drop would set the levels. */
const RESERVE = 100 * NEGLIGIBLE;
const WIDEST = 400;
const MOST_WORK = 1.2e8;
/** With less slack than this, the next levels would be near ties. */
const LEAST_SLACK = 30 * TOLERANCE;
const MOST_EXACT_WORK = 6e8;

/** The best candidate that holds only these echelon levels downstream, or follows the lowest on. */
function completed(chain: Chain, fixed: readonly number[], work: number): number[] {
  const budget = new Budget(Math.min(work, MOST_EXACT_WORK));
  const largest = new LargestCandidate(lastStageOnly(chain));
  const echelonAt = (total: number): number[] => [
    ...filled(chain.stages - fixed.length, total),
    ...fixed,
  ];
  const search: LevelSearch = {
    low: largest.total,
    high: chain.ampleStock,
    shortfallAt: (total) => assess(chain, localLevels(echelonAt(total))).shortfall,
    echelonAt,
  };
  const { value, proven } = leastLevel(chain, search, budget);
  if (proven) largest.offer(echelonAt(value));
  if (fixed.length < chain.last) {
    ifAffordable(() => new ExactBranches(chain, largest, budget).dive(fixed));
  }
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
    const fixed = [best.level, ...best.node.echelon];
    if (!chain.nearTies.areExact) {
      if (stage === 1) return localLevels([best.total, ...fixed]);
    } else if (stage === 1 || tree.slackAt(best.node, best.level) < LEAST_SLACK) {
      return completed(chain, fixed, work);
    }
    // The work that is left is shared among the stages that are left.
    const workPerNode = (budget.spent - before) / beam.length;
    const width = Math.floor((limit - budget.spent) / (stage - 1) / workPerNode);
    before = budget.spent;
    beam = ranked
      .slice(0, Math.max(1, Math.min(WIDEST, width)))
      .map(({ node, level }) => tree.child(node, level));
  }
}
