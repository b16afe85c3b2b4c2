// Finds the rows that earlier runs have for a plan. The workers decide what of them still holds.
import { readLines } from '../../common/disk/disk.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import { cellsOf, headerOf, StoredRow } from '../rows/stored-row.js';
import { obstacleToReuse, type SweepDefinition } from '../experiments/definition.js';
import { soundLines } from '../folders/journal.js';
import type { SweepFolder } from '../folders/sweep-folder.js';
import { RowPlan } from '../plans/plan.js';
import { sharedNumbers, type StoredTexts, TextStore } from '../plans/text-store.js';
import { EARLIER_RELEASES } from '../rows/releases.js';
import type { SystemSource } from '../plans/source.js';

export interface EarlierRun {
  definition: SweepDefinition;
  columns: string[];
  /** Whether a trial showed that the module now gives other answers. */
  hasOtherAnswers?: boolean;
}

/** All that a worker needs to find an earlier row. */
export interface KnownRows {
  runs: EarlierRun[];
  lines: StoredTexts;
  /** Where the lines of each run end. */
  ends: number[];
  /** For each position, 1 more than the number of its line, or 0. */
  numbers: Float64Array;
}

export function checkReusable(old: SweepFolder, plan: RowPlan): void {
  const manifest = old.readFinished();
  const obstacle = obstacleToReuse(manifest, plan.definition);
  if (obstacle) {
    throw new InputError(
      phrase`${old.path} has ${obstacle}, so its rows are not this sweep's: make the two agree, or leave out ${option('reuse')}.`,
    );
  }
  if (!old.isIntact(manifest)) {
    throw new InputError(
      phrase`${old.instances} has changed since it was written: restore it, or leave out ${option('reuse')}.`,
    );
  }
}

function withParameters(key: string, parameters: object | undefined): string {
  return parameters ? key + JSON.stringify(parameters) : key;
}

export class RowFinder {
  private store?: TextStore;
  private readonly runs: EarlierRun[] = [];
  private readonly ends: number[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(private readonly plan: RowPlan) {}

  /** The rows that an earlier release saved before it was interrupted. */
  addOldJournals(folder: SweepFolder): void {
    for (const { format, version } of EARLIER_RELEASES) {
      const definition = { ...this.plan.definition, earlierRelease: version };
      const lines = soundLines(folder.oldJournal(format), this.plan);
      // An unfinished run keeps no header.
      this.add({ definition, columns: this.plan.columnsIn(format) }, lines);
    }
  }

  addFolder(old: SweepFolder, hasOtherAnswers: boolean): void {
    const lines = readLines(old.instances);
    const columns = cellsOf(lines.next().value ?? '');
    this.add({ definition: old.readFinished(), columns, hasOtherAnswers }, lines);
  }

  /** Finds the rows from `start` on. */
  seal(start: number): { known?: KnownRows; count: number } {
    const { plan, store, runs, ends } = this;
    if (!store) return { count: 0 };
    const numbers = sharedNumbers(plan.rows);
    let count = 0;
    for (let position = start; position < plan.rows; position++) {
      const number = plan.overall(position);
      const key = plan.source.keyAt(number);
      // A row for other parameters still has our own answers.
      const exact = withParameters(key, plan.source.parametersAt(number));
      numbers[position] = this.numbers.get(exact) ?? this.numbers.get(key) ?? 0;
      if (numbers[position] > 0) count++;
    }
    this.numbers.clear();
    return { known: { runs, lines: store.seal(), ends, numbers }, count };
  }

  close(): void {
    this.store?.close();
  }

  private add(run: EarlierRun, lines: Iterable<string>): void {
    const header = headerOf(run.columns);
    let source: SystemSource | undefined;
    let end = this.ends.at(-1) ?? 0;
    for (const line of lines) {
      this.store ??= new TextStore();
      end = this.store.add(line) + 1;
      const row = new StoredRow(header, cellsOf(line));
      source ??= new RowPlan(run.definition).source;
      const key = source.keyOf(row);
      this.numbers
        .set(key, end)
        .set(withParameters(key, source.cellOf(row).settings.parameters), end);
    }
    this.runs.push(run);
    this.ends.push(end);
  }
}
