import { ifAffordable } from '../exact/work.js';
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { maxOf } from '../model/law.js';
import { filled, smallest } from '../model/numbers.js';
import { type Table, tailTable, valueAt } from '../model/table.js';
import { TOLERANCE } from '../model/tolerance.js';
import { lastStageOnly } from '../model/least-stock.js';
import { ExactBranches, LargestCandidate } from './corrected-exact.js';
import { marginAt, Walk } from './walk.js';

/**
 * Finds the value of the erratum's Bound(J, 0) from a small part of its tree; docs/algorithms.md
 * has the argument. `slack` is always β(∞,…,∞,s_{k+1},…,s_J) − β, kept as a small number.
 * A branch with too little slack for floating point goes to `ExactBranches`.
 * The chain must have at least two stages, and the first must be able to use stock.
 */
export class LargestTotalSearch {
  readonly largest: LargestCandidate;
  stopped = false;
  private readonly exact: ExactBranches;
  private exactBranches = 0;
  /** A level that overdraws the slack by less than this may leave room after all. */
  private readonly doubt: number;
  private readonly echelon: number[];
  private readonly walks: Walk[];
  private readonly firstTail: Table;
  private readonly secondTail: Table;
  private readonly firstTwoTail: Table;
  private readonly secondMargin: number;

  constructor(
    private readonly chain: Chain,
    readonly budget: Budget,
  ) {
    this.largest = new LargestCandidate(lastStageOnly(chain));
    this.exact = new ExactBranches(chain, this.largest, budget);
    this.doubt = chain.nearTies.areExact ? TOLERANCE : -Infinity;
    this.echelon = filled(chain.stages, 0);
    this.walks = chain.demand.map(() => new Walk());
    this.firstTail = tailTable(chain.demand[0]);
    this.secondTail = tailTable(chain.demand[1]);
    this.firstTwoTail = tailTable(chain.demandOver(0, 2));
    this.secondMargin = marginAt(chain, 1);
    this.walks[chain.last] = Walk.from(chain.exposureFrom(chain.last));
    budget.hasOpenTie =
      ifAffordable(() => this.visit(chain.last, 0, chain.allowedShortfall)) === undefined;
    this.stopped ||= budget.hasOpenTie;
  }

  /** Returns true if stages 2 to k need no stock, after which more stock downstream is futile. */
  private visit(k: number, downstreamStock: number, slack: number): boolean {
    const spare = slack - marginAt(this.chain, k);
    // Deep in a long chain the slack can round down to the margin. Every level upstream would then
    // run to the end of its table, and give a total that is only an artefact.
    if (spare <= 0) return this.chain.nearTies.areExact && this.scanExactly(k) === downstreamStock;
    const walk = this.walks[k];
    const { lowest, lost } = walk.lowestLevel(downstreamStock, spare);
    this.budget.spend(4 * walk.length);
    if (lowest > downstreamStock && lost + walk.massAt(lowest - 1) < slack + this.doubt) {
      const emptiedAt = this.scanExactly(k, lowest);
      if (emptiedAt !== undefined) return emptiedAt === downstreamStock;
    }
    if (k === 1) {
      this.complete(lowest, slack, lost);
      return lowest === downstreamStock;
    }
    this.walks[k - 1].restart(walk, this.chain.demand[k - 1]);
    const highest =
      k === 2 ? this.scanThirdStage(lowest, slack - lost) : this.scan(k, lowest, slack - lost);
    return highest === downstreamStock;
  }

  private scanExactly(k: number, end?: number): number | undefined {
    this.exactBranches++;
    return this.exact.scan(this.echelon.slice(k + 1), end);
  }

  /** Raises S_k while that can matter. Returns the level at which stages 2 to k − 1 emptied. */
  private scan(k: number, level: number, slack: number): number {
    for (; ; slack += this.walks[k].massAt(level++)) {
      this.stopped ||= this.budget.exhausted;
      const { exactBranches } = this;
      if (this.stopped || this.descend(k, level, slack)) return level;
      // Past the end of the walk, a higher level could only tip a near tie.
      if (level >= this.walks[k].end && exactBranches === this.exactBranches) return Infinity;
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
    const { secondTail, firstTwoTail, largest, doubt } = this;
    const walk = this.walks[2];
    let second = this.lowestSecondLevel(level, slack);
    let lost = walk.crossing(level, secondTail, second);
    let lostBelow = walk.crossing(level, secondTail, second - 1);
    const { total } = largest;
    // At least the mass that stage 1 would lose at the best total so far.
    let atRisk = walk.crossing(level, firstTwoTail, total);
    for (;;) {
      while (second > level && lostBelow < slack - this.secondMargin) {
        lost = lostBelow;
        lostBelow = walk.crossing(level, secondTail, --second - 1);
        this.budget.spent += 3 * secondTail.values.length;
      }
      // Twice the tolerance leaves room for rounding: a needless descent is harmless.
      const mayBeat = second >= largest.total || atRisk >= slack - lost - 2 * TOLERANCE;
      const mayBeLower = second > level && lostBelow < slack + 2 * doubt;
      const { exactBranches } = this;
      let isEmptied = second <= level;
      if (mayBeat || mayBeLower) isEmptied = this.descend(2, level, slack) || isEmptied;
      else largest.examined++;
      this.budget.spent += 40;
      this.stopped ||= this.budget.exhausted;
      if (isEmptied || this.stopped) return level;
      if (level >= walk.end && exactBranches === this.exactBranches) return Infinity;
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
      if (this.walks[2].crossing(third, secondTail, middle) < slack - this.secondMargin)
        high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The lowest S_2 sets the largest total. With a computed target, a tie can favour the highest. */
  private complete(lowest: number, slack: number, lost: number): void {
    const walk = this.walks[1];
    const lostAt = (second: number, first: number): number => {
      this.budget.spend(3 * this.firstTail.values.length);
      return walk.crossing(second, this.firstTail, first);
    };
    const { largest } = this;
    const mayFallShort = (first: number): boolean =>
      lostAt(lowest, first) >= slack - lost - TOLERANCE;
    largest.examined++;
    if (lowest <= largest.total && !mayFallShort(largest.total)) return;
    const ample = walk.end + maxOf(this.chain.demand[0]);
    const first = smallest(lowest, ample, (y) => lostAt(lowest, y) <= slack - lost + TOLERANCE);
    const others = this.echelon.slice(2);
    if (!this.chain.nearTies.areExact) {
      const highest = smallest(
        lowest,
        ample,
        (y) => lostAt(walk.end, y) < slack - this.secondMargin,
      );
      largest.offer([first, lowest, ...others]);
      largest.offer([highest, highest, ...others]);
    } else if (mayFallShort(first)) {
      this.exactBranches++;
      this.exact.complete([lowest, ...others]);
    } else {
      largest.offer([first, lowest, ...others]);
    }
  }
}
