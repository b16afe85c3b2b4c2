import { checked } from '../input/schema-check.js';
import { checkOptionNames, reject } from '../model/input-error.js';
import { latexLines } from '../report/latex.js';
import { markdownLines } from '../report/markdown.js';
import { RequestedTable, type TableAnswer } from '../report/requested-table.js';
import { type CsvRecord, csvTable } from '../rows/csv-writer.js';
import { answerOne } from '../summary/answers.js';
import { openStudy } from '../summary/study.js';
import { type TableRequest, tableSchema } from '../sweep/request.js';

export interface TableOptions extends TableRequest {
  /** Gets each warning as it arises. The result lists them too. */
  onWarning?: (message: string) => void;
  signal?: AbortSignal;
}

export interface TableResult {
  /** By the columns of the CSV. A statistic that is unproven, or has no value, is null. */
  rows: Record<string, number | boolean | string | null>[];
  /** Which systems the table rests on, and what it leaves out. */
  caption: string;
  csv: string;
  latex: string;
  markdown: string;
  warnings: string[];
}

export function plainRows(records: readonly CsvRecord[]): TableResult['rows'] {
  return records.map((record) =>
    Object.fromEntries(
      Object.entries(record).map(([name, cell]) => [name, cell === '' ? null : (cell ?? null)]),
    ),
  ) as TableResult['rows'];
}

export async function answerTable(path: string, options: TableOptions): Promise<TableAnswer> {
  checkOptionNames(options, [...Object.keys(tableSchema.shape), 'onWarning', 'signal']);
  const { onWarning = (): void => {}, signal, ...rest } = options;
  if (typeof path !== 'string' || path === '') reject('folder', path, 'name a folder');
  const request = checked(tableSchema, { value: rest, placeOf: () => 'the table' });
  const requested = new RequestedTable(request, [openStudy(path, onWarning)]);
  const answered = await answerOne(requested, signal);
  for (const warning of requested.query.warnings) onWarning(warning);
  return answered;
}

/**
 * Statistics of any columns of a finished sweep, by any others. It writes nothing.
 *
 * @example
 * const { rows, latex } = await table('study', { y: 'mixed_saving', by: 'stages', stat: ['mean', 'max'] });
 */
export async function table(folder: string, options: TableOptions): Promise<TableResult> {
  checkOptionNames(options, [...Object.keys(tableSchema.shape), 'onWarning', 'signal']);
  const warnings: string[] = [];
  const warn = (message: string): void => {
    warnings.push(message);
    options.onWarning?.(message);
  };
  const answer = await answerTable(folder, { ...options, onWarning: warn });
  for (const caution of answer.cautions) warn(caution);
  return {
    rows: plainRows(answer.records),
    caption: answer.table.caption,
    csv: csvTable(answer.records),
    latex: [...latexLines(answer.table, warn)].join(''),
    markdown: [...markdownLines(answer.table)].join(''),
    warnings,
  };
}
