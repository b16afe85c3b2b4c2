// The best policy that a search has met, and the cutoff that it sets.
import { meanBelow } from '../model/law.js';
import { lastStageOnly, lowerBoundOn } from '../model/least-stock.js';
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { sum } from '../model/numbers.js';
import { assess, echelonLevels, isFeasible, sharpened, type Candidate } from '../model/policy.js';
import { valueAt } from '../model/table.js';
import { TOLERANCE } from '../model/tolerance.js';

/** What a search is after. */
export interface Goal {
  /** Policies with this total stock are of no interest if their bound reaches the cutoff. */
  cutoff(totalStock: number): number;
  /** Whether figures that may err on the low side make a policy worth evaluating exactly. */
  isPromising(cost: number, shortfall: number, totalStock: number): boolean;
  offer(candidate: Candidate): void;
}

/** The best feasible policy so far: the cheapest, and among equals the one with least stock. */
export class Incumbent implements Goal {
  best: Candidate;
  /** The least cost of a policy that a near tie left undecided. */
  undecidedCost = Infinity;
  /** The largest total, from ample stock up, that narrowly missed the target where more would not. */
  outgrownTotal = 0;
  /** The least cost of such a policy. */
  outgrownCost = Infinity;
  private totalStock: number;

  constructor(
    private readonly chain: Chain,
    private readonly budget: Budget,
    private readonly maxTotalStock: number = Infinity,
    private readonly minTotalStock: number = lowerBoundOn(chain),
  ) {
    const local = lastStageOnly(chain);
    const level = (local[chain.last] = Math.max(local[chain.last], minTotalStock));
    // All demand falls on the last stage, so no convolution is needed.
    const onHand = meanBelow(chain.demandOver(0, chain.stages), level);
    const shortfall = valueAt(chain.lastOnlyShortfall, level);
    this.best = { local, cost: chain.holdingCosts[chain.last] * onHand, shortfall };
    this.totalStock = sum(this.best.local);
  }

  /** Whether a policy that was left undecided would be better, if it were feasible. */
  get isInDoubt(): boolean {
    return this.undecidedCost < this.cutoff(0);
  }

  cutoff(totalStock: number): number {
    return this.best.cost * (totalStock < this.totalStock ? 1 + TOLERANCE : 1 - TOLERANCE);
  }

  isPromising(cost: number, shortfall: number, totalStock: number): boolean {
    const fits = totalStock >= this.minTotalStock && totalStock <= this.maxTotalStock;
    return fits && this.chain.meets(shortfall) && cost < this.cutoff(totalStock);
  }

  offer(candidate: Candidate): void {
    const totalStock = sum(candidate.local);
    if (!this.isPromising(candidate.cost, candidate.shortfall, totalStock)) return;
    if (candidate.isRough) return this.offer(sharpened(this.chain, candidate));
    const feasible = isFeasible(this.chain, candidate, this.budget);
    if (feasible) {
      this.best = candidate;
      this.totalStock = totalStock;
    } else if (feasible === undefined) {
      this.undecidedCost = Math.min(this.undecidedCost, candidate.cost);
    } else if (totalStock >= this.chain.ampleStock && this.chain.isNearTie(candidate.shortfall)) {
      this.checkForMore(candidate, totalStock);
    }
  }

  offerLevels(local: readonly number[]): void {
    this.offer(assess(this.chain, [...local], this.budget));
  }

  /** In floating point, this policy stands for all that have more than ample stock in its place. */
  private checkForMore({ local, cost }: Candidate, totalStock: number): void {
    if (totalStock <= this.outgrownTotal && cost >= this.outgrownCost) return;
    const ample = echelonLevels(local).map((level) => (level === totalStock ? Infinity : level));
    const hasRoom = this.chain.settle(ample, this.budget);
    if (hasRoom === undefined) this.undecidedCost = Math.min(this.undecidedCost, cost);
    if (!hasRoom) return;
    this.outgrownTotal = Math.max(this.outgrownTotal, totalStock);
    this.outgrownCost = Math.min(this.outgrownCost, cost);
  }
}
