// A sheet of an .xlsx workbook as a table. The libraries load only when there is one to read.
import { createRequire } from 'node:module';
import type * as SheetJs from '@e965/xlsx';
import type * as Fflate from 'fflate';
import { InputError, show } from '../../model/input-error.js';
import { type ByteFile, firstBlock, MEGABYTE } from '../bytes.js';
import { someOf } from '../fields.js';
import { type Grid, unknownHeader, uprightTable } from './grid.js';
import type { Table, TableCell } from './table.js';
import { transposedTable } from './transposed.js';

const require = createRequire(import.meta.url);

const MOST_UNPACKED = 100 * MEGABYTE;
/** A stray cell in a far corner would otherwise make a small file slow to read. */
const MOST_CELLS = 20_000_000;

export function isZip(file: ByteFile): boolean {
  return firstBlock(file).toString('hex', 0, 4) === '504b0304';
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
  if (!Object.hasOwn(parts, 'xl/workbook.xml')) {
    throw new InputError(
      `${file.name} is a zip file but no .xlsx workbook: unpack it, or save the sheet as .xlsx or CSV.`,
    );
  }
  return zipSync(parts, { level: 0 });
}

function readWorkbook(file: ByteFile, { read }: typeof SheetJs): SheetJs.WorkBook {
  try {
    return read(unpacked(file), {
      dense: true,
      cellDates: true,
      cellHTML: false,
      cellText: false,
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

/** Dates, errors and formulas with no value become text, so that none passes for a number or a blank. */
function cellOf(cell: SheetJs.CellObject | undefined, { utils }: typeof SheetJs): TableCell {
  if (!cell) return '';
  const { t: type, v: value, f: formula } = cell;
  if (type === 'z' || value === undefined) return formula ? `=${formula}` : '';
  if (type === 'e') return utils.format_cell(cell);
  if (value instanceof Date) return (value.toJSON() ?? 'a date').replace('T00:00:00.000Z', '');
  return typeof value === 'number' ? value : String(value);
}

function rowsOf(
  sheet: SheetJs.WorkSheet | undefined,
  place: string,
  library: typeof SheetJs,
): TableCell[][] {
  const given: (SheetJs.CellObject[] | undefined)[] = sheet?.['!data'] ?? [];
  if (given.reduce((cells, row) => cells + (row?.length ?? 0), 0) > MOST_CELLS)
    throw new InputError(`${place} spans over the limit of ${MOST_CELLS} cells: save it as CSV.`);
  return Array.from(given, (row = []) => Array.from(row, (cell) => cellOf(cell, library)));
}

function chosenSheet(
  { SheetNames, Sheets }: SheetJs.WorkBook,
  file: string,
  asked: string | undefined,
): string {
  const hasContent = (name: string): boolean =>
    Sheets[name]?.['!data']?.some((row: SheetJs.CellObject[]) =>
      row.some(({ t, f }) => t !== 'z' || f),
    ) ?? false;
  const names = SheetNames.filter(hasContent);
  if (names.length === 0) throw new InputError(`${file} is empty: give a workbook with content.`);
  const chosen =
    asked === undefined
      ? names
      : names.filter((name) => name.toLowerCase() === asked.toLowerCase());
  if (chosen.length === 1) return chosen[0];
  const fault =
    asked === undefined ? 'has several sheets' : `has no sheet ${show(asked)} with content`;
  throw new InputError(`${file} ${fault}: choose one of ${someOf(names)} with --sheet.`);
}

export function workbookTable(
  file: ByteFile,
  sheet: string | undefined,
  warn: Table['warn'],
): Table {
  const library: typeof SheetJs = require('@e965/xlsx');
  const workbook = readWorkbook(file, library);
  const name = chosenSheet(workbook, file.name, sheet);
  const place = `${file.name}, sheet ${show(name)}`;
  const grid: Grid = {
    rows: rowsOf(workbook.Sheets[name], place, library),
    usualMark: 'unknown',
    placeOf: (row, column) =>
      column === undefined
        ? `${place}, row ${row + 1}`
        : `${place}, cell ${library.utils.encode_cell({ r: row, c: column })}`,
    warn,
  };
  const table = uprightTable(grid) ?? transposedTable(grid);
  if (!table) throw unknownHeader(place, [grid]);
  return table;
}
