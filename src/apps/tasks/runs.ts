// A study's rows, from the workers, from shards or from disk, through to its report.
import { existsSync, rmSync } from 'node:fs';
import type { Figure } from '../../outputs/figures/figure.js';
import { prepareToDraw, writeFigures } from '../../outputs/record/figure-files.js';
import { checkFigures, ownFigures } from '../../outputs/reports/own-figures.js';
import { SweepReport } from '../../outputs/reports/sweep-report.js';
import { tallyOf } from '../../outputs/summaries/summary-columns.js';
import { plannedTimes } from '../../outputs/summaries/times.js';
import { withLock } from '../../studies/folders/lock.js';
import { readKept, writeKept } from '../../studies/folders/made-from.js';
import type { SweepManifest } from '../../studies/folders/manifest.js';
import type { SweepFolder } from '../../studies/folders/sweep-folder.js';
import { RowPlan } from '../../studies/plans/plan.js';
import type { Prepared } from '../../studies/runs/prepare.js';
import { jobsThatFit } from '../../common/disk/address-space.js';
import {
  collectShards,
  latestOf,
  mergedDefinition,
  mergedRows,
  mergeTimings,
} from '../../studies/runs/merge.js';
import { checkReusable } from '../../studies/runs/reuse.js';
import { type RunOptions, type RunOutcome, runSweep } from '../../studies/runs/sweep.js';
import { Summary } from '../../outputs/summaries/summary.js';
import { InputError } from '../../inventory/model/input-error.js';
import {
  type DrawOptions,
  FolderWriter,
  rememberStyle,
  styleIn,
} from '../../outputs/record/folder-writer.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import { figureName, figuresListedIn } from '../../outputs/figures/figure-request.js';
import { readInto, studyIn, wholeSweep } from '../../outputs/summaries/study.js';
import {
  checkFigureNames,
  type FigureChoices,
  figuresCarried,
  figuresKeptIn,
  keepFigures,
  keptAfter,
} from '../../outputs/record/kept-figures.js';
import { WrittenRecord } from '../../outputs/record/record.js';
import { sentences } from '../../common/text/wording.js';
import { earlierRowsNotice, releaseOf, TODAY } from '../../studies/rows/releases.js';
import { tryOnRows } from '../../studies/runs/trial.js';

export interface StudyRun extends RunOutcome {
  report: SweepReport;
}

const NOTHING_SOLVED: RunOutcome = { solved: 0, seconds: { all: 0, corrected: 0 } };

export type ReportOptions = DrawOptions & FigureChoices;

export type SweepRunOptions = ReportOptions &
  Pick<RunOptions, 'jobs' | 'reuse' | 'timing' | 'onProgress'> & { afresh?: boolean };

/** In rows. A longer sweep would not notice the time saved by loading early, and needs the memory. */
const SHORT_SWEEP = 20_000;

/** Checks every name first. */
function reportOn(plan: RowPlan, folder: SweepFolder, choices: FigureChoices): SweepReport {
  const report = new SweepReport(new Summary(plan), keptAfter(choices, folder.path), choices);
  // Whether it will be timed is not known yet.
  const timed = plannedTimes(plan, folder.timings);
  checkFigures(choices.ofExperiment ?? [], {
    ...studyIn(folder, plan),
    timed,
    measureTypes: undefined,
  });
  return report;
}

async function writeReportOf(
  report: SweepReport,
  folder: SweepFolder,
  options: DrawOptions,
  formatVersion: number | undefined,
): Promise<void> {
  for (const { topic, text, command } of report.findings.methodErrors())
    options.warn(phrase`${topic}. ${text} Replay it with: ${command}`);
  const output = new FolderWriter(folder.path, options, formatVersion === 1);
  output.record.restOn(folder.readFinished().sha256);
  await output.redraw(() => report.write(output));
}

function warnOfRelease({ definition, release }: RowPlan, { warn }: DrawOptions): void {
  const notice = earlierRowsNotice(release);
  const aboutModule =
    'That release did not record the files that a module imports, so an edit to one of them would not show here.';
  if (notice) warn(sentences(notice, definition.methods && release.keptNoModule && aboutModule));
}

