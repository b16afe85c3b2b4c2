// A study's rows, from the workers, from shards or from disk, through to its report.
import { existsSync } from 'node:fs';
import { withLock } from '../sweep/folder/lock.js';
import { readKept, writeKept } from '../sweep/folder/made-from.js';
import { earlierRowsNotice } from '../sweep/folder/upgrade.js';
import type { SweepManifest } from '../sweep/folder/manifest.js';
import { shardName, SweepFolder } from '../sweep/folder/sweep-folder.js';
import { RowPlan } from '../sweep/plan.js';
import type { Prepared } from '../sweep/prepare.js';
import { jobsThatFit } from '../disk/address-space.js';
import {
  collectShards,
  latestOf,
  mergedDefinition,
  mergedRows,
  mergeTimings,
} from '../sweep/run/merge.js';
import { checkReusable } from '../sweep/run/reuse.js';
import { type RunOptions, runSweep } from '../sweep/run/sweep.js';
import { Summary } from '../sweep/summary/summary.js';
import { InputError } from '../model/input-error.js';
import {
  type DrawOptions,
  FolderWriter,
  prepareToDraw,
  rememberStyle,
  styleIn,
} from '../report/folder-writer.js';
import { SweepReport } from '../report/sweep-report.js';

export interface StudyRun {
  report: SweepReport;
  /** Rows that were solved, rather than found. */
  solved: number;
}

export type SweepRunOptions = DrawOptions &
  Pick<RunOptions, 'jobs' | 'reuse' | 'timing' | 'onProgress'> & { afresh?: boolean };

/** In rows. A longer sweep would not notice the time saved by loading early, and needs the memory. */
const SHORT_SWEEP = 20_000;

async function draw(
  report: SweepReport,
  folder: SweepFolder,
  options: DrawOptions,
  formatVersion: number | undefined,
): Promise<void> {
  for (const { topic, text, command } of report.findings.methodErrors())
    options.warn(`${topic}. ${text} Replay it with: ${command}`);
  const output = new FolderWriter(folder.path, options, formatVersion === 1);
  await output.redraw(() => report.write(output));
}

function tallyStored(folder: SweepFolder, summary: Summary): Promise<void> {
  return folder.forEachRow(summary.plan, (row) => summary.add(row));
}

function warnOfRelease({ definition }: RowPlan, { warn }: DrawOptions): void {
  const { earlierRelease, methods } = definition;
  if (!earlierRelease) return;
  const aboutModule =
    ' That release did not record the files that a module imports, so an edit to one of them would not show here.';
  warn(earlierRowsNotice(earlierRelease) + (methods ? aboutModule : ''));
}

/** Solves nothing. The plan may bring a new title or description, but the rows stay whose they are. */
async function finishAgain(
  folder: SweepFolder,
  wanted: RowPlan,
  finished: SweepManifest,
): Promise<SweepReport> {
  const { earlierRelease, methods } = finished;
  const plan = new RowPlan({ ...wanted.definition, earlierRelease, methods }, wanted.shard);
  const report = new SweepReport(new Summary(plan));
  if (plan.shard.count === 1) await tallyStored(folder, report.summary);
  folder.conclude(report.summary, finished);
  return report;
}

/** Returns the manifest if nothing is left to do. Times can only be had by running again. */
function claim(
  folder: SweepFolder,
  plan: RowPlan,
  options: SweepRunOptions,
): SweepManifest | undefined {
  const finished = folder.claim(plan, options.afresh);
  if (!finished || !options.timing || existsSync(folder.timings)) return finished;
  if (finished.earlierRelease) {
    throw new InputError(
      `${folder.path} holds rows of serial-bounds ${finished.earlierRelease}, which --timing would replace: choose another folder.`,
    );
  }
  options.warn(`${folder.path} was finished without --timing, so it is solved again.`);
  return folder.claim(plan, true);
}

export function sweepInto(
  folder: SweepFolder,
  { plan, methods, kept }: Prepared,
  options: SweepRunOptions,
): Promise<StudyRun> {
  if (options.reuse) checkReusable(options.reuse, plan);
  const isWhole = plan.shard.count === 1;
  return withLock(folder.path, async () => {
    const earlier = folder.occupant();
    const finished = claim(folder, plan, options);
    // An interrupted run, and a shard, keep the style for whatever draws them.
    if (options.style && (!finished || !isWhole)) rememberStyle(folder.path, options.style);
    let report: SweepReport;
    let solved = 0;
    if (finished) {
      report = await finishAgain(folder, plan, finished);
    } else {
      writeKept(folder.path, kept);
      report = new SweepReport(new Summary(plan));
      if (isWhole && plan.rows <= SHORT_SWEEP) prepareToDraw();
      const jobs = jobsThatFit(Math.min(options.jobs, plan.rows), options.warn);
      solved = await runSweep(report.summary, folder, { ...options, jobs, methods });
    }
    warnOfRelease(report.summary.plan, options);
    if (isWhole) await draw(report, folder, options, earlier?.formatVersion);
    return { report, solved };
  });
}

export function mergeInto(
  folder: SweepFolder,
  paths: readonly string[],
  options: DrawOptions,
): Promise<StudyRun> {
  const shards = collectShards(paths);
  const plan = new RowPlan(mergedDefinition(shards));
  return withLock(folder.path, async () => {
    const finished = folder.claim(plan);
    if (!finished?.earlierRelease) mergeTimings(shards, plan, folder, options.warn);
    let report: SweepReport;
    if (finished) {
      report = await finishAgain(folder, plan, finished);
    } else {
      writeKept(folder.path, readKept(latestOf(shards).folder.path));
      report = new SweepReport(new Summary(plan));
      folder.finish(report.summary, mergedRows(shards, report.summary));
    }
    warnOfRelease(report.summary.plan, options);
    const style = options.style ?? styleIn(folder.path) ?? styleIn(shards[0].folder.path);
    await draw(report, folder, { ...options, style }, finished?.formatVersion);
    return { report, solved: 0 };
  });
}

function drawable(folder: SweepFolder, warn: DrawOptions['warn']): SweepManifest {
  const manifest = folder.readFinished();
  if (manifest.shard.count > 1) {
    throw new InputError(
      `${folder.path} holds only shard ${shardName(manifest.shard)}: merge the shards first.`,
    );
  }
  if (existsSync(folder.instances) && !folder.isIntact(manifest)) {
    warn(
      `${folder.instances} has changed since it was written, so the figures may disagree with summary.csv.`,
    );
  }
  return manifest;
}

/** Redraws from instances.csv, solving nothing. */
export function redraw(folder: SweepFolder, options: DrawOptions): Promise<StudyRun> {
  const manifest = drawable(folder, options.warn);
  return withLock(folder.path, async () => {
    const summary = new Summary(new RowPlan(manifest));
    const report = new SweepReport(summary);
    await tallyStored(folder, summary);
    await draw(report, folder, options, manifest.formatVersion);
    return { report, solved: 0 };
  });
}
