/** The 97.5% point of the standard normal law. */
const Z = 1.959963984540054;

export class Mean {
  count = 0;
  private total = 0;
  private largest = -Infinity;

  /** A missing value is left out. */
  add(value: number | undefined): void {
    if (value === undefined) return;
    this.count++;
    this.total += value;
    this.largest = Math.max(this.largest, value);
  }

  get value(): number | undefined {
    return this.count > 0 ? this.total / this.count : undefined;
  }

  get max(): number | undefined {
    return this.count > 0 ? this.largest : undefined;
  }
}

export class Proportion {
  hits = 0;
  count = 0;

  /** A missing outcome is left out. */
  add(hit: boolean | undefined): void {
    if (hit === undefined) return;
    this.count++;
    if (hit) this.hits++;
  }

  /** The share with its 95% Wilson interval. */
  get estimate(): { rate: number; low: number; high: number } | undefined {
    const { hits, count } = this;
    if (count === 0) return undefined;
    const centre = (hits + Z ** 2 / 2) / (count + Z ** 2);
    const half = (Z * Math.sqrt((hits * (count - hits)) / count + Z ** 2 / 4)) / (count + Z ** 2);
    return {
      rate: hits / count,
      low: hits === 0 ? 0 : centre - half,
      high: hits === count ? 1 : centre + half,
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
