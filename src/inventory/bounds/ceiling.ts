import { meantNumber } from '../exact/meant-fraction.js';
import type { Network } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';

/**
 * h_J / min(h_2, …, h_J) − 1: the most that keeping to the original bound can cost over the optimum,
 * whatever the demand, lead times and target. The theorem is ours, and docs/proofs.md proves it.
 */
export function extraCostCeiling({ holdingCosts }: Pick<Network, 'holdingCosts'>): number {
  const last = holdingCosts[holdingCosts.length - 1];
  const least = Math.min(last, ...holdingCosts.slice(1));
  return least === last ? 0 : excessOf(meantNumber(last), meantNumber(least));
}
