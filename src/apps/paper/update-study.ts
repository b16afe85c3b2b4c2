// Solves a study again beside its folder, which it replaces only once the new rows are whole.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Groups } from '../../common/collections.js';
import { renameWithRetries, writeWhole } from '../../common/disk/disk.js';
import { isSameFile, isSameName, portablePath } from '../../common/disk/paths.js';
import { InputError } from '../../inventory/model/input-error.js';
import { EARLIER } from '../../outputs/record/folder-writer.js';
import { forEachRow } from '../../studies/rows/csv-records.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import {
  differenceBetween,
  differenceInMethods,
  obstacleToReuse,
} from '../../studies/experiments/definition.js';
import { MADE_FROM } from '../../studies/folders/made-from.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import type { Progress } from '../../studies/runs/sweep.js';
import { counted } from '../../common/text/wording.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import { WrittenRecord } from '../../outputs/record/record.js';
import { methodFailuresIn } from '../../studies/rows/method-errors.js';
import { checkJobs } from '../tasks/jobs.js';
import { sweepInto, type SweepRunOptions } from '../tasks/runs.js';
import type { BuildOptions } from './options.js';
import type { PaperStudy } from './studies.js';
import type { Study } from '../../outputs/summaries/study.js';
import type { SweepManifest } from '../../studies/folders/manifest.js';
import { isPackage } from '../../studies/user-code/files.js';

/** Marks a folder that a paper made, and so may replace. */
const MARK = '.of-paper';

type UpdateOptions = BuildOptions & Pick<SweepRunOptions, 'onStale'>;

function beside(folder: string, ending: 'new' | 'old'): string {
  return join(dirname(folder), `.${basename(folder)}.${ending}`);
}

function remove(folder: string): void {
  rmSync(folder, { recursive: true, force: true });
}

/** Finishes a swap that a kill cut short. The new rows were whole before it began. */
export function finishSwap(folder: string): void {
  const [old, fresh] = [beside(folder, 'old'), beside(folder, 'new')];
  if (!existsSync(old)) return;
  if (!existsSync(folder)) renameWithRetries(existsSync(fresh) ? fresh : old, folder);
  remove(old);
}

/** Refuses to replace what we cannot make again. */
export function checkReplaceable(folder: SweepFolder): void {
  if (!existsSync(folder.path) || readdirSync(folder.path).length === 0) return;
  if (!existsSync(join(folder.path, MARK)))
    throw new InputError(
      `${folder.path} was not made by paper, and would be replaced: move it away, or name it under folder.`,
    );
  const found = folder.occupant();
  if (found && existsSync(folder.instances) && !folder.isIntact(found))
    throw new InputError(
      `${folder.instances} has changed since it was written: restore it, or move it away to compute it again.`,
    );
}

/** Where an edited file goes. An earlier edit may have been set aside already. */
function placeAside(folder: string, name: string): string {
  let place = join(EARLIER, name);
  while (existsSync(join(folder, place))) place = join(EARLIER, place);
  return place;
}

/** Whatever a user added to the old folder. A file of ours that they edited is set aside, as it is stale. */
async function carryOver(old: string, fresh: string, warn: UpdateOptions['warn']): Promise<void> {
  const record = new WrittenRecord(old);
  for (const entry of readdirSync(old, { recursive: true, withFileTypes: true })) {
    const name = portablePath(old, join(entry.parentPath, entry.name));
    const isEdited = record.entries.has(name) && record.stateOf(name) === 'edited';
    const isStale =
      (record.entries.has(name) && !isEdited) ||
      name === 'timings.csv' ||
      name.startsWith(`${MADE_FROM}/`);
    if (entry.isDirectory() || isStale || (!isEdited && existsSync(join(fresh, name)))) continue;
    const place = isEdited ? placeAside(old, name) : name;
    // On Windows, Node 22's cpSync crashes on a path with an accent.
    await cp(join(old, name), join(fresh, place), { verbatimSymlinks: true });
    if (isEdited)
      warn(`your edited ${name} was of the old rows, so it moved to ${join(old, place)}.`);
  }
  if ([...record.entries.keys()].some((name) => name.startsWith('figures/')))
    warn(`the figures in ${old} were of the old rows, so they are gone: plot draws them again.`);
}

/** The folders of studies that the paper made, and that its file no longer names. */
export function formerStudies(out: string, studies: readonly PaperStudy[]): SweepFolder[] {
  const parent = join(out, 'studies');
  const isInUse = (path: string): boolean =>
    studies.some(({ study }) => isSameFile(study.folder.path, path));
  return (existsSync(parent) ? readdirSync(parent) : [])
    .filter((name) => !name.startsWith('.'))
    .map((name) => join(parent, name))
    .filter((path) => existsSync(join(path, MARK)) && !isInUse(path))
    .map((path) => new SweepFolder(path));
}

/** A study that was only renamed takes its rows along. */
export function followRename({ study }: PaperStudy, former: readonly SweepFolder[]): void {
  const { path } = study.folder;
  if (existsSync(path)) return;
  const same = former.find((folder) => {
    const found = folder.occupant();
    return found && !differenceBetween(found, study.plan.definition) && folder.isIntact(found);
  });
  if (same) renameWithRetries(same.path, path);
}

