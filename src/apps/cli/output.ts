// Prints results in the format that --format asks for.
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import { checkChoice } from '../../inventory/model/input-error.js';
import type { TextTable } from '../../common/text/table.js';
import { type Flags, textOption } from './flags.js';
import { note, print, warn, wrapped, write } from './terminal.js';

const PLAIN_FORMATS = ['table', 'json', 'csv'] as const;
const PAPER_FORMATS = ['latex', 'tabular', 'markdown'] as const;
const FORMATS = [...PLAIN_FORMATS, ...PAPER_FORMATS] as const;
export type Format = (typeof FORMATS)[number];

export const FORMAT_OPTION = { format: textOption('table (the default), json or csv') };
export const PAPER_FORMAT_OPTION = {
  format: textOption('table (the default), json, csv, latex, tabular or markdown'),
};

export function formatFrom(flags: Flags, hasPaperFormats: boolean = false): Format {
  const known = hasPaperFormats ? FORMATS : PLAIN_FORMATS;
  return checkChoice('--format', (flags.format ?? 'table') as Format, known);
}

export function isPaperFormat(format: Format): boolean {
  return PAPER_FORMATS.some((name) => name === format);
}

/** @param name For the table's label. */
export async function printForPaper(table: TextTable, format: Format, name: string): Promise<void> {
  if (format === 'markdown') {
    const { markdownLines } = await import('../../outputs/formats/markdown.js');
    return write([...markdownLines(table)].join(''));
  }
  const { latexTableOf, tabularOf } = await import('../../outputs/formats/latex.js');
  if (format === 'latex') return write(latexTableOf(table, name, warn));
  // The author writes the caption, and should know what ours would have said.
  note([wrapped(table.caption, ''), ...(table.commands ?? [])].join('\n'));
  return write(tabularOf(table, warn));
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
  /** A CSV file gets only these. */
  columns?: readonly string[];
  /** For LaTeX and Markdown: the name in the table's label, and the table. */
  label?: string;
  tableOf?(records: CsvRecord[]): TextTable | Promise<TextTable>;
}

/** Prints each result as it comes, unless the format needs them all first. */
export async function printResults(
  results: Iterable<Printable>,
  { format, many, columns, label = 'systems', tableOf }: PrintOptions,
): Promise<void> {
  const rowsOf = ({ name, records }: Printable): CsvRecord[] =>
    records().map((record) => (many ? { name, ...record } : record));
  if (tableOf && isPaperFormat(format)) {
    const records: CsvRecord[] = [];
    for (const result of results) records.push(...rowsOf(result));
    return printForPaper(await tableOf(records), format, label);
  }
  // Loaded on demand, as start-up is most of the time that one small system takes.
  const csv = format === 'csv' ? await import('../../studies/rows/csv-writer.js') : undefined;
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
      const heading = many ? `== ${name ?? `System ${count}`} ==\n` : '';
      await print(`${isFirst ? '' : '\n'}${heading}${table()}`);
    }
  }
  if (many && format === 'json') await write('\n]\n');
}
