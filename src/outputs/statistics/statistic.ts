import type { Rate } from '../../common/text/rates.js';
import type { Value } from '../../studies/rows/column.js';
import {
  InstanceTotals,
  type Interval,
  NO_INTERVAL,
  studentInterval,
  whyTooManyZeros,
  wilsonEnd,
} from './intervals.js';

/** The values of one quantity over a group of systems. Flags count as 0 and 1. */
export class Statistic {
  /** The values that are known and finite, unknown, and infinite. */
  known = 0;
  unknown = 0;
  infinite = 0;
  /** Of the infinite values, those below 0. Only a computed column or a measure has any. */
  negativeInfinite = 0;
  /** Known values that only stand in for unproven ones. */
  unproven = 0;
  /** The sum covers only the known values. */
  total = 0;
  least = Infinity;
  most = -Infinity;
  /** Whether every system was drawn at random. Nothing else has an interval. */
  isSample = true;
  /** Two studies may hold the same systems, so values from several are not independent. */
  mixesStudies = false;
  /** Kept only on request, as they grow with the rows. */
  byInstance: InstanceTotals | undefined;
  values: number[] | undefined;
  /** The sum of squared deviations from the mean. */
  private squares = 0;
  private notZero = 0;
  private sorted: Float64Array | undefined;

  /** @param instance In a paired study, the number that dependent systems share. */
  add(value: Value, isSampled: boolean, instance?: number): void {
    if (value === null) return;
    this.isSample &&= isSampled;
    if (value === -Infinity) this.negativeInfinite++;
    if (value === Infinity || value === -Infinity) return void this.infinite++;
    if (instance !== undefined)
      (this.byInstance ??= new InstanceTotals()).add(instance, value ?? 0, 1);
    if (value === undefined) return void this.unknown++;
    if (this.known > 0)
      this.squares += ((value - this.total / this.known) ** 2 * this.known) / (this.known + 1);
    this.known++;
    if (value !== 0) this.notZero++;
    this.total += value;
    if (value < this.least) this.least = value;
    if (value > this.most) this.most = value;
    this.values?.push(value);
  }

  merge(other: Statistic): void {
    const apart = (other.meanOfKnown ?? 0) - (this.meanOfKnown ?? 0);
    const weight = (this.known * other.known) / Math.max(1, this.known + other.known);
    this.squares += other.squares + apart ** 2 * weight;
    this.known += other.known;
    this.notZero += other.notZero;
    this.unknown += other.unknown;
    this.infinite += other.infinite;
    this.negativeInfinite += other.negativeInfinite;
    this.unproven += other.unproven;
    this.mixesStudies ||= other.mixesStudies;
    this.total += other.total;
    this.least = Math.min(this.least, other.least);
    this.most = Math.max(this.most, other.most);
    this.isSample &&= other.isSample;
    if (other.values) this.values = other.values.concat(this.values ?? []);
    for (const { instance, total, count } of other.byInstance ?? [])
      (this.byInstance ??= new InstanceTotals()).add(instance, total, count);
  }

  /** The systems that have a value, known or not. */
  get count(): number {
    return this.known + this.unknown + this.infinite;
  }

  /** May lean toward the easier systems, so whatever quotes it must say what is missing. */
  get meanOfKnown(): number | undefined {
    return this.known > 0 ? this.total / this.known : undefined;
  }

  /** This and what follows are undefined if any value is unknown: the easy systems would bend them. */
  get meanOfFinite(): number | undefined {
    return this.unknown === 0 ? this.meanOfKnown : undefined;
  }

  get sum(): number | undefined {
    return this.unlessInfinite(this.total);
  }

  get mean(): number | undefined {
    return this.unlessInfinite(this.total / this.known);
  }

  get max(): number | undefined {
    if (this.infinite > this.negativeInfinite) return Infinity;
    return this.isWhole ? this.most : undefined;
  }

  get min(): number | undefined {
    if (this.negativeInfinite > 0) return -Infinity;
    return this.isWhole ? this.least : undefined;
  }

  /** The sample standard deviation. */
  get sd(): number | undefined {
    if (!this.isWhole || this.infinite + this.unproven > 0 || this.known < 2) return undefined;
    return this.least === this.most ? 0 : Math.sqrt(this.squares / (this.known - 1));
  }

  /** The finite values in rising order, if they were kept. */
  get sortedValues(): Float64Array {
    if (this.sorted?.length !== this.known)
      this.sorted = Float64Array.from(this.values ?? []).toSorted();
    return this.sorted;
  }

