import { FAILURE_MARGIN } from '../model/tolerance.js';
import type { Hull } from '../pricing/hull.js';
import { boundAtTotal } from '../pricing/price-search.js';
import type { Bound } from './bound.js';

/**
 * Our bound on the optimal total stock: the largest total whose priced lower bound does not exceed
 * the cost of a known feasible policy. docs/algorithms.md has the proof.
 */
export function pricedBoundFrom(hull: Hull, feasibleCost: number = hull.feasible.cost): number {
  // The margin keeps rounding from ever excluding a total.
  const affordable = feasibleCost * (1 + FAILURE_MARGIN);
  const { chain } = hull.relaxer;
  let total = chain.ampleStock;
  const spare = affordable - boundAtTotal(hull.relaxations, total);
  // Only a near tie can make more than ample stock worth having. Every further unit lies idle.
  const { areExact, isAmpleStockEnough } = chain.nearTies;
  if (spare >= 0 && areExact && !isAmpleStockEnough) {
    const more = Math.floor(spare / Math.min(...chain.holdingCosts));
    return Math.min(Number.MAX_SAFE_INTEGER, total + more);
  }
  while (total > 0 && boundAtTotal(hull.relaxations, total) > affordable) total--;
  return total;
}

export const priced: Bound = {
  name: 'priced',
  label: 'Priced (ours)',
  role: 'guaranteed',
  find: ({ hull }) => pricedBoundFrom(hull),
};
