// What the systems of a file have in one column, for the table of its design.
import type { RowReader, StudyRow } from '../summaries/study-rows.js';
import type { Column } from '../../studies/rows/column.js';
import { isBlank, levelAsWritten, numberIn, sortedLevels } from '../../studies/rows/levels.js';
import { counted } from '../../common/text/wording.js';

/** More values than this are given by their range, or else by their number. */
const MOST_VALUES = 8;

export const MISSING = 'missing';

export class ListedValues implements RowReader {
  private readonly texts = new Set<string>();

  /** @param setting Nothing for a column of the user's own. */
  constructor(
    readonly name: string,
    readonly setting?: Column,
  ) {}

  add({ stored }: StudyRow): void {
    this.texts.add(stored.text(this.name));
  }

  values(): unknown[] {
    const given = [...this.texts].filter((text) => !isBlank(text));
    if (given.length === 0) return [];
    // Sizes that are not given are 1.
    const missing = given.length < this.texts.size ? [this.setting ? [1] : MISSING] : [];
    const isList = this.setting?.type === 'list';
    const values = isList
      ? given.map((text) => text.split(' ').map(Number))
      : sortedLevels(given.map(levelAsWritten));
    if (values.length <= MOST_VALUES) return [...values, ...missing];
    const numbers = values.flat().map(numberIn);
    if (numbers.includes(undefined) || this.setting?.entryNoun)
      return [counted(values.length, 'value'), ...missing];
    const sorted = Float64Array.from(numbers as number[]).toSorted();
    return [{ range: [sorted[0], sorted.at(-1)] }, ...missing];
  }
}
