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
}

function searchLiterally(
  chain: Chain,
  { method, maxTotalStock, budget: work }: Required<OptimizeOptions>,
  hull: () => Hull,
): SearchOutcome {
  const budget = new Budget(work);
  const incumbent = new Incumbent(chain, maxTotalStock);
  let proven: boolean;
  if (method === 'exhaustive') {
    proven = searchExhaustively(chain, incumbent, budget);
  } else if (maxTotalStock < Infinity) {
    proven = searchTopDown(chain, Math.min(maxTotalStock, chain.ampleStock), incumbent, budget);
  } else {
    const bound = correctedBoundOn(chain, 'fast', work);
    proven = searchTopDown(chain, bound.value, incumbent, budget) && bound.proven;
  }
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
  const { local, proven, lowerBound } =
    options.method === 'pruned'
      ? searchPruned(hull(), { most: options.maxTotalStock }, new Budget(options.budget))
      : searchLiterally(chain, options, hull);
  const policy = toPolicy(chain, assess(chain, local));
  return {
    ...policy,
    proven,
    lowerBound: proven ? policy.cost : Math.min(lowerBound, policy.cost),
  };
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
    ...toPolicy(chain, assess(chain, best.local)),
    proven: false,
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
