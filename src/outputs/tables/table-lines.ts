import { Groups } from '../../common/collections.js';
import type { PrintedColumn } from '../../common/text/table.js';
import { optionError } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import { sortedLevels, type Level } from '../../studies/rows/levels.js';
import { Group, Grouping } from '../statistics/grouping.js';
import type { Factor } from '../summaries/factors.js';
import type { Margin } from '../summaries/margins.js';
import { recordMaker } from '../summaries/reductions.js';
import type { StudyRow } from '../summaries/study-rows.js';
import { levelCell, marginCells } from './margin-table.js';
import { reductionsOf, type Statistics, twoWayColumns } from './statistic-columns.js';

// The groups of a table of statistics, as the lines of a CSV file and as the rows of a two-way table.

/** More than this cannot be read, and would take long to lay out. */
const MOST_ACROSS = 60;

/** The rows of a table that share their factors. With `each` there is a block for every factor. */
export interface Block {
  factors: Factor[];
  /** By those factors, and then by the one across. */
  grouping: Grouping<StudyRow>;
}

/** One group of a block. A two-way table prints several in a row. */
export interface Line extends Margin {
  factors: Factor[];
}

function rowKey({ factors, group }: Line): string {
  return JSON.stringify(factors.map(({ column }, i) => [column.name, String(group.levels[i])]));
}

/** The level of a row or a column that holds every system. No cell ends in a space. */
export const ALL = 'all ';

export function overAll(factor: Factor): Factor {
  return { ...factor, levelOf: () => ALL, isFixedIn: undefined };
}

export function withAll(factor: Factor): Factor {
  const or =
    (words: Factor['text']) =>
    (level: Level): string =>
      level === ALL ? 'All' : words(level);
  return { ...factor, text: or(factor.text), label: or(factor.label) };
}

/** In long form, whatever the printed layout. */
export function recordsOf(
  lines: readonly Line[],
  across: Factor[],
  statistics: Statistics,
  isByEach: boolean,
): CsvRecord[] {
  const groups = lines.map(({ group }) => group);
  const statisticsOf = recordMaker(groups, reductionsOf(statistics));
  return lines.map((line) => {
    const { group, factors } = line;
    const cells = statisticsOf(group);
    const record = isByEach ? marginCells(line) : {};
    for (const [i, factor] of [...factors, ...across].entries()) {
      if (isByEach && i < factors.length) continue;
      // A user's column may have the name of one of ours.
      const { name } = factor.column;
      record[name in cells || name in record ? `by_${name}` : name] =
        group.levels[i] === ALL ? 'all' : levelCell(factor, group.levels[i]);
    }
    return { ...record, ...cells };
  });
}

/** The first line of each printed row, and the columns that find the others from it. */
export function twoWay(
  lines: readonly Line[],
  across: Factor,
  statistics: Statistics,
): { rows: Line[]; columns: PrintedColumn<Group>[] } {
  const levelOf = ({ group }: Line): Level => group.levels[group.levels.length - 1];
  const found = lines.map(levelOf);
  const levels = sortedLevels(found.filter((level) => level !== ALL));
  if (found.includes(ALL)) levels.push(ALL);
  if (levels.length > MOST_ACROSS)
    throw optionError(
      'across',
      phrase`${across.column.name} would make ${levels.length} columns: use ${option('by')} for it, or narrow it with ${option('where')}.`,
    );
  const byRow = new Groups<string, Line[]>(() => []);
  for (const line of lines) byRow.at(rowKey(line)).push(line);
  const byFirst = new Map([...byRow.values()].map((row) => [row[0].group, row]));
  const groupAt = (first: Group, level: Level): Group | undefined =>
    byFirst.get(first)?.find((line) => levelOf(line) === level)?.group;
  return {
    rows: [...byRow.values()].map(([first]) => first),
    columns: twoWayColumns(statistics, across, levels, groupAt),
  };
}
