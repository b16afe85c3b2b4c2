// The one place that knows the rows of earlier formats. All other code sees today's columns.
import type { CsvRecord } from '../../rows/csv-writer.js';
import { isBelowCorrected } from '../../rows/solution-columns.js';
import { headerOf, type StoredRow } from '../../rows/stored-row.js';
import type { RowPlan } from '../plan.js';

/** An unfinished run keeps its rows without a header. */
export const HEADER_OF_VERSION_1 = headerOf(
  `cell instance cost_shape cost_share stages demand_rate lead_times holding_costs fill_rate
  order_sizes lower_bound printed_bound original_bound corrected_bound priced_bound optimal_total
  optimal_policy optimal_cost optimal_fill_rate policy_within_original cost_within_original
  original_fails extra_cost mixed_cost mixed_saving heuristic_two_stage_cost
  heuristic_two_stage_gap heuristic_greedy_cost heuristic_greedy_gap heuristic_backorder_cost
  heuristic_backorder_gap unproven best_found_policy best_found_cost cost_lower_bound`.split(/\s+/),
);

/** Today's columns, as far as the row's own figures settle them. Nothing is solved. */
function derivedCells(row: StoredRow): CsvRecord {
  const original = row.number('original_bound');
  const corrected = row.optional('corrected_bound');
  const optimalTotal = row.optional('optimal_total');
  const atLeast = corrected ?? optimalTotal ?? row.number('lower_bound');
  const stated = row.flag('original_fails');
  const isGuaranteed = original >= Math.min(corrected ?? Infinity, row.number('priced_bound'));
  // With a proven optimum, only one above the bound left the verdict empty.
  let fails = stated;
  if (optimalTotal !== undefined) fails ??= optimalTotal > original;
  else if (isGuaranteed) fails ??= false;
  return {
    batch_sizes: null,
    optimal_reorder_points: null,
    original_fails: fails,
    extra_cost: fails === false ? 0 : row.optional('extra_cost'),
    corrected_at_least: atLeast,
    original_below_corrected: isBelowCorrected(original, atLeast, corrected !== undefined),
  };
}

/** A stored row of any release, with the columns that it would have today. */
export function upgraded(row: StoredRow, { source }: RowPlan): StoredRow {
  if (row.has('corrected_at_least')) return row;
  const cells = derivedCells(row);
  const settings = source.settingsOf(row);
  for (const [i, { column }] of source.settings.entries()) cells[column] = settings[i];
  return row.with(cells);
}
