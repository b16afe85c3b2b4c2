/** The 97.5% point of the standard normal law. */
const Z = 1.959963984540054;

/** A mean that knows how many of its values the budget left unknown. */
export class Mean {
  count = 0;
  unknown = 0;
  private total = 0;
  private squares = 0;
  private smallest = Infinity;
  private largest = -Infinity;

  add(value: number | undefined): void {
    if (value === undefined) return void this.unknown++;
    this.count++;
    this.total += value;
    this.squares += value * value;
    if (value < this.smallest) this.smallest = value;
    if (value > this.largest) this.largest = value;
  }

  /** Nothing if any value is unknown, because the easy systems alone would bend it. */
  get value(): number | undefined {
    return this.unknown === 0 ? this.ofKnown : undefined;
  }

  get ofKnown(): number | undefined {
    return this.count > 0 ? this.total / this.count : undefined;
  }

  get min(): number {
    return this.smallest;
  }

  /** The largest known. */
  get max(): number | undefined {
    return this.count > 0 ? this.largest : undefined;
  }

  /** One standard deviation on each side of the known values' mean, but no further than they go. */
  get spread(): { low: number; high: number } {
    const mean = this.total / this.count;
    const deviation = Math.sqrt(
      Math.max(0, this.squares - this.total * mean) / Math.max(1, this.count - 1),
    );
    return {
      low: Math.max(this.smallest, mean - deviation),
      high: Math.min(this.largest, mean + deviation),
    };
  }
}

/** A rate over systems, some of which the budget may have left undecided. */
export class Proportion {
  hits = 0;
  decided = 0;
  /** With the undecided. */
  count = 0;
  private isSample = true;

  /** @param isSampled Whether the system was drawn at random. */
  add(hit: boolean | undefined, isSampled: boolean): void {
    this.count++;
    this.isSample &&= isSampled;
    if (hit !== undefined) this.decided++;
    if (hit) this.hits++;
  }

  absorb(other: Proportion): void {
    this.hits += other.hits;
    this.decided += other.decided;
    this.count += other.count;
    this.isSample &&= other.isSample;
  }

  /** The hits if every undecided system is one. */
  get mostHits(): number {
    return this.hits + this.count - this.decided;
  }

  /** The 95% Wilson interval, stretched over the undecided. Only a random sample has one. */
  get interval(): { low: number; high: number } | undefined {
    const { count } = this;
    if (count === 0 || !this.isSample) return undefined;
    const end = (hits: number, side: -1 | 1): number =>
      (hits + Z ** 2 / 2) / (count + Z ** 2) +
      (side * (Z * Math.sqrt((hits * (count - hits)) / count + Z ** 2 / 4))) / (count + Z ** 2);
    return {
      low: this.hits === 0 ? 0 : end(this.hits, -1),
      high: this.mostHits === count ? 1 : end(this.mostHits, 1),
    };
  }
}

/** A map that makes its entries on first use. */
export class Groups<Key, Value> extends Map<Key, Value> {
  constructor(private readonly create: (key: Key) => Value) {
    super();
  }

  at(key: Key): Value {
    let value = this.get(key);
    if (value === undefined) this.set(key, (value = this.create(key)));
    return value;
  }
}
