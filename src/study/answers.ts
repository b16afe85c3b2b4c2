// Answers requests for tables and figures from the rows of a finished folder.
import { existsSync } from 'node:fs';
import { InputError } from '../model/input-error.js';
import type { SweepManifest } from '../sweep/folder/manifest.js';
import { shardName, type SweepFolder } from '../sweep/folder/sweep-folder.js';
import type { RowPlan } from '../sweep/plan.js';
import type { Query } from '../summary/query.js';
import { StudyRows } from '../summary/study-rows.js';

/** Streams the folder's rows through whatever listens to `rows`. */
export function readInto(
  rows: StudyRows,
  folder: SweepFolder,
  signal?: AbortSignal,
): Promise<void> {
  return folder.forEachRow(rows.plan, (row) => {
    signal?.throwIfAborted();
    rows.add(row);
  });
}

/** A first pass over the rows, if any query needs one to learn a column's type or range. */
export async function survey(
  queries: readonly Query[],
  plan: RowPlan,
  folder: SweepFolder,
  signal?: AbortSignal,
): Promise<void> {
  const rows = new StudyRows(plan);
  const needs = queries.map((query) => query.survey(rows));
  if (needs.includes(true)) await readInto(rows, folder, signal);
}

/** The manifest of a whole, finished sweep. */
export function wholeSweep(folder: SweepFolder, warn: (message: string) => void): SweepManifest {
  const manifest = folder.readFinished();
  if (manifest.shard.count > 1)
    throw new InputError(
      `${folder.path} holds only shard ${shardName(manifest.shard)}: merge the shards first.`,
    );
  if (existsSync(folder.instances) && !folder.isIntact(manifest))
    warn(
      `${folder.instances} has changed since it was written, so the figures may disagree with summary.csv.`,
    );
  return manifest;
}