  /** Between two values it lies on the line that joins them, as in pandas and R. */
  quantile(fraction: number): number | undefined {
    if (!this.isWhole) return undefined;
    if (!this.values && this.known > 0) throw new Error('A quantile needs keepsValues.');
    const { sortedValues, negativeInfinite } = this;
    const at = (rank: number): number =>
      rank < negativeInfinite ? -Infinity : (sortedValues[rank - negativeInfinite] ?? Infinity);
    const rank = (this.count - 1) * fraction;
    const [below, above] = [at(Math.floor(rank)), at(Math.ceil(rank))];
    if (below === above) return below;
    const value = (1 - (rank % 1)) * below + (rank % 1) * above;
    return Number.isNaN(value) ? undefined : value;
  }

  /** One of `NO_INTERVAL`, if a rate of these values has none. */
  get whyNoRateInterval(): string | undefined {
    if (!this.isSample) return NO_INTERVAL.notDrawn;
    if (this.mixesStudies) return NO_INTERVAL.severalStudies;
    if (this.count === 0) return NO_INTERVAL.unknown;
    return this.byInstance?.areTooFew ? NO_INTERVAL.fewInstances : undefined;
  }

  /** The same for their mean. An interval of no width would claim too much. */
  get whyNoMeanInterval(): string | undefined {
    const { whyNoRateInterval, byInstance } = this;
    if (whyNoRateInterval) return whyNoRateInterval;
    if (this.unknown + this.infinite + this.unproven > 0) return NO_INTERVAL.unknown;
    const zeros = byInstance
      ? byInstance.whyTooManyZeros
      : whyTooManyZeros(this.notZero, this.known);
    return zeros ?? (this.least === this.most ? NO_INTERVAL.equal : undefined);
  }

  /** The 95% interval of the mean. */
  get meanInterval(): Interval | undefined {
    const { mean = NaN, sd = NaN, known, byInstance } = this;
    if (this.whyNoMeanInterval) return undefined;
    if (!byInstance) return studentInterval(mean, sd ** 2 / known, known);
    const { variance, instances } = byInstance.spreadAbout(mean);
    return studentInterval(mean, variance, instances);
  }

  /** How many flags are true, and how many could be if every unknown one were. */
  get rate(): Rate {
    return { hits: this.total, mostHits: this.total + this.unknown, count: this.count };
  }

  /** The 95% Wilson interval of the rate, stretched over the undecided. */
  get rateInterval(): Interval | undefined {
    const { hits, mostHits, count } = this.rate;
    if (this.whyNoRateInterval) return undefined;
    const worth = this.effectiveCount() / count;
    return {
      low: hits === 0 ? 0 : wilsonEnd(hits * worth, count * worth, -1),
      high: mostHits === count ? 1 : wilsonEnd(mostHits * worth, count * worth, 1),
    };
  }

  private get isWhole(): boolean {
    return this.unknown === 0 && this.count > 0;
  }

  /** One infinite value settles a sum or a mean, whatever else is unknown. Opposite ones leave none. */
  private unlessInfinite(value: number): number | undefined {
    if (this.negativeInfinite > 0)
      return this.negativeInfinite === this.infinite ? -Infinity : undefined;
    if (this.infinite > 0) return Infinity;
    return this.isWhole ? value : undefined;
  }

  /**
   * How many independent systems would fix the rate as well as these do. Where the flags cannot
   * show how alike an instance's systems are, each instance counts as one.
   */
  private effectiveCount(): number {
    const { total, count, byInstance } = this;
    if (!byInstance) return count;
    const rate = total / count;
    const { variance, instances } = byInstance.spreadAbout(rate);
    if (variance === 0 || this.unknown > 0) return instances;
    return Math.min(count, Math.max(instances, (rate * (1 - rate)) / variance));
  }
}

/** For each instance that both have, its mean in `first` less its mean in `second`. */
export function pairedDifference(first: Statistic, second: Statistic): Statistic {
  const difference = new Statistic();
  for (const { instance, total, count } of first.byInstance ?? []) {
    const other = second.byInstance?.meanOf(instance);
    if (other !== undefined)
      difference.add(total / count - other, first.isSample && second.isSample, instance);
  }
  difference.unknown = first.unknown + second.unknown;
  difference.unproven = first.unproven + second.unproven;
  return difference;
}
