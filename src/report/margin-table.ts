// Tables with a row for each group of systems, and a column for each statistic.
import type { Cell, CsvRecord } from '../rows/csv-writer.js';
import type { Group, Level } from '../rows/grouping.js';
import type { Factor } from '../summary/factors.js';
import type { Margin } from '../summary/margins.js';
import type { TextTable } from '../text/table.js';
import { grouped, sentences } from '../text/wording.js';

/** A column of a printed table, for rows of any kind. */
export interface PrintedColumn<Row> {
  title: string;
  /** A heading above it, which it shares with its neighbours. */
  span?: string;
  text(row: Row): string;
}

export const SYSTEMS_COLUMN: PrintedColumn<Group> = {
  title: 'Systems',
  text: ({ systems }) => grouped(systems),
};

/** A level in a CSV file: a class by its edges, and a flag as one. */
export function levelCell(factor: Factor, level: Level): Cell {
  if (factor.classed && typeof level === 'number') return factor.text(level);
  return level === 'true' || level === 'false' ? level === 'true' : level;
}

/** The columns of a CSV file that say which systems a line is about. */
export function marginCells({ factor, group }: Margin): CsvRecord {
  return {
    factor: factor?.column.name ?? 'all',
    value: factor && levelCell(factor, group.levels[0]),
  };
}

/** A block of rows for each factor, and a last row for all systems. */
export function marginTable(
  lines: readonly Margin[],
  columns: readonly PrintedColumn<Group>[],
  caption: string,
): TextTable {
  const starts = [...lines.keys()].filter(
    (i) => i === 0 || lines[i].factor !== lines[i - 1].factor,
  );
  const rows = lines.map(({ factor, group }, i) => [
    starts.includes(i) ? (factor?.column.title ?? 'All') : '',
    factor ? factor.text(group.levels[0]) : '',
    ...columns.map(({ text }) => text(group)),
  ]);
  const isClassed = lines.some(({ factor }) => factor?.classed);
  return {
    caption: sentences(caption, isClassed && 'A class includes its lower end.'),
    header: ['Factor', 'Value', ...columns.map(({ title }) => title)],
    spans: ['', '', ...columns.map(({ span = '' }) => span)],
    numeric: [false, false, ...columns.map(() => true)],
    rows,
    keys: 2,
    breaks: starts.slice(1),
  };
}
