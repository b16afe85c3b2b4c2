// A finished folder as plain data, for scripts.
import { readRows } from '../../rows/csv-records.js';
import type { StoredRow } from '../../rows/stored-row.js';
import type { SweepManifest } from './manifest.js';
import { SweepFolder } from './sweep-folder.js';

/** An empty cell is null: a figure that is unproven, or has no answer. */
export type ResultValue = number | boolean | string | number[] | null;
export type ResultRow = Record<string, ResultValue>;

export interface Results {
  manifest: SweepManifest;
  /** By the columns of instances.csv and summary.csv. A shard has no summary. */
  instances: ResultRow[];
  summary: ResultRow[];
}

const LISTS =
  /^(?:lead_times|holding_costs|order_sizes|batch_sizes|policy_within_original)$|_policy$|_reorder_points$/;

function valueOf(column: string, text: string): ResultValue {
  if (text === '') return null;
  if (text === 'true' || text === 'false') return text === 'true';
  const numbers = text.split(' ').map(Number);
  if (numbers.some(Number.isNaN)) return text;
  return LISTS.test(column) ? numbers : numbers.length === 1 ? numbers[0] : text;
}

/** Reads a sweep's folder, of this release or an earlier one, wholly into memory. */
export async function readResults(folder: string): Promise<Results> {
  const sweep = new SweepFolder(folder);
  const manifest = sweep.readFinished();
  // A user's own columns stay text, so that a part number such as 007 keeps its zeros.
  const own = new Set(['name', ...(manifest.listing?.columns ?? [])]);
  const recordOf = (row: StoredRow): ResultRow =>
    Object.fromEntries(
      [...row.header.keys()].map((column) => [
        column,
        own.has(column) ? row.text(column) || null : valueOf(column, row.text(column)),
      ]),
    );
  const read = async (path: string): Promise<ResultRow[]> => (await readRows(path)).map(recordOf);
  return {
    manifest,
    instances: manifest.rows > 0 ? await read(sweep.instances) : [],
    summary: manifest.shard.count === 1 ? await read(sweep.summary) : [],
  };
}
