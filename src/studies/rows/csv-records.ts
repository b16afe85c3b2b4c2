// Reads our own result files.
import { createReadStream, existsSync } from 'node:fs';
import Papa from 'papaparse';
import { InputError } from '../../inventory/model/input-error.js';
import { type Header, headerOf, RESTORE, StoredRow } from './stored-row.js';

/** Streams a result file, so that memory does not grow with its length. */
export function forEachRow(path: string, visit: (row: StoredRow) => void): Promise<void> {
  if (!existsSync(path)) throw new InputError(`${path} is missing: ${RESTORE}`);
  let columns: Header | undefined;
  let width = 0;
  let line = 0;
  let hasRows = false;
  const take = (cells: string[]): void => {
    line++;
    if (cells.every((cell) => cell.trim() === '')) return;
    if (!columns) {
      columns = headerOf(cells);
      width = cells.length;
    } else if (cells.length === width) {
      hasRows = true;
      visit(new StoredRow(columns, cells, path, line));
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
export async function readRows(path: string): Promise<StoredRow[]> {
  const rows: StoredRow[] = [];
  await forEachRow(path, (row) => rows.push(row));
  return rows;
}
