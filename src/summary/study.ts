// A finished sweep, as a source of rows.
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../model/input-error.js';
import { Measure } from '../rows/grouping.js';
import type { SweepManifest } from '../sweep/folder/manifest.js';
import { shardName, SweepFolder } from '../sweep/folder/sweep-folder.js';
import { RowPlan } from '../sweep/plan.js';
import { type RowReader, StudyRows } from './study-rows.js';
import { plannedTimes } from './times.js';

export interface Study {
  /** Tells it from the others in one table or figure. */
  name: string;
  plan: RowPlan;
  folder: SweepFolder;
  /** The measures of timings.csv. */
  timed: Measure[];
}

export function studyIn(folder: SweepFolder, plan: RowPlan): Study {
  const timed = existsSync(folder.timings) ? plannedTimes(plan, folder.timings) : [];
  return { name: basename(resolve(folder.path)), plan, folder, timed };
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

export function openStudy(path: string, warn: (message: string) => void): Study {
  const folder = new SweepFolder(path);
  return studyIn(folder, new RowPlan(wholeSweep(folder, warn)));
}

/** Passes a study's rows to the readers, if there are any. */
export async function readInto(
  readers: readonly RowReader[],
  { plan, folder }: Study,
  signal?: AbortSignal,
): Promise<void> {
  if (readers.length === 0) return;
  const rows = new StudyRows(plan, readers);
  await folder.forEachRow(plan, (row) => {
    signal?.throwIfAborted();
    rows.add(row);
  });
}
