import { smallest } from '../../inventory/model/numbers.js';

/** Classes of about equal width over a range. Each holds its lower edge, and the last both. */
export class Classes {
  /** Rounded, so that a label states them exactly. */
  readonly edges: number[];

  constructor(
    low: number,
    high: number,
    count: number,
    readonly isLogarithmic: boolean,
  ) {
    const edgeAt = (i: number): number =>
      isLogarithmic ? low * (high / low) ** (i / count) : low + ((high - low) * i) / count;
    const rounded = (i: number, round: (value: number) => number): number => {
      // To a hundredth of a class at the finest, and a tenth at the coarsest.
      const step = 10 ** (Math.floor(Math.log10(edgeAt(i + 1) - edgeAt(i))) - 1);
      const steps = Number((edgeAt(i) / step).toPrecision(12));
      return Number((round(steps) * step).toPrecision(12));
    };
    const inner = Array.from({ length: count - 1 }, (_, i) => rounded(i + 1, Math.round));
    const outer = (end: number, outward: number): number =>
      Number(end.toPrecision(4)) === end ? end : outward;
    this.edges = [
      outer(low, rounded(0, Math.floor)),
      ...inner,
      outer(high, rounded(count, Math.ceil)),
    ];
  }

  get count(): number {
    return this.edges.length - 1;
  }

  indexOf(value: number): number {
    return smallest(0, this.count - 1, (i) => value < this.edges[i + 1]);
  }

  label(index: number): string {
    return `${this.edges[index]} to ${this.edges[index + 1]}`;
  }
}
