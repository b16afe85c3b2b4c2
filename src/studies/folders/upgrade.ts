// The one place that knows the rows of earlier formats. All other code sees today's columns.
import { extraCostCeiling } from '../../inventory/bounds/ceiling.js';
import { evaluate } from '../../inventory/model/evaluate.js';
import type { CsvRecord } from '../rows/csv-writer.js';
import { CEILING_COLUMN, isBelowCorrected, latestColumns } from '../rows/solution-columns.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { RowPlan } from '../plans/plan.js';
import { heuristicColumn, levelsColumns } from '../rows/method-columns.js';

const COLUMNS_OF_VERSION_1 =
  `cell instance cost_shape cost_share stages demand_rate lead_times holding_costs fill_rate
  order_sizes lower_bound printed_bound original_bound corrected_bound priced_bound optimal_total
  optimal_policy optimal_cost optimal_fill_rate policy_within_original cost_within_original
  original_fails extra_cost mixed_cost mixed_saving heuristic_two_stage_cost
  heuristic_two_stage_gap heuristic_greedy_cost heuristic_greedy_gap heuristic_backorder_cost
  heuristic_backorder_gap unproven best_found_policy best_found_cost cost_lower_bound`.split(/\s+/);

/** Each earlier format, and the release that wrote it. */
export const EARLIER_FORMATS = new Map([
  [1, '1.0.0'],
  [2, '1.1.0'],
  [3, '1.2.0'],
  [4, '1.3.0'],
]);

/** Whether any rows are from before 1.2.0, which let a tolerance decide and kept no user's policy. */
export function predatesExactTies(earlierRelease: string | undefined): boolean {
  return /\b1\.[01]\./.test(earlierRelease ?? '');
}

/** Whether any rows are from before 1.3.0, the first whose near ties were all decided as today. */
export function mayMisjudgeTies(earlierRelease: string | undefined): earlierRelease is string {
  return /\b1\.[012]\./.test(earlierRelease ?? '');
}

/** The columns that a format gave a plan. An unfinished run keeps no header. */
export function columnsIn(formatVersion: number, plan: RowPlan): string[] {
  if (formatVersion === 1) return COLUMNS_OF_VERSION_1;
  const ofVersion2 = plan.columns.slice(0, -plan.laterColumns.length);
  if (formatVersion === 2) return ofVersion2;
  if (formatVersion === 3)
    return [...ofVersion2, ...levelsColumns(plan.own).map(({ name }) => name)];
  return formatVersion === 4
    ? plan.columns.slice(0, -latestColumns(plan.methods).length)
    : plan.columns;
}

export function earlierRowsNotice(release: string): string {
  const where = predatesExactTies(release)
    ? 'batches and round numbers'
    : 'batches and a fraction such as a lead time of 1/3';
  return `Rows here were solved by serial-bounds ${release}, which could misjudge a near tie with the target, most often with ${where}. To find any such row, run replicate on this folder. To correct it, sweep into a new folder with --reuse.`;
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
export function upgraded(row: StoredRow, { source, laterColumns, own }: RowPlan): StoredRow {
  const isVersion1 = !row.has('corrected_at_least');
  const missing = laterColumns.filter(({ name }) => !row.has(name));
  // Release 1.1.0 left this open even where a failure settles it.
  const isSettled =
    !isVersion1 && !row.text('original_below_corrected') && row.flag('original_fails');
  if (!isVersion1 && !isSettled && missing.length === 0) return row;
  const cells = isVersion1 ? derivedCells(row) : {};
  if (isSettled) cells.original_below_corrected = true;
  for (const { name } of missing) cells[name] = null;
  for (const { name } of own.heuristics) {
    const [levels, fillRate] = [
      heuristicColumn(name, 'levels'),
      heuristicColumn(name, 'fill_rate'),
    ];
    if (!row.has(fillRate) && row.textIfAny(levels) && row.text(heuristicColumn(name, 'cost')))
      cells[fillRate] = evaluate(row.system, row.list(levels)).fillRate;
  }
  if (!row.has(CEILING_COLUMN.name))
    cells[CEILING_COLUMN.name] = extraCostCeiling({ holdingCosts: row.list('holding_costs') });
  if (isVersion1) {
    const { after } = source.subjectOf(row);
    for (const [i, { column }] of source.settings.entries()) cells[column.name] = after[i];
  }
  return row.with(cells);
}
