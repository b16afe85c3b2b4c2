import { packagePath } from '../../common/package-info.js';
import { CallNote, outOfMemoryMessage, watchCalls } from '../user-code/watch.js';
import { InputError } from '../../inventory/model/input-error.js';
import { sharedModule } from './worker-module.js';
import { CODE_RANGE_MB } from '../../common/disk/address-space.js';
import { workerExecArgv } from '../../common/threads.js';
import type { Warn } from '../../inventory/model/phrase.js';
import type { InspectedModule } from '../user-code/threads.js';
import type { Batch, Span } from './batch.js';

const TARGET_BATCH_MS = 100;
/** Finished batches that may wait, for each job, behind a slow one. They are not yet on disk. */
const WAITING_BATCHES = 16;

export interface PoolOptions {
  jobs: number;
  methods?: InspectedModule;
  warn: Warn;
  signal?: AbortSignal;
  /** Gets what the module used without listing it, before the results that rest on that. */
  onUnlisted?(names: string[]): void;
}

/**
 * Works through a span of rows in threads, and hands the results over in order.
 *
 * @param worker The path of their code in the package.
 */
export async function runInOrder<Result>(
  worker: string,
  workerData: object,
  { from: start, to: end, step = 1 }: Span,
  { jobs, methods, warn, signal, onUnlisted }: PoolOptions,
  deliver: (results: Result[], done: number, milliseconds: number) => void,
): Promise<void> {
  const threads = Math.min(jobs, end - start);
  if (threads === 0) return;
  const notes = Array.from({ length: methods ? threads : 0 }, () => new CallNote());
  // Loaded only now, since a paper that is up to date never needs it.
  const { Piscina } = await import('piscina');
  const pool = new Piscina<Span, Batch<Result>>({
    filename: packagePath(worker),
    workerData: { ...workerData, module: methods && sharedModule(methods, notes) },
    execArgv: workerExecArgv(),
    minThreads: threads,
    maxThreads: threads,
    // Garbage here dies young, so a small nursery is as fast and saves 40 MB a thread.
    resourceLimits: { maxYoungGenerationSizeMb: 12, codeRangeSizeMb: CODE_RANGE_MB },
  });
  // A worker that fails between batches is reported here, and unheard it would end the process.
  let stray: unknown;
  pool.on('error', (error) => {
    stray ??= error;
    void pool.destroy();
  });
  const unassigned: Span[] = [{ from: start, to: end }];
  const running = new Map<number, Promise<[Span, Batch<Result>]>>();
  const waiting = new Map<number, Batch<Result>>();
  const noticed = new Set<string>();
  let done = start;
  let size = 1;

  function assign(): void {
    const { from, to } = unassigned[0];
    const span = { from, to: Math.min(to, step * Math.ceil((from + size) / step)), step };
    if (span.to === to) unassigned.shift();
    else unassigned[0] = { from: span.to, to };
    running.set(
      from,
      pool.run(span).then((batch) => [span, batch]),
    );
  }

  const mayAssign = (): boolean =>
    unassigned.length > 0 &&
    running.size < threads &&
    (waiting.size < WAITING_BATCHES * threads || unassigned[0].from === done);

  // Ending the pool rejects whatever is still running, even a row that would take hours.
  const abort = (): void => void pool.destroy();
  signal?.addEventListener('abort', abort);
  const stopWatching = watchCalls(notes, warn);
  try {
    while (done < end) {
      signal?.throwIfAborted();
      if (stray) throw stray;
      while (mayAssign()) assign();
      const [span, batch] = await Promise.race(running.values());
      if (batch.failure) throw new InputError(batch.failure);
      for (const text of batch.notices.filter((one) => !noticed.has(one))) warn(text);
      for (const text of batch.notices) noticed.add(text);
      if (batch.unlisted.length > 0) onUnlisted?.(batch.unlisted);
      running.delete(span.from);
      waiting.set(span.from, batch);
      const reached = span.from + batch.results.length;
      if (reached < span.to) {
        unassigned.push({ from: reached, to: span.to });
        unassigned.sort((a, b) => a.from - b.from);
      }
      const fitting = (batch.results.length * TARGET_BATCH_MS) / Math.max(1, batch.milliseconds);
      size = Math.max(1, Math.floor(fitting));
      for (let next = waiting.get(done); next; next = waiting.get(done)) {
        waiting.delete(done);
        done += next.results.length;
        deliver(next.results, done, next.milliseconds);
      }
    }
  } catch (error) {
    if (signal?.aborted) throw signal.reason;
    const blame = outOfMemoryMessage(stray ?? error, notes);
    throw blame ? new InputError(blame) : (stray ?? error);
  } finally {
    stopWatching();
    signal?.removeEventListener('abort', abort);
    await Promise.allSettled([pool.destroy(), ...running.values()]);
  }
}
