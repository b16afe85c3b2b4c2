import { range, smallest } from '../../inventory/model/numbers.js';

/** The number with the fewest digits that lies above `below`, and not above `value`. */
function roundBetween(below: number, value: number): number {
  const middles = range(1, 15).map((digits) => Number(((below + value) / 2).toPrecision(digits)));
  return middles.find((middle) => middle > below && middle <= value) ?? value;
}

function equalWidths(low: number, high: number, count: number, isLogarithmic: boolean): number[] {
  const edgeAt = (i: number): number =>
    isLogarithmic ? low * (high / low) ** (i / count) : low + ((high - low) * i) / count;
  const rounded = (i: number, round: (value: number) => number): number => {
    // To a hundredth of a class at the finest, and a tenth at the coarsest.
    const step = 10 ** (Math.floor(Math.log10(edgeAt(i + 1) - edgeAt(i))) - 1);
    const steps = Number((edgeAt(i) / step).toPrecision(12));
    return Number((round(steps) * step).toPrecision(12));
  };
  const inner = range(1, count - 1).map((i) => rounded(i, Math.round));
  const outer = (end: number, outward: number): number =>
    Number(end.toPrecision(4)) === end ? end : outward;
  return [outer(low, rounded(0, Math.floor)), ...inner, outer(high, rounded(count, Math.ceil))];
}

/** Classes over a range. Each holds its lower edge, and the last both. */
export class Classes {
  /** @param edges Rounded, so that a label states them exactly. */
  private constructor(
    readonly edges: number[],
    readonly isLogarithmic: boolean,
  ) {}

  static ofEqualWidth(low: number, high: number, count: number, isLogarithmic: boolean): Classes {
    return new Classes(equalWidths(low, high, count, isLogarithmic), isLogarithmic);
  }

  /** Equal values share a class, so there may be fewer classes, and less equal ones. */
  static ofEqualSize(values: readonly number[], count: number, isLogarithmic: boolean): Classes {
    const sorted = values.toSorted((a, b) => a - b);
    const outer = equalWidths(sorted[0], sorted[sorted.length - 1], count, isLogarithmic);
    const inner = range(1, count - 1).flatMap((i) => {
      const first = sorted.indexOf(sorted[Math.floor((i * sorted.length) / count)]);
      return first === 0 ? [] : roundBetween(sorted[first - 1], sorted[first]);
    });
    return new Classes([outer[0], ...new Set(inner), outer[count]], isLogarithmic);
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
