// Demand that is known by its mean and variance, as compound Poisson with geometric order sizes.
import { reject } from './input-error.js';
import { tidy } from './numbers.js';
import type { Network } from './system.js';

export type Demand = Pick<Network, 'demandRate' | 'orderSizes'>;

/** The law ends where larger orders have less than this chance, which no sum near 1 can show. */
const TAIL = 1e-16;

/** The largest whole ratio whose law ends within the limit on the largest order. */
export const HIGHEST_VARIANCE_TO_MEAN = 108;

export function checkDemandMean(mean: number): void {
  if (!Number.isFinite(mean) || mean <= 0) reject('demandMean', mean, 'give a number above 0');
}

export function checkVarianceToMean(ratio: number): void {
  if (!(Number.isFinite(ratio) && ratio >= 1 && ratio <= HIGHEST_VARIANCE_TO_MEAN)) {
    const range = `from 1, which is Poisson demand, to the limit of ${HIGHEST_VARIANCE_TO_MEAN}`;
    reject('varianceToMean', ratio, `give a number ${range}`);
  }
}

/** E[X] = 1 / (1 − q) = (v + 1) / 2. */
export function meanOrderSize(varianceToMean: number): number {
  return (tidy(varianceToMean) + 1) / 2;
}

/**
 * The chances of 1, 2, 3, … units, with P(X > k) = q^k for q = (v − 1) / (v + 1). Demand over any
 * length of time then has v times its mean as its variance. None for v = 1: orders are single units.
 */
export function geometricSizes(varianceToMean: number): number[] | undefined {
  // At 14 digits, the ratio can be read back exactly from the first chance.
  const v = tidy(varianceToMean);
  checkVarianceToMean(v);
  if (v === 1) return undefined;
  const q = (v - 1) / (v + 1);
  const chanceOfOne = 2 / (v + 1);
  const chances: number[] = [];
  for (let tail = 1; tail >= TAIL; tail *= q) chances.push(tail * chanceOfOne);
  return chances;
}

/**
 * Demand of `mean` units per unit of time, whose variance is `varianceToMean` times that.
 *
 * @example
 * fitDemand(12, 3); // { demandRate: 6, orderSizes: [0.5, 0.25, 0.125, …] }
 */
export function fitDemand(mean: number, varianceToMean: number): Demand {
  checkDemandMean(mean);
  if (typeof varianceToMean !== 'number') checkVarianceToMean(varianceToMean);
  const orderSizes = geometricSizes(varianceToMean);
  if (!orderSizes) return { demandRate: mean };
  return { demandRate: tidy(mean / meanOrderSize(varianceToMean)), orderSizes };
}

/** The ratio for which `geometricSizes` gives exactly these chances, if there is one. */
export function varianceToMeanOf(orderSizes: readonly number[] | undefined): number | undefined {
  if (!orderSizes) return undefined;
  const ratio = tidy(2 / orderSizes[0] - 1);
  if (!(ratio > 1 && ratio <= HIGHEST_VARIANCE_TO_MEAN)) return undefined;
  const fitted = geometricSizes(ratio) ?? [];
  const isSame =
    fitted.length === orderSizes.length && fitted.every((chance, i) => chance === orderSizes[i]);
  return isSame ? ratio : undefined;
}

/** The number with the fewest digits that is near `value` and passes the test. */
function shortest(value: number, passes: (rounded: number) => boolean): number | undefined {
  for (let digits = 1; digits <= 17; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (passes(rounded)) return rounded;
  }
  return undefined;
}

/** What `fitDemand` needs to give exactly this demand again. Nothing if it is no fitted law. */
export function fitBehind({
  demandRate,
  orderSizes,
}: Demand): { mean: number; varianceToMean: number } | undefined {
  const varianceToMean = varianceToMeanOf(orderSizes);
  if (varianceToMean === undefined) return undefined;
  const size = meanOrderSize(varianceToMean);
  const mean = shortest(demandRate * size, (rounded) => tidy(rounded / size) === demandRate);
  return mean === undefined ? undefined : { mean, varianceToMean };
}
