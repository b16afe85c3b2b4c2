import type { CsvRecord } from '../files/csv-writer.js';
import type { Format } from './flags.js';
import { print, write } from './terminal.js';

/** One result in each format. Only the one that is asked for is worked out. */
export interface Printable {
  name?: string;
  json: object;
  table(): string;
  record(): CsvRecord;
}

/** Prints each result as it comes. Results from a file are `many`: a JSON array, and named rows. */
export async function printResults(
  results: Iterable<Printable>,
  format: Format,
  many: boolean,
): Promise<void> {
  // Loaded on demand, as start-up is most of the time that one small system takes.
  const csv = format === 'csv' ? await import('../files/csv-writer.js') : undefined;
  let count = 0;
  for (const { name, json, table, record } of results) {
    const isFirst = count++ === 0;
    if (csv) {
      const row = many ? { name, ...record() } : record();
      await write((isFirst ? csv.csvLine(Object.keys(row)) : '') + csv.csvLine(Object.values(row)));
    } else if (format === 'json') {
      await write(
        many
          ? `${isFirst ? '[' : ','}\n${JSON.stringify({ name, ...json })}`
          : `${JSON.stringify(json, null, 2)}\n`,
      );
    } else {
      await print(
        `${isFirst ? '' : '\n'}${many ? `== ${name ?? `System ${count}`} ==\n` : ''}${table()}`,
      );
    }
  }
  if (many && format === 'json') await write('\n]\n');
}
