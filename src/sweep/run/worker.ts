import { Piscina } from 'piscina';
import type { SweepDefinition } from '../definition.js';
import { journalEntry } from '../folder/journal.js';
import { RowPlan, type Shard } from '../plan.js';
import { type StoredTexts, textAt } from '../text-store.js';
import type { KnownRows } from './reuse.js';
import { RowMaker } from './rows.js';
import { loadInWorker, type SharedModule } from './worker-module.js';

export interface WorkerData {
  definition: SweepDefinition;
  shard: Shard;
  entries?: StoredTexts;
  known?: KnownRows;
  module?: SharedModule;
}

/** Positions from `from` up to but excluding `to`. */
export interface Span {
  from: number;
  to: number;
}

export interface Batch {
  entries: string[];
  milliseconds: number;
  /** What went wrong in a user's module, other than in a method. */
  failure?: string;
}

/** Handing back after this long bounds the work that an interruption can lose. */
const LONGEST_BATCH_MS = 300;

const {
  definition,
  shard,
  entries: listed,
  known,
  module: shared,
} = Piscina.workerData as WorkerData;
const module = shared && (await loadInWorker(shared));
const rows = new RowMaker(new RowPlan(definition, shard, listed), module?.methods);

/** May stop short of the span's end. */
export default function solveSpan({ from, to }: Span): Batch {
  if (module?.failure) return { entries: [], milliseconds: 0, failure: module.failure };
  const start = performance.now();
  const entries: string[] = [];
  let position = from;
  do {
    const number = known?.numbers[position];
    entries.push(
      journalEntry(
        rows.lineAt(position++, number ? textAt(known.solutions, number - 1) : undefined),
      ),
    );
  } while (position < to && performance.now() - start < LONGEST_BATCH_MS);
  return { entries, milliseconds: performance.now() - start };
}
