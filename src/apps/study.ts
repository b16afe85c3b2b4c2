// The entry serial-bounds/study: the commands as functions. They print nothing and never exit.
import type { z } from 'zod';
import { checkOptionNames } from '../inventory/model/input-error.js';
import { AS_KEYS, spelt, type Warn } from '../inventory/model/phrase.js';
import type { System } from '../inventory/model/system.js';
import type { experimentFileSchema } from '../outputs/figures/figure-request.js';
import { tableSchema } from '../outputs/tables/table-request.js';
import { openSystems } from '../studies/input/open.js';
import { parseSystems } from '../studies/input/systems.js';
import { SWEEP_OPTIONS } from '../studies/runs/options.js';
import type { SweepInput } from '../studies/runs/prepare.js';
import type { PaperOptions } from './paper/options.js';
import { type PaperResult, paperTask } from './paper/paper.js';
import { FIGURE_OPTIONS, type FigureOptions } from './tasks/figure-options.js';
import { plotTask } from './tasks/plot.js';
import { type ReplicateOptions, type ReplicateResult, replicateTask } from './tasks/replicate.js';
import type { MergeOptions, PlotOptions, StudyResult } from './tasks/study-task.js';
import { mergeTask, type SweepOptions, sweepTask } from './tasks/sweep.js';
import { type TableOptions, type TableResult, tableTask } from './tasks/table.js';
import { withSpelling } from './tasks/warnings.js';

export { type InstanceResult, readResults, type Results } from './tasks/results.js';
export type { ResultRow } from '../studies/rows/own-measures.js';
export type { Finding } from '../outputs/findings/finding.js';
export type { Progress } from '../studies/runs/sweep.js';
export type Experiment = z.infer<typeof experimentFileSchema>;
export type { FigureOptions, MergeOptions, PlotOptions, StudyResult, SweepOptions };
export type { PaperOptions, PaperResult };
export type { ReplicateOptions, ReplicateResult };
export type { TableOptions, TableResult };

const DRAWING = ['style', 'figures', 'force'];

function forScript<Result>(
  options: { onWarning?: (message: string) => void },
  known: readonly string[],
  task: (warn: Warn) => Promise<Result>,
): Promise<Result & { warnings: string[] }> {
  return withSpelling(AS_KEYS, options?.onWarning, (warn) => {
    checkOptionNames(options, [...known, 'onWarning', 'signal']);
    return task(warn);
  });
}

/**
 * Runs an experiment or a list of systems into a folder, or carries on after an interruption.
 *
 * @example
 * const { findings } = await sweep('study.yaml', { out: 'study', methods: 'mine.js' });
 */
export function sweep(input: SweepInput, options: SweepOptions): Promise<StudyResult> {
  const known = ['out', ...Object.keys(SWEEP_OPTIONS), 'onProgress', ...DRAWING];
  return forScript(options, known, (warn) => sweepTask(input, options, warn));
}

/** Joins shards, given as folders or patterns, into what one run would have written. */
export function merge(shards: readonly string[], options: MergeOptions): Promise<StudyResult> {
  return forScript(options, ['out', ...DRAWING], (warn) => mergeTask(shards, options, warn));
}

/**
 * Redraws the figures, tables and report of a sweep, or of one system. It runs no user's code.
 * With `y` it adds a figure, which the folder remembers. That figure may draw on several sweeps.
 *
 * @example
 * await plot('study', { y: 'mixed_saving', x: 'fill_rate', by: 'stages', name: 'saving' });
 */
export function plot(
  folders: string | readonly string[],
  options: PlotOptions & FigureOptions = {},
): Promise<StudyResult> {
  const known = [...DRAWING, ...FIGURE_OPTIONS];
  return forScript(options, known, (warn) => plotTask(folders, options, warn));
}

/**
 * Statistics of any columns of one or more finished sweeps, by any others. It writes nothing.
 *
 * @example
 * const { rows, latex } = await table('study', { y: 'mixed_saving', by: 'stages', stat: ['mean', 'max'] });
 */
export function table(
  folders: string | readonly string[],
  options: TableOptions,
): Promise<TableResult> {
  const known = Object.keys(tableSchema.shape);
  return forScript(options, known, (warn) => tableTask(folders, options, warn));
}

/**
 * Brings the outputs that a paper file declares up to date. It runs the modules that the file names.
 *
 * @example
 * const { numbers } = await paper('paper.yaml', { out: 'built' });
 */
export function paper(path: string, options: PaperOptions): Promise<PaperResult> {
  const known = ['out', 'check', 'force', 'jobs', 'python', 'onModule', 'onProgress'];
  return forScript(options, known, (warn) => paperTask(path, options, warn));
}

/**
 * Computes the rows of a sweep again, from its folder alone, and names each difference.
 *
 * @example
 * const { agrees, differences } = await replicate('study', { sample: 100 });
 */
export function replicate(
  folder: string,
  options: ReplicateOptions = {},
): Promise<ReplicateResult> {
  const known = ['sample', 'methods', 'python', 'jobs', 'onProgress'];
  return forScript(options, known, (warn) => replicateTask(folder, options, warn));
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
    warn: (words) => options.onWarning?.(spelt(words, AS_KEYS)),
    sheet: options.sheet,
  });
  return parseSystems(file, {
    needs: 'goal',
    customerFirst: options.customerFirst,
  }) as NamedSystem[];
}
