import { forEachRow, type StoredRow } from '../files/csv-records.js';
import { grouped, percent } from '../text/wording.js';
import { orderSizeLabel } from '../figures/variables.js';
import type { TextTable } from './table.js';

const SETTINGS: Record<string, string> = {
  stages: 'Stages',
  demand_rate: 'Rate λ',
  fill_rate: 'Target β',
  lead_time_shape: 'Lead-time shape',
  total_lead_time: 'Total lead time',
  lead_times: 'Lead times',
  cost_shape: 'Cost shape',
  cost_share: 'Cost share',
  holding_costs: 'Holding costs',
  order_sizes: 'Order sizes',
};

const NONE = '–';

function optional(column: string, format: (value: number) => string): (row: StoredRow) => string {
  return (row) => {
    const value = row.optional(column);
    return value === undefined ? NONE : format(value);
  };
}

const units = (value: number): string => value.toFixed(1).replace('-0.0', '0.0').replace('-', '−');

const STATISTICS: Record<string, (row: StoredRow) => string> = {
  Systems: optional('instances', grouped),
  Unproven: optional('unproven', grouped),
  'Failure rate': optional('failure_rate', percent),
  '95% interval': (row) =>
    row.optional('failure_rate') === undefined
      ? NONE
      : `${units(100 * row.number('failure_rate_low'))}–${percent(row.number('failure_rate_high'))}`,
  'Extra cost': optional('mean_extra_cost_when_failing', percent),
  'Original slack': optional('mean_original_slack', units),
  'Corrected slack': optional('mean_corrected_slack', units),
  'Priced slack': optional('mean_priced_slack', units),
  'Mixing saves': optional('mean_mixed_saving', percent),
};

/** summary.csv for reading: the settings that vary, and the main statistics. */
export async function summaryTable(
  path: string,
  name: string,
  sampled: boolean,
): Promise<TextTable> {
  const columns = Object.keys(SETTINGS);
  const rows: string[][] = [];
  await forEachRow(path, (row) => {
    const settings = columns.map((column) =>
      column === 'order_sizes' ? orderSizeLabel(row.text(column)) : row.text(column) || NONE,
    );
    rows.push([...settings, ...Object.values(STATISTICS).map((format) => format(row))]);
  });
  const header = [...Object.values(SETTINGS), ...Object.keys(STATISTICS)];
  const shown = [...header.keys()].filter((i) => {
    if (header[i] === 'Unproven') return rows.some((row) => row[i] !== '0');
    if (header[i] === '95% interval') return sampled;
    // A share that only follows the shape says nothing.
    const values = new Set(rows.map((row) => row[i]));
    if (header[i] === SETTINGS.cost_share) values.delete(NONE);
    return i >= columns.length || values.size > 1;
  });
  return {
    caption: `Summary of ${name}. Extra cost is the mean where the original bound fails; slack is the mean of a bound minus the optimal total stock, in units.`,
    header: shown.map((i) => header[i]),
    numeric: shown.map(
      (i) =>
        i >= columns.length ||
        rows.every((row) => row[i] === NONE || !Number.isNaN(Number(row[i]))),
    ),
    rows: rows.map((row) => shown.map((i) => row[i])),
  };
}
