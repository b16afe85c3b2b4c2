import { range } from '../model/numbers.js';
import { localLevels } from '../model/policy.js';
import { NEGLIGIBLE } from '../model/tolerance.js';
import type { CandidateTree } from './candidate-tree.js';

const LEVELS_TRIED = 3;
/** With less slack than this, the tails that the laws drop would set the levels. */
const RESERVE = 100 * NEGLIGIBLE;
const WIDEST = 400;
const MOST_WORK = 1.2e8;

/**
 * A candidate of Bound(J, 0) with a large total, for when the largest is out of reach. Large totals
 * come from low levels that leave almost no slack, so each stage keeps only the nodes whose least
 * possible total is highest. The method is ours.
 */
export function beamSearch(tree: CandidateTree, work: number): number[] {
  const { budget } = tree;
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
    if (stage === 1)
      return localLevels([ranked[0].total, ranked[0].level, ...ranked[0].node.echelon]);
    // The work that is left is shared among the stages that are left.
    const workPerNode = (budget.spent - before) / beam.length;
    const width = Math.floor((limit - budget.spent) / (stage - 1) / workPerNode);
    before = budget.spent;
    beam = ranked
      .slice(0, Math.max(1, Math.min(WIDEST, width)))
      .map(({ node, level }) => tree.child(node, level));
  }
}
