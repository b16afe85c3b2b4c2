import { Chain } from '../model/chain.js';
import { InputError } from '../model/input-error.js';
import { smallest, sum } from '../model/numbers.js';
import { batchesOf, checkSystem, type Network, type System } from '../model/system.js';
import { endOf, valueAt } from '../model/table.js';
import { FAILURE_MARGIN } from '../model/tolerance.js';
import type { Bound } from './bound.js';

const WHY_ABSENT = 'its proof needs orders of one unit, and no batches';

function isCovered(network: Network): boolean {
  const { orderSizes = [] } = network;
  return orderSizes.slice(1).every((chance) => chance === 0) && batchesOf(network)[0] === 1;
}

/** Every rounding error is taken on the side that raises the bound. */
function marginalBoundOn(chain: Chain): number {
  const { network, holdingCosts, margin, lastOnlyShortfall: tail } = chain;
  const mean = network.demandRate * sum(network.leadTimes);
  const demand = chain.demandOver(0, chain.stages);
  const cdf = (y: number): number => 1 - valueAt(tail, y);

  // F(q) = β at q = n + part. A higher target gives a lower ρ.
  const target = 1 - chain.allowedShortfall + 2 * margin;
  const n = smallest(tail.start, endOf(tail), (y) => cdf(y + 1) > target);
  let chance = demand.mass[n - demand.min];
  const part = Math.min(1, (target - cdf(n)) / chance);
  const gain = (1 - part) * chance + (part * chance * mean) / (n + 1);
  const threshold = ((gain / target) * Math.min(...holdingCosts)) / holdingCosts[chain.last];

  // The ratio falls as the total grows. The recursion reaches chances that the table has dropped.
  for (let total = n + 1; ; total++) {
    chance *= mean / total;
    if (chance < threshold * (cdf(total) - margin) * (1 - FAILURE_MARGIN)) return total;
  }
}

/**
 * Our bound on the total stock of both policies of the optimal mix, for Poisson demand without
 * batches. It may cut off the best single policy. Let W be the demand over all the lead times,
 * F(y) = P(W < y) with straight lines between whole numbers, F(q) = β and ρ = F(q + 1) / β. The bound is
 * the last T with P(W = T − 1) / F(T − 1) ≥ (ρ − 1) h_min / h_J. docs/proofs.md has the proof.
 *
 * @example
 * marginalBound({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 }); // 9
 */
export function marginalBound(system: System): number {
  checkSystem(system);
  if (isCovered(system)) return marginalBoundOn(new Chain(system));
  throw new InputError(
    `this system has no marginal bound, since ${WHY_ABSENT}: use the priced bound that solve gives.`,
  );
}

export const marginal: Bound = {
  name: 'marginal',
  label: 'Marginal (ours, for the mix)',
  role: 'tested',
  since: 6,
  needsNoSearch: true,
  find: ({ chain }) => (isCovered(chain.network) ? marginalBoundOn(chain) : null),
  whyAbsent: () => WHY_ABSENT,
};
