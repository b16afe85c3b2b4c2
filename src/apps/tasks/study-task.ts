// What sweep, merge and plot share.
import { join } from 'node:path';
import { reject } from '../../inventory/model/input-error.js';
import { AS_KEYS, spelt, type Warn, type Words } from '../../inventory/model/phrase.js';
import { readStyle } from '../../outputs/figures/style-file.js';
import type { Finding } from '../../outputs/findings/finding.js';
import { KEPT_CODE, keptCodeFiles } from '../../studies/folders/made-from.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import { correctedBoundAdvice } from '../../studies/runs/sweep.js';
import { chosenFigures, figureResult, type FigureResult } from './figure-options.js';
import type { ReportOptions, StudyRun } from './runs.js';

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

export interface StudyResult {
  folder: string;
  /** Rows in the folder, and how many of them this call solved. */
  rows: number;
  solved: number;
  /** None for a shard. */
  findings: Finding[];
  warnings: string[];
  /** A sentence on the edited files that are now out of date, if there are any. */
  stale: string[];
  /** Where the folder keeps a copy of your module of methods, if it has one. */
  keptCode?: string;
  /** The files in there. */
  keptFiles?: string[];
  /** The figure that `plot` was asked for. */
  figure?: FigureResult;
}

export function folderAt(field: string, path: string): SweepFolder {
  return new SweepFolder(
    typeof path === 'string' && path !== '' ? path : reject(field, path, 'name a folder'),
  );
}

export async function runOnFolder(
  folder: string,
  options: PlotOptions,
  warn: Warn,
  work: (drawing: ReportOptions) => Promise<StudyRun | Partial<StudyResult>>,
): Promise<StudyOutcome> {
  options.signal?.throwIfAborted();
  const style = options.style === undefined ? undefined : readStyle(options.style, warn);
  const only = chosenFigures(options.figures);
  const stale: string[] = [];
  const onStale = (message: Words): void => {
    stale.push(spelt(message, AS_KEYS));
    warn(message);
  };
  const { force, signal } = options;
  const done = await work({ style, only, force, signal, warn, onStale });
  if (!('report' in done)) return { folder, rows: 0, solved: 0, findings: [], stale, ...done };
  const { rows, shard, definition, source } = done.report.summary.plan;
  const advice = correctedBoundAdvice(done.seconds);
  if (advice && source.record.correctedBudget === undefined) warn(advice);
  return {
    folder,
    rows,
    solved: done.solved,
    stale,
    findings: shard.count === 1 ? done.report.findings.all() : [],
    ...(definition.methods?.file
      ? { keptCode: join(folder, KEPT_CODE), keptFiles: keptCodeFiles(folder) }
      : {}),
    ...(done.report.added ? { figure: figureResult(done.report.added) } : {}),
  };
}

/** A result, before the way in adds its warnings. */
export type StudyOutcome = Omit<StudyResult, 'warnings'>;
