import { OutOfWork } from '../exact/work.js';
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { maxOf } from '../model/law.js';
import { filled, smallest } from '../model/numbers.js';
import { type Table, tailTable, valueAt } from '../model/table.js';
import { BoxSearch } from './box-search.js';
import type { LargestCandidate } from './largest-candidate.js';
import { Walk } from './walk.js';

/**
 * Finds the value of Bound(J, 0) by fixing S_J, S_{J−1}, … in turn. It meets far more candidates than
 * the search by boxes, but each costs a few sums, so it wins on short chains and with large demand.
 * It decides only what floating point can, and hands every near tie to that search.
 * `slack` is always β(∞,…,∞,s_{k+1},…,s_J) − β. The chain must have two stages or more.
 */
export class StageScan {
  private readonly boxes: BoxSearch;
  private handovers = 0;
  private readonly echelon: number[];
  private readonly walks: Walk[];
  private readonly firstTail: Table;
  private readonly secondTail: Table;
  private readonly firstTwoTail: Table;

  constructor(
    private readonly chain: Chain,
    private readonly largest: LargestCandidate,
    private readonly budget: Budget,
  ) {
    this.boxes = new BoxSearch(chain, largest, budget);
    this.echelon = filled(chain.stages, 0);
    this.walks = chain.demand.map(() => new Walk());
    this.firstTail = tailTable(chain.demand[0]);
    this.secondTail = tailTable(chain.demand[1]);
    this.firstTwoTail = tailTable(chain.demandOver(0, 2));
    this.walks[chain.last] = Walk.from(chain.exposureFrom(chain.last));
  }

  /** Throws `OutOfWork` if the budget runs out. */
  run(): true {
    this.visit(this.chain.last, 0, this.chain.allowedShortfall);
    return true;
  }

  /** Returns true if stages 2 to k need no stock, after which more stock downstream is futile. */
  private visit(k: number, downstreamStock: number, slack: number): boolean {
    const { margin, demand } = this.chain;
    const walk = this.walks[k];
    const { lowest, lost } = walk.lowestLevel(downstreamStock, slack - margin);
    this.budget.spend(4 * walk.length);
    if (lowest > downstreamStock && lost + walk.massAt(lowest - 1) <= slack + margin)
      this.handOver(k, lowest - 1);
    if (k === 1) {
      this.complete(lowest, slack - lost);
      return lowest === downstreamStock;
    }
    this.walks[k - 1].restart(walk, demand[k - 1]);
    const highest =
      k === 2 ? this.scanThirdStage(lowest, slack - lost) : this.scan(k, lowest, slack - lost);
    return highest === downstreamStock;
  }

  /** Has the levels up to `highest` at stage k searched as a box, under those fixed downstream. */
  private handOver(k: number, highest: number): void {
    this.handovers++;
    const fixed = this.echelon.slice(k + 1);
    const low = [...filled(k + 1, fixed[0] ?? 0), ...fixed];
    this.boxes.searchBetween(low, [...filled(k, Infinity), highest, ...fixed]);
  }

  /** Raises S_k while that can matter. Returns the level at which stages 2 to k − 1 emptied. */
  private scan(k: number, level: number, slack: number): number {
    for (; ; slack += this.walks[k].massAt(level++)) {
      if (this.budget.exhausted) throw new OutOfWork();
      const { handovers } = this;
      if (this.descend(k, level, slack)) return level;
      // Past the end of the walk, a higher level could only tip a near tie.
      if (level >= this.walks[k].end && handovers === this.handovers) return Infinity;
    }
  }

  private descend(k: number, level: number, slack: number): boolean {
    this.echelon[k] = level;
    this.walks[k - 1].admit(this.walks[k], level, this.chain.demand[k - 1], this.budget);
    return this.visit(k - 1, level, slack);
  }

  /**
   * The same scan where nearly all the time goes. The lowest S_2 only falls as S_3 rises, so three
   * running sums track it and reject most candidates without building the next walk.
   */
  private scanThirdStage(level: number, slack: number): number {
    const { secondTail, firstTwoTail, largest } = this;
    const { margin } = this.chain;
    const walk = this.walks[2];
    let second = this.lowestSecondLevel(level, slack);
    let lost = walk.crossing(level, secondTail, second);
    let lostBelow = walk.crossing(level, secondTail, second - 1);
    const { total } = largest;
    // At least the mass that stage 1 would lose at the best total so far.
    let atRisk = walk.crossing(level, firstTwoTail, total);
    for (;;) {
      if (this.budget.exhausted) throw new OutOfWork();
      while (second > level && lostBelow < slack - margin) {
        lost = lostBelow;
        lostBelow = walk.crossing(level, secondTail, --second - 1);
        this.budget.spent += 3 * secondTail.values.length;
      }
      // Twice the margin leaves room for rounding: a needless descent is harmless.
      const mayBeat = second >= largest.total || atRisk >= slack - lost - 2 * margin;
      const mayBeLower = second > level && lostBelow < slack + 2 * margin;
      const { handovers } = this;
      let isEmptied = second <= level;
      if (mayBeat || mayBeLower) isEmptied = this.descend(2, level, slack) || isEmptied;
      else largest.examined++;
      this.budget.spent += 40;
      if (isEmptied) return level;
      if (level >= walk.end && handovers === this.handovers) return Infinity;
      const admitted = walk.massAt(level);
      slack += admitted;
      lost += admitted * valueAt(secondTail, second - level);
      lostBelow += admitted * valueAt(secondTail, second - 1 - level);
      atRisk += admitted * valueAt(firstTwoTail, total - level);
      level++;
    }
  }

  /** Bisects by hand, since a closure here costs as much as the sums. */
  private lowestSecondLevel(third: number, slack: number): number {
    const { secondTail } = this;
    let low = third;
    let high = third + secondTail.start + secondTail.values.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      this.budget.spent += 4 * secondTail.values.length;
      if (this.walks[2].crossing(third, secondTail, middle) < slack - this.chain.margin)
        high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The lowest S_2 sets the largest total. */
  private complete(second: number, slack: number): void {
    const { chain, largest } = this;
    const walk = this.walks[1];
    const lostAt = (first: number): number => {
      this.budget.spend(3 * this.firstTail.values.length);
      return walk.crossing(second, this.firstTail, first);
    };
    const mayFallShort = (first: number): boolean => lostAt(first) >= slack - chain.margin;
    largest.examined++;
    if (second <= largest.total && !mayFallShort(largest.total)) return;
    const ample = walk.end + maxOf(chain.demand[0]);
    const first = smallest(second, ample, (level) => lostAt(level) <= slack + chain.margin);
    // With nothing at stage 1, it is not yet known that no unit can be spared.
    if (first === second || mayFallShort(first)) this.handOver(1, second);
    else largest.offer([first, second, ...this.echelon.slice(2)]);
  }
}
