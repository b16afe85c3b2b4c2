// 95% intervals for rates and means.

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

/** The 97.5% point of Student's t. */
export function studentPoint(degrees: number): number {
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
  const halfWidth = studentPoint(count - 1) * Math.sqrt(variance);
  return { low: mean - halfWidth, high: mean + halfWidth };
}

/**
 * Totals by instance number. In a paired study the systems with one number share their random
 * draws, so these totals are independent where the systems are not.
 */
export class InstanceTotals {
  /** A total and a count for each instance, in turn. */
  private entries = new Float64Array(16);

  add(instance: number, total: number, count: number): void {
    if (2 * instance + 1 >= this.entries.length) {
      const longer = new Float64Array(3 * instance + 2);
      longer.set(this.entries);
      this.entries = longer;
    }
    this.entries[2 * instance] += total;
    this.entries[2 * instance + 1] += count;
  }

  /** Nothing if no system has that number. */
  meanOf(instance: number): number | undefined {
    const count = this.entries[2 * instance + 1];
    return count > 0 ? this.entries[2 * instance] / count : undefined;
  }

  *[Symbol.iterator](): Generator<{ instance: number; total: number; count: number }> {
    for (let instance = 0; 2 * instance + 1 < this.entries.length; instance++) {
      const count = this.entries[2 * instance + 1];
      if (count > 0) yield { instance, total: this.entries[2 * instance], count };
    }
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
