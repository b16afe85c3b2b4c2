import { mapValues } from '../../common/collections.js';
import { plain } from '../../common/text/notation.js';
import type { Warn } from '../../inventory/model/phrase.js';
import { requestedTable } from '../../outputs/tables/table-kinds.js';
import { checked } from '../../studies/input/schema-check.js';
import { latexTableOf, tabularOf } from '../../outputs/formats/latex.js';
import { markdownLines } from '../../outputs/formats/markdown.js';
import type { TableAnswer } from '../../outputs/tables/table-answer.js';
import { cellText, type CsvRecord, csvTable } from '../../studies/rows/csv-writer.js';
import { answerOne } from '../../outputs/requests/answers.js';
import { checkFormulas } from '../../outputs/requests/request-columns.js';
import { openStudies } from '../../outputs/summaries/study.js';
import { type TableRequest, tableSchema } from '../../outputs/tables/table-request.js';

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
  /** A whole table with its caption and label, and the tabular alone. */
  latex: string;
  tabular: string;
  markdown: string;
  warnings: string[];
}

export function plainRows(records: readonly CsvRecord[]): TableResult['rows'] {
  return records.map((record) =>
    mapValues(record, (cell) => {
      const value = Array.isArray(cell) ? cellText(cell) : cell;
      return value === '' ? null : (value ?? null);
    }),
  ) as TableResult['rows'];
}

export async function answerTable(
  folders: string | readonly string[],
  options: TableOptions,
  warn: Warn,
): Promise<TableAnswer> {
  const { onWarning: _, signal, ...rest } = options;

  const request = checked(tableSchema, { value: rest, placeOf: () => '' });
  const studies = openStudies(folders, warn);
  checkFormulas(studies, request);
  const requested = requestedTable(request, studies);
  const answered = await answerOne(requested, signal);
  for (const warning of requested.query.warnings) warn(warning);
  return answered;
}

export async function tableTask(
  folders: string | readonly string[],
  options: TableOptions,
  warn: Warn,
): Promise<Omit<TableResult, 'warnings'>> {
  const answer = await answerTable(folders, options, warn);
  for (const caution of answer.cautions) warn(caution);
  return {
    rows: plainRows(answer.records),
    caption: plain(answer.table.caption),
    csv: csvTable(answer.records),
    latex: latexTableOf(answer.table, answer.name, warn),
    tabular: tabularOf(answer.table),
    markdown: [...markdownLines(answer.table)].join(''),
  };
}
