// A sheet of an .xlsx workbook as a table. The libraries load only when there is one to read.
import type * as SheetJs from '@e965/xlsx';
import type * as Fflate from 'fflate';
import { require } from '../../../common/require.js';
import { InputError, show } from '../../../inventory/model/input-error.js';
import { option, phrase } from '../../../inventory/model/phrase.js';
import { type ByteFile, firstBlock, MEGABYTE } from '../bytes.js';
import { someOf } from '../fields.js';
import { type Grid, textOf, unknownHeader, uprightTable } from './grid.js';
import { fillMerges } from './merges.js';
import { ShownCell, type Table, type TableCell } from './table.js';
import { transposedTable } from './transposed.js';

const MOST_UNPACKED = 100 * MEGABYTE;
/** A stray cell in a far corner would otherwise make a small file slow to read. */
const MOST_CELLS = 20_000_000;

function sheetJs(): typeof SheetJs {
  return require('@e965/xlsx');
}

export function isZip(file: ByteFile): boolean {
  return Buffer.from(firstBlock(file)).toString('hex', 0, 4) === '504b0304';
}

/** The workbook's XML, packed again without compression, so that it can grow no further. */
function unpacked(file: ByteFile): Uint8Array {
  const { unzipSync, zipSync }: typeof Fflate = require('fflate');
  let total = 0;
  // No part is given more room than it declares.
  const filter = ({ name, size, originalSize }: Fflate.UnzipFileInfo): boolean => {
    if (!/\.(?:xml|rels)$/i.test(name)) return false;
    total += Math.max(size, originalSize);
    if (total <= MOST_UNPACKED) return true;
    const limit = `the limit of ${MOST_UNPACKED / MEGABYTE} MB`;
    throw new InputError(`${file.name} unpacks to over ${limit}: save the sheet as CSV.`);
  };
  const bytes = Buffer.concat(Array.from(file.blocks(), (block) => Buffer.from(block)));
  const parts = unzipSync(bytes, { filter });
  const types = Buffer.from(parts['[Content_Types].xml'] ?? []).toString();
  if (!/(?:spreadsheetml|ms-excel)\.[\w.]*main\+xml/.test(types)) {
    throw new InputError(
      `${file.name} is a zip file but no .xlsx workbook: unpack it, or save the sheet as .xlsx or CSV.`,
    );
  }
  return zipSync(parts, { level: 0 });
}

