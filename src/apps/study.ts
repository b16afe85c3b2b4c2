// The entry serial-bounds/study: the commands as functions. They print nothing and never exit.
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { portablePath } from '../common/disk/paths.js';
import { RequestedFigure } from '../outputs/figures/requested-figure.js';
import { writtenFiles } from '../outputs/record/folder-writer.js';
import { remembersFigures } from '../outputs/record/kept-figures.js';
import { openStudies } from '../outputs/summaries/study.js';
import { KEPT_CODE, keptCodeFiles } from '../studies/folders/made-from.js';
import { foldersMatching } from '../common/disk/patterns.js';
import { SweepFolder } from '../studies/folders/sweep-folder.js';
import { type PlanOptions, type SweepInput, withPlan } from '../studies/runs/prepare.js';
import { correctedBoundAdvice, type Progress } from '../studies/runs/sweep.js';
import { readStyle } from '../outputs/figures/style-file.js';
import { openSystems } from '../studies/input/open.js';
import { parseSystems } from '../studies/input/systems.js';
import { checkOptionNames, InputError, reject } from '../inventory/model/input-error.js';
import type { System } from '../inventory/model/system.js';
import type { Finding } from '../outputs/findings/finding.js';
import { checkJobs } from './tasks/jobs.js';
import {
  chosenFigures,
  FIGURE_OPTIONS,
  figureAsked,
  type FigureOptions,
  figureResult,
  type FigureResult,
} from './tasks/figure-options.js';
import {
  drawFiguresInto,
  mergeInto,
  redraw,
  type ReportOptions,
  type StudyRun,
  sweepInto,
} from './tasks/runs.js';
import { solvedIn, writeSystemReport } from '../outputs/reports/system-report.js';

export { table, type TableOptions, type TableResult } from './tasks/table.js';
export { type InstanceResult, readResults, type ResultRow, type Results } from './tasks/results.js';
export { paper, type PaperOptions, type PaperResult } from './paper/paper.js';
export { replicate, type ReplicateOptions, type ReplicateResult } from './tasks/replicate.js';
export type { ExperimentFile as Experiment } from '../studies/experiments/schema.js';
export type { FigureOptions, Finding, Progress };

export interface PlotOptions {
  /** A style file, or `journal`, `slides` or `default`. The folder remembers it. */
  style?: string;
  /** Draw only the figures of these names, or `none`. Those drawn earlier stay as they are. */
  figures?: string | readonly string[];
  /** Replace our files even where they were edited. */
  force?: boolean;
  /** Gets each warning as it arises. The result lists them too. */
  onWarning?: (message: string) => void;
  /** Aborting rejects with the signal's reason. A sweep can then be resumed. */
  signal?: AbortSignal;
}

export interface MergeOptions extends PlotOptions {
  /** The folder for the results. */
  out: string;
}

export interface SweepOptions extends MergeOptions, PlanOptions {
  /** Worker threads: one for each core unless given. */
  jobs?: number;
  /** A finished folder whose rows need not be solved again. It is only read. */
  reuse?: string;
  /** Writes each method's time for each system to timings.csv. */
  timing?: boolean;
  /** Called before the first row, and then several times a second. */
  onProgress?: (progress: Progress) => void;
}

export interface StudyResult {
  folder: string;
  /** Rows in the folder, and how many of them this call solved. */
  rows: number;
  solved: number;
  /** None for a shard. */
  findings: Finding[];
  warnings: string[];
  /** Where the folder keeps a copy of your module of methods, if it has one. */
  keptCode?: string;
  /** The files in there. */
  keptFiles?: string[];
  /** The figure that `plot` was asked for. */
  figure?: FigureResult;
}

const PLOT_OPTIONS = ['style', 'figures', 'force', 'onWarning', 'signal'];
const SWEEP_OPTIONS = [
  'out',
  'jobs',
  'shard',
  'seed',
  'instances',
  'budget',
  'correctedBudget',
  'heuristics',
  'groupBy',
  'customerFirst',
  'sheet',
  'methods',
  'methodTimeout',
  'reuse',
  'timing',
  'onProgress',
];

function folderAt(field: string, path: string): SweepFolder {
  return new SweepFolder(
    typeof path === 'string' && path !== '' ? path : reject(field, path, 'name a folder'),
  );
}

async function run(
  folder: string,
  options: PlotOptions,
  work: (drawing: ReportOptions) => Promise<StudyRun | Partial<StudyResult>>,
): Promise<StudyResult> {
  const warnings: string[] = [];
  const warn = (message: string): void => {
    warnings.push(message);
    options.onWarning?.(message);
  };
  options.signal?.throwIfAborted();
  const style = options.style === undefined ? undefined : readStyle(options.style, warn);
  const only = chosenFigures(options.figures);
  const done = await work({ style, only, force: options.force, signal: options.signal, warn });
  if (!('report' in done)) return { folder, rows: 0, solved: 0, findings: [], warnings, ...done };
  const { rows, shard, definition, source } = done.report.summary.plan;
  const advice = correctedBoundAdvice(done.seconds);
  if (advice && source.record.correctedBudget === undefined) warn(advice);
  return {
    folder,
    rows,
    solved: done.solved,
    findings: shard.count === 1 ? done.report.findings.all() : [],
    warnings,
    ...(definition.methods?.file
      ? { keptCode: join(folder, KEPT_CODE), keptFiles: keptCodeFiles(folder) }
      : {}),
    ...(done.report.added ? { figure: figureResult(done.report.added) } : {}),
  };
}

