import { pricedBoundFrom } from '../bounds/priced.js';
import { excessOf } from '../model/tolerance.js';
import type { Hull } from '../pricing/hull.js';
import type { Optimum } from './optimize.js';

/** Whether a bound on total stock cuts off the optimum. */
export interface Verdict {
  /** Null if the budget left it open. */
  fails: boolean | null;
  /** The cost within the bound over the optimal cost, less 1. Null unless proven. */
  extraCost: number | null;
  /** The cheapest policy that the bound allows. Null if it allows no feasible policy. */
  within: Optimum | null;
}

/**
 * Judges a bound from whatever settles the matter. Waiting for both searches to finish would lose
 * more failures than successes, since only a failure needs the second search.
 *
 * @param guaranteed A total that some optimum is known not to exceed.
 */
export function verdictOn(
  bound: number,
  within: Optimum | null,
  { optimal, hull, guaranteed }: { optimal: Optimum; hull: Hull; guaranteed: number },
): Verdict {
  if (!within) return { fails: true, extraCost: null, within };
  if (optimal.proven && within.proven) {
    const extraCost = excessOf(within.cost, optimal.cost);
    return { fails: extraCost > 0, extraCost, within };
  }
  const admits =
    excessOf(within.cost, optimal.lowerBound) <= 0 ||
    bound >= Math.min(guaranteed, pricedBoundFrom(hull, optimal.cost));
  if (admits) return { fails: false, extraCost: 0, within };
  const fails = optimal.proven || excessOf(within.lowerBound, optimal.cost) > 0;
  return { fails: fails || null, extraCost: null, within };
}

/** What is left of a verdict if the bound is only known to be at least the value that was judged. */
export function forLowerValue(verdict: Verdict, optimal: Optimum): Verdict {
  if (verdict.fails === false || !verdict.within) return verdict;
  const { lowerBound } = optimal;
  const within: Optimum = { ...verdict.within, proven: false, lowerBound, nearTie: true };
  return { fails: null, extraCost: null, within };
}
