// What a CSV file, a sheet and a data frame have in common.
import type { Warn } from '../../../inventory/model/phrase.js';
import type { DecimalMark } from '../typed-numbers.js';

/** A cell of a workbook that shows something else than its value says. As text, it is its value. */
export class ShownCell {
  constructor(
    readonly value: string | number,
    /** A `fraction` is shown as a percentage, and `percent` with a sign that does not scale it. */
    readonly kind: 'fraction' | 'percent' | 'failed formula',
  ) {}

  toString(): string {
    return String(this.value);
  }
}

/** Text as typed, or a true number. */
export type TableCell = string | number | ShownCell;

/** @param fault What is wrong with the row as a whole. */
export type RowVisitor = (cells: TableCell[], row: number, fault?: string) => void;

export interface Table {
  labels: string[];
  /** Where the labels stand. */
  place: string;
  /** The decimal mark to assume where the text shows none. */
  usualMark: DecimalMark;
  /** Only a CSV file has one. */
  delimiter?: string;
  /** The rows that stand above the labels. */
  above?: { rows: TableCell[][]; placeOf(row: number, column: number): string };
  /** The rows under the labels, from the first each time. */
  forEachRow(visit: RowVisitor): void;
  /** Takes a row's number as `forEachRow` gave it, and a column's from 0. */
  placeOf(row: number, column?: number): string;
  warn: Warn;
}
