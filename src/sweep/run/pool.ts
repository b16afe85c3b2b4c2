import { Piscina } from 'piscina';
import { packagePath } from '../../disk/package-info.js';
import { CODE_RANGE_MB } from './address-space.js';
import type { Batch, Span, WorkerData } from './worker.js';

const TARGET_BATCH_MS = 100;
/** Finished batches that may wait, for each job, behind a slow one. They are not yet on disk. */
const WAITING_BATCHES = 16;

/** Solves a span of rows in worker threads, and hands them over in order. */
export async function solveInOrder(
  workerData: WorkerData,
  { from: start, to: end }: Span,
  { jobs, signal }: { jobs: number; signal?: AbortSignal },
  deliver: (entries: string[], done: number) => void,
): Promise<void> {
  const threads = Math.min(jobs, end - start);
  if (threads === 0) return;
  const pool = new Piscina<Span, Batch>({
    filename: packagePath('dist/sweep/run/worker.js'),
    workerData,
    // A script given to node --eval has options that a worker refuses.
    execArgv: process.execArgv.some((option) => option.startsWith('--input-type')) ? [] : undefined,
    minThreads: threads,
    maxThreads: threads,
    // Garbage here dies young, so a small nursery is as fast and saves 40 MB a thread.
    resourceLimits: { maxYoungGenerationSizeMb: 12, codeRangeSizeMb: CODE_RANGE_MB },
  });
  const unassigned: Span[] = [{ from: start, to: end }];
  const running = new Map<number, Promise<[Span, Batch]>>();
  const waiting = new Map<number, Batch>();
  let done = start;
  let size = 1;

  function assign(): void {
    const { from, to } = unassigned[0];
    const span = { from, to: Math.min(to, from + size) };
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
  try {
    while (done < end) {
      signal?.throwIfAborted();
      while (mayAssign()) assign();
      const [span, batch] = await Promise.race(running.values());
      running.delete(span.from);
      waiting.set(span.from, batch);
      const reached = span.from + batch.entries.length;
      if (reached < span.to) {
        unassigned.push({ from: reached, to: span.to });
        unassigned.sort((a, b) => a.from - b.from);
      }
      const fitting = (batch.entries.length * TARGET_BATCH_MS) / Math.max(1, batch.milliseconds);
      size = Math.max(1, Math.floor(fitting));
      for (let next = waiting.get(done); next; next = waiting.get(done)) {
        waiting.delete(done);
        done += next.entries.length;
        deliver(next.entries, done);
      }
    }
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', abort);
    await Promise.allSettled([pool.destroy(), ...running.values()]);
  }
}