function readWorkbook(file: ByteFile): SheetJs.WorkBook {
  const { read } = sheetJs();
  try {
    return read(unpacked(file), {
      dense: true,
      cellDates: true,
      cellHTML: false,
      cellText: false,
      cellNF: true,
      // Which rows and columns are hidden comes only with the styles.
      cellStyles: true,
      // Formulas without a saved value come only with the empty cells.
      sheetStubs: true,
      // Without this, a sheet that cannot be parsed is taken as empty.
      WTF: true,
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${file.name} cannot be read as a workbook (${show((error as Error).message ?? error)}): save it again, or save the sheet as CSV.`,
    );
  }
}

/**
 * Dates, errors and formulas with no value become text, so that none passes for a number or a blank.
 * @param isUncalculated Programs that calculate nothing save every formula as 0, and say so.
 */
function workbookCell(cell: SheetJs.CellObject | undefined, isUncalculated: boolean): TableCell {
  if (!cell) return '';
  const { t: type, v: value, f: formula, z: format = '' } = cell;
  if (type === 'z' || value === undefined) return formula ? `=${formula}` : '';
  if (formula && value === 0 && type === 'n' && isUncalculated) return `=${formula}`;
  if (type === 'e') {
    const text = sheetJs().utils.format_cell(cell);
    return formula && !/^NA\(\)$/i.test(formula) ? new ShownCell(text, 'failed formula') : text;
  }
  if (value instanceof Date) return (value.toJSON() ?? 'a date').replace('T00:00:00.000Z', '');
  if (typeof value !== 'number') return String(value);
  if (!String(format).includes('%')) return value;
  const isScaled = String(format)
    .replace(/"[^"]*"|\\./g, '')
    .includes('%');
  return new ShownCell(value, isScaled ? 'fraction' : 'percent');
}

function rowsOf(
  { Sheets, Workbook }: SheetJs.WorkBook,
  name: string,
  place: string,
): TableCell[][] {
  const given: (SheetJs.CellObject[] | undefined)[] = Sheets[name]['!data'] ?? [];
  if (given.reduce((cells, row) => cells + (row?.length ?? 0), 0) > MOST_CELLS)
    throw new InputError(`${place} spans over the limit of ${MOST_CELLS} cells: save it as CSV.`);
  const { CalcPr } = Workbook as { CalcPr?: { fullCalcOnLoad?: unknown } };
  const isUncalculated = /^(?:1|true)$/.test(String(CalcPr?.fullCalcOnLoad));
  return Array.from(given, (row = []) =>
    Array.from(row, (cell) => workbookCell(cell, isUncalculated)),
  );
}

/** Leaving them out would change a chain as silently as reading them might, so they are read and named. */
function hiddenIn(sheet: SheetJs.WorkSheet, rows: readonly TableCell[][]): string[] {
  const names: string[] = [];
  sheet['!cols']?.forEach((column, i) => {
    const first = column?.hidden && rows.find((cells) => textOf(cells[i]));
    if (first) names.push(`column ${sheetJs().utils.encode_col(i)} (${show(textOf(first[i]))})`);
  });
  sheet['!rows']?.forEach((row, i) => {
    if (row?.hidden && rows[i]?.some(textOf)) names.push(`row ${i + 1}`);
  });
  return names;
}

function chosenSheet(
  { SheetNames, Sheets, Workbook }: SheetJs.WorkBook,
  file: string,
  asked: string | undefined,
): string {
  const hasContent = (name: string): boolean =>
    Sheets[name]?.['!data']?.some((row: SheetJs.CellObject[]) =>
      row.some(({ t, f }) => t !== 'z' || f),
    ) ?? false;
  const names = SheetNames.filter(hasContent);
  if (names.length === 0) throw new InputError(`${file} is empty: give a workbook with content.`);
  const visible = names.filter((name) => !Workbook?.Sheets?.[SheetNames.indexOf(name)]?.Hidden);
  const chosen =
    asked === undefined
      ? visible
      : names.filter((name) => name.toLowerCase() === asked.toLowerCase());
  if (chosen.length === 1) return chosen[0];
  const fault =
    asked === undefined
      ? `has ${visible.length > 0 ? 'several sheets' : 'content only in hidden sheets'}`
      : `has no sheet ${show(asked)} with content`;
  throw new InputError(
    phrase`${file} ${fault}: choose one of ${someOf(names)} with ${option('sheet')}.`,
  );
}

export function workbookTable(
  file: ByteFile,
  sheet: string | undefined,
  warn: Table['warn'],
): Table {
  const workbook = readWorkbook(file);
  const name = chosenSheet(workbook, file.name, sheet);
  const place = `${file.name}, sheet ${show(name)}`;
  const rows = rowsOf(workbook, name, place);
  const merges = (workbook.Sheets[name]['!merges'] ?? []).map(({ s: first, e: last }) => ({
    top: first.r,
    bottom: last.r,
    left: first.c,
    right: last.c,
  }));
  fillMerges(rows, merges);
  const hidden = hiddenIn(workbook.Sheets[name], rows);
  if (hidden.length > 0) {
    warn(
      `${place}: what is hidden was read like the rest, and a sweep copies it into its results: ${someOf(hidden, String)}. To leave it out, delete it.`,
    );
  }
  const grid: Grid = {
    rows,
    merges,
    usualMark: 'unknown',
    placeOf: (row, column) =>
      column === undefined
        ? `${place}, row ${row + 1}`
        : `${place}, cell ${sheetJs().utils.encode_cell({ r: row, c: column })}`,
    warn,
  };
  const table = uprightTable(grid) ?? transposedTable(grid);
  if (!table) throw unknownHeader(place, [grid]);
  return table;
}
