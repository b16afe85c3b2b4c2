// A finished folder as plain data, for scripts.
import { objectOf } from '../../common/collections.js';
import { readRows } from '../../studies/rows/csv-records.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import { RowPlan } from '../../studies/plans/plan.js';
import type { SweepManifest } from '../../studies/folders/manifest.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import { type ResultRow, type ResultValue, resultValue } from '../../studies/rows/own-measures.js';

/** A row of instances.csv. The columns of a user's methods and file are there too. */
export type InstanceResult = ResultRow &
  Record<'cell', string> &
  Record<
    | 'instance'
    | 'stages'
    | 'demand_rate'
    | 'fill_rate'
    | 'priced_bound'
    | 'corrected_at_least'
    | 'extra_cost_ceiling',
    number
  > &
  Record<'lead_times' | 'holding_costs', number[]> &
  Record<'unproven', string | null> &
  Record<'original_fails' | 'original_below_corrected', boolean | null> &
  Record<
    | 'order_sizes'
    | 'batch_sizes'
    | 'optimal_policy'
    | 'policy_within_original'
    | 'best_found_policy'
    | 'optimal_reorder_points',
    number[] | null
  > &
  Record<
    | `${'lower' | 'printed' | 'original' | 'corrected'}_bound`
    | `optimal_${'total' | 'cost' | 'fill_rate'}`
    | `heuristic_${'two_stage' | 'greedy' | 'backorder'}_${'cost' | 'gap'}`
    | 'cost_within_original'
    | 'extra_cost'
    | 'mixed_cost'
    | 'mixed_saving'
    | 'best_found_cost'
    | 'cost_lower_bound',
    number | null
  >;

export interface Results {
  manifest: SweepManifest;
  /** By the columns of instances.csv and summary.csv. A shard has no summary. */
  instances: InstanceResult[];
  summary: ResultRow[];
}

/** A statistic is a number. A setting has the type of its column, unless it is a distribution. */
function summaryValue(row: StoredRow, name: string, { source }: RowPlan): ResultValue {
  // A user's own values stay text, so that a part number such as 007 keeps its zeros.
  const isGroup = source.groupBy !== undefined && row.header.get(name) === 1;
  const isUsers = isGroup && source.textColumns.includes(source.groupBy ?? '');
  const isNumeric = row
    .text(name)
    .split(' ')
    .every((entry) => !Number.isNaN(Number(entry)));
  return resultValue(row, {
    name,
    type: isUsers || !isNumeric ? 'text' : (settingColumn(name)?.type ?? 'number'),
  });
}

/** Reads a sweep's folder, of this release or an earlier one, wholly into memory. */
export async function readResults(folder: string): Promise<Results> {
  const sweep = new SweepFolder(folder);
  const manifest = sweep.readFinished();
  const plan = new RowPlan(manifest, manifest.shard);
  const columns = plan.storedColumns(manifest.measureTypes);
  const instances: ResultRow[] = [];
  if (manifest.rows > 0) {
    await sweep.forEachRow(plan, (row) => {
      const present = columns.filter(({ name }) => row.has(name));
      instances.push(
        Object.fromEntries(present.map((column) => [column.name, resultValue(row, column)])),
      );
    });
  }
  const cells = manifest.shard.count === 1 ? await readRows(sweep.summary) : [];
  const summary = cells.map((row) =>
    objectOf(row.header.keys(), (name) => summaryValue(row, name, plan)),
  );
  return { manifest, instances: instances as InstanceResult[], summary };
}
