// Finds the largest total of the erratum's Bound(J, 0) without listing its candidates. That is the
// largest total which any levels S_2, …, S_J need. docs/algorithms.md has the argument, which is ours.
// With loss_k(y) = β(high) − β(high with S_k lowered to y), a box is dropped at the total T when
//   1 − β(high) + Σ_k [loss_k(low_k) − loss_k(low_{k−1})] + loss_1(T) ≤ 1 − β.
import { OutOfWork, pay } from '../exact/work.js';
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { leastLevel, type LevelSearch } from '../model/least-stock.js';
import { filled } from '../model/numbers.js';
import { assess, localLevels } from '../model/policy.js';
import { endOf, type Table, valueAt } from '../model/table.js';
import { Corner } from './corner.js';
import type { LargestCandidate } from './largest-candidate.js';

/** The levels S_2, …, S_J from `low` to `high`. The high corner is feasible with ample stock at stage 1. */
export interface Box {
  /** Falling downstream. */
  low: number[];
  high: Corner;
  /** Of a box that holds this one: what its high corner loses by keeping to each total. */
  totalLosses?: Table;
  /** Stages upstream of this one hold nothing. */
  firstStocked: number;
}

/** What a look at a box costs apart from its tables, for each stage. */
const STAGE_PRICE = 30;

/** Raises one level of a low corner, and with it any lower ones upstream. */
function raise(low: number[], stage: number, level: number): void {
  for (let k = stage; k > 0 && low[k] < level; k--) low[k] = level;
}

/** The chain must have two stages or more. Every method throws `OutOfWork` if the budget runs out. */
export class BoxSearch {
  constructor(
    readonly chain: Chain,
    private readonly largest: LargestCandidate,
    readonly budget: Budget,
  ) {}

  run(): true {
    for (const box of this.wholeBoxes()) this.search(box);
    return true;
  }

  searchBetween(low: number[], high: readonly number[]): void {
    for (const box of this.boxesBetween(low, high)) this.search(box);
  }

  wholeBoxes(): Box[] {
    const { stages } = this.chain;
    return this.boxesBetween(filled(stages, 0), filled(stages, Infinity));
  }

  private boxesBetween(low: number[], high: readonly number[]): Box[] {
    const { chain } = this;
    const boxes = [{ low, high: this.cornerAt(high), firstStocked: 0 }];
    const firstStocked = chain.firstUnbounded + 1;
    // With a computed target, the erratum's "> β" raises a level past a tie if none upstream has stock.
    if (!chain.nearTies.areExact && firstStocked <= chain.last) {
      const uncut = (levels: readonly number[]): number[] =>
        [...levels].fill(Infinity, 0, firstStocked + 1);
      boxes.push({ low: uncut(low), high: this.cornerAt(uncut(high)), firstStocked });
    }
    return boxes.filter((box) => this.passes(1, box.high.shortfall, box.high.levels));
  }

  private cornerAt(levels: readonly number[]): Corner {
    const { chain, budget } = this;
    let corner = Corner.ample(chain, budget);
    for (let k = chain.last; levels[k] < Infinity; k--) {
      const losses = corner.losses(k, levels[k], 0, budget);
      corner = corner.loweredTo(k, levels[k], valueAt(losses, levels[k]));
    }
    return corner;
  }

  private search(box: Box): void {
    this.split(box, (part) => this.search(part));
  }

  /** Hands over parts of the box, until all that is left of it can make do with the best total. */
  split(box: Box, visit: (part: Box) => void): void {
    const { chain, largest, budget } = this;
    const { low, high, firstStocked } = box;
    const losses: Table[] = [];
    let { totalLosses } = box;
    largest.examined++;
    if (!this.leavesRoom(high)) return;
    for (;;) {
      pay(budget, STAGE_PRICE * chain.stages);
      const { total } = largest;
      const floor = this.shrink(box, losses);
      const { shortfall, weightiest } = this.lowCorner(box, losses);
      if (chain.meets(shortfall)) {
        // A larger box's losses err on the safe side, and nearly always suffice.
        if (totalLosses && chain.exceeds(shortfall + valueAt(totalLosses, total))) return;
        if (!totalLosses || totalLosses === box.totalLosses)
          totalLosses = high.losses(0, total, floor, budget);
        const withTotal = shortfall + valueAt(totalLosses, total);
        if (this.passes(firstStocked, withTotal, low.with(0, total))) return;
        if (weightiest === undefined) {
          this.raiseTotal(box, totalLosses);
          continue;
        }
      }
      const stage = weightiest as number;
      const part = high.loweredTo(stage, low[stage], valueAt(losses[stage], low[stage]));
      visit({ low: low.slice(), high: part, totalLosses, firstStocked });
      raise(low, stage, low[stage] + 1);
    }
  }

