import { compoundPoissonLaw, poissonLaw } from './demand.js';
import { reject } from './input-error.js';
import { maxOf } from './law.js';
import { smallest, sum } from './numbers.js';
import { checkNetwork, type Network, orderMoment } from './system.js';

/** A law on 0, 1, 2, … units, without the chances under 1e-20 in its tails. */
export interface DemandLaw {
  mean: number;
  variance: number;
  /** P(D = units). */
  pmf(units: number): number;
  /** P(D ≤ units). */
  cdf(units: number): number;
  /** The least number of units whose `cdf` is at least `chance`. */
  quantile(chance: number): number;
}

function checkedArgument(units: number): number {
  return typeof units === 'number' && !Number.isNaN(units)
    ? units
    : reject('units', units, 'give a number');
}

/**
 * The law of D_from + … + D_to: the units that customers order during the lead times of those
 * stages, which count from 1 upstream. Order sizes are allowed for; batches are no part of demand.
 *
 * @example
 * leadTimeDemand({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10] }, 2, 3).quantile(0.9); // 4
 */
export function leadTimeDemand(system: Network, from: number = 1, to?: number): DemandLaw {
  checkNetwork(system);
  const { demandRate, leadTimes, orderSizes } = system;
  const stages = leadTimes.length;
  const last = to ?? stages;
  if (!Number.isInteger(from) || from < 1 || from > stages) {
    reject('from', from, `give a stage from 1 (upstream) to ${stages}`);
  }
  if (!Number.isInteger(last) || last < from || last > stages) {
    reject('to', last, `give a stage from ${from} to ${stages}, which is included`);
  }
  const orders = demandRate * sum(leadTimes.slice(from - 1, last));
  const law = orderSizes ? compoundPoissonLaw(orders, orderSizes) : poissonLaw(orders);
  // Summed from below, so that small chances keep their digits.
  let covered = 0;
  const cumulative = law.mass.map((chance) => (covered += chance));
  const cdf = (units: number): number => {
    if (checkedArgument(units) >= maxOf(law)) return 1;
    return Math.min(1, cumulative[Math.floor(units) - law.min] ?? 0);
  };
  return {
    mean: orders * orderMoment(orderSizes, 1),
    variance: orders * orderMoment(orderSizes, 2),
    pmf: (units) => law.mass[checkedArgument(units) - law.min] ?? 0,
    cdf,
    quantile(chance) {
      if (!(chance >= 0 && chance <= 1)) reject('chance', chance, 'give a number from 0 to 1');
      if (chance === 1 && orders > 0) return Infinity;
      return smallest(0, maxOf(law), (units) => cdf(units) >= chance);
    },
  };
}