/** The rows where a method threw, and those where it failed in any way. */
type Failures = Record<'threw' | 'failed', Set<string>>;

async function failuresIn(folder: SweepFolder): Promise<Groups<string, Failures>> {
  const byMethod = new Groups<string, Failures>(() => ({
    threw: new Set<string>(),
    failed: new Set<string>(),
  }));
  const visit = (row: StoredRow): void => {
    for (const { kind, name, timeout } of methodFailuresIn(row)) {
      const { threw, failed } = byMethod.at(`${kind.slice(0, -1)} ${name}`);
      const key = `${row.text('cell')} ${row.text('instance')}`;
      failed.add(key);
      if (timeout === undefined) threw.add(key);
    }
  };
  if (folder.readFinished().methods) await forEachRow(folder.instances, visit);
  return byMethod;
}

/** An edit that makes a method fail must not cost the answers that it gave before. */
async function refuseNewErrors(
  { name, plan }: Study,
  old: SweepFolder,
  fresh: SweepFolder,
): Promise<void> {
  const before = await failuresIn(old);
  const manifest = fresh.readFinished();
  const isSameCode = !differenceInMethods(old.readFinished(), manifest);
  for (const [method, { threw }] of await failuresIn(fresh)) {
    const known = before.at(method);
    // The same code may fail on some new systems, as it did on some old ones.
    if (isSameCode && known.threw.size > 0 && threw.size < manifest.rows) continue;
    const lost = [...threw].filter((key) => !known.failed.has(key)).length;
    if (lost > 0)
      throw new InputError(
        phrase`the ${method} now fails on ${counted(lost, plan.noun)} of the study ${name}, so its old rows and all outputs were kept: mend the module, have the method return null there, or take the new rows with ${option('force')}.`,
      );
  }
}

/** Whether the same code gave the same rows, with another interpreter or other packages. */
function isOnlyOtherSoftware(old: SweepManifest, fresh: SweepManifest): boolean {
  const withoutVersions = (manifest: SweepManifest): string =>
    JSON.stringify(manifest, (key, value) => (isPackage(key) ? undefined : value));
  return (
    differenceInMethods(old, fresh) !== undefined && withoutVersions(old) === withoutVersions(fresh)
  );
}

/** On a disk that ignores case, a folder would keep its old spelling, and git with it. */
export function followCase(path: string): void {
  const names = existsSync(path) ? readdirSync(dirname(path)) : [];
  const found = names.find((name) => isSameName(name, basename(path)));
  if (found && !names.includes(basename(path))) renameWithRetries(join(dirname(path), found), path);
}

function runOptions(
  { study: { name }, isTimed }: PaperStudy,
  options: UpdateOptions,
): SweepRunOptions {
  const onProgress = (progress: Progress): void => options.onProgress?.({ ...progress, name });
  // Jobs that share a machine slow each other down.
  const jobs = checkJobs(options.jobs ?? (isTimed ? 1 : undefined));
  return { ...options, jobs, style: undefined, force: false, only: [], onProgress };
}

/** Tries its failed calls again, in its own folder. That costs no answer, but may cost its times. */
export async function retryStudy(one: PaperStudy, options: UpdateOptions): Promise<void> {
  const { study, prepare } = one;
  await prepare?.((prepared) => {
    if (prepared.methods) options.onModule?.(prepared.methods.source.path);
    return sweepInto(study.folder, prepared, { ...runOptions(one, options), timing: false });
  });
}

/** Returns how many systems were solved, rather than found in the old rows. */
export async function updateStudy(one: PaperStudy, options: UpdateOptions): Promise<number> {
  const { study, prepare, isTimed } = one;
  const { folder } = study;
  const fresh = new SweepFolder(beside(folder.path, 'new'));
  const old = existsSync(folder.instances) ? folder.occupant() : undefined;
  const run = await prepare?.((prepared) => {
    const { definition } = prepared.plan;
    const begun = fresh.occupant();
    // An interrupted run carries on, unless something has changed since.
    if (!begun || differenceBetween(begun, definition) || definition.methods?.hasUnseenFiles)
      remove(fresh.path);
    const reuse = old?.sha256 && !isTimed && !obstacleToReuse(old, definition) ? folder : undefined;
    if (prepared.methods) options.onModule?.(prepared.methods.source.path);
    return sweepInto(fresh, prepared, { ...runOptions(one, options), reuse, timing: isTimed });
  });
  const lacksTimes = isTimed && !existsSync(folder.timings);
  if (old && !lacksTimes && isOnlyOtherSoftware(old, fresh.readFinished())) {
    // Its times and figures stand, so that co-authors can build in turn.
    renameWithRetries(join(fresh.path, 'manifest.json'), join(folder.path, 'manifest.json'));
    remove(fresh.path);
    return run?.solved ?? 0;
  }
  if (old?.sha256 && !options.force) await refuseNewErrors(study, folder, fresh);
  writeWhole(join(fresh.path, MARK), '');
  if (existsSync(folder.path)) {
    await carryOver(folder.path, fresh.path, options.warn);
    renameWithRetries(folder.path, beside(folder.path, 'old'));
  }
  renameWithRetries(fresh.path, folder.path);
  remove(beside(folder.path, 'old'));
  return run?.solved ?? 0;
}
