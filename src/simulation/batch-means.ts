import { sum } from '../model/numbers.js';

export const BATCHES = 30;
/** The 97.5% point of Student's t with BATCHES − 1 degrees of freedom. */
const T_QUANTILE = 2.045229642;

/** A simulated figure with its 95% confidence interval. */
export interface Estimate {
  mean: number;
  low: number;
  high: number;
}

/** Estimates Σ totals / Σ bases from one pair of sums for each batch. */
export function ratioEstimate(totals: readonly number[], bases: readonly number[]): Estimate {
  const mean = sum(totals) / sum(bases);
  const squares = sum(totals.map((total, i) => (total - mean * bases[i]) ** 2));
  const halfWidth = (T_QUANTILE * Math.sqrt((squares * BATCHES) / (BATCHES - 1))) / sum(bases);
  return { mean, low: mean - halfWidth, high: mean + halfWidth };
}