/**
 * Runs an experiment or a list of systems into a folder, or carries on after an interruption.
 *
 * @example
 * const { findings } = await sweep('study.yaml', { out: 'study', methods: 'mine.js' });
 */
export async function sweep(input: SweepInput, options: SweepOptions): Promise<StudyResult> {
  checkOptionNames(options, [...SWEEP_OPTIONS, ...PLOT_OPTIONS]);
  const { timing, onProgress } = options;
  const jobs = checkJobs(options.jobs);
  return run(options.out, options, (drawing) =>
    withPlan(input, options, drawing.warn, (prepared) => {
      const folder = folderAt('out', options.out);
      const reuse = options.reuse === undefined ? undefined : folderAt('reuse', options.reuse);
      if (
        reuse &&
        [folder, reuse].every(({ path }) => existsSync(path)) &&
        realpathSync(folder.path) === realpathSync(reuse.path)
      ) {
        throw new InputError(
          `${folder.path} cannot be both the old folder and the new one: choose another for --out.`,
        );
      }
      return sweepInto(folder, prepared, { ...drawing, jobs, reuse, timing, onProgress });
    }),
  );
}

/** Joins shards, given as folders or patterns, into what one run would have written. */
export async function merge(
  shards: readonly string[],
  options: MergeOptions,
): Promise<StudyResult> {
  checkOptionNames(options, ['out', ...PLOT_OPTIONS]);
  if (!Array.isArray(shards) || shards.length === 0)
    reject('shards', shards, 'give a list of folders');
  return run(options.out, options, (drawing) =>
    mergeInto(folderAt('out', options.out), shards.flatMap(foldersMatching), drawing),
  );
}

/**
 * Redraws the figures, tables and report of a sweep, or of one system. It runs no user's code.
 * With `y` it adds a figure, which the folder remembers. That figure may draw on several sweeps.
 *
 * @example
 * await plot('study', { y: 'mixed_saving', x: 'fill_rate', by: 'stages', name: 'saving' });
 */
export async function plot(
  folders: string | readonly string[],
  options: PlotOptions & FigureOptions = {},
): Promise<StudyResult> {
  checkOptionNames(options, [...PLOT_OPTIONS, ...FIGURE_OPTIONS]);
  const asked = figureAsked(options);
  const paths = [folders].flat().map((path) => folderAt('folder', path).path);
  const target = folderAt(options.out === undefined ? 'folder' : 'out', options.out ?? paths[0]);
  const folder = target.path;
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new InputError(`${missing} does not exist: name a folder of results.`);
  const from = paths.map((path) => portablePath(folder, path) || '.');
  const isElsewhere = from.join() !== '.';
  if (isElsewhere && !asked.add)
    throw new InputError(
      'several folders, or --out, are for a figure of your own: add --y, or redraw one folder at a time.',
    );
  if (isElsewhere && asked.add) {
    // Before a new folder is made for it.
    void new RequestedFigure(
      asked.add,
      openStudies(paths, () => {}),
    );
    asked.add = { ...asked.add, from };
  }
  const holdsSweep = target.occupant() !== undefined;
  const solved = holdsSweep ? undefined : solvedIn(folder);
  if (solved && (asked.add || asked.forget || options.figures !== undefined))
    throw new InputError(
      `${folder} holds one system, whose figures are fixed: name a sweep's folder.`,
    );
  return run(folder, options, async (drawing) => {
    if (solved) return writeSystemReport(folder, solved, drawing).then(() => ({ rows: 1 }));
    if (holdsSweep || !(isElsewhere || remembersFigures(folder)))
      return redraw(target, { ...drawing, ...asked });
    if (!remembersFigures(folder) && writtenFiles(folder).size > 0)
      throw new InputError(
        `${folder} holds the output of another command: choose another folder for --out.`,
      );
    const figure = await drawFiguresInto(folder, { ...drawing, ...asked });
    return figure ? { figure: figureResult(figure) } : {};
  });
}

export interface ReadSystemsOptions {
  /** The file's lists start at the customer. */
  customerFirst?: boolean;
  /** For a workbook with several sheets: the name of one. */
  sheet?: string;
  onWarning?: (message: string) => void;
}

export interface NamedSystem {
  name?: string;
  /** It has a `fillRate` unless the file gives a backorder cost instead. */
  system: System;
  backorderCost?: number;
}

/** Reads any file that `solve` reads. Bad rows are reported together, in one `InputError`. */
export function readSystems(path: string, options: ReadSystemsOptions = {}): NamedSystem[] {
  checkOptionNames(options, ['customerFirst', 'sheet', 'onWarning']);
  const file = openSystems(path, {
    warn: options.onWarning ?? ((): void => {}),
    sheet: options.sheet,
  });
  return parseSystems(file, {
    needs: 'goal',
    customerFirst: options.customerFirst,
  }) as NamedSystem[];
}
