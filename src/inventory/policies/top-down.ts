import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { ALWAYS_ZERO, excessOver, type Law, meanBelow, sumOf } from '../model/law.js';
import { filled, smallest } from '../model/numbers.js';
import { expectedAt, tailTable } from '../model/table.js';
import type { Incumbent } from '../pricing/incumbent.js';

/**
 * The erratum's first route: try every policy up to a total stock, from upstream down. The search
 * is ours, in the spirit of the 2001 paper's. Returns false if the budget ran out.
 */
export function searchTopDown(
  chain: Chain,
  maxTotalStock: number,
  incumbent: Incumbent,
  budget: Budget,
): boolean {
  const local = filled(chain.stages, 0);
  const { last, holdingCosts } = chain;

  function finish(backorders: Law, used: number, upstreamCost: number): void {
    const room = maxTotalStock - used;
    const shortfallAt = (level: number): number => {
      budget.spend(4 * backorders.mass.length);
      return expectedAt(chain.lastShortfall, level, backorders);
    };
    // Cost rises with s_J, so stop at the first level that clears the target beyond a tie.
    for (let s = smallest(0, room, (y) => chain.meets(shortfallAt(y))); s <= room; s++) {
      const cost = upstreamCost + holdingCosts[last] * expectedAt(chain.lastOnHand, s, backorders);
      const shortfall = shortfallAt(s);
      local[last] = s;
      if (incumbent.isPromising(cost, shortfall, used + s)) incumbent.offerLevels(local);
      if (chain.exceeds(shortfall) || cost >= incumbent.cutoff(0)) return;
    }
  }

  function visit(stage: number, backorders: Law, used: number, cost: number): boolean {
    if (stage === last) {
      finish(backorders, used, cost);
      return true;
    }
    const owed = sumOf(backorders, chain.demand[stage], budget);
    const restAtLastStage = tailTable(chain.exposureFrom(stage + 1, budget));
    for (let level = 0; used + level <= maxTotalStock; level++) {
      if (budget.exhausted) return false;
      budget.spend(8 * owed.mass.length);
      const passedOn = excessOver(owed, level);
      const costSoFar = cost + holdingCosts[stage] * meanBelow(owed, level);
      const bestShortfall = expectedAt(restAtLastStage, maxTotalStock - used - level, passedOn);
      // Both only get worse as the level rises.
      if (!chain.meets(bestShortfall) || costSoFar >= incumbent.cutoff(0)) break;
      local[stage] = level;
      if (!visit(stage + 1, passedOn, used + level, costSoFar)) return false;
    }
    return true;
  }

  return visit(0, ALWAYS_ZERO, 0, 0);
}
