import { changedAmong, hashesOf } from '../user-code/files.js';
import { cellsOf, headerOf, StoredRow } from '../rows/stored-row.js';
import { counted, percent } from '../../common/text/wording.js';
import { option, phrase, type Words } from '../../inventory/model/phrase.js';
import { countSoundLines, Journal, lineOf } from '../folders/journal.js';
import type { SweepFolder } from '../folders/sweep-folder.js';
import type { RowPlan } from '../plans/plan.js';
import type { Tally } from '../plans/tally.js';
import { EARLIER_RELEASES } from '../rows/releases.js';
import { differenceInMethods } from '../experiments/definition.js';
import { unlistedWarning } from '../user-code/threads.js';
import { type PoolOptions, runInOrder } from './pool.js';
import { RowFinder } from './reuse.js';
import type { MadeRow, Origin } from './rows.js';
import { timingsHeader } from './stopwatch.js';
import type { SweepData } from './worker.js';
import { tryOnRows } from './trial.js';

export interface Progress {
  /** The study's name. */
  name: string;
  /** Rows that are safely on disk, and rows in all. */
  done: number;
  total: number;
  /** Rows that an interrupted run had saved, and rows found in another folder. */
  resumed: number;
  reused: number;
  /** A system then has several rows. */
  hasParameters?: true;
}

export interface RunOptions extends PoolOptions {
  reuse?: SweepFolder;
  timing?: boolean;
  onProgress?: (progress: Progress) => void;
}

export interface RunOutcome {
  /** Rows that were solved, rather than found. */
  solved: number;
  /** The workers' time in all, and for the corrected bound. */
  seconds: { all: number; corrected: number };
}

function warnOfRows(counts: Record<Origin, number>, { warn, methods }: RunOptions): void {
  if (counts.distrusted > 0) {
    warn(
      `solved ${counted(counts.distrusted, 'row')} of an earlier release again. Its rows are kept only where all is proven, and it cannot have misjudged a near tie with the target.`,
    );
  }
  if (counts.outdated > 0)
    warn(
      `solved ${counted(counts.outdated, 'row')} of an earlier release again, for the newer columns.`,
    );
  if (counts.dependent > 0) {
    warn(
      `solved ${counted(counts.dependent, 'row')} again in full, since with an unfinished search or a near tie our figures may depend on the methods.`,
    );
  }
  // The module's own file is read only at the start, unless Python has to be started again.
  const others = new Map(
    methods ? [...hashesOf(methods.files)].slice(methods.source.python ? 0 : 1) : [],
  );
  for (const path of changedAmong(others)) {
    warn(
      `${path} changed during the sweep. If your methods read or run it on each call, the rows mix two versions: sweep again, into a new folder.`,
    );
  }
}

function warnOfUntimed(
  folder: SweepFolder,
  plan: RowPlan,
  timed: number,
  { warn }: RunOptions,
): void {
  const saved = countSoundLines(folder.journal, plan);
  const earlier = EARLIER_RELEASES.map(({ format }) =>
    countSoundLines(folder.oldJournal(format), plan),
  );
  const untimed = Math.max(saved, ...earlier) - Math.min(saved, timed);
  if (untimed > 0)
    warn(
      phrase`${option('timing')} solves ${counted(untimed, 'saved row')} again, for want of times by this release.`,
    );
}

/** Tries a module whose files are as they were, before its old answers are kept. */
async function hasOtherAnswers(
  old: SweepFolder,
  plan: RowPlan,
  { methods, warn }: RunOptions,
): Promise<boolean> {
  const manifest = old.readFinished();
  if (
    !methods ||
    manifest.methods?.hasUnseenFiles ||
    differenceInMethods(manifest, plan.definition)
  )
    return false;
  const method = await tryOnRows(methods, old);
  if (method)
    warn(
      `${method} now gives another answer than in ${old.path}, though no file that we know of has changed. So all of ${methods.source.path} runs again.`,
    );
  return method !== undefined;
}

