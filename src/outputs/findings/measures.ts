// The range of each of the user's measures.
import { counted, grouped } from '../../common/text/wording.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { formatted } from '../../studies/rows/column.js';
import { measureColumn, typeWith, type MeasureTypes } from '../../studies/rows/own-measures.js';
import { usersValue } from '../../studies/rows/levels.js';
import { Grouping, Measure } from '../statistics/grouping.js';
import type { StudyRow } from '../summaries/study-rows.js';
import { type Finding, findingOf } from './finding.js';

export class MeasureFindings {
  /** A list has no one value, and counts as none here. */
  readonly measures: Measure[];
  readonly readers: Grouping<StudyRow>[];
  private readonly types: MeasureTypes = {};

  constructor({ measures }: RowPlan) {
    this.measures = measures.map((name) => {
      const column = measureColumn(name);
      return new Measure(column, ({ stored }) => {
        const cell = stored.text(name);
        this.types[name] = typeWith(this.types[name], cell);
        return cell === '' ? column.whenEmpty?.(stored) : (usersValue(cell) ?? null);
      });
    });
    this.readers = measures.length > 0 ? [new Grouping([], this.measures)] : [];
  }

  all(): Finding[] {
    return this.measures.flatMap((measure) => {
      const { name } = measure.column;
      const statistic = this.readers[0].whole.of(measure);
      const { count, unknown, total, mean, min = NaN, max = NaN } = statistic;
      const text = (value: number): string => formatted(value, {});
      let words = `It averages ${text(mean ?? NaN)} over ${counted(count, 'row')}, and runs from ${text(min)} to ${text(max)}.`;
      const type = this.types[name];
      if (type === 'flag') words = `It is true in ${grouped(total)} of ${counted(count, 'row')}.`;
      if (unknown > 0)
        words = `It read an unproven value in ${grouped(unknown)} of ${counted(count, 'row')}, so its mean is unknown.`;
      if (type === 'text')
        words =
          'It returned numbers for some rows, and true or false for others, so it has no statistics: return one kind.';
      return findingOf(`Your measure ${name}`, count > 0 && type !== 'list' && words);
    });
  }
}
