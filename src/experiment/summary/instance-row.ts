import { forEachRow, type StoredRow } from '../../files/csv-records.js';
import { heuristicColumn } from '../../files/solution-columns.js';
import { HEURISTIC_NAMES } from '../../policies/heuristics/run.js';

export const COMPARED_BOUNDS = ['original', 'corrected', 'priced'] as const;
export type ComparedBound = (typeof COMPARED_BOUNDS)[number];

/** A row of instances.csv. Whatever was not proven is missing, and so cannot be counted. */
export interface InstanceRow {
  cell: string;
  stages: number;
  demandRate: number;
  fillRate: number;
  costShape: string;
  orderSizes: string;
  /** Infinite where no bound exists. */
  bounds: Record<ComparedBound, number | undefined>;
  optimalTotal: number | undefined;
  fails: boolean | undefined;
  extraCost: number | undefined;
  mixedSaving: number | undefined;
  /** In the order of HEURISTIC_NAMES. */
  gaps: (number | undefined)[];
  unproven: boolean;
  /** For the columns that few readers need. */
  stored: StoredRow;
}

const GAP_COLUMNS = HEURISTIC_NAMES.map((name) => heuristicColumn(name, 'gap'));

/** How far a finite bound lies above the optimal total stock. */
export function slackOf(
  { bounds, optimalTotal }: InstanceRow,
  name: ComparedBound,
): number | undefined {
  const bound = bounds[name];
  return bound === undefined || bound === Infinity || optimalTotal === undefined
    ? undefined
    : bound - optimalTotal;
}

export function forEachInstance(path: string, visit: (row: InstanceRow) => void): Promise<void> {
  return forEachRow(path, (row) =>
    visit({
      cell: row.text('cell'),
      stages: row.number('stages'),
      demandRate: row.number('demand_rate'),
      fillRate: row.number('fill_rate'),
      costShape: row.text('cost_shape'),
      orderSizes: row.text('order_sizes'),
      bounds: {
        original: row.number('original_bound'),
        corrected: row.optional('corrected_bound'),
        priced: row.number('priced_bound'),
      },
      optimalTotal: row.optional('optimal_total'),
      fails: row.flag('original_fails'),
      extraCost: row.optional('extra_cost'),
      mixedSaving: row.optional('mixed_saving'),
      gaps: GAP_COLUMNS.map((column) => row.optional(column)),
      unproven: row.text('unproven') !== '',
      stored: row,
    }),
  );
}
