// The range of each of the user's measures.
import { counted, grouped } from '../../common/text/wording.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { formatted } from '../../studies/rows/column.js';
import { measureColumn, typeWith } from '../../studies/rows/own-measures.js';
import { usersValue } from '../requests/conditions.js';
import { Grouping, Measure } from '../statistics/grouping.js';
import type { StudyRow } from '../summaries/study-rows.js';
import { type Finding, findingOf } from './finding.js';

export class MeasureFindings {
  /** A list has no one value, and counts as none here. */
  readonly measures: Measure[];
  readonly readers: Grouping<StudyRow>[];
  private readonly flags = new Set<string>();

  constructor({ measures }: RowPlan) {
    this.measures = measures.map((name) => {
      const column = measureColumn(name);
      return new Measure(column, ({ stored }) => {
        const cell = stored.text(name);
        if (typeWith(undefined, cell) === 'flag') this.flags.add(name);
        return cell === '' ? column.whenEmpty?.(stored) : (usersValue(cell) ?? null);
      });
    });
    this.readers = measures.length > 0 ? [new Grouping([], this.measures)] : [];
  }

  all(): Finding[] {
    return this.measures.flatMap((measure) => {
      const { name } = measure.column;
      const {
        count,
        unknown,
        total,
        mean,
        min = NaN,
        max = NaN,
      } = this.readers[0].whole.of(measure);
      const text = (value: number): string => formatted(value, {});
      let words = `It averages ${text(mean ?? NaN)} over ${counted(count, 'row')}, and runs from ${text(min)} to ${text(max)}.`;
      if (this.flags.has(name))
        words = `It is true in ${grouped(total)} of ${counted(count, 'row')}.`;
      if (unknown > 0)
        words = `It read an unproven value in ${grouped(unknown)} of ${counted(count, 'row')}, so its mean is unknown.`;
      return findingOf(`Your measure ${name}`, count > 0 && words);
    });
  }
}
