// A CSV file as a table, whose rows are streamed so that a long file needs little memory.
import Papa from 'papaparse';
import { InputError } from '../../../inventory/model/input-error.js';
import { type Head, headOf, MEGABYTE, type TextStream } from '../text.js';
import type { DecimalMark } from '../typed-numbers.js';
import { type Grid, unknownHeader } from './grid.js';
import { bestHeader, ROWS_SEARCHED } from './header.js';
import type { RowVisitor, Table, TableCell } from './table.js';
import { transposedTable } from './transposed.js';

interface HeaderLine {
  delimiter: string;
  line: number;
  labels: string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const LONGEST_HEADER = 100_000;
const LONGEST_ROW = 10 * MEGABYTE;
const OPEN_QUOTE = 'a quotation mark is not closed: close it, and double any inside a cell.';

export const HEAD_LENGTH = 10 * LONGEST_HEADER;

function delimitersFor(head: string): string[] {
  const [, declared] = /^"?sep=([^"\n])/i.exec(head) ?? [];
  return declared ? [...new Set([declared, ...DELIMITERS])] : DELIMITERS;
}

function* candidateHeaders(head: string): Generator<HeaderLine> {
  let offset = 0;
  for (const [i, { length }] of head.split('\n', ROWS_SEARCHED).entries()) {
    // A header cell may wrap, so the row can run past the end of the line.
    const rest = head.slice(offset, offset + LONGEST_HEADER);
    for (const delimiter of delimitersFor(head)) {
      const [row = []] = Papa.parse<string[]>(rest, { delimiter, newline: '\n', preview: 1 }).data;
      yield { delimiter, line: i + 1, labels: row.map((label) => label.trim()) };
    }
    offset += length + 1;
  }
}

/** The line that names a system's fields, whatever stands above it. */
export function findHeader(head: string): HeaderLine | undefined {
  return bestHeader(candidateHeaders(head));
}

function* fromLine(pieces: Iterable<string>, first: number): Generator<string> {
  let line = 1;
  for (const piece of pieces) {
    let start = 0;
    for (; line < first && piece.includes('\n', start); line++)
      start = piece.indexOf('\n', start) + 1;
    if (line === first) yield piece.slice(start);
  }
}

/** Every row from a line on, under the number of the line that it starts on. */
function forEachCsvRow(
  stream: TextStream,
  { delimiter, line: first, labels }: HeaderLine,
  visit: RowVisitor,
): void {
  const width = Math.max(2, labels.findLastIndex(Boolean) + 1);
  // Two stray quotation marks make one cell of the rows between them.
  const holdsRows = (cell: string): boolean =>
    cell.includes('\n') && cell.split(delimiter).length >= width;
  let nextLine = first;

  /** Returns the last row unread if more text is to come, since it may be cut short. */
  const parse = (given: string, isLast: boolean): string => {
    // The parser would drop a byte-order mark and then miscount its place.
    const text = given.replace(/^\uFEFF+/, '');
    let start = 0;
    let lineEnd = text.indexOf('\n');
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      fastMode: false,
      step: ({ data: cells, errors, meta: { cursor } }) => {
        if (!isLast && cursor >= text.length) return;
        start = cursor;
        const line = nextLine;
        for (; lineEnd >= 0 && lineEnd < cursor; nextLine++)
          lineEnd = text.indexOf('\n', lineEnd + 1);
        const isBroken = errors.length > 0 || (nextLine > line + 1 && cells.some(holdsRows));
        visit(cells, line, isBroken ? OPEN_QUOTE : undefined);
      },
    });
    return text.slice(start);
  };

  let unread = '';
  let enough = 0;
  for (const piece of fromLine(stream.pieces(), first)) {
    unread += piece;
    if (unread.length < enough) continue;
    unread = parse(unread, false);
    if (unread.length > LONGEST_ROW) {
      const fix = 'close any open quotation mark, or shorten it';
      return visit(
        [],
        nextLine,
        `the row is over the limit of ${LONGEST_ROW / MEGABYTE} MB: ${fix}.`,
      );
    }
    // Waiting for a long row to double keeps the work in proportion to its length.
    enough = 2 * unread.length;
  }
  parse(unread, true);
}

function placeIn({ name }: TextStream, line: number, column?: number): string {
  return `${name}, line ${line}${column === undefined ? '' : `, column ${column + 1}`}`;
}

function usualMarkBeside(delimiter: string): DecimalMark {
  return delimiter === ',' ? 'point' : 'unknown';
}

/** A short text's cells, were this its delimiter. */
function gridOf(stream: TextStream, text: string, delimiter: string): Grid {
  const rows: TableCell[][] = [];
  const lines: number[] = [];
  forEachCsvRow(
    { ...stream, pieces: () => [text] },
    { delimiter, line: 1, labels: [] },
    (cells, line) => {
      if (/^(?:#|```|sep=)/i.test(String(cells[0]))) return;
      rows.push(cells);
      lines.push(line);
    },
  );
  return {
    rows,
    usualMark: usualMarkBeside(delimiter),
    placeOf: (row, column) => placeIn(stream, lines[row], column),
    warn: stream.warn,
  };
}

/** Spaces separate the entries of a list, so they cannot separate columns too. */
function refuseSpaces(stream: TextStream, text: string): void {
  const lines = text.split('\n', ROWS_SEARCHED);
  const header = bestHeader(lines.map((line, i) => ({ line: i + 1, labels: line.split(' ') })));
  if (!header) return;
  throw new InputError(
    `${placeIn(stream, header.line)}: these columns are separated by spaces: use commas, semicolons or tabs. In R, use write.csv in place of write.table.`,
  );
}

/** Without a header, the fields may run down a column instead. */
function tableWithoutHeader(stream: TextStream, { text, isWhole }: Head): Table {
  const grids = delimitersFor(text).map((delimiter) => gridOf(stream, text, delimiter));
  for (const grid of grids) {
    const table = transposedTable(grid);
    if (table && isWhole) return table;
    if (table) {
      const limit = `the limit of ${HEAD_LENGTH / MEGABYTE} MB for a table with a row for each field`;
      throw new InputError(`${stream.name} is over ${limit}: give each field a column instead.`);
    }
  }
  refuseSpaces(stream, text);
  throw unknownHeader(stream.name, grids);
}

export function tableInCsv(stream: TextStream): Table {
  const head = headOf(stream, HEAD_LENGTH);
  const header = findHeader(head.text);
  if (!header) return tableWithoutHeader(stream, head);
  const { labels, delimiter, line } = header;
  return {
    labels,
    above: gridOf(stream, head.text.split('\n', line - 1).join('\n'), delimiter),
    place: placeIn(stream, line),
    usualMark: usualMarkBeside(delimiter),
    delimiter,
    forEachRow: (visit) => forEachCsvRow(stream, header, visit),
    placeOf: (row, column) => placeIn(stream, row, column),
    warn: stream.warn,
  };
}
