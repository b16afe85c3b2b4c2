// Prints results in the format that --format asks for.
import type { CsvRecord } from '../rows/csv-writer.js';
import { checkChoice } from '../model/input-error.js';
import type { TextTable } from '../text/table.js';
import { type Flags, textOption } from './flags.js';
import { print, warn, write } from './terminal.js';

const PLAIN_FORMATS = ['table', 'json', 'csv'] as const;
const FORMATS = [...PLAIN_FORMATS, 'latex', 'markdown'] as const;
export type Format = (typeof FORMATS)[number];

export const FORMAT_OPTION = { format: textOption('table (the default), json or csv') };
export const PAPER_FORMAT_OPTION = {
  format: textOption('table (the default), json, csv, latex or markdown'),
};

export function formatFrom(flags: Flags, hasPaperFormats: boolean = false): Format {
  return checkChoice(
    '--format',
    (flags.format ?? 'table') as Format,
    hasPaperFormats ? FORMATS : PLAIN_FORMATS,
  );
}

export function isPaperFormat(format: Format): boolean {
  return format === 'latex' || format === 'markdown';
}

/** One result in each format. Only the one that is asked for is worked out. */
export interface Printable {
  name?: string;
  json: object;
  table(): string;
  records(): CsvRecord[];
}

export interface PrintOptions {
  format: Format;
  /** Results from a file make a JSON array, and named rows. */
  many: boolean;
  /** For CSV: only these. */
  columns?: readonly string[];
  /** For LaTeX and Markdown. */
  tableOf?(records: CsvRecord[]): TextTable | Promise<TextTable>;
}

/** Prints each result as it comes, unless the format needs them all first. */
export async function printResults(
  results: Iterable<Printable>,
  { format, many, columns, tableOf }: PrintOptions,
): Promise<void> {
  const rowsOf = ({ name, records }: Printable): CsvRecord[] =>
    records().map((record) => (many ? { name, ...record } : record));
  if (tableOf && isPaperFormat(format)) {
    const lines =
      format === 'latex'
        ? (await import('../report/latex.js')).latexLines
        : (await import('../report/markdown.js')).markdownLines;
    const records: CsvRecord[] = [];
    for (const result of results) records.push(...rowsOf(result));
    for (const line of lines(await tableOf(records), warn)) await write(line);
    return;
  }
  // Loaded on demand, as start-up is most of the time that one small system takes.
  const csv = format === 'csv' ? await import('../rows/csv-writer.js') : undefined;
  let count = 0;
  for (const result of results) {
    const { name, json, table } = result;
    const isFirst = count++ === 0;
    if (csv) {
      const rows = rowsOf(result);
      const names = columns ?? Object.keys(rows[0]);
      const lines = rows.map((row) => names.map((column) => row[column]));
      await write([...(isFirst ? [names] : []), ...lines].map(csv.csvLine).join(''));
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
