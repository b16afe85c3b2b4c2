// A study's rows, from the workers, from shards or from disk, through to its report.
import { existsSync } from 'node:fs';
import { withLock } from '../sweep/folder/lock.js';
import type { SweepManifest } from '../sweep/folder/manifest.js';
import { shardName, SweepFolder } from '../sweep/folder/sweep-folder.js';
import { RowPlan } from '../sweep/plan.js';
import type { Prepared } from '../sweep/prepare.js';
import { jobsThatFit } from '../disk/address-space.js';
import { collectShards, interleaved } from '../sweep/run/merge.js';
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
  Pick<RunOptions, 'jobs' | 'reuse' | 'onProgress'> & { afresh?: boolean };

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

export function sweepInto(
  folder: SweepFolder,
  { plan, methods }: Prepared,
  options: SweepRunOptions,
): Promise<StudyRun> {
  if (options.reuse) checkReusable(options.reuse, plan);
  return withLock(folder.path, async () => {
    const summary = new Summary(plan);
    const report = new SweepReport(summary);
    const earlier = folder.occupant();
    const finished = folder.claim(plan, options.afresh);
    // An interrupted run, and a shard, keep the style for whatever draws them.
    if (options.style && (!finished || plan.shard.count > 1))
      rememberStyle(folder.path, options.style);
    let solved = 0;
    if (!finished) {
      if (plan.shard.count === 1 && plan.rows <= SHORT_SWEEP) prepareToDraw();
      const jobs = jobsThatFit(Math.min(options.jobs, plan.rows), options.warn);
      solved = await runSweep(summary, folder, { ...options, jobs, methods });
    } else if (plan.shard.count === 1) await tallyStored(folder, summary);
    if (finished) folder.conclude(summary, finished);
    if (plan.shard.count === 1) await draw(report, folder, options, earlier?.formatVersion);
    return { report, solved };
  });
}

export function mergeInto(
  folder: SweepFolder,
  paths: readonly string[],
  options: DrawOptions,
): Promise<StudyRun> {
  const shards = collectShards(paths);
  return withLock(folder.path, async () => {
    const summary = new Summary(new RowPlan(shards[0].manifest));
    const report = new SweepReport(summary);
    const finished = folder.claim(summary.plan);
    if (finished) {
      await tallyStored(folder, summary);
      folder.conclude(summary, finished);
    } else {
      folder.finish(summary, interleaved(shards, summary));
    }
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
