import { createReadStream, existsSync } from 'node:fs';
import Papa from 'papaparse';
import { InputError, show } from '../model/input-error.js';

/** A row of one of our own result files. A cell that is not of the type asked for is an error. */
export class StoredRow {
  constructor(
    private readonly path: string,
    private readonly line: number,
    private readonly columns: ReadonlyMap<string, number>,
    private readonly cells: readonly string[],
  ) {}

  text(column: string): string {
    const index = this.columns.get(column);
    if (index !== undefined) return this.cells[index].trim();
    throw new InputError(`${this.path} has no column ${column} in its first line: ${RESTORE}`);
  }

  /** Nothing if the cell is empty. */
  optional(column: string): number | undefined {
    return this.text(column) === '' ? undefined : this.number(column);
  }

  number(column: string): number {
    return this.toNumber(column, this.text(column));
  }

  list(column: string): number[] {
    return this.text(column)
      .split(' ')
      .map((entry) => this.toNumber(column, entry));
  }

  flag(column: string): boolean | undefined {
    const text = this.text(column).toLowerCase();
    if (text === '') return undefined;
    return text === 'true' || (text === 'false' ? false : this.refuse(column, 'true or false'));
  }

  private toNumber(column: string, text: string): number {
    const value = Number(text);
    return Number.isNaN(value) || text.trim() === '' ? this.refuse(column, 'a number') : value;
  }

  private refuse(column: string, expected: string): never {
    throw new InputError(
      `${this.path}, line ${this.line}: ${column} is ${show(this.text(column))}, not ${expected}: ${RESTORE}`,
    );
  }
}

const RESTORE =
  'restore the file as it was written (UTF-8, with commas), or run the command that wrote it again.';

/** Streams a result file, so that memory does not grow with its length. */
export function forEachRow(path: string, visit: (row: StoredRow) => void): Promise<void> {
  if (!existsSync(path)) throw new InputError(`${path} is missing: ${RESTORE}`);
  let columns: Map<string, number> | undefined;
  let width = 0;
  let line = 0;
  let hasRows = false;
  const take = (cells: string[]): void => {
    line++;
    if (cells.every((cell) => cell.trim() === '')) return;
    if (!columns) {
      columns = new Map(cells.map((name, index) => [name.trim(), index]));
      width = cells.length;
    } else if (cells.length === width) {
      hasRows = true;
      visit(new StoredRow(path, line, columns, cells));
    } else {
      throw new InputError(
        `${path}, line ${line}: there are ${cells.length} cells, not ${width}: ${RESTORE}`,
      );
    }
  };
  return new Promise((resolve, reject) => {
    const stream = createReadStream(path, 'utf8');
    Papa.parse<string[]>(stream, {
      delimiter: ',',
      beforeFirstChunk: (chunk) => chunk.replace(/^\uFEFF/, ''),
      chunk: ({ data }) => data.forEach(take),
      complete: () =>
        hasRows ? resolve() : reject(new InputError(`${path} has no rows: ${RESTORE}`)),
      error: (error) => {
        stream.destroy();
        reject(error);
      },
    });
  });
}

/** All rows of a small result file. */
export async function readRows<T>(path: string, convert: (row: StoredRow) => T): Promise<T[]> {
  const rows: T[] = [];
  await forEachRow(path, (row) => rows.push(convert(row)));
  return rows;
}
