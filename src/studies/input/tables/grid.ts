// Cells held in memory, in which the table has still to be found.
import { InputError } from '../../../inventory/model/input-error.js';
import type { Warn } from '../../../inventory/model/phrase.js';
import { fieldNamed, NEEDED_COLUMNS, someOf } from '../fields.js';
import type { DecimalMark } from '../typed-numbers.js';
import { bestHeader, ROWS_SEARCHED } from './header.js';
import type { Merge } from './merges.js';
import type { Table, TableCell } from './table.js';
import { isTotalsLabel } from './totals.js';

export interface Grid {
  rows: TableCell[][];
  /** Their values are already in every cell that they cover. */
  merges?: Merge[];
  usualMark: DecimalMark;
  /** Rows and columns count from 0. */
  placeOf(row: number, column?: number): string;
  warn: Warn;
}

export function textOf(cell: TableCell = ''): string {
  return String(cell).trim();
}

/** A label that is merged over several columns heads a list, whose entries the next row may name. */
function labelsFrom({ rows, merges = [] }: Grid, row: number): { labels: string[]; end: number } {
  const labels = Array.from(rows[row], textOf);
  const here = merges.filter(({ top, bottom }) => top <= row && row <= bottom);
  const wide = here.filter(({ left, right }) => labels[left] && right > left && labels[left + 1]);
  const end = Math.max(row, ...here.map(({ bottom }) => bottom)) + 1;
  // Named stages keep the places that they have in the first list.
  const named: string[] = [];
  for (const { left, right } of wide) {
    for (let column = left; column <= right && labels[column]; column++) {
      const below = end > row + 1 ? textOf(rows[end - 1]?.[column]) : '';
      if (below && !isTotalsLabel(below) && !named.includes(below)) named.push(below);
      const place = below ? named.indexOf(below) + 1 : column - left + 1;
      const [number = place] = /\d+$/.exec(below) ?? [];
      labels[column] = isTotalsLabel(below)
        ? `${below} of ${labels[column]}`
        : numbered(labels[column], number);
    }
  }
  return { labels, end };
}

/** The number goes before any remark in brackets. */
function numbered(label: string, number: string | number): string {
  return label.replace(/\s*(?=[([]|$)/, ` ${number} `).trim();
}

/** The table under the row that names a system's fields, if there is such a row. */
export function uprightTable(grid: Grid): Table | undefined {
  const { rows, usualMark, placeOf, warn } = grid;
  const header = bestHeader(
    rows.slice(0, ROWS_SEARCHED).map((cells, row) => ({ row, labels: Array.from(cells, textOf) })),
  );
  if (!header) return undefined;
  const { labels, end } = labelsFrom(grid, header.row);
  return {
    labels,
    above: { rows: rows.slice(0, header.row), placeOf },
    place: placeOf(header.row),
    usualMark,
    forEachRow(visit) {
      for (let row = end; row < rows.length; row++) visit(rows[row], row);
    },
    placeOf,
    warn,
  };
}

/** Says which columns there are, going by the row with most words, and which are needed. */
export function unknownHeader(name: string, grids: readonly Grid[]): InputError {
  let found: { place: string; labels: string[] } | undefined;
  let mostWords = 0;
  for (const { rows, placeOf } of grids) {
    for (const [row, cells] of rows.slice(0, ROWS_SEARCHED).entries()) {
      const labels = cells.map(textOf).filter(Boolean);
      const words = labels.filter((label) => /\p{L}/u.test(label)).length;
      const isRowOfNumbers =
        labels.filter((label) => /^[\d\s.,]+$/.test(label)).length > words &&
        labels.every((label) => !fieldNamed(label));
      if (words <= mostWords || isRowOfNumbers) continue;
      [found, mostWords] = [{ place: placeOf(row), labels }, words];
    }
  }
  if (!found) {
    return new InputError(
      `${name} has no header in its first ${ROWS_SEARCHED} lines: add a row with ${NEEDED_COLUMNS}.`,
    );
  }
  const { place, labels } = found;
  return new InputError(
    `${place}: the columns found are ${someOf(labels)}, but a header needs ${NEEDED_COLUMNS}. ` +
      'If this is a history of sales, give their mean and standard deviation per unit of time as demand_mean and demand_sd, in place of demand_rate.',
  );
}
