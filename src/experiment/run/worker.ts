import { Piscina } from 'piscina';
import type { Experiment } from '../experiment.js';
import { journalEntry } from '../folder/journal.js';
import { Plan, type Shard } from '../plan.js';

/** Positions from `from` up to but excluding `to`. */
export interface Span {
  from: number;
  to: number;
}

export interface Batch {
  /** Where the worker stopped, which may be short of the span's end. */
  to: number;
  entries: string;
  milliseconds: number;
}

/** Handing back after this long bounds the work that an interruption can lose. */
const LONGEST_BATCH_MS = 300;

const { experiment, shard } = Piscina.workerData as { experiment: Experiment; shard: Shard };
const plan = new Plan(experiment, shard);

export default function solveSpan({ from, to }: Span): Batch {
  const start = performance.now();
  let entries = '';
  let position = from;
  do entries += journalEntry(plan.lineAt(position++));
  while (position < to && performance.now() - start < LONGEST_BATCH_MS);
  return { to: position, entries, milliseconds: performance.now() - start };
}
