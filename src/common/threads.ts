import { availableParallelism } from 'node:os';
import { type MessagePort, Worker } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { addressLimit, CODE_RANGE_MB } from './disk/address-space.js';
import { packagePath } from './package-info.js';

/** A script given to node --eval has options that a worker refuses. */
export function workerExecArgv(): string[] | undefined {
  return process.execArgv.some((option) => option.startsWith('--input-type')) ? [] : undefined;
}

const IDLE_MS = 3000;

/**
 * Runs the default export of a file of ours on one thread of its own. That ends by itself once it
 * is idle, and never keeps the process alive.
 */
export function onThread<Task, Result>(file: string): (task: Task) => Promise<Result> {
  let pool: Piscina<Task, Result> | undefined;
  return async (task) => {
    const { Piscina } = await import('piscina');
    pool ??= new Piscina({
      filename: packagePath(file),
      execArgv: workerExecArgv(),
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: IDLE_MS,
      resourceLimits: { maxYoungGenerationSizeMb: 12, codeRangeSizeMb: CODE_RANGE_MB },
    });
    return pool.run(task);
  };
}

/** Whether a helping thread would pay, and has room. */
export function hasSpareThread(jobs: number = availableParallelism()): boolean {
  return jobs > 1 && addressLimit() === Infinity;
}

export function startThread(
  file: string,
  workerData: object,
  transferList: MessagePort[] = [],
): Worker {
  const resourceLimits = { codeRangeSizeMb: CODE_RANGE_MB };
  return new Worker(packagePath(file), {
    workerData,
    transferList,
    execArgv: workerExecArgv(),
    resourceLimits,
  });
}
