// What the tables of systems and of cells share: their settings.
import { MARKS } from '../../common/text/notation.js';
import { type Column, shortNumber } from '../../studies/rows/column.js';
import { NONE } from '../summaries/factors.js';
import { orderSizeLabel } from '../../common/text/settings.js';
import { type PrintedColumn, printedTable, type TextTable } from '../../common/text/table.js';
import { inWords, sentences } from '../../common/text/wording.js';

export const SYSTEM_SETTINGS = [
  'name',
  'stages',
  'demand_rate',
  'fill_rate',
  'lead_times',
  'holding_costs',
  'order_sizes',
  'batch_sizes',
];

/** A column that goes into the caption if it never varies. */
export interface PrintedSetting<Row> extends PrintedColumn<Row> {
  column: Column;
}

/** More equal entries than this are given once. */
const MOST_REPEATED = 6;

const LAWS: Record<string, (values: string) => string> = {
  uniform: (ends) => `uniform on [${ends}]`,
  logUniform: (ends) => `log-uniform on [${ends}]`,
  range: (ends) => `from ${ends.replace(', ', ' to ')}`,
  choice: (values) => `drawn from ${values}`,
};

/** A number, a text, a distribution or a list of those, for reading. */
export function settingWords(column: Column, setting: unknown): string {
  if (setting === undefined || setting === '') return NONE;
  if (typeof setting === 'number') return shortNumber(setting);
  if (typeof setting !== 'object' || setting === null) return String(setting);
  const each = (values: unknown[]): string[] => values.map((value) => settingWords(column, value));
  if (!Array.isArray(setting)) {
    const [[law, values]] = Object.entries(setting);
    return LAWS[law](each(values).join(', '));
  }
  if (column.name === 'order_sizes') return orderSizeLabel(setting);
  const entries = each(setting);
  if (isSaidOnce(column, setting)) return `${entries[0]} each`;
  return entries.length === 1 && column.format !== 'stock' ? entries[0] : `(${entries.join(', ')})`;
}

/** A long list of equal entries is given as "1 each". A policy is always spelt out. */
function isSaidOnce(column: Column, list: readonly unknown[]): boolean {
  if (column.format === 'stock' || list.length <= MOST_REPEATED) return false;
  return new Set(list.map((entry) => settingWords(column, entry))).size === 1;
}

/** Whether `settingWords` gives more than numbers and punctuation. */
export function needsWords(column: Column, setting: unknown): boolean {
  if (!Array.isArray(setting)) return typeof setting !== 'number';
  if (column.name === 'order_sizes' || isSaidOnce(column, setting)) return true;
  return setting.some((entry) => needsWords(column, entry));
}

function varies<Row>(rows: readonly Row[], { column, text }: PrintedSetting<Row>): boolean {
  const values = new Set(rows.map(text));
  // A share that only some shapes have does not count as varying.
  if (column.name === 'cost_share') values.delete(NONE);
  return values.size > 1;
}

/** The settings that never vary, as a sentence. */
export function fixedSettings<Row>(
  rows: readonly Row[],
  settings: readonly PrintedSetting<Row>[],
): string {
  const fixed = settings
    .filter((setting) => !varies(rows, setting))
    .flatMap(({ title, text }) => {
      const value = rows.map(text).find((found) => found !== NONE);
      if (value === undefined) return [];
      const isEquation = title.endsWith(MARKS.close) && Number.isFinite(Number(value));
      return `${title.charAt(0).toLowerCase()}${title.slice(1)} ${isEquation ? '= ' : ''}${value}`;
    });
  if (fixed.length === 0) return '';
  return `${rows.length > 1 ? 'Throughout' : 'With'}: ${inWords(fixed, ';')}.`;
}

/** Settings that never vary go in the caption, and the others get a column. */
export function settingsTable<Row>(
  rows: readonly Row[],
  settings: readonly PrintedSetting<Row>[],
  figures: readonly (PrintedColumn<Row> & { column?: Column })[],
  [lead, ...notes]: (string | false)[],
): TextTable {
  const shown = [...settings.filter((setting) => varies(rows, setting)), ...figures];
  const columns = shown.map((printed) => ({
    ...printed,
    isText: (printed.column?.type ?? 'number') !== 'number',
  }));
  return printedTable(rows, columns, sentences(lead, fixedSettings(rows, settings), ...notes));
}