/** Solves nothing. The plan may bring a new title or description, but the rows stay whose they are. */
async function finishAgain(
  folder: SweepFolder,
  wanted: RowPlan,
  choices: ReportOptions,
): Promise<SweepReport> {
  const finished = folder.readFinished();
  const { earlierRelease, methods } = finished;
  const plan = new RowPlan({ ...wanted.definition, earlierRelease, methods }, wanted.shard);
  const report = reportOn(plan, folder, choices);
  if (plan.shard.count === 1) await readInto(report.readers, studyIn(folder, plan));
  folder.conclude(tallyOf(report.summary), finished);
  return report;
}

/** Before rows change, so that what was drawn from them is known to be out of date. */
function noteRows(folder: SweepFolder, { sha256 }: SweepManifest): void {
  const record = new WrittenRecord(folder.path);
  record.restOn(sha256);
  if (record.exists) record.save();
}

/** What a folder can lack: some of its rows, answers where a call failed, or times. */
type Lack = 'rows' | 'answers' | 'times';

/** @param mayRetry False once this command has itself made the calls that failed. */
async function lackIn(
  folder: SweepFolder,
  { methods }: Prepared,
  { timing }: SweepRunOptions,
  mayRetry: boolean,
): Promise<Lack | undefined> {
  const manifest = folder.occupant();
  if (!manifest?.sha256) return 'rows';
  if (mayRetry && (await folder.rowsToRetry(manifest, methods?.source.timeout)) > 0)
    return 'answers';
  return timing && !existsSync(folder.timings) ? 'times' : undefined;
}

/** Gets the folder ready for the run that fills a lack, and says how that run differs from the first. */
function beginRun(
  lack: Lack,
  folder: SweepFolder,
  plan: RowPlan,
  { warn }: SweepRunOptions,
): Partial<RunOptions> {
  if (lack === 'rows') return {};
  const finished = folder.readFinished();
  if (lack === 'answers') {
    noteRows(folder, finished);
    folder.beginRetry();
    return { reuse: folder, timing: false };
  }
  // Times can only be had by running again.
  const release = releaseOf(finished);
  if (release !== TODAY) {
    throw new InputError(
      phrase`${folder.path} holds rows of serial-bounds ${release.version}, which ${option('timing')} would replace: choose another folder.`,
    );
  }
  warn(phrase`${folder.path} has no times for its rows, so ${option('timing')} solves it again.`);
  folder.claim(plan, true);
  return {};
}

/** A finished folder holds another module's rows if the module now answers otherwise. */
async function checkAnswers(
  folder: SweepFolder,
  { methods }: Prepared,
  { warn }: SweepRunOptions,
): Promise<void> {
  const method = methods && (await tryOnRows(methods, folder));
  if (method)
    throw new InputError(
      phrase`${method} now gives another answer than ${folder.path} holds: choose another folder. To keep what still holds, name this one with ${option('reuse')}.`,
    );
  if (methods && folder.readFinished().methods?.hasUnseenFiles && !methods.hasUnseenFiles)
    warn(
      `the rows in ${folder.path} rest on files that ${methods.source.path} does not list, and those were not checked.`,
    );
}

function runInto(
  folder: SweepFolder,
  { plan, methods, kept }: Prepared,
  report: SweepReport,
  options: SweepRunOptions,
): Promise<RunOutcome> {
  writeKept(folder.path, kept);
  const willDraw = plan.shard.count === 1 && options.only?.length !== 0;
  if (willDraw && plan.rows <= SHORT_SWEEP) prepareToDraw();
  const jobs = jobsThatFit(Math.min(options.jobs, plan.rows), options.warn);
  return runSweep(tallyOf(report.summary, report.readers), folder, { ...options, jobs, methods });
}

