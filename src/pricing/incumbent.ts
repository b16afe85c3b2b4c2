// The best policy that a search has met, and the cutoff that it sets.
import { lowerBoundOn } from '../model/least-stock.js';
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { filled, sum } from '../model/numbers.js';
import { assess, type Candidate, isFeasible } from '../model/policy.js';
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
  private totalStock: number;

  constructor(
    private readonly chain: Chain,
    private readonly maxTotalStock: number = Infinity,
    private readonly minTotalStock: number = lowerBoundOn(chain),
  ) {
    this.best = assess(chain, [...filled(chain.last, 0), minTotalStock]);
    this.totalStock = sum(this.best.local);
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
    if (!isFeasible(this.chain, candidate)) return;
    this.best = candidate;
    this.totalStock = totalStock;
  }

  offerLevels(local: readonly number[], budget?: Budget): void {
    this.offer(assess(this.chain, [...local], budget));
  }
}
