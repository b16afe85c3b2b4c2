import { boundAtTotal, type Priced } from '../pricing/price-search.js';
import { FAILURE_MARGIN } from '../model/tolerance.js';

/**
 * Our bound on the optimal total stock: the largest total whose priced lower bound does not exceed
 * the cost of a known feasible policy. docs/algorithms.md has the proof.
 *
 * @param ample A total beyond which stock can no longer raise the fill rate.
 */
export function pricedBoundFrom(
  relaxations: readonly Priced[],
  feasibleCost: number,
  ample: number,
): number {
  // The margin keeps rounding from ever excluding a total.
  const affordable = feasibleCost * (1 + FAILURE_MARGIN);
  let total = ample;
  while (total > 0 && boundAtTotal(relaxations, total) > affordable) total--;
  return total;
}