export function sweepInto(
  folder: SweepFolder,
  prepared: Prepared,
  options: SweepRunOptions,
): Promise<StudyRun> {
  const { plan, document } = prepared;
  const figures = figuresListedIn(document);
  if (options.reuse) checkReusable(options.reuse, plan);
  const isWhole = plan.shard.count === 1;
  return withLock(folder.path, async () => {
    const earlier = folder.occupant();
    // A folder that was begun has had its turn, and may have forgotten a figure since.
    const old = earlier ? undefined : options.reuse?.path;
    const style = options.style ?? (old === undefined ? undefined : styleIn(old));
    const carried = old === undefined ? [] : figuresCarried(old, folder.path);
    const choices = { ...options, style, ofExperiment: figures, carried };
    let report = reportOn(plan, folder, choices);
    const finished = folder.claim(plan, options.afresh);
    if (finished) await checkAnswers(folder, prepared, options);
    // An interrupted run, and a shard, keep the figures and the style for whatever draws them.
    keepFigures(folder.path, report.kept);
    if (style && (!finished || !isWhole)) rememberStyle(folder.path, style);

    const wasTimed = existsSync(folder.timings);
    // An earlier run, whether it finished or not, may have saved calls that failed.
    let mayRetry = earlier !== undefined;
    let outcome: RunOutcome | undefined;
    for (;;) {
      const lack = await lackIn(folder, prepared, options, mayRetry);
      if (!lack) break;
      if (lack !== 'rows') mayRetry = false;
      if (outcome) report = reportOn(plan, folder, choices);
      const changes = beginRun(lack, folder, plan, options);
      const latest = await runInto(folder, prepared, report, { ...options, ...changes });
      outcome = { ...latest, solved: Math.min(plan.rows, latest.solved + (outcome?.solved ?? 0)) };
    }
    if (wasTimed && !existsSync(folder.timings) && options.timing === undefined)
      options.warn(
        phrase`some answers are new, so ${folder.timings} is gone: ${option('timing')} makes it again.`,
      );

    if (!outcome) report = await finishAgain(folder, plan, choices);
    warnOfRelease(report.summary.plan, options);
    if (isWhole) await writeReportOf(report, folder, options, earlier?.formatVersion);
    return { report, ...(outcome ?? NOTHING_SOLVED) };
  });
}

export function mergeInto(
  folder: SweepFolder,
  paths: readonly string[],
  options: ReportOptions,
): Promise<StudyRun> {
  const shards = collectShards(paths);
  const plan = new RowPlan(mergedDefinition(shards));
  return withLock(folder.path, async () => {
    const { experiment } = figuresKeptIn(latestOf(shards).folder.path);
    const choices = { ...options, ofExperiment: experiment.length > 0 ? experiment : undefined };
    let report = reportOn(plan, folder, choices);
    let finished = folder.claim(plan);
    // The shards may have been run again since, and have answers where a call failed.
    if (finished && (await folder.rowsToRetry(finished, plan.definition.methods?.timeout)) > 0) {
      noteRows(folder, finished);
      finished = folder.claim(plan, true);
      rmSync(folder.timings, { force: true });
    }
    if (!finished || releaseOf(finished) === TODAY)
      mergeTimings(shards, plan, folder, options.warn);
    if (finished) {
      report = await finishAgain(folder, plan, choices);
    } else {
      writeKept(folder.path, readKept(latestOf(shards).folder.path));
      const tally = tallyOf(report.summary, report.readers);
      folder.finish(tally, mergedRows(shards, tally));
    }
    warnOfRelease(report.summary.plan, options);
    const style = options.style ?? styleIn(folder.path) ?? styleIn(shards[0].folder.path);
    await writeReportOf(report, folder, { ...options, style }, finished?.formatVersion);
    return { report, ...NOTHING_SOLVED };
  });
}

/** For a folder that holds no sweep, but only figures that are drawn from others. */
export function drawFiguresInto(
  folder: string,
  options: ReportOptions,
): Promise<Figure | undefined> {
  return withLock(folder, () => {
    const kept = keptAfter(options, folder);
    const { only, add } = options;
    checkFigureNames([], kept, only);
    const chosen = kept.added.filter(
      (request) => request === add || (only?.includes(figureName(request)) ?? true),
    );
    const output = new FolderWriter(folder, options);
    return output.redraw(async () => {
      const figures = await ownFigures(chosen, folder, undefined, options);
      keepFigures(folder, kept);
      await writeFigures(output, figures);
      for (const request of kept.added) output.keep(`figures/${figureName(request)}.`);
      return add && figures.at(-1);
    });
  });
}

/** Redraws from instances.csv, solving nothing. */
export function redraw(folder: SweepFolder, options: ReportOptions): Promise<StudyRun> {
  const manifest = wholeSweep(folder, options.warn);
  return withLock(folder.path, async () => {
    const plan = new RowPlan(manifest);
    const report = reportOn(plan, folder, options);
    await readInto(report.readers, studyIn(folder, plan), options.signal);
    await writeReportOf(report, folder, options, manifest.formatVersion);
    return { report, ...NOTHING_SOLVED };
  });
}
