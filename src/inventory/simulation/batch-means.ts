import { sum } from '../model/numbers.js';

export const BATCHES = 30;
/** The 97.5% points of Student's t with BATCHES − 1 degrees of freedom, and of the normal law. */
const T_QUANTILE = 2.045229642;
const Z_QUANTILE = 1.959963985;
/** With fewer episodes than this, the largest so far says little about the next. */
const FEW_EPISODES = 10;

/** A simulated figure with its 95% confidence interval. */
export interface Estimate {
  mean: number;
  low: number;
  high: number;
}

/** A figure of 0 or more, as one run saw it. */
export interface Sample {
  mean: number;
  /** Each batch's share in the error of the mean. */
  errors: number[];
  /** Batches in which the figure was above 0. */
  seen: number;
  /** What one more episode could add to the mean, if they are rare; otherwise 0. */
  episode: number;
}

/**
 * Estimates Σ totals / Σ bases from one pair of sums for each batch.
 * @param unseenEpisode What an episode may add to the mean, for when too few were seen to tell.
 */
export function ratioSample(
  totals: readonly number[],
  bases: readonly number[],
  unseenEpisode: number,
): Sample {
  const base = sum(bases);
  const mean = sum(totals) / base;
  const seen = totals.filter((total) => total > 0).length;
  const largest = Math.max(Math.max(...totals) / base, seen < FEW_EPISODES ? unseenEpisode : 0);
  const errors = totals.map((total, i) => (total - mean * bases[i]) / base);
  return { mean, errors, seen, episode: seen < BATCHES ? largest : 0 };
}

export function weighted(samples: readonly Sample[], weights: readonly number[]): Sample {
  const average = (read: (sample: Sample) => number): number =>
    sum(samples.map((sample, i) => weights[i] * read(sample)));
  return {
    mean: average(({ mean }) => mean),
    errors: samples[0].errors.map((_, batch) => average(({ errors }) => errors[batch])),
    seen: Math.max(...samples.map(({ seen }) => seen)),
    episode: average(({ episode }) => episode),
  };
}

/** A point of the gamma law with this mean and variance, by the cube of a normal variable. */
function gammaQuantile(mean: number, variance: number, z: number): number {
  if (mean === 0) return 0;
  const spread = variance / (9 * mean ** 2);
  return mean * Math.max(0, 1 - spread + z * Math.sqrt(spread)) ** 3;
}

/**
 * Student's interval where every batch saw the figure. A sum of a few rare episodes is skewed and
 * may have missed a large one, so its interval is a gamma law's, with one more episode at the top.
 */
export function batchMeansInterval(
  { mean, errors, episode }: Sample,
  ceiling: number = Infinity,
): Estimate {
  const variance = (sum(errors.map((error) => error ** 2)) * BATCHES) / (BATCHES - 1);
  const halfWidth = T_QUANTILE * Math.sqrt(variance);
  const [low, high] =
    episode > 0
      ? [
          gammaQuantile(mean, variance, -T_QUANTILE),
          gammaQuantile(mean + episode, variance + episode ** 2, Z_QUANTILE),
        ]
      : [mean - halfWidth, mean + halfWidth];
  return { mean, low: Math.max(0, low), high: Math.min(ceiling, high) };
}
