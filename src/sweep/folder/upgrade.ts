// The one place that knows the rows of earlier formats. All other code sees today's columns.
import type { CsvRecord } from '../../rows/csv-writer.js';
import { isBelowCorrected } from '../../rows/solution-columns.js';
import type { StoredRow } from '../../rows/stored-row.js';
import type { RowPlan } from '../plan.js';

const COLUMNS_OF_VERSION_1 =
  `cell instance cost_shape cost_share stages demand_rate lead_times holding_costs fill_rate
  order_sizes lower_bound printed_bound original_bound corrected_bound priced_bound optimal_total
  optimal_policy optimal_cost optimal_fill_rate policy_within_original cost_within_original
  original_fails extra_cost mixed_cost mixed_saving heuristic_two_stage_cost
  heuristic_two_stage_gap heuristic_greedy_cost heuristic_greedy_gap heuristic_backorder_cost
  heuristic_backorder_gap unproven best_found_policy best_found_cost cost_lower_bound`.split(/\s+/);

export const EARLIER_FORMATS = [1, 2];

/** The columns that an earlier format gave a plan. An unfinished run keeps no header. */
export function columnsIn(formatVersion: number, plan: RowPlan): string[] {
  if (formatVersion === 1) return COLUMNS_OF_VERSION_1;
  return plan.columns.slice(0, plan.columns.length - plan.levelsColumns.length);
}

export function earlierRowsNotice(release: string): string {
  return `Rows here were solved by serial-bounds ${release}, which could misjudge a near tie with the target, most often with batches and round numbers. To find any such row, run replicate on this folder. To correct it, sweep into a new folder with --reuse.`;
}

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
    original_below_corrected: fails || isBelowCorrected(original, atLeast, corrected !== undefined),
  };
}

/** A stored row of any release, with the columns that it would have today. */
export function upgraded(row: StoredRow, { source, levelsColumns }: RowPlan): StoredRow {
  const isVersion1 = !row.has('corrected_at_least');
  const missing = levelsColumns.filter(({ name }) => !row.has(name));
  // Release 1.1.0 left this open even where a failure settles it.
  const isSettled =
    !isVersion1 && !row.text('original_below_corrected') && row.flag('original_fails');
  if (!isVersion1 && !isSettled && missing.length === 0) return row;
  const cells = isVersion1 ? derivedCells(row) : {};
  if (isSettled) cells.original_below_corrected = true;
  for (const { name } of missing) cells[name] = null;
  if (isVersion1) {
    const { after } = source.subjectOf(row);
    for (const [i, { column }] of source.settings.entries()) cells[column] = after[i];
  }
  return row.with(cells);
}
