import {
  BOUND_METHODS,
  type BoundMethod,
  type CorrectedBound,
  correctedBoundOn,
} from './bounds/corrected.js';
import { lowerBoundOn } from './model/least-stock.js';
import { originalBoundOn } from './bounds/original.js';
import { pricedBoundFrom } from './bounds/priced.js';
import { printedBoundOn } from './bounds/printed.js';
import { checkBudget } from './model/budget.js';
import { Chain } from './model/chain.js';
import { checkChoice, checkOptionNames } from './model/input-error.js';
import { checkSystem, copyOf, type System } from './model/system.js';
import { excessOf } from './model/tolerance.js';
import {
  checkHeuristics,
  HEURISTIC_NAMES,
  type HeuristicName,
  type HeuristicPolicy,
  runHeuristic,
} from './policies/heuristics/run.js';
import { findHull } from './pricing/hull.js';
import { type MixedPolicy, mixedPolicyOn } from './policies/mixed.js';
import { type Method, METHODS, optimizeOn, type Optimum } from './policies/optimize.js';

export interface SolveOptions {
  /** How to find the optimum: `pruned` unless given. */
  method?: Method;
  /** How to find the corrected bound: `fast` unless given. */
  boundMethod?: BoundMethod;
  /** Counted work for each search. Infinity lifts the cap. */
  budget?: number;
  /** All of them unless given. */
  heuristics?: readonly HeuristicName[];
}

/** Bounds on total stock. One that does not exist, or was not proven, is null. */
export interface Bounds {
  lower: number;
  printed: number | null;
  original: number | null;
  corrected: number | null;
  priced: number;
}

export interface Solution {
  system: System;
  bounds: Bounds;
  /** Why a bound is null. */
  reasons: Partial<Record<keyof Bounds, string>>;
  correctedSearch: CorrectedBound;
  optimal: Optimum;
  /** The cheapest policy that the original bound allows. */
  withinOriginal: Optimum;
  /** Whether `withinOriginal` costs more than `optimal`; null unless both are proven. */
  originalFails: boolean | null;
  /** withinOriginal.cost / optimal.cost − 1; null unless both are proven. */
  extraCost: number | null;
  mixed: MixedPolicy;
  heuristics: HeuristicPolicy[];
}

export function checkSolveOptions(options: SolveOptions): Required<SolveOptions> {
  checkOptionNames(options, ['method', 'boundMethod', 'budget', 'heuristics']);
  return {
    method: checkChoice('method', options.method ?? 'pruned', METHODS),
    boundMethod: checkChoice('boundMethod', options.boundMethod ?? 'fast', BOUND_METHODS),
    budget: checkBudget(options.budget),
    heuristics: checkHeuristics(options.heuristics ?? HEURISTIC_NAMES),
  };
}

function reasonsFor(bounds: Bounds, corrected: CorrectedBound): Solution['reasons'] {
  const reasons: Solution['reasons'] = {};
  if (bounds.printed === null) reasons.printed = 'the misprinted recursion has no solution';
  if (bounds.original === null) {
    reasons.original = 'no finite bound exists: ample stock at stage 1 only ties the target';
  }
  if (bounds.corrected === null) {
    reasons.corrected = `not proven within the budget; it is at least ${corrected.value}`;
  }
  return reasons;
}

/**
 * Everything about one system: its bounds on total stock, the optimal policy with and without the
 * original bound, the mixed policy and the heuristics.
 *
 * @example
 * solve({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 });
 * // { bounds: { original: 6, corrected: 7, … }, originalFails: true, extraCost: 0.1218…, … }
 */
export function solve(system: System, options: SolveOptions = {}): Solution {
  checkSystem(system);
  const { method, boundMethod, budget, heuristics } = checkSolveOptions(options);
  const chain = new Chain(system);
  const hull = findHull(chain, budget);
  const original = originalBoundOn(chain);
  const correctedSearch = correctedBoundOn(chain, boundMethod, budget);
  const bounds: Bounds = {
    lower: lowerBoundOn(chain),
    printed: printedBoundOn(chain),
    original: original < Infinity ? original : null,
    corrected: correctedSearch.proven ? correctedSearch.value : null,
    priced: pricedBoundFrom(hull.relaxations, hull.feasible.cost, hull.relaxer.chain.ampleStock),
  };

  const bestUpTo = (maxTotalStock: number): Optimum =>
    optimizeOn(chain, { method, maxTotalStock, budget }, () => hull);
  let optimal = bestUpTo(Infinity);
  const withinOriginal = optimal.totalStock <= original ? { ...optimal } : bestUpTo(original);
  if (!optimal.proven && withinOriginal.cost < optimal.cost) {
    const lowerBound = Math.min(optimal.lowerBound, withinOriginal.cost);
    optimal = { ...withinOriginal, proven: false, lowerBound };
  }
  const decided = optimal.proven && withinOriginal.proven;
  const extraCost = decided ? excessOf(withinOriginal.cost, optimal.cost) : null;

  const context = { pricedBound: bounds.priced, optimal, work: budget };
  return {
    system: copyOf(system),
    bounds,
    reasons: reasonsFor(bounds, correctedSearch),
    correctedSearch,
    optimal,
    withinOriginal,
    originalFails: extraCost === null ? null : extraCost > 0,
    extraCost,
    mixed: mixedPolicyOn(chain, hull),
    heuristics: heuristics.map((name) => runHeuristic(name, chain, context)),
  };
}

/** The figures that the budget left unproven or cut short. */
export function unprovenIn(solution: Solution): string[] {
  const proven: [string, boolean][] = [
    ['corrected', solution.correctedSearch.proven],
    ['optimal', solution.optimal.proven],
    ['within-original', solution.withinOriginal.proven],
    ['mixed', solution.mixed.proven],
    ...solution.heuristics.map(({ name, complete }): [string, boolean] => [name, complete]),
  ];
  return proven.filter(([, isProven]) => !isProven).map(([name]) => name);
}
