import { setFlagsFromString } from 'node:v8';
import { Piscina } from 'piscina';
import { packagePath } from '../../files/package-info.js';
import type { Plan } from '../plan.js';
import type { Batch, Span } from './worker.js';

const TARGET_BATCH_MS = 100;
/** Finished batches that may wait, for each job, behind a slow one. They are not yet on disk. */
const WAITING_BATCHES = 16;

/** Solves the rows of a plan from `start` on in worker threads, and hands them over in order. */
export async function solveInOrder(
  plan: Plan,
  start: number,
  jobs: number,
  deliver: (entries: string, done: number) => void,
): Promise<void> {
  const threads = Math.min(jobs, plan.rows - start);
  if (threads === 0) return;
  // The workers already fill the cores, so helper threads for their garbage only get in the way.
  setFlagsFromString('--no-parallel-scavenge');
  const pool = new Piscina<Span, Batch>({
    filename: packagePath('dist/experiment/run/worker.js'),
    workerData: { experiment: plan.experiment, shard: plan.shard },
    minThreads: threads,
    maxThreads: threads,
    // Garbage here dies young, so a small nursery is as fast and saves 40 MB a thread.
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  });
  const unassigned: Span[] = [{ from: start, to: plan.rows }];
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

  try {
    while (done < plan.rows) {
      while (mayAssign()) assign();
      const [span, batch] = await Promise.race(running.values());
      running.delete(span.from);
      waiting.set(span.from, batch);
      if (batch.to < span.to) {
        unassigned.push({ from: batch.to, to: span.to });
        unassigned.sort((a, b) => a.from - b.from);
      }
      const fitting = ((batch.to - span.from) * TARGET_BATCH_MS) / Math.max(1, batch.milliseconds);
      size = Math.max(1, Math.floor(fitting));
      for (let next = waiting.get(done); next; next = waiting.get(done)) {
        waiting.delete(done);
        done = next.to;
        deliver(next.entries, done);
      }
    }
  } finally {
    // Ending the pool rejects whatever is still running.
    await Promise.allSettled([pool.destroy(), ...running.values()]);
  }
}
