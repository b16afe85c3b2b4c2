import { visitCandidates } from '../bounds/erratum-procedure.js';
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import type { Incumbent } from '../pricing/incumbent.js';

/** The erratum's second route: track cost inside Bound(k, s). False if the budget ran out. */
export function searchExhaustively(chain: Chain, incumbent: Incumbent, budget: Budget): boolean {
  return visitCandidates(chain, { trackCost: true }, budget, (local, totalStock, cost) => {
    if (incumbent.isPromising(cost, 0, totalStock)) incumbent.offerLevels(local);
  });
}
