import { Budget } from '../../model/budget.js';
import type { Chain } from '../../model/chain.js';
import { Incumbent } from '../../pricing/incumbent.js';

export interface HeuristicContext {
  chain: Chain;
  pricedBound: number;
  /** The budget of an exact search. */
  work: number;
}

export interface HeuristicAnswer {
  local: readonly number[];
  /** Whether the budget let it finish. */
  complete: boolean;
  nearTie?: boolean;
  /** The cost under which the policy is optimal, if the heuristic sought one. */
  backorderCost?: number;
}

/** A heuristic, as the list in methods.ts holds it. */
export interface Heuristic<Name extends string = string> {
  name: Name;
  /** Set where the policy may miss the target, so that each system gets a verdict. */
  mayMiss?: true;
  /** The format of stored rows that brought it, for one of ours that the first release lacked. */
  since?: number;
  /** Null where there is no answer. */
  run(context: HeuristicContext): HeuristicAnswer | null;
}

/**
 * A heuristic should not take as long as the exact search that it stands in for. On 64 stages greedy
 * uses up the slack so thoroughly that its near ties can take a fifth of the default budget.
 */
export const BUDGET_SHARE = 1 / 4;

/**
 * A heuristic that offers policies to an incumbent, which starts with all stock at the last stage
 * and keeps the cheapest feasible one. `search` returns false if its budget ran out.
 */
export function searching<const Name extends string>(
  name: Name,
  search: (context: HeuristicContext, incumbent: Incumbent, budget: Budget) => boolean,
): Heuristic<Name> {
  return {
    name,
    run(context) {
      const budget = new Budget(context.work * BUDGET_SHARE);
      const incumbent = new Incumbent(context.chain, budget);
      const complete = search(context, incumbent, budget) && !budget.hasUndecidedTie;
      return { local: incumbent.best.local, complete, nearTie: !complete && budget.wentToTies };
    },
  };
}
