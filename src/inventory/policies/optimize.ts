import { correctedBoundOn } from '../bounds/corrected.js';
import { lowerBoundOn } from '../model/least-stock.js';
import { Budget, checkBudget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { checkChoice, checkOptionNames, reject } from '../model/input-error.js';
import { assess, type Policy, toPolicy } from '../model/policy.js';
import { checkSystem, type System } from '../model/system.js';
import { searchExhaustively } from './exhaustive.js';
import { findHull, type Hull } from '../pricing/hull.js';
import { Incumbent } from '../pricing/incumbent.js';
import { lowerBoundFrom, type SearchOutcome, searchPruned } from './pruned.js';
import { searchTopDown } from './top-down.js';

export const METHODS = ['pruned', 'exhaustive', 'top-down'] as const;
export type Method = (typeof METHODS)[number];

export interface OptimizeOptions {
  /** `pruned` unless given. The other two are the erratum's routes, and are far slower. */
  method?: Method;
  /** Only policies with at most this total stock count. */
  maxTotalStock?: number;
  /** Counted work after which the search stops. Infinity lifts the cap. */
  budget?: number;
}

export interface Optimum extends Policy {
  /** False if the budget ran out, which leaves the best feasible policy found. */
  proven: boolean;
  /** No feasible policy costs less. Equal to `cost` when proven. */
  lowerBound: number;
  /** Set where near ties with the target are why it is unproven. */
  nearTie?: true;
}

function optimizeLiterally(
  chain: Chain,
  { method, maxTotalStock }: Required<OptimizeOptions>,
  budget: Budget,
  hull: () => Hull,
): SearchOutcome {
  const incumbent = new Incumbent(chain, budget, maxTotalStock);
  const upToCorrectedBound = (): boolean => {
    const { value, proven } = correctedBoundOn(chain, 'fast', budget.limit);
    return searchTopDown(chain, Math.min(value, maxTotalStock), incumbent, budget) && proven;
  };
  let finished: boolean;
  if (method === 'exhaustive') {
    finished = searchExhaustively(chain, incumbent, budget);
  } else if (maxTotalStock === Infinity) {
    finished = upToCorrectedBound();
  } else {
    finished = searchTopDown(chain, Math.min(maxTotalStock, chain.ampleStock), incumbent, budget);
    if (finished && incumbent.outgrownTotal > 0) finished = upToCorrectedBound();
  }
  const proven = finished && !incumbent.isInDoubt;
  if (!proven) incumbent.offerLevels(hull().expand(hull().feasible.local));
  const { local, cost } = incumbent.best;
  return { local, proven, lowerBound: proven ? cost : lowerBoundFrom(hull().relaxations) };
}

/** @param hull Called only if needed, so that several searches can share one. */
export function optimizeOn(
  chain: Chain,
  options: Required<OptimizeOptions>,
  hull: () => Hull,
): Optimum {
  const budget = new Budget(options.budget);
  const { local, proven, lowerBound } =
    options.method === 'pruned'
      ? searchPruned(hull(), { most: options.maxTotalStock }, budget)
      : optimizeLiterally(chain, options, budget, hull);
  const policy = toPolicy(chain, assess(chain, local));
  if (proven && options.maxTotalStock === Infinity && policy.totalStock <= chain.ampleStock) {
    chain.nearTies.isAmpleStockEnough = true;
  }
  if (proven) return Object.assign(policy, { proven, lowerBound: policy.cost });
  const optimum: Optimum = { ...policy, proven, lowerBound: Math.min(lowerBound, policy.cost) };
  if (budget.wentToTies) optimum.nearTie = true;
  return optimum;
}

/** An unproven result, replaced by any cheaper one among feasible policies that fit the cap. */
export function improvedBy(
  chain: Chain,
  found: Optimum,
  feasible: readonly Policy[],
  maxTotalStock: number,
): Optimum {
  if (found.proven) return found;
  const best = feasible.reduce<Policy>(
    (least, policy) =>
      policy.totalStock <= maxTotalStock && policy.cost < least.cost ? policy : least,
    found,
  );
  return {
    ...found,
    ...toPolicy(chain, assess(chain, best.local)),
    lowerBound: Math.min(found.lowerBound, best.cost),
  };
}

/**
 * The cheapest base-stock policy with β(s) ≥ β; among equals, the one with least total stock.
 *
 * @example
 * optimize({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 });
 * // { local: [1, 3, 3], totalStock: 7, cost: 23.346…, proven: true, … }
 */
export function optimize(system: System, options: OptimizeOptions = {}): Optimum {
  checkSystem(system);
  checkOptionNames(options, ['method', 'maxTotalStock', 'budget']);
  const method = checkChoice('method', options.method ?? 'pruned', METHODS);
  const budget = checkBudget(options.budget);
  const { maxTotalStock = Infinity } = options;
  const chain = new Chain(system);
  const least = lowerBoundOn(chain);
  if (!(Number.isInteger(maxTotalStock) || maxTotalStock === Infinity) || maxTotalStock < least) {
    const fix = `give a whole number of at least ${least}, the least stock that meets the target`;
    reject('maxTotalStock', maxTotalStock, fix);
  }
  return optimizeOn(chain, { method, maxTotalStock, budget }, () => findHull(chain, budget));
}
