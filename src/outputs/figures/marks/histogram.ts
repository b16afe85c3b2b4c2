import { roundStep, tidy } from '../../../inventory/model/numbers.js';
import type { Measure } from '../../statistics/grouping.js';
import type { StudyRow } from '../../summaries/study-rows.js';

interface Bar {
  from: number;
  to: number;
  count: number;
}

/** Counts values in steps of `resolution`, and merges those into round bars at the end. */
export class Histogram {
  count = 0;
  private readonly steps = new Map<number, number>();

  constructor(
    private readonly measure: Measure,
    private readonly resolution: number,
  ) {}

  /** Only finite values count. */
  add(row: StudyRow): void {
    const value = this.measure.valueIn(row) ?? Infinity;
    if (value === Infinity) return;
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
    const counts = new Map<number, number>();
    for (const [step, count] of this.steps) {
      const bar = Math.floor(step / stepsPerBar);
      counts.set(bar, (counts.get(bar) ?? 0) + count);
    }
    const edge = (bar: number): number => tidy(bar * stepsPerBar * this.resolution);
    return [...counts]
      .toSorted(([a], [b]) => a - b)
      .map(([bar, count]) => ({ from: edge(bar), to: edge(bar + 1), count }));
  }
}
