// A table with a row for each field, and a column for each stage or system, as papers print it.
import { show } from '../../../inventory/model/input-error.js';
import { type Field, isChainLabel, isStageLabel } from '../fields.js';
import { chainWarning } from '../source.js';
import { isSurelyList } from '../typed-lists.js';
import { isGiven } from '../typed-numbers.js';
import { type Grid, textOf } from './grid.js';
import { fieldUnder } from './header.js';
import type { Table, TableCell } from './table.js';
import { isTotalsLabel } from './totals.js';

/** A row of the grid, which becomes a column of the table. */
interface Line {
  row: number;
  label: string;
  field?: Field;
  cells: TableCell[];
}

const COLUMNS_SEARCHED = 10;
const LEAST_FIELDS = 3;

function linesOf({ rows }: Grid, labelColumn: number): Line[] {
  return rows
    .map((cells, row) => {
      const label = textOf(cells[labelColumn]);
      return { row, label, field: fieldUnder(label), cells };
    })
    .filter(
      ({ field, cells }) =>
        field || cells.some((cell, column) => column !== labelColumn && textOf(cell)),
    );
}

/** Columns with no number beside any field, such as one of symbols or of units, are left out. */
function columnsOfValues(lines: Line[], labelColumn: number, grid: Grid): number[] {
  const width = lines.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns: number[] = [];
  const isLast = lines.every(({ cells }) => !cells.slice(labelColumn + 1).some(textOf));
  const [from, to] = isLast ? [0, labelColumn] : [labelColumn + 1, width];
  for (let column = from; column < to; column++) {
    const filled = lines.filter(({ cells }) => textOf(cells[column]));
    const isValue = ({ field, cells }: Line): boolean =>
      field !== undefined && field !== 'name' && /\d/.test(textOf(cells[column]));
    if (filled.some(isValue)) columns.push(column);
    else if (filled.length > 0) {
      const [{ row, cells }] = filled;
      grid.warn(
        `${grid.placeOf(row, column)}: the column ${show(textOf(cells[column]))} has no numbers, so it was ignored.`,
      );
    }
  }
  return columns;
}

/** Columns are stages where their headings say so, or where only one has demand or a target. */
function areStages(
  lines: Line[],
  heading: Line | undefined,
  columns: number[],
  grid: Grid,
): boolean {
  const textsOf = ({ cells }: Line): string[] => columns.map((column) => textOf(cells[column]));
  const textsFor = (...fields: Field[]): string[][] =>
    lines.filter(({ field }) => field && fields.includes(field)).map(textsOf);
  if (
    textsFor('holdingCosts', 'echelonHoldingCosts')
      .flat()
      .some((text) => isSurelyList(text, grid.usualMark))
  )
    return false;
  if (heading && textsOf(heading).every((text) => /^(?:stage|echelon|node|j ?=)\W*\d+/i.test(text)))
    return true;
  const [demands = []] = textsFor('demandRate', 'demandMean');
  if (columns.length < 2) return false;
  if (demands.filter(isGiven).length === 1) return true;
  const goals = textsFor('fillRate', 'backorderCost');
  const withGoal = columns.filter((_, j) => goals.some((texts) => isGiven(texts[j])));
  if (new Set(demands).size > 1 || withGoal.length !== 1) return false;
  grid.warn(`${grid.placeOf(lines[0].row)}: ${chainWarning('column', 'a target')}`);
  return true;
}

/** Says in the labels what the columns are, so that the turned table reads as any other. */
function labelled(lines: Line[], columns: number[], grid: Grid): Line[] {
  if (lines.some(({ label }) => isStageLabel(label))) return lines;
  const first = lines.findIndex(({ field }) => field && field !== 'name');
  const heading = lines[first - 1];
  const others = lines.filter((line) => line !== heading);
  const parts = columns.filter((column) => !isTotalsLabel(heading?.cells[column]));
  if (areStages(lines, heading, parts, grid)) {
    const texts = columns.map((column) => textOf(heading?.cells[column]));
    const isUsable = texts.every(Boolean) && new Set(texts).size === texts.length;
    if (isUsable) return [{ ...heading, label: 'stage' }, ...others];
    const cells: number[] = [];
    for (const [j, column] of columns.entries()) cells[column] = j + 1;
    return [{ row: lines[0].row, label: 'stage', cells }, ...lines];
  }
  if (!heading || lines.some(({ field }) => field === 'name')) return lines;
  const isValueColumn =
    columns.length === 1 &&
    !isChainLabel(heading.label) &&
    /^values?$/i.test(textOf(heading.cells[columns[0]]));
  return isValueColumn ? others : [{ ...heading, label: 'name' }, ...others];
}

/** Nothing unless one of the first columns names a system's fields. */
export function transposedTable(grid: Grid): Table | undefined {
  for (let labelColumn = 0; labelColumn < COLUMNS_SEARCHED; labelColumn++) {
    const found = linesOf(grid, labelColumn);
    if (new Set(found.flatMap(({ field }) => field ?? [])).size < LEAST_FIELDS) continue;
    const columns = columnsOfValues(found, labelColumn, grid);
    const lines = labelled(found, columns, grid);
    return {
      labels: lines.map(({ label }) => label),
      place: grid.placeOf(lines[0].row, labelColumn),
      usualMark: grid.usualMark,
      forEachRow(visit) {
        for (const column of columns)
          visit(
            lines.map(({ cells }) => cells[column] ?? ''),
            column,
          );
      },
      placeOf: (column, line = 0) => grid.placeOf(lines[line].row, column),
      warn: grid.warn,
    };
  }
  return undefined;
}
