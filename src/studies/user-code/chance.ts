// Seeds each call of a user's method, so that no answer depends on the calls before it.
import { createHash } from 'node:crypto';
import seedrandom from 'seedrandom';
import { setCallSeed } from '../../inventory/methods/call-seed.js';
import type { System } from '../../inventory/model/system.js';

const LOADING_SEED = 2_003_001;

/** The values of a parameter share their draws, and `solve` has those of a sweep. */
export function seedFor(name: string, system: System): number {
  return createHash('sha256')
    .update(JSON.stringify([name, system]))
    .digest()
    .readUInt32BE();
}

/** Takes over `Math.random` for this thread. */
export class SeededRandom {
  private seed = LOADING_SEED;
  private ofModule = 0;
  /** It is slow to start, and most calls never draw. */
  private generator: (() => number) | undefined;
  private readonly random = (): number => (this.generator ??= seedrandom(String(this.seed)))();

  constructor() {
    Math.random = this.random;
  }

  /** A module that left `Math.random` alone adds nothing to the seeds. */
  endLoading(): void {
    const untouched = seedrandom(String(LOADING_SEED))();
    this.ofModule = (Math.random() * 2 ** 32) ^ (untouched * 2 ** 32);
  }

  beginCall(seed: number): void {
    this.seed = (seed ^ this.ofModule) >>> 0;
    this.generator = undefined;
    Math.random = this.random;
    setCallSeed(this.seed);
  }
}
