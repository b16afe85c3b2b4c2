// What the tables of systems and of cells share: their settings.
import { orderSizeLabel } from '../text/settings.js';
import type { TextTable } from '../text/table.js';
import { levels, listed, sentences } from '../text/wording.js';

export const NONE = '–';

/** The columns that describe a system or a cell. */
const SETTINGS: Record<string, string> = {
  name: 'Name',
  stages: 'Stages',
  demand_rate: 'Rate λ',
  unit_demand_rate: 'Rate λ (units)',
  fill_rate: 'Target β',
  lead_time_shape: 'Lead-time shape',
  total_lead_time: 'Total lead time',
  lead_times: 'Lead times',
  cost_shape: 'Cost shape',
  cost_share: 'Share α',
  holding_costs: 'Holding costs',
  order_sizes: 'Order sizes',
  batch_sizes: 'Batch sizes',
};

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

export interface TableColumn<Row> {
  title: string;
  text(row: Row): string;
}

export function settingTitle(column: string): string {
  return Object.hasOwn(SETTINGS, column) ? SETTINGS[column] : column;
}

/** A cell of one of our CSV files, for reading. */
export function settingValue(column: string, text: string): string {
  if (column === 'order_sizes' && text) return orderSizeLabel(text);
  const [, law, range] = /^(uniform|logUniform|choice) (.*)/.exec(text) ?? [];
  if (law && Object.hasOwn(SETTINGS, column) && column !== 'name') {
    const ends = range.replaceAll(' ', ', ');
    return law === 'choice' ? `drawn from ${ends}` : `${law.replace('U', '-u')} on [${ends}]`;
  }
  const values = text.split(' ').map(Number);
  if (text === '' || values.some(Number.isNaN)) return text || NONE;
  if (/policy|reorder_points$/.test(column)) return levels(values);
  if (!['lead_times', 'holding_costs', 'batch_sizes'].includes(column)) return text;
  const short = values.map((value) => Number(value.toPrecision(6)));
  return short.length === 1
    ? String(short[0])
    : short.every((value) => value === short[0])
      ? `${short[0]} each`
      : levels(short);
}

function isShown<Row>(rows: readonly Row[], { title, text }: TableColumn<Row>): boolean {
  const values = new Set(rows.map(text));
  // A share that only some shapes have does not count as varying.
  if (title === SETTINGS.cost_share) values.delete(NONE);
  return values.size > 1;
}

/** The settings that never vary, as a sentence. */
export function fixedSettings<Row>(
  rows: readonly Row[],
  settings: readonly TableColumn<Row>[],
): string {
  const fixed = settings
    .filter((column) => !isShown(rows, column))
    .flatMap(({ title, text }) => {
      const value = rows.map(text).find((found) => found !== NONE);
      return value === undefined
        ? []
        : `${title.charAt(0).toLowerCase()}${title.slice(1)} ${/ [λβα]$/.test(title) && /^\d/.test(value) ? '= ' : ''}${value}`;
    });
  return fixed.length > 0
    ? `${rows.length > 1 ? 'Throughout' : 'With'}: ${listed(fixed, ';')}.`
    : '';
}

/** Settings that never vary go in the caption, and the others get a column. */
export function settingsTable<Row>(
  rows: readonly Row[],
  settings: readonly TableColumn<Row>[],
  figures: readonly TableColumn<Row>[],
  [lead, ...notes]: string[],
): TextTable {
  const columns = [...settings.filter((column) => isShown(rows, column)), ...figures];
  const cells = rows.map((row) => columns.map(({ text }) => text(row)));
  return {
    caption: sentences(lead, fixedSettings(rows, settings), ...notes),
    header: columns.map(({ title }) => title),
    numeric: columns.map((_, i) =>
      cells.every((row) =>
        /^(?:[≥≤] )?(?:[−+-]?[\d.,e+-]+%?(?:–[\d.]+%)?[†?]?|–|∞|infeasible)$/.test(row[i]),
      ),
    ),
    rows: cells,
  };
}
