import { existsSync, readdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { InputError, reject } from '../../inventory/model/input-error.js';
import type { Warn } from '../../inventory/model/phrase.js';
import { checkWritten, WrittenRecord } from '../../outputs/record/record.js';
import { tallyOf } from '../../outputs/summaries/summary-columns.js';
import { Summary } from '../../outputs/summaries/summary.js';
import {
  emptyReplication,
  replicateSweep,
  type Replication,
} from '../../studies/replication/replicate.js';
import { readManifest } from '../../studies/folders/manifest.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import type { Progress } from '../../studies/runs/sweep.js';
import type { Tally } from '../../studies/plans/tally.js';
import { checkJobs } from './jobs.js';

export interface ReplicateOptions {
  /** Check only this many rows, spread over the folder. */
  sample?: number;
  /** Run the module that the folder keeps, or the one at this path. Otherwise no user's code runs. */
  methods?: boolean | string;
  /** The interpreter, if that module is in Python. */
  python?: string;
  /** Worker threads: one for each core unless given. */
  jobs?: number;
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
  signal?: AbortSignal;
}

export interface ReplicateResult extends Replication {
  /** Whether there are no differences and no faults. */
  agrees: boolean;
  warnings: string[];
}

function recordWritten(folder: SweepFolder, result: Replication): void {
  const { changed, unrecorded } = checkWritten(folder.path);
  for (const path of changed.map((name) => join(folder.path, name)))
    result.faults.push(
      `${path} ${existsSync(path) ? 'has changed since it was written' : 'is missing'}.`,
    );
  const paths = unrecorded.map((name) => join(folder.path, name));
  // These two are checked against the rows.
  result.uncheckedFiles.push(
    ...paths.filter((path) => path !== folder.instances && path !== folder.summary),
  );
}

/** Before 1.4.0, its record did not list them. */
function studiesOfPaper(folder: string): string[] {
  const own = existsSync(join(folder, 'studies')) ? readdirSync(join(folder, 'studies')) : [];
  const paths =
    new WrittenRecord(folder).studies ??
    own.filter((name) => !name.startsWith('.')).map((name) => join('studies', name));
  if (paths.length === 0)
    throw new InputError(
      `${folder} holds no study: build the paper again, or name a study's folder.`,
    );
  return paths.map((path) => (isAbsolute(path) ? path : join(folder, path)));
}

export async function replicateTask(
  folder: string,
  options: ReplicateOptions,
  warn: Warn,
): Promise<Omit<ReplicateResult, 'warnings'>> {
  const { sample } = options;
  const jobs = checkJobs(options.jobs);
  if (sample !== undefined && !(Number.isInteger(sample) && sample >= 1))
    reject('sample', sample, 'give a whole number of 1 or more');
  if (typeof folder !== 'string' || !existsSync(folder))
    reject('folder', folder, 'name a folder that sweep wrote');
  if (existsSync(join(folder, 'solution.json')) && !existsSync(join(folder, 'manifest.json')))
    throw new InputError(
      `${folder} holds one system, not a sweep: to check it, run solve on that system again.`,
    );
  let sweeps = [folder];
  const manifest = readManifest(join(folder, 'manifest.json'));
  if (manifest?.kind === 'reproduction') {
    sweeps = manifest.studies.map((name) => join(folder, name));
    warn("only the studies are checked. For the erratum's claims, run reproduce.");
  }
  if (!manifest && existsSync(join(folder, 'numbers.json'))) {
    sweeps = studiesOfPaper(folder);
    warn(
      "only the studies are checked. For the paper's figures, tables and numbers, run paper with --check.",
    );
  }
  const result = emptyReplication();
  const tallyFor = (plan: RowPlan): Tally => tallyOf(new Summary(plan));
  for (const path of sweeps) {
    const sweep = new SweepFolder(path);
    // Only some of a paper's studies may have a module.
    const hasUse = path === folder || sweep.occupant()?.methods;
    const methods = hasUse ? options.methods : false;
    await replicateSweep(sweep, { ...options, methods, jobs, warn, tallyFor }, result);
    recordWritten(sweep, result);
  }
  return { agrees: result.differences.length + result.faults.length === 0, ...result };
}
