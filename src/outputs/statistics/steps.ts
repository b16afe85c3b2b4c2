// A distribution function in little memory.

const MOST_STEPS = 4096;
const ALL_BITS = 52;

export interface Step {
  /** One that occurred, and exactly how many are at most that. */
  value: number;
  atMost: number;
}

/** Keeps each distinct value while there are few. Later it joins those that share their leading bits. */
export class Steps {
  private bits = ALL_BITS;
  private joined = new Map<number, { most: number; count: number }>();

  /** Whether no two values have been joined. */
  get isWhole(): boolean {
    return this.bits === ALL_BITS;
  }

  add(value: number): void {
    this.join(value, 1);
    while (this.joined.size > MOST_STEPS) {
      const finer = this.joined;
      [this.joined, this.bits] = [new Map(), this.bits - 1];
      for (const { most, count } of finer.values()) this.join(most, count);
    }
  }

  /** The steps come in rising order. */
  all(): Step[] {
    let atMost = 0;
    return [...this.joined.values()]
      .toSorted((a, b) => a.most - b.most)
      .map(({ most, count }) => ({ value: most, atMost: (atMost += count) }));
  }

  private join(value: number, count: number): void {
    const unit = 2 ** (Math.floor(Math.log2(Math.abs(value))) - this.bits);
    const key = this.isWhole || unit === 0 ? value : Math.ceil(value / unit) * unit;
    const step = this.joined.get(key);
    if (!step) return void this.joined.set(key, { most: value, count });
    step.most = Math.max(step.most, value);
    step.count += count;
  }
}
