// The branches of Bound(J, 0) that lie within a near tie, in exact arithmetic.
import { leastPassing } from '../exact/exact-target.js';
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { filled, sum } from '../model/numbers.js';
import { localLevels } from '../model/policy.js';

/** The candidate with the largest total so far. */
export class LargestCandidate {
  total: number;
  /** Candidates whose total was computed or ruled out one by one. */
  examined = 0;

  constructor(public local: number[]) {
    this.total = sum(local);
  }

  offer(echelon: readonly number[]): void {
    if (echelon[0] <= this.total) return;
    this.total = echelon[0];
    this.local = localLevels(echelon);
  }
}

/**
 * `fixed` is always the echelon levels of the last stages, which leave room for the others.
 * Every method throws `OutOfWork` if the budget runs out first.
 */
export class ExactBranches {
  constructor(
    private readonly chain: Chain,
    private readonly largest: LargestCandidate,
    private readonly budget: Budget,
  ) {}

  /**
   * Tries the levels below `end` at the next stage upstream. Returns the level at which the stages
   * between it and stage 1 emptied, if they did.
   */
  scan(fixed: readonly number[], end: number = Infinity): number | undefined {
    const stage = this.chain.last - fixed.length;
    const lowest = this.lowestLevel(fixed);
    if (lowest >= end) return undefined;
    if (stage === 2) return this.scanThirdStage(fixed, lowest, end);
    if (stage === 1) {
      this.complete([lowest, ...fixed]);
      return lowest;
    }
    for (let level = lowest; level < end; level++) {
      if (this.scan([level, ...fixed]) === level) return level;
    }
    return undefined;
  }

  /** Follows the lowest level at every stage, which leaves the least slack. */
  dive(fixed: readonly number[]): void {
    if (fixed.length === this.chain.last) this.complete(fixed);
    else this.dive([this.lowestLevel(fixed), ...fixed]);
  }

  /** Adds the least S_1 that meets the target. */
  complete(fixed: readonly number[]): void {
    this.largest.examined++;
    const first = leastPassing(this.largest.total, (level) => this.allows([level, ...fixed]));
    this.largest.offer([first, ...fixed]);
  }

  /** A higher S_3 can raise the total only if it lets S_2 fall. */
  private scanThirdStage(
    fixed: readonly number[],
    lowest: number,
    end: number,
  ): number | undefined {
    let second = this.lowestLevel([lowest, ...fixed]);
    for (let level = lowest; level < end; level++) {
      const before = second;
      while (second > level && this.allows([second - 1, level, ...fixed])) second--;
      if (level === lowest || second < before) this.complete([second, level, ...fixed]);
      if (second <= level) return level;
    }
    return undefined;
  }

  private lowestLevel(fixed: readonly number[]): number {
    return leastPassing(fixed[0] ?? 0, (level) => this.allows([level, ...fixed]));
  }

  private allows(levels: readonly number[]): boolean {
    const ample = filled(this.chain.stages - levels.length, Infinity);
    return this.chain.allowsExactly([...ample, ...levels], this.budget);
  }
}
