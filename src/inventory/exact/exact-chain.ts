import { type Fraction, negated, plus, reduced, times, ZERO } from './fraction.js';
import { meantFraction } from './meant-fraction.js';

export interface ChainNumbers {
  demandRate: number;
  leadTimes: readonly number[];
  holdingCosts: readonly number[];
  orderSizes?: readonly number[];
  /** Each stage has one. */
  batchSizes: readonly number[];
}

/** What batches add to the demand over some stages: uniform on 0, step, …, (count − 1) × step. */
export interface Lag {
  step: number;
  count: number;
}

/** A chain whose numbers are the decimals or fractions that were meant. Stages count from 0. */
export class ExactChain {
  readonly stages: number;
  readonly holdingCosts: Fraction[];
  /** Whole numbers in proportion to P(X = 1), P(X = 2), …. */
  readonly sizeWeights: bigint[];
  /** The same for Z = 0, 1, …, the units ahead of a random unit in its own order. */
  readonly aheadWeights: bigint[];
  /** Each of the first, times its size. */
  private readonly unitWeights: bigint[];
  /** λ(L_1 + … + L_j), from j = 0. */
  private readonly ordersUpTo: Fraction[] = [ZERO];
  private readonly batches: number[];

  constructor({ demandRate, leadTimes, holdingCosts, orderSizes = [1], batchSizes }: ChainNumbers) {
    this.stages = leadTimes.length;
    this.holdingCosts = holdingCosts.map(meantFraction);
    this.batches = [...batchSizes, 1];
    const rate = meantFraction(demandRate);
    for (const [j, time] of leadTimes.entries()) {
      this.ordersUpTo.push(reduced(plus(this.ordersUpTo[j], times(rate, meantFraction(time)))));
    }
    const chances = orderSizes.map(meantFraction);
    let scale = 1n;
    for (const { bottom } of chances) scale *= reduced({ top: scale, bottom }).bottom;
    this.sizeWeights = chances.map(({ top, bottom }) => (top * scale) / bottom);
    this.unitWeights = this.sizeWeights.map((weight, i) => BigInt(i + 1) * weight);
    this.aheadWeights = [...this.sizeWeights];
    for (let z = chances.length - 2; z >= 0; z--) this.aheadWeights[z] += this.aheadWeights[z + 1];
  }

  /** The mean number of orders over the lead times of stages `from` up to but excluding `to`. */
  ordersOver(from: number, to: number): Fraction {
    return reduced(plus(this.ordersUpTo[to], negated(this.ordersUpTo[from])));
  }

  hasLeadTime(from: number, to: number): boolean {
    const [before, after] = [this.ordersUpTo[from], this.ordersUpTo[to]];
    return before.top !== after.top || before.bottom !== after.bottom;
  }

  lagOver(from: number, to: number): Lag {
    return { step: this.batches[to], count: this.batches[from] / this.batches[to] };
  }

  /**
   * The chance of n units from those of fewer, by n P(n) = orders × Σ_x x P(X = x) P(n − x).
   * The chances may have any scale. The result is rounded down.
   */
  nextChance(orders: Fraction, chances: readonly bigint[]): bigint {
    const { sizeWeights, aheadWeights } = this;
    const n = chances.length;
    let sum = 0n;
    for (let size = Math.min(n, sizeWeights.length); size > 0; size--) {
      sum += this.unitWeights[size - 1] * chances[n - size];
    }
    return (sum * orders.top) / (orders.bottom * aheadWeights[0] * BigInt(n));
  }
}

/** Sums of `count` chances, `step` apart: the law of a number plus a lag, times `count`. */
export function spreadByLag(chances: readonly bigint[], { step, count }: Lag): bigint[] {
  const sums: bigint[] = [];
  for (let n = 0; n < chances.length + step * (count - 1); n++) {
    const earlier = n >= step ? sums[n - step] : 0n;
    const leaving = n >= step * count ? chances[n - step * count] : 0n;
    sums.push(earlier + (chances[n] ?? 0n) - leaving);
  }
  return sums;
}
