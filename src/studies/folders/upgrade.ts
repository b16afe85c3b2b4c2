// Gives a stored row of any release the columns that it would have today.
import type { CsvRecord } from '../rows/csv-writer.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { RowPlan } from '../plans/plan.js';
import { TODAY } from '../rows/releases.js';
import { OWN_SINCE } from '../rows/method-columns.js';

/** Format 1 had no settings, and left a verdict empty even where its other figures settle it. */
function repairsOfFormat1(row: StoredRow, { source }: RowPlan): CsvRecord {
  const original = row.number('original_bound');
  const optimalTotal = row.optional('optimal_total');
  const guaranteed = Math.min(
    row.optional('corrected_bound') ?? Infinity,
    row.number('priced_bound'),
  );
  // With a proven optimum, only one above the bound left the verdict empty.
  let fails = row.flag('original_fails');
  if (optimalTotal !== undefined) fails ??= optimalTotal > original;
  else if (original >= guaranteed) fails ??= false;
  const { after } = source.subjectOf(row);
  return {
    original_fails: fails,
    extra_cost: fails === false ? 0 : row.optional('extra_cost'),
    ...Object.fromEntries(source.settings.map(({ column }, i) => [column.name, after[i]])),
  };
}

function repaired(row: StoredRow, plan: RowPlan): StoredRow {
  if (!row.has('corrected_at_least')) return row.with(repairsOfFormat1(row, plan));
  // Format 2 left this empty even where a failure settles it.
  const isSettled = !row.text('original_below_corrected') && row.flag('original_fails');
  return isSettled ? row.with({ original_below_corrected: true }) : row;
}

/** A column that the row lacks is derived from it if it can be, and is otherwise empty. */
export function upgraded(stored: StoredRow, plan: RowPlan): StoredRow {
  if (plan.release === TODAY && stored.header.size === plan.columns.length) return stored;
  const row = repaired(stored, plan);
  const missing = plan.solutionColumns.filter(
    ({ name, since, derive }) => (derive || since > OWN_SINCE) && !row.has(name),
  );
  const columns = new Map(missing.map((column) => [column.name, column]));
  return row.withEach([...columns.keys()], (soFar, name) =>
    columns.get(name)?.derive?.(soFar, plan.budget),
  );
}
