import { type Law, trimmed } from './law.js';
import { sum } from './numbers.js';
import { NEGLIGIBLE } from './tolerance.js';
import { zeros } from './vectors.js';

function normalised(min: number, weights: Float64Array): Law {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i];
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return trimmed(min, weights);
}

/** Built outward from the mode, because exp(−mean) underflows past a mean of 745. */
export function poissonLaw(mean: number): Law {
  const mode = Math.floor(mean);
  let min = mode;
  let max = mode;
  for (let weight = 1; min > 0 && weight >= NEGLIGIBLE; min--) weight *= min / mean;
  for (let weight = 1; weight >= NEGLIGIBLE; max++) weight *= mean / (max + 1);
  const weights = zeros(max - min + 1);
  weights[mode - min] = 1;
  for (let n = mode; n > min; n--) weights[n - 1 - min] = weights[n - min] * (n / mean);
  for (let n = mode; n < max; n++) weights[n + 1 - min] = weights[n - min] * (mean / (n + 1));
  return normalised(min, weights);
}

const RESCALE_ABOVE = 1e200;

/**
 * Units demanded by a Poisson number of orders, from n P(n) = mean × Σ_x x P(X = x) P(n − x).
 * The recursion starts at 1 and is rescaled as it climbs, so that large means do not underflow.
 */
export function compoundPoissonLaw(meanOrders: number, orderSizes: readonly number[]): Law {
  const scale = meanOrders / sum(orderSizes);
  const sizes = orderSizes.flatMap((chance, i) => (chance > 0 ? [i + 1] : []));
  const rates = sizes.map((size) => scale * size * orderSizes[size - 1]);
  const mean = sum(rates);
  const weights = [1];
  let firstPositive = 0;
  let peak = 1;
  // Past the mean, a run of negligible terms as long as the largest order ends the law.
  for (let n = 1, lastLarge = 0; n <= Math.max(mean, lastLarge) + orderSizes.length; n++) {
    let weight = 0;
    for (let i = 0; i < sizes.length && sizes[i] <= n; i++) {
      weight += rates[i] * weights[n - sizes[i]];
    }
    weights.push(weight / n);
    peak = Math.max(peak, weights[n]);
    if (weights[n] >= peak * NEGLIGIBLE) lastLarge = n;
    if (peak > RESCALE_ABOVE) {
      for (let i = firstPositive; i <= n; i++) weights[i] /= peak;
      while (weights[firstPositive] === 0) firstPositive++;
      peak = 1;
    }
  }
  return normalised(firstPositive, Float64Array.from(weights.slice(firstPositive)));
}

/**
 * Z, the number of units ahead of a random unit in its own order: P(Z = z) = P(X > z) / E[X].
 * That unit is served at once when stock exceeds Z, so E[min(X, I)] / E[X] = P(Z < I).
 */
export function unitsAheadLaw(orderSizes: readonly number[]): Law {
  const weights = zeros(orderSizes.length);
  for (let z = orderSizes.length - 1, larger = 0; z >= 0; z--) {
    larger += orderSizes[z];
    weights[z] = larger;
  }
  return normalised(0, weights);
}

/** Uniform on 0, `next`, 2 × `next`, … below `batch`: what ordering in batches adds to demand. */
export function batchLagLaw(batch: number, next: number): Law {
  const mass = zeros(batch - next + 1);
  for (let lag = 0; lag < batch; lag += next) mass[lag] = next / batch;
  return { min: 0, mass };
}
