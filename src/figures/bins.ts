import { extremesOf, type Parameter } from '../sweep/experiment.js';
import { Groups } from '../rows/statistics.js';
import { smallest, tidy } from '../model/numbers.js';

/** A parameter's own values if they are few, or else equal classes over its range. */
export interface Classes {
  /** The value, or the middle of the class, that stands for `value`. */
  of(value: number): number;
  exact: boolean;
  logarithmic: boolean;
}

/** Nothing if the parameter does not vary. */
export function classesFor(
  parameter: Parameter<number>,
  mostValues: number,
  count: number,
): Classes | undefined {
  const values = [...new Set(extremesOf(parameter))].toSorted((a, b) => a - b);
  if (values.length < 2) return undefined;
  const [low, high] = [values[0], values[values.length - 1]];
  const logarithmic =
    'logUniform' in parameter || (!('uniform' in parameter) && low > 0 && high / low >= 16);
  if ((Array.isArray(parameter) || 'choice' in parameter) && values.length <= mostValues) {
    const nearest = (value: number): number =>
      values[smallest(0, values.length - 1, (i) => value < (values[i] + values[i + 1]) / 2)];
    return { of: nearest, exact: true, logarithmic };
  }
  const scale = logarithmic ? Math.log : (value: number): number => value;
  const width = (scale(high) - scale(low)) / count;
  const middles = Array.from({ length: count }, (_, i) => {
    const middle = scale(low) + (i + 0.5) * width;
    const value = logarithmic ? Math.exp(middle) : middle;
    // Enough digits to tell neighbours apart.
    const digits = Math.ceil(Math.log10((logarithmic ? 1 : value) / width)) + 1;
    return Number(value.toPrecision(Math.min(12, Math.max(2, digits))));
  });
  const classOf = (value: number): number =>
    Math.min(count - 1, Math.max(0, Math.floor((scale(value) - scale(low)) / width)));
  return { of: (value) => middles[classOf(value)], exact: false, logarithmic };
}

/** The smallest of 1, 2, 5, 10, 20, … that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, size)));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

interface Bar {
  from: number;
  to: number;
  count: number;
}

/** Counts values in steps of `resolution`, and merges those into round bars at the end. */
export class Histogram {
  count = 0;
  private readonly steps = new Map<number, number>();

  constructor(private readonly resolution: number) {}

  add(value: number | undefined): void {
    if (value === undefined) return;
    const step = Math.floor(value / this.resolution);
    this.steps.set(step, (this.steps.get(step) ?? 0) + 1);
    this.count++;
  }

  /** The step at or below which a fraction of the values lie; 0 if there are none. */
  quantile(fraction: number): number {
    let passed = 0;
    const steps = [...this.steps].toSorted(([a], [b]) => a - b);
    return steps.find(([, count]) => (passed += count) >= fraction * this.count)?.[0] ?? 0;
  }

  bars(
    stepsPerBar: number = roundStep(
      (this.quantile(1) + 1) / Math.min(25, 3 * Math.sqrt(this.count)),
    ),
  ): Bar[] {
    const counts = new Groups<number, { count: number }>(() => ({ count: 0 }));
    for (const [step, count] of this.steps)
      counts.at(Math.floor(step / stepsPerBar)).count += count;
    const edge = (bar: number): number => tidy(bar * stepsPerBar * this.resolution);
    return [...counts]
      .toSorted(([a], [b]) => a - b)
      .map(([bar, { count }]) => ({
        from: edge(bar),
        to: edge(bar + 1),
        count,
      }));
  }
}
