// Tables with a row for each group of systems, and a column for each statistic.
import type { Cell, CsvRecord } from '../../studies/rows/csv-writer.js';
import type { Group } from '../statistics/grouping.js';
import type { Factor } from '../summaries/factors.js';
import type { Margin } from '../summaries/margins.js';
import { type PrintedColumn, printedTable, type TextTable } from '../../common/text/table.js';
import { capitalised, grouped, sentences } from '../../common/text/wording.js';
import type { Level } from '../../studies/rows/levels.js';

export function countsColumn(noun: string): PrintedColumn<Pick<Group, 'systems'>> {
  return { title: `${capitalised(noun)}s`, text: ({ systems }) => grouped(systems) };
}

export const CLASS_NOTE = 'A class includes its lower end.';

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
  const starts = lines.filter((line, i) => i === 0 || line.factor !== lines[i - 1].factor);
  const keys: PrintedColumn<Margin>[] = [
    {
      title: 'Factor',
      isText: true,
      text: (line) => (starts.includes(line) ? (line.factor?.column.title ?? 'All') : ''),
    },
    {
      title: 'Value',
      isText: true,
      text: ({ factor, group }) => factor?.text(group.levels[0]) ?? '',
    },
  ];
  const ofGroups = columns.map((column) => ({
    ...column,
    text: ({ group }: Margin) => column.text(group),
  }));
  const isClassed = lines.some(({ factor }) => factor?.classed);
  return {
    ...printedTable(lines, [...keys, ...ofGroups], sentences(caption, isClassed && CLASS_NOTE)),
    keys: keys.length,
    breaks: starts.slice(1).map((line) => lines.indexOf(line)),
  };
}
