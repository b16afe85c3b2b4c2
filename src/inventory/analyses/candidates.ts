// The erratum's candidates, for a reader: as a list, and as points of a figure.
import { visitCandidates } from '../bounds/erratum-procedure.js';
import { Budget, checkBudget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { checkOptionNames, reject } from '../model/input-error.js';
import { assess, type Policy, spreadOver, toPolicy } from '../model/policy.js';
import { checkSystem, type System } from '../model/system.js';
import { BUDGET_SHARE } from './curves.js';
import type { Solution } from './solve.js';

export interface CandidatesOptions {
  /** Counted work after which the listing stops. Infinity lifts the cap. */
  budget?: number;
  /** The most to list: 100,000 unless given. */
  limit?: number;
}

export interface Candidates {
  /** In the erratum's order: by s_J, then by s_{J−1}, and so on. */
  policies: Policy[];
  /** False if the budget or the limit cut the list short. It then holds only the first ones. */
  complete: boolean;
}

/**
 * The candidates of the erratum's Bound(J, 0) (Boyaci, Gallego, Shang and Song 2003, section 3).
 * Every optimum is among them, and the corrected bound is their largest total.
 *
 * @example
 * candidates({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 });
 * // { policies: [{ local: [1, 3, 3], cost: 23.346…, … }, and six more], complete: true }
 */
export function candidates(system: System, options: CandidatesOptions = {}): Candidates {
  checkSystem(system);
  checkOptionNames(options, ['budget', 'limit']);
  const { limit = 100_000 } = options;
  if (typeof limit !== 'number' || !(limit >= 1))
    reject('limit', limit, 'give a number from 1 up, or Infinity for no limit');
  const chain = new Chain(system);
  const budget = new Budget(checkBudget(options.budget));
  const policies: Policy[] = [];
  const complete = visitCandidates(chain, { trackCost: false }, budget, (local) => {
    if (policies.length + 1 > limit) return false;
    policies.push(toPolicy(chain, assess(chain, local, budget)));
    return true;
  });
  return { policies, complete };
}

/** A longer chain nearly always has too many candidates, so it is not worth the wait. */
const MOST_STAGES_VISITED = 8;

/** Those that matter most: the optimum, the best within the original bound, and the largest found. */
export function notableLevels(solution: Solution<string>): number[][] {
  return [solution.optimal, solution.withinOriginal, solution.correctedSearch].map(
    ({ local }) => local,
  );
}

/**
 * One candidate for each pair of a last level and a total. If there are too many to visit, it tries
 * those that stock only stage 1 and the last two stages, and then gives just the notable ones.
 */
export function candidatesByLastLevel(
  solution: Solution<string>,
  work: number,
): { levels: number[][]; scope: 'all' | 'three stages' | 'notable' } {
  const chain = new Chain(solution.system);
  const visit = (stocking: number[]): number[][] | undefined => {
    const found = new Map<string, number[]>();
    const part = chain.stockingOnly(stocking);
    const isWhole = visitCandidates(
      part,
      { trackCost: false },
      new Budget(work * BUDGET_SHARE),
      (local, total) => {
        const key = `${local[part.last]} ${total}`;
        if (!found.has(key)) found.set(key, spreadOver(chain, stocking, local));
      },
    );
    return isWhole ? [...found.values()] : undefined;
  };
  const all = chain.stages <= MOST_STAGES_VISITED && visit([...chain.holdingCosts.keys()]);
  if (all) return { levels: all, scope: 'all' };
  const some = chain.stages > 3 && visit([0, chain.last - 1, chain.last]);
  return some ? { levels: some, scope: 'three stages' } : { levels: [], scope: 'notable' };
}
