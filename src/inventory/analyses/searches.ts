// Our searches on one system. Each runs once, however many comparisons ask for it.
import type { BoundMethod, CorrectedBound } from '../bounds/corrected-result.js';
import { correctedBoundOn } from '../bounds/corrected.js';
import { type OriginalBound, originalBoundOn } from '../bounds/original.js';
import { Chain } from '../model/chain.js';
import { lowerBoundOn } from '../model/least-stock.js';
import { sum } from '../model/numbers.js';
import type { System } from '../model/system.js';
import { type Method, optimizeOn, type Optimum } from '../policies/optimize.js';
import { findHull, type Hull } from '../pricing/hull.js';

export interface SearchOptions {
  method: Method;
  boundMethod: BoundMethod;
  budget: number;
  correctedBudget: number;
}

export type Search = 'optimal' | 'corrected';

/** Runs each of the two long searches, for a caller that times them. */
export type AroundSearch = <T>(search: Search, run: () => T) => T;

/** The original bound and a user's policy need no search, so a small budget should not leave them unproven. */
export const LEAST_WORK_ON_A_TIE = 1e8;

/** The optimum and the original bound's policy are candidates too, which an unfinished search may have missed. */
function raisedTo(
  search: CorrectedBound,
  optimal: Optimum,
  original: OriginalBound,
): CorrectedBound {
  let raised = search;
  for (const { local, proven } of search.proven ? [] : [optimal, original]) {
    const value = sum(local);
    if (proven && value > raised.value && value < Infinity)
      raised = { ...search, value, local: [...local] };
  }
  return raised;
}

export class Searches {
  readonly chain: Chain;
  readonly optimal: Optimum;
  readonly hull: Hull;
  readonly originalSearch: OriginalBound;
  readonly correctedSearch: CorrectedBound;
  /** The same search before other results raised it, if no near tie can have affected it. */
  private readonly plainCorrected?: CorrectedBound;
  private foundHull?: Hull;
  private readonly byCap = new Map<number, Optimum>();

  /** @param previous Saves the search for the corrected bound, if only the holding costs differ. */
  constructor(
    readonly system: System,
    readonly options: SearchOptions,
    around: AroundSearch = (_, run) => run(),
    previous?: Searches,
  ) {
    const { boundMethod, budget, correctedBudget } = options;
    this.chain = new Chain(system);
    this.optimal = around('optimal', () => this.bestUpTo(Infinity));
    this.hull = this.hullOnce();
    this.originalSearch = originalBoundOn(this.chain, Math.max(budget, LEAST_WORK_ON_A_TIE));
    const corrected =
      previous?.correctedFor(this) ??
      around('corrected', () => correctedBoundOn(this.chain, boundMethod, correctedBudget));
    if (!this.chain.nearTies.wereMet) this.plainCorrected = corrected;
    this.correctedSearch = raisedTo(corrected, this.optimal, this.originalSearch);
  }

  /** Null if the cap allows no feasible policy. */
  bestWithin(cap: number): Optimum | null {
    if (this.optimal.totalStock <= cap) return { ...this.optimal };
    return cap < lowerBoundOn(this.chain) ? null : this.bestUpTo(Math.floor(cap));
  }

  private correctedFor(other: Searches): CorrectedBound | undefined {
    if (other.system.demandRate !== this.system.demandRate) return undefined;
    // The costs reach that search only through `isRough`.
    const [ours, theirs] = [this, other].map(({ system, options, chain }) =>
      JSON.stringify([{ ...system, holdingCosts: [] }, options, chain.isRough]),
    );
    return ours === theirs ? this.plainCorrected : undefined;
  }

  private bestUpTo(maxTotalStock: number): Optimum {
    const { method, budget } = this.options;
    const best =
      this.byCap.get(maxTotalStock) ??
      optimizeOn(this.chain, { method, maxTotalStock, budget }, () => this.hullOnce());
    this.byCap.set(maxTotalStock, best);
    return best;
  }

  /** The search for the optimum is the first to ask, so its time includes the hull's. */
  private hullOnce(): Hull {
    return (this.foundHull ??= findHull(this.chain, this.options.budget));
  }
}
