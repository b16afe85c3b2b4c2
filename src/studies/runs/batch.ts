// What a worker is handed, and what it hands back.
import { takeNotices } from '../rows/notices.js';
import type { WorkerModule } from './worker-module.js';

/** Positions from `from` up to but excluding `to`. */
export interface Span {
  from: number;
  to: number;
  /** It may be cut only at multiples of this. */
  step?: number;
}

export interface Batch<Result> {
  results: Result[];
  milliseconds: number;
  /** What went wrong in a user's module, other than in a method. */
  failure?: string;
  /** Warnings about that module, and what it used without listing it. */
  notices: string[];
  unlisted: string[];
}

/** Handing back after this long bounds the work that an interruption can lose. */
const LONGEST_BATCH_MS = 300;

/** May stop short of the span's end. */
export function inBatch<Result>(
  { from, to, step = 1 }: Span,
  { failure, takeUnlisted }: WorkerModule,
  resultAt: (position: number) => Result,
): Batch<Result> {
  if (failure) return { results: [], milliseconds: 0, failure, notices: [], unlisted: [] };
  const start = performance.now();
  const results: Result[] = [];
  do results.push(resultAt(from + results.length));
  while (
    from + results.length < to &&
    ((from + results.length) % step > 0 || performance.now() - start < LONGEST_BATCH_MS)
  );
  const milliseconds = performance.now() - start;
  return { results, milliseconds, notices: takeNotices(), unlisted: takeUnlisted?.() ?? [] };
}
