import type { Budget } from '../../model/budget.js';
import type { Chain } from '../../model/chain.js';
import type { Incumbent } from '../../pricing/incumbent.js';

export interface HeuristicContext {
  chain: Chain;
  /** Starts with all stock at the last stage and accepts only feasible policies. */
  incumbent: Incumbent;
  pricedBound: number;
  budget: Budget;
}

/** Offers policies to the incumbent, and returns false if the budget ran out first. */
export type Heuristic = (context: HeuristicContext) => boolean;
