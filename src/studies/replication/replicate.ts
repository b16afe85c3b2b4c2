// Computes a folder's rows again from the folder alone, and gathers what differs. It writes nothing.
import { jobsThatFit } from '../../common/disk/address-space.js';
import { checksumOf } from '../../common/disk/hashes.js';
import { InputError } from '../../inventory/model/input-error.js';
import type { StoredRow } from '../rows/stored-row.js';
import { counted, grouped } from '../../common/text/wording.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { SweepManifest } from '../folders/manifest.js';
import type { SweepFolder } from '../folders/sweep-folder.js';
import { RowPlan } from '../plans/plan.js';
import { type PoolOptions, runInOrder } from '../runs/pool.js';
import type { Progress } from '../runs/sweep.js';
import type { Tally } from '../plans/tally.js';
import { TextStore } from '../plans/text-store.js';
import { TODAY } from '../rows/releases.js';
import { sampleOf } from '../runs/trial.js';
import { checkMadeFrom, checkSummary, type FileFindings } from './files.js';
import { columnsOfModule, moduleToReplicate } from './kept-module.js';
import type { CheckData, CheckedRow, RowToCheck } from './worker.js';

export interface Difference {
  /** The file, and the row of data in it, from 1. */
  file: string;
  row: number;
  column: string;
  stored: string;
  recomputed: string;
  /** Whether it is a result of an earlier release that we have since corrected. */
  corrected: boolean;
  /** Solves the row's system. */
  command: string;
}

export interface Replication extends FileFindings {
  /** Rows in the folder, and how many of them were computed again. */
  rows: number;
  checked: number;
  differences: Difference[];
  /** The columns that were left unchecked, because the module of methods was not run. */
  unchecked: string[];
  /** Rows that contradict nothing, but differ in their last digits, or in what is proven. */
  rounded: number;
  provenSince: number;
  unconfirmed: number;
}

export interface CheckOptions extends Omit<PoolOptions, 'methods'> {
  /** Adds up the rows again, to compare with summary.csv. */
  tallyFor(plan: RowPlan): Tally;
  sample?: number;
  methods?: boolean | string;
  python?: string;
  onProgress?: (progress: Progress) => void;
}

export function emptyReplication(): Replication {
  const counts = { rows: 0, checked: 0, rounded: 0, provenSince: 0, unconfirmed: 0 };
  return { ...counts, differences: [], faults: [], unchecked: [], uncheckedFiles: [] };
}

/** Hands over each row, and notes what is wrong with the rows as a whole or with their summary. */
async function screenRows(
  folder: SweepFolder,
  manifest: SweepManifest,
  plan: RowPlan,
  { isIntact, tallyFor }: { isIntact: boolean } & Pick<CheckOptions, 'tallyFor'>,
  found: FileFindings,
  take: (row: StoredRow, position: number) => void,
): Promise<void> {
  const tally = isIntact && plan.shard.count === 1 ? tallyFor(plan) : undefined;
  const faults = isIntact ? [] : [`${folder.instances} has changed since it was written.`];
  let count = 0;
  let firstStray: number | undefined;
  const visit = (row: StoredRow): void => {
    if (!plan.belongs(`${row.text('cell')},${row.text('instance')},`, count)) firstStray ??= count;
    if (firstStray === undefined) tally?.add(row);
    take(row, count++);
  };
  if (plan.rows > 0) await folder.forEachRow(plan, visit);
  if (count !== plan.rows)
    faults.push(`${folder.instances} has ${counted(count, 'row')}, not ${grouped(plan.rows)}.`);
  if (firstStray !== undefined)
    faults.push(`${folder.instances}, row ${firstStray + 1}, is not the one that belongs there.`);
  found.faults.push(...faults);
  if (tally && faults.length === 0) await checkSummary(folder.summary, tally, manifest, found);
  else if (plan.shard.count === 1) found.uncheckedFiles.push(folder.summary);
}

function record(result: Replication, file: string, checked: CheckedRow): void {
  const { number: row, differences, command = '', fault } = checked;
  result.checked++;
  if (fault) result.faults.push(`${file}, row ${row}, cannot be computed: ${fault}`);
  const verdicts = new Set(differences.map(({ verdict }) => verdict));
  if (verdicts.has('rounding')) result.rounded++;
  if (verdicts.has('proven since')) result.provenSince++;
  if (verdicts.has('unconfirmed')) result.unconfirmed++;
  for (const { verdict, ...cell } of differences) {
    if (verdict === 'differs' || verdict === 'corrected')
      result.differences.push({ file, row, ...cell, corrected: verdict === 'corrected', command });
  }
}

/** Adds what it finds to `result`. */
export async function replicateSweep(
  folder: SweepFolder,
  options: CheckOptions,
  result: Replication,
): Promise<void> {
  const manifest = folder.readFinished();
  const plan = new RowPlan(manifest, manifest.shard);
  if (options.methods && !manifest.methods)
    throw new InputError(
      phrase`${folder.path} was made without a module: leave out ${option('methods')}.`,
    );
  const given = typeof options.methods === 'string' ? options.methods : undefined;
  const methods =
    options.methods && manifest.methods
      ? await moduleToReplicate(folder.path, manifest.methods, given, options)
      : undefined;
  const unchecked = methods ? [] : columnsOfModule(manifest);
  const { sample = Infinity } = options;
  const chosen = sample < plan.rows ? sampleOf(plan.rows, sample) : undefined;
  const isIntact = folder.isIntact(manifest);
  if (isIntact && checksumOf(folder.instances) !== manifest.sha256)
    options.warn(
      `the line ends in ${folder.path} have changed, as git may do on Windows. That counts as no difference. To keep the bytes, put the line "* -text" in a file .gitattributes there.`,
    );
  const store = new TextStore();
  try {
    let total = 0;
    await screenRows(folder, manifest, plan, { ...options, isIntact }, result, (row, position) => {
      if (chosen && !chosen.has(position)) return;
      const cells = plan.columns.map((column) => row.text(column));
      total = 1 + store.add(JSON.stringify({ number: position + 1, cells } satisfies RowToCheck));
    });
    result.rows += plan.rows;
    checkMadeFrom(folder.path, manifest, result);
    result.unchecked.push(...unchecked);
    const recorded = plan.columnsIn(manifest.formatVersion);
    const data: CheckData = {
      definition: manifest,
      rows: store.seal(),
      columns: recorded.filter((column) => !unchecked.includes(column)),
      isEarlier: isIntact && plan.release !== TODAY,
    };
    const report = (done: number): void =>
      options.onProgress?.({ name: plan.name, done, total, resumed: 0, reused: 0 });
    const take = (rows: CheckedRow[], done: number): void => {
      for (const row of rows) record(result, folder.instances, row);
      report(done);
    };
    report(0);
    const jobs = jobsThatFit(Math.min(options.jobs, total), options.warn);
    const span = { from: 0, to: total };
    await runInOrder(
      'dist/studies/replication/worker.js',
      data,
      span,
      { ...options, jobs, methods },
      take,
    );
  } finally {
    store.close();
  }
}
