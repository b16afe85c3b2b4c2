import { existsSync, realpathSync } from 'node:fs';
import { foldersMatching } from '../../common/disk/patterns.js';
import { InputError, reject } from '../../inventory/model/input-error.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';
import type { PlanOptions, RunningOptions } from '../../studies/runs/options.js';
import { type SweepInput, withPlan } from '../../studies/runs/prepare.js';
import type { Progress } from '../../studies/runs/sweep.js';
import { checkJobs } from './jobs.js';
import { mergeInto, sweepInto } from './runs.js';
import { folderAt, type MergeOptions, runOnFolder, type StudyOutcome } from './study-task.js';

export interface SweepOptions extends MergeOptions, PlanOptions, RunningOptions {
  /** Called before the first row, and then several times a second. */
  onProgress?: (progress: Progress) => void;
}

export async function sweepTask(
  input: SweepInput,
  options: SweepOptions,
  warn: Warn,
): Promise<StudyOutcome> {
  const { timing, onProgress } = options;
  const jobs = checkJobs(options.jobs);
  return runOnFolder(options.out, options, warn, (drawing) =>
    withPlan(input, options, drawing.warn, (prepared) => {
      const folder = folderAt('out', options.out);
      const reuse = options.reuse === undefined ? undefined : folderAt('reuse', options.reuse);
      if (
        reuse &&
        [folder, reuse].every(({ path }) => existsSync(path)) &&
        realpathSync(folder.path) === realpathSync(reuse.path)
      ) {
        throw new InputError(
          phrase`${folder.path} cannot be both the old folder and the new one: choose another for ${option('out')}.`,
        );
      }
      return sweepInto(folder, prepared, { ...drawing, jobs, reuse, timing, onProgress });
    }),
  );
}

export async function mergeTask(
  shards: readonly string[],
  options: MergeOptions,
  warn: Warn,
): Promise<StudyOutcome> {
  if (!Array.isArray(shards) || shards.length === 0)
    reject('shards', shards, 'give a list of folders');
  return runOnFolder(options.out, options, warn, (drawing) =>
    mergeInto(folderAt('out', options.out), shards.flatMap(foldersMatching), drawing),
  );
}
