import Papa from 'papaparse';
import { InputError, show } from '../../inventory/model/input-error.js';
import type { System } from '../../inventory/model/system.js';
import { type Cell, cellText, type CsvRecord, unescapedFormula } from './csv-writer.js';

export const RESTORE =
  'restore the file as it was written (UTF-8, with commas), or run the command that wrote it again.';

/** The place of each column in a row. */
export type Header = ReadonlyMap<string, number>;

export function headerOf(names: readonly string[]): Header {
  return new Map(names.map((name, index) => [unescapedFormula(name.trim()), index]));
}

/** The cells of a line that we wrote, with its line end. */
export function cellsOf(line: string): string[] {
  const text = line.slice(0, line.endsWith('\r\n') ? -2 : -1);
  return text.includes('"')
    ? Papa.parse<string[]>(text, { delimiter: ',', newline: '\n' }).data[0]
    : text.split(',');
}

type Deriver = (row: StoredRow, column: string) => Cell;

/** A row of our own results. A cell that is not of the type asked for is an error. */
export class StoredRow {
  constructor(
    readonly header: Header,
    private readonly cells: (string | undefined)[],
    private readonly path: string = 'the results',
    private readonly line: number = 0,
    private readonly derive?: Deriver,
  ) {}

  static of(record: CsvRecord): StoredRow {
    return new StoredRow(headerOf(Object.keys(record)), Object.values(record).map(cellText));
  }

  /** A copy with these cells replaced or added. */
  with(record: CsvRecord): StoredRow {
    const header = new Map(this.header);
    const cells = [...this.cells];
    for (const [column, cell] of Object.entries(record)) {
      const index = header.get(column) ?? cells.length;
      header.set(column, index);
      cells[index] = cellText(cell);
    }
    return new StoredRow(header, cells, this.path, this.line, this.derive);
  }

  /** A copy under a header with further columns at its end, whose cells are worked out on first use. */
  extendedTo(header: Header, derive: Deriver): StoredRow {
    const added = Array.from({ length: header.size - this.header.size }, () => undefined);
    return new StoredRow(header, [...this.cells, ...added], this.path, this.line, derive);
  }

  /** The header with these columns after all of its cells. */
  headerWith(columns: readonly string[]): Header {
    return new Map([
      ...this.header,
      ...columns.map((name, i) => [name, this.cells.length + i] as const),
    ]);
  }

  /** An earlier release may not have written a column. */
  has(column: string): boolean {
    return this.indexOf(column) !== undefined;
  }

  text(column: string): string {
    const index = this.indexOf(column);
    if (index === undefined)
      throw new InputError(`${this.path} has no column ${column} in its first line: ${RESTORE}`);
    return unescapedFormula((this.cells[index] ??= cellText(this.derive?.(this, column))).trim());
  }

  /** Empty if there is no such column. */
  textIfAny(column: string): string {
    return this.has(column) ? this.text(column) : '';
  }

  /** Nothing if the cell is empty. */
  optional(column: string): number | undefined {
    // Nearly every cell is a plain number other than 0, which a blank one would also give.
    const value = Number(this.cells[this.header.get(column) ?? this.cells.length]);
    if (value) return value;
    const text = this.text(column);
    return text === '' ? undefined : this.toNumber(column, text);
  }

  number(column: string): number {
    return this.optional(column) ?? this.refuse(column, 'a number');
  }

  list(column: string): number[] {
    const text = this.text(column);
    const values: number[] = [];
    // Quicker than split, which shows on a million rows.
    for (let start = 0, end = 0; end >= 0; start = end + 1) {
      end = text.indexOf(' ', start);
      values.push(this.toNumber(column, text.slice(start, end < 0 ? undefined : end)));
    }
    return values;
  }

  flag(column: string): boolean | undefined {
    const text = this.text(column);
    if (text === '') return undefined;
    const word = text.toLowerCase();
    if (word !== 'true' && word !== 'false') this.refuse(column, 'true or false');
    return word === 'true';
  }

  get system(): System {
    const system: System = {
      demandRate: this.number('demand_rate'),
      leadTimes: this.list('lead_times'),
      holdingCosts: this.list('holding_costs'),
      fillRate: this.number('fill_rate'),
    };
    if (this.text('order_sizes')) system.orderSizes = this.list('order_sizes');
    if (this.textIfAny('batch_sizes')) system.batchSizes = this.list('batch_sizes');
    return system;
  }

  refuse(column: string, expected: string): never {
    throw new InputError(
      `${this.path}, line ${this.line}: ${column} is ${show(this.text(column))}, not ${expected}: ${RESTORE}`,
    );
  }

  /** Earlier releases could take our protective apostrophe for part of a user's label. */
  private indexOf(column: string): number | undefined {
    return this.header.get(column) ?? this.header.get(unescapedFormula(column));
  }

  private toNumber(column: string, text: string): number {
    const value = Number(text);
    if (!Number.isNaN(value) && text !== '') return value;
    // As pandas and R save it.
    return /^inf$/i.test(text) ? Infinity : this.refuse(column, 'a number');
  }
}
