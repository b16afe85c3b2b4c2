// Gives a stored row of any release the columns that it would have today.
import type { Cell, CsvRecord } from '../rows/csv-writer.js';
import type { Header, StoredRow } from '../rows/stored-row.js';
import type { RowPlan } from '../plans/plan.js';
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

/** Upgrades the rows of one file. A column that they lack is derived if it can be, and else is empty. */
export function upgrader(plan: RowPlan): (row: StoredRow) => StoredRow {
  const later = new Map(
    plan.solutionColumns.flatMap((column) =>
      column.derive || column.since > OWN_SINCE ? [[column.name, column]] : [],
    ),
  );
  const derive = (row: StoredRow, name: string): Cell =>
    later.get(name)?.derive?.(row, plan.budget);
  let header: Header | undefined;
  return (stored) => {
    const row = repaired(stored, plan);
    header ??= row.headerWith([...later.keys()].filter((name) => !row.has(name)));
    return header.size > row.header.size ? row.extendedTo(header, derive) : row;
  };
}
