// How badly one bound or one heuristic does on one system.
import type { Bound } from '../bounds/bound.js';
import { pricedBoundFrom } from '../bounds/priced.js';
import { Budget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { lowerBoundOn } from '../model/least-stock.js';
import { assess, isFeasible } from '../model/policy.js';
import type { System } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';
import type { Heuristic } from '../policies/heuristics/heuristic.js';
import { optimizeOn, type Optimum } from '../policies/optimize.js';
import { findHull, type Hull } from '../pricing/hull.js';
import { boundOn } from './one-bound.js';

export interface Trial {
  system: System;
  /** Over the optimum. Infinite where a bound allows no feasible policy, or a heuristic misses the target. */
  extraCost: number;
  /** The extra cost where there is any; otherwise 0 or below, by how far a bound is from failing. */
  score: number;
  /** The fill rates of the policies compared. Costs jump as the target passes them. */
  fillRates: number[];
}

/** Nothing for want of an answer or a proof. */
export type TrialOf = (system: System) => Trial | undefined;

/** A system that needs more work than this is skipped, as thousands of others would fit in its time. */
const TRIAL_BUDGET = 5e7;

function bestUpTo(chain: Chain, hull: Hull, maxTotalStock: number): Optimum {
  return optimizeOn(chain, { method: 'pruned', maxTotalStock, budget: TRIAL_BUDGET }, () => hull);
}

function infeasibleAt(system: System): Trial {
  return { system, extraCost: Infinity, score: Infinity, fillRates: [] };
}

export function trialsOfBound(method: Bound): TrialOf {
  return (system) => {
    const chain = new Chain(system);
    const bound = boundOn(chain, method, TRIAL_BUDGET);
    if (bound === null) return undefined;
    if (bound < lowerBoundOn(chain)) return infeasibleAt(system);
    const hull = findHull(chain, TRIAL_BUDGET);
    const optimal = bestUpTo(chain, hull, Infinity);
    const within = optimal.totalStock <= bound ? optimal : bestUpTo(chain, hull, Math.floor(bound));
    if (!optimal.proven || !within.proven) return undefined;
    const extraCost = excessOf(within.cost, optimal.cost);
    const score = extraCost > 0 ? extraCost : optimal.totalStock - bound - 1;
    return { system, extraCost, score, fillRates: [optimal.fillRate, within.fillRate] };
  };
}

export function trialsOfHeuristic(method: Heuristic): TrialOf {
  return (system) => {
    const chain = new Chain(system);
    const hull = findHull(chain, TRIAL_BUDGET);
    const optimal = bestUpTo(chain, hull, Infinity);
    const answer = method.run({ chain, pricedBound: pricedBoundFrom(hull), work: TRIAL_BUDGET });
    if (!answer?.complete) return undefined;
    const policy = assess(chain, answer.local);
    const feasible = isFeasible(chain, policy, new Budget(TRIAL_BUDGET));
    if (feasible === false) return infeasibleAt(system);
    if (!feasible || !optimal.proven) return undefined;
    const extraCost = excessOf(policy.cost, optimal.cost);
    return {
      system,
      extraCost,
      score: extraCost,
      fillRates: [optimal.fillRate, 1 - policy.shortfall],
    };
  };
}