  /** Whether the box leaves a choice at this stage. Levels that the best total cuts are all alike. */
  private isOpen({ low, high }: Box, stage: number): boolean {
    return low[stage] < high.levels[stage] && low[stage] < this.largest.total;
  }

  /**
   * Adds the losses that are missing, and drops the levels that lose too much on their own.
   * Returns the lowest level that was still in question.
   */
  private shrink(box: Box, losses: Table[]): number {
    const { low, high } = box;
    let floor = this.largest.total;
    for (let k = this.chain.last; k > 0; k--) {
      if (!this.isOpen(box, k)) continue;
      floor = Math.min(floor, low[k]);
      if (losses[k]) continue;
      losses[k] = high.losses(k, low[k], floor, this.budget);
      raise(low, k, this.lowestLevel(box, k, losses[k]));
    }
    return floor;
  }

  /**
   * At least the low corner's shortfall, since levels lose no more together than one by one, and
   * the open stage that loses most. What the best total loses is not yet in it.
   */
  private lowCorner(box: Box, losses: Table[]): { shortfall: number; weightiest?: number } {
    const { low, high } = box;
    const { total } = this.largest;
    let { shortfall } = high;
    let weightiest: number | undefined;
    let largestLoss = -1;
    for (let k = this.chain.last; k > 0; k--) {
      if (!this.isOpen(box, k)) continue;
      const loss = valueAt(losses[k], low[k]);
      // A walk that is already at the next level upstream is counted there.
      shortfall += loss - valueAt(losses[k], k > 1 ? Math.min(low[k - 1], total) : total);
      if (loss > largestLoss) {
        weightiest = k;
        largestLoss = loss;
      }
    }
    return { shortfall, weightiest };
  }

  private least(search: LevelSearch): number {
    const { value, proven } = leastLevel(this.chain, search, this.budget);
    if (!proven) throw new OutOfWork();
    return value;
  }

  /** Below this, a level misses the target even with all others at their highest. */
  private lowestLevel({ low, high }: Box, stage: number, losses: Table): number {
    if (this.chain.exceeds(high.shortfall + valueAt(losses, low[stage]))) return low[stage];
    return this.least({
      low: low[stage],
      high: Math.max(low[stage], endOf(losses)),
      stage: 1,
      shortfallAt: (level) => high.shortfall + valueAt(losses, level),
      echelonAt: (level) => high.levels.with(stage, Math.min(level, high.levels[stage])),
    });
  }

  /** Whether echelon levels with at most this shortfall are known to leave room upstream of `stage`. */
  private passes(stage: number, shortfall: number, echelon: readonly number[]): boolean {
    const { chain, budget } = this;
    if (!chain.isNearTie(shortfall)) return chain.leavesRoom(stage, shortfall);
    const passes = chain.settle(echelon, budget);
    if (passes === undefined) throw new OutOfWork();
    return passes;
  }

  /** Where batches alone delay the first stages, ample stock past them must not just tie a computed target. */
  private leavesRoom({ levels }: Corner): boolean {
    const { chain } = this;
    const stage = chain.firstUnbounded + 1;
    if (chain.nearTies.areExact || stage === 1 || stage > chain.last) return true;
    const local = localLevels([...filled(stage, Number.MAX_SAFE_INTEGER), ...levels.slice(stage)]);
    return chain.exceeds(assess(chain, local, this.budget).shortfall);
  }

  /** The high corner misses the target with the best total, so its own least total is better. */
  private raiseTotal({ high, firstStocked }: Box, totalLosses: Table): void {
    const low = this.largest.total + 1;
    const total = this.least({
      low,
      high: Math.max(low, endOf(totalLosses)),
      stage: firstStocked,
      shortfallAt: (level) => high.shortfall + valueAt(totalLosses, level),
      echelonAt: (level) => high.levels.with(0, level),
    });
    this.largest.offer(high.levels.with(0, total));
  }
}
