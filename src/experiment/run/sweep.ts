import { Journal } from '../folder/journal.js';
import type { SweepFolder } from '../folder/sweep-folder.js';
import type { Plan } from '../plan.js';
import { solveInOrder } from './pool.js';

export interface Progress {
  start(done: number, total: number): void;
  update(done: number): void;
  stop(): void;
}

export interface SweepOptions {
  jobs: number;
  progress: Progress;
  /** Compute every row, even those that the folder already has. */
  afresh?: boolean;
}

/** Runs or resumes a plan in a locked folder. Returns false if it was already finished. */
export async function runSweep(
  plan: Plan,
  folder: SweepFolder,
  { jobs, progress, afresh }: SweepOptions,
): Promise<boolean> {
  if (!(await folder.claim(plan, afresh))) return false;
  const journal = new Journal(folder.journal, plan);
  progress.start(journal.rows, plan.rows);
  try {
    await solveInOrder(plan, journal.rows, jobs, (entries, done) => {
      journal.append(entries);
      progress.update(done);
    });
  } finally {
    progress.stop();
    journal.close();
  }
  await folder.finish(plan, journal.lines());
  return true;
}
