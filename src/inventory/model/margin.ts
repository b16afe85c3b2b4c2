import { sum } from './numbers.js';
import { batchesOf, type Network, orderMoment } from './system.js';
import { DEVIATIONS, NEGLIGIBLE } from './tolerance.js';

/** The relative error of one rounding. */
const ROUNDING = Number.EPSILON / 2;

/** Demand lies this close to its mean, but for a negligible chance (Bernstein). */
function reachOf(variance: number, largestStep: number): number {
  return DEVIATIONS * Math.sqrt(variance) + (DEVIATIONS ** 2 / 3) * largestStep;
}

/**
 * The most by which floating point can misplace a shortfall 1 − β(s) of about this size. It is a sum
 * of products of non-negative numbers, so each rounding adds to its relative error and nothing
 * cancels. docs/proofs.md counts the roundings.
 */
export function roundingError(network: Network, shortfall: number): number {
  const { demandRate, leadTimes, orderSizes } = network;
  const laws = leadTimes.length + 1;
  const sizes = orderSizes?.length ?? 1;
  const orders = demandRate * sum(leadTimes);
  const spread = 2 * reachOf(orders * orderMoment(orderSizes, 2), sizes);
  const longestTable = spread + sizes + batchesOf(network)[0];
  const mostOrders = orders + reachOf(orders, 1);
  const recursions = orderSizes ? 4 * mostOrders * (sizes + 4) : 0;
  const roundings = laws * (20 * longestTable + recursions);
  const dropped = 4 * laws * longestTable * NEGLIGIBLE;
  return roundings * ROUNDING * shortfall + dropped + Number.EPSILON;
}
