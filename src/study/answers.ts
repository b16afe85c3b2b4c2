// Answers requests for tables and figures from the rows of a finished folder.
import { existsSync } from 'node:fs';
import { InputError } from '../model/input-error.js';
import type { SweepManifest } from '../sweep/folder/manifest.js';
import { shardName, type SweepFolder } from '../sweep/folder/sweep-folder.js';
import type { RowPlan } from '../sweep/plan.js';
import { type RowReader, StudyRows } from '../summary/study-rows.js';

/** Passes the folder's rows to the readers, if there are any. */
export async function readInto(
  readers: readonly RowReader[],
  plan: RowPlan,
  folder: SweepFolder,
  signal?: AbortSignal,
): Promise<void> {
  if (readers.length === 0) return;
  const rows = new StudyRows(plan, readers);
  await folder.forEachRow(plan, (row) => {
    signal?.throwIfAborted();
    rows.add(row);
  });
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