async function warnOfModule(
  folder: SweepFolder,
  unlisted: string[],
  { methods, warn }: RunOptions,
): Promise<void> {
  if (!methods) return;
  const { path } = methods.source;
  if (unlisted.length > 0) warn(unlistedWarning(path, unlisted));
  const method = await tryOnRows(methods, folder);
  if (method) folder.noteErratic();
  if (method)
    warn(
      `${method} gave another answer when we called it again, so it depends on chance or on earlier calls. Other jobs or shards would give other rows, and we cannot check these before we reuse them. Seed a generator of your own with callSeed(), or call_seed() in Python, and keep nothing between calls.`,
    );
}

/** A sweep whose workers took this long is worth a word of advice. */
const LONG_SWEEP_SECONDS = 20;

/** Nothing unless the corrected bound took most of a long sweep. */
export function correctedBoundAdvice({ all, corrected }: RunOutcome['seconds']): Words | undefined {
  if (all < LONG_SWEEP_SECONDS || corrected < all / 2) return undefined;
  return phrase`the corrected bound took ${percent(corrected / all, 0)} of the solving time. A study that does not need it, such as one of heuristics, is much quicker with ${option('correctedBudget', '0')}, which gives just a lower value.`;
}

/** Runs or resumes the tally's plan in a claimed folder. */
export async function runSweep(
  tally: Tally,
  folder: SweepFolder,
  options: RunOptions,
): Promise<RunOutcome> {
  const { plan } = tally;
  const { definition, shard, entries } = plan;
  const header = headerOf(plan.columns);
  const addLine = (line: string): void => {
    if (shard.count === 1) tally.add(new StoredRow(header, cellsOf(line)));
  };
  const { timing = false } = options;
  // A saved row that was not timed is solved again, so that timings.csv covers every system.
  const timed = timing ? countSoundLines(folder.timingsJournal, plan) : Infinity;
  if (timing) warnOfUntimed(folder, plan, timed, options);
  const journal = new Journal(folder.journal, plan, addLine, timed);
  const timings = timing
    ? new Journal(folder.timingsJournal, plan, () => {}, journal.rows)
    : undefined;
  const finder = new RowFinder(plan);
  const counts = { new: 0, kept: 0, distrusted: 0, outdated: 0, dependent: 0 };
  const unlisted = new Set<string>();
  const seconds = { all: 0, corrected: 0 };
  try {
    if (!timing) finder.addOldJournals(folder);
    if (options.reuse)
      finder.addFolder(options.reuse, await hasOtherAnswers(options.reuse, plan, options));
    const { known, count } = finder.seal(journal.rows);
    const [resumed, reused] = options.reuse ? [journal.rows, count] : [journal.rows + count, 0];
    const report = (done: number): void =>
      options.onProgress?.({
        name: plan.name,
        done,
        total: plan.rows,
        resumed,
        reused,
        hasParameters: plan.noun === 'row' || undefined,
      });
    const save = (rows: MadeRow[], done: number, milliseconds: number): void => {
      seconds.all += milliseconds / 1000;
      timings?.append(rows.map((row) => row.timing).join(''));
      journal.append(rows.map(({ line }) => line).join(''));
      for (const { line, origin, correctedMilliseconds } of rows) {
        seconds.corrected += correctedMilliseconds / 1000;
        addLine(lineOf(line));
        counts[origin]++;
      }
      report(done);
    };
    if (timing && known)
      options.warn(
        phrase`with ${option('reuse')} only the heuristics and your bounds are timed. To time the optimum too, leave it out.`,
      );
    report(journal.rows);
    const data: SweepData = { definition, shard, entries, known, timing };
    const span = { from: journal.rows, to: plan.rows, step: plan.source.rowsPerSystem };
    // The bundle starts faster, but a module's import of the library would compile all of it twice.
    const worker = options.methods ? 'dist/studies/runs/worker.js' : 'dist/bin/sweep-worker.js';
    const onUnlisted = (names: string[]): void => {
      folder.noteUnlisted();
      for (const name of names) unlisted.add(name);
    };
    await runInOrder(worker, data, span, { ...options, onUnlisted }, save);
  } finally {
    journal.close();
    timings?.close();
    finder.close();
  }
  warnOfRows(counts, options);
  if (timings) folder.writeTimings(timingsHeader(plan), timings.lines());
  folder.finish(tally, journal.lines());
  await warnOfModule(folder, [...unlisted].toSorted(), options);
  return { solved: plan.rows - journal.rows - counts.kept, seconds };
}
