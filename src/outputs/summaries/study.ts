// A finished sweep, as a source of rows.
import { existsSync, realpathSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { InputError, reject } from '../../inventory/model/input-error.js';
import type { Warn } from '../../inventory/model/phrase.js';
import type { Measure } from '../statistics/grouping.js';
import type { SweepManifest } from '../../studies/folders/manifest.js';
import { shardName, SweepFolder } from '../../studies/folders/sweep-folder.js';
import { RowPlan } from '../../studies/plans/plan.js';
import type { MeasureTypes } from '../../studies/rows/own-measures.js';
import { type RowReader, StudyRows } from './study-rows.js';
import { plannedTimes } from './times.js';

export interface Study {
  /** Tells it from the others in one table or figure. */
  name: string;
  /** What a caption calls it when it stands alone. The name of its experiment unless given. */
  title?: string;
  plan: RowPlan;
  folder: SweepFolder;
  /** The measures of timings.csv. */
  timed: Measure[];
  /** What the user's measures hold. Only finished rows tell. */
  measureTypes?: MeasureTypes;
  /** Its module of methods, as a command should name it. */
  modulePath?: string;
}

export function studyIn(folder: SweepFolder, plan: RowPlan): Study {
  const timed = existsSync(folder.timings) ? plannedTimes(plan, folder.timings) : [];
  const kept = plan.definition.methods?.file;
  const modulePath = kept && join(folder.path, kept);
  const measureTypes = plan.measures.length > 0 ? folder.occupant()?.measureTypes : undefined;
  return { name: basename(resolve(folder.path)), plan, folder, timed, modulePath, measureTypes };
}

/** The manifest of a whole, finished sweep. */
export function wholeManifest(folder: SweepFolder): SweepManifest {
  const manifest = folder.readFinished();
  if (manifest.shard.count > 1)
    throw new InputError(
      `${folder.path} holds only shard ${shardName(manifest.shard)}: merge the shards first.`,
    );
  return manifest;
}

/** The same, with a warning if its rows were edited. */
export function wholeSweep(folder: SweepFolder, warn: Warn): SweepManifest {
  const manifest = wholeManifest(folder);
  if (existsSync(folder.instances) && !folder.isIntact(manifest))
    warn(
      `${folder.instances} has changed since it was written, so the figures may disagree with summary.csv.`,
    );
  return manifest;
}

export function openStudy(path: string, warn: Warn): Study {
  const folder = new SweepFolder(path);
  return studyIn(folder, new RowPlan(wholeSweep(folder, warn)));
}

/** Each is named by its folder, with as many of the folders above as tell them all apart. */
export function namedApart(studies: readonly Study[]): Study[] {
  const real = studies.map(({ folder }) => realpathSync(folder.path));
  const twice = studies.find((_, i) => real.indexOf(real[i]) < i);
  if (twice) throw new InputError(`${twice.folder.path} is named twice: keep one.`);
  const paths = studies.map(({ folder }) => resolve(folder.path).split(sep));
  for (let depth = 1; ; depth++) {
    const names = paths.map((parts) => parts.slice(-depth).join('/'));
    if (new Set(names).size === names.length)
      return studies.map((study, i) => ({ ...study, name: names[i] }));
  }
}

/** One folder or several, as a user gave them. */
export function openStudies(folders: string | readonly string[], warn: Warn): Study[] {
  const paths = [folders].flat();
  if (paths.length === 0 || paths.some((path) => typeof path !== 'string' || path === ''))
    reject('folder', folders, 'name a folder, or give a list of them');
  return namedApart(paths.map((path) => openStudy(path, warn)));
}

/** Passes a study's rows to the readers, if there are any. */
export async function readInto(
  readers: readonly RowReader[],
  { name, plan, folder }: Study,
  signal?: AbortSignal,
): Promise<void> {
  if (readers.length === 0) return;
  const rows = new StudyRows(plan, readers, name);
  await folder.forEachRow(plan, (row) => {
    signal?.throwIfAborted();
    rows.add(row);
  });
}
