import { existsSync } from 'node:fs';
import { cellsOf, headerOf, StoredRow } from '../../rows/stored-row.js';
import { Journal, lineOf, soundLines } from '../folder/journal.js';
import type { SweepFolder } from '../folder/sweep-folder.js';
import { HEADER_OF_VERSION_1, upgraded } from '../folder/upgrade.js';
import type { Summary } from '../summary/summary.js';
import { type PoolOptions, solveInOrder } from './pool.js';
import { Reuse } from './reuse.js';

export interface Progress {
  /** The study's name. */
  name: string;
  /** Rows that are safely on disk, and rows in all. */
  done: number;
  total: number;
  /** Rows that an interrupted run had saved, and rows taken from another folder. */
  resumed: number;
  reused: number;
}

export interface RunOptions extends PoolOptions {
  reuse?: SweepFolder;
  onProgress?: (progress: Progress) => void;
}

/** Runs or resumes the summary's plan in a claimed folder, and returns how many rows it solved. */
export async function runSweep(
  summary: Summary,
  folder: SweepFolder,
  options: RunOptions,
): Promise<number> {
  const { plan } = summary;
  const { onProgress } = options;
  const header = headerOf(plan.columns);
  const tally = (line: string): void => {
    if (plan.shard.count === 1) summary.add(new StoredRow(header, cellsOf(line)));
  };
  const journal = new Journal(folder.journal, plan, tally);
  const reuse = options.reuse || existsSync(folder.oldJournal) ? new Reuse(plan) : undefined;
  let solved: number;
  try {
    for (const line of soundLines(folder.oldJournal, plan))
      reuse?.add(upgraded(new StoredRow(HEADER_OF_VERSION_1, cellsOf(line)), plan), 1);
    if (options.reuse) await reuse?.addFolder(options.reuse);
    const known = reuse?.seal(journal.rows);
    const count = known?.count ?? 0;
    const [resumed, reused] = options.reuse ? [journal.rows, count] : [journal.rows + count, 0];
    const report = (done: number): void =>
      onProgress?.({ name: plan.name, done, total: plan.rows, resumed, reused });
    report(journal.rows);
    const data = {
      definition: plan.definition,
      shard: plan.shard,
      entries: plan.entries,
      known,
    };
    await solveInOrder(data, { from: journal.rows, to: plan.rows }, options, (entries, done) => {
      journal.append(entries.join(''));
      for (const entry of entries) tally(lineOf(entry));
      report(done);
    });
    solved = plan.rows - journal.rows - count;
  } finally {
    journal.close();
    reuse?.close();
  }
  folder.finish(summary, journal.lines());
  return solved;
}
