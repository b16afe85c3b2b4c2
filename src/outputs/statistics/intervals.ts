// 95% intervals for rates and means.
import { filled } from '../../inventory/model/numbers.js';

export interface Interval {
  low: number;
  high: number;
}

/** The 97.5% point of the standard normal law. */
const Z = 1.959963984540054;
/** Beyond this many degrees of freedom, two terms of the expansion about Z give nine digits. */
const MOST_EXACT_DEGREES = 2000;

/** With fewer, the spread between the instances of a paired study is too poorly known. */
export const FEWEST_INSTANCES = 10;

/** With fewer values other than 0, Student's interval misses the mean far too often. */
const FEWEST_NOT_ZERO = { always: 5, amongMostlyZeros: 10 };
/** Instances whose totals are kept together. */
const PAGE = 8;

/** Why a statistic has no interval, in words that follow "where". */
export const NO_INTERVAL = {
  notDrawn: 'some systems are not drawn at random',
  severalStudies: 'several studies are pooled, which may share systems',
  unknown: 'a value is unproven, infinite or absent',
  fewInstances: `there are fewer than ${FEWEST_INSTANCES} instances`,
  equal: 'all values are equal',
  few: `fewer than ${FEWEST_NOT_ZERO.always} values differ from 0`,
  mostlyZeros: `most values are 0 and fewer than ${FEWEST_NOT_ZERO.amongMostlyZeros} are not`,
};

export function whyTooManyZeros(notZero: number, count: number): string | undefined {
  if (notZero < FEWEST_NOT_ZERO.always) return NO_INTERVAL.few;
  const isTooFew = 2 * notZero < count && notZero < FEWEST_NOT_ZERO.amongMostlyZeros;
  return isTooFew ? NO_INTERVAL.mostlyZeros : undefined;
}

/** One sentence on the intervals that are missing, if any are. */
export function missingIntervalsText(reasons: readonly (string | undefined)[]): string | false {
  const given = Object.values(NO_INTERVAL).filter((reason) => reasons.includes(reason));
  return given.length > 0 && `There is no interval where ${given.join(', or where ')}.`;
}

/** One end of the Wilson interval. Neither number need be whole. */
export function wilsonEnd(hits: number, count: number, side: -1 | 1): number {
  return (
    (hits + Z ** 2 / 2) / (count + Z ** 2) +
    (side * (Z * Math.sqrt((hits * (count - hits)) / count + Z ** 2 / 4))) / (count + Z ** 2)
  );
}

/** P(|T| ≤ √degrees · tan(angle)) for Student's T, a finite sum for whole degrees of freedom. */
function studentWithin(angle: number, degrees: number): number {
  const isOdd = degrees % 2 === 1;
  let term = isOdd ? Math.cos(angle) : 1;
  let total = 0;
  for (let power = isOdd ? 1 : 0; power <= degrees - 2; power += 2) {
    total += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * total) : Math.sin(angle) * total;
}

/** The 0.975 quantile of Student's t distribution. */
export function tQuantile(degrees: number): number {
  if (degrees > MOST_EXACT_DEGREES) {
    return (
      Z + (Z ** 3 + Z) / (4 * degrees) + (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / (96 * degrees ** 2)
    );
  }
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-13) {
    const middle = (low + high) / 2;
    if (studentWithin(middle, degrees) < 0.95) low = middle;
    else high = middle;
  }
  return Math.sqrt(degrees) * Math.tan(low);
}

/** Student's interval, from the variance of a mean of `count` independent values. */
export function studentInterval(
  mean: number,
  variance: number,
  count: number,
): Interval | undefined {
  if (count < 2) return undefined;
  const halfWidth = tQuantile(count - 1) * Math.sqrt(variance);
  return { low: mean - halfWidth, high: mean + halfWidth };
}

/**
 * Totals by instance number. In a paired study the systems with one number share their random
 * draws, so these totals are independent where the systems are not.
 */
export class InstanceTotals {
  /** A total and a count for each instance, in turn. Only pages that hold one are kept. */
  private readonly pages = new Map<number, number[]>();

  add(instance: number, total: number, count: number): void {
    const number = Math.floor(instance / PAGE);
    let page = this.pages.get(number);
    if (!page) this.pages.set(number, (page = filled(2 * PAGE, 0)));
    page[2 * (instance % PAGE)] += total;
    page[2 * (instance % PAGE) + 1] += count;
  }

  /** Nothing if no system has that number. */
  meanOf(instance: number): number | undefined {
    const page = this.pages.get(Math.floor(instance / PAGE));
    const at = 2 * (instance % PAGE);
    return page && page[at + 1] > 0 ? page[at] / page[at + 1] : undefined;
  }

  *[Symbol.iterator](): Generator<{ instance: number; total: number; count: number }> {
    for (const [number, page] of this.pages) {
      for (let i = 0; i < PAGE; i++) {
        const [total, count] = [page[2 * i], page[2 * i + 1]];
        if (count > 0) yield { instance: number * PAGE + i, total, count };
      }
    }
  }

  /** Systems that share their draws count once. */
  get whyTooManyZeros(): string | undefined {
    const totals = [...this].map(({ total }) => total);
    return whyTooManyZeros(totals.filter((total) => total !== 0).length, totals.length);
  }

  get areTooFew(): boolean {
    return [...this].length < FEWEST_INSTANCES;
  }

  /** The cluster-robust variance of the mean over all systems, and the number of instances. */
  spreadAbout(mean: number): { variance: number; instances: number } {
    let [squares, systems, instances] = [0, 0, 0];
    for (const { total, count } of this) {
      squares += (total - mean * count) ** 2;
      systems += count;
      instances++;
    }
    const variance = instances > 1 ? (squares * instances) / (instances - 1) / systems ** 2 : 0;
    return { variance, instances };
  }
}
