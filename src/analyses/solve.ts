import type { BoundContext } from '../bounds/bound.js';
import {
  BOUND_METHODS,
  type BoundMethod,
  type CorrectedBound,
  correctedBoundOn,
} from '../bounds/corrected.js';
import {
  checkHeuristics,
  HEURISTIC_NAMES,
  type HeuristicName,
  type Methods,
  methodsFor,
} from '../methods/methods.js';
import { checkBudget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { checkChoice, checkOptionNames } from '../model/input-error.js';
import { lowerBoundOn } from '../model/least-stock.js';
import { assess, isFeasible, type Policy, toPolicy } from '../model/policy.js';
import { checkSystem, copyOf, type System } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';
import { MethodError } from '../methods/own-methods.js';
import type { Heuristic, HeuristicContext } from '../policies/heuristics/heuristic.js';
import { type MixedPolicy, mixedPolicyOn } from '../policies/mixed.js';
import {
  improvedBy,
  type Method,
  METHODS,
  optimizeOn,
  type Optimum,
} from '../policies/optimize.js';
import { type Verdict, verdictOn } from '../policies/verdict.js';
import { findHull } from '../pricing/hull.js';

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

export interface HeuristicPolicy<Name extends string = HeuristicName> extends Policy {
  name: Name;
  /** False if the budget cut the heuristic short. The policy is feasible either way. */
  complete: boolean;
  /** cost / optimal cost − 1. Null unless it is complete and feasible, and the optimum proven. */
  gap: number | null;
  /** Whether it meets the target. Only for a user's heuristic: ours always do. */
  feasible?: boolean;
}

export interface Solution<Name extends string = HeuristicName> {
  system: System;
  bounds: Bounds;
  /** Why a bound is null. */
  reasons: Partial<Record<keyof Bounds, string>>;
  correctedSearch: CorrectedBound;
  optimal: Optimum;
  /** The cheapest policy that the original bound allows. */
  withinOriginal: Optimum;
  /** Whether the original bound cuts off the optimum; null if the budget left that open. */
  originalFails: boolean | null;
  /** withinOriginal.cost / optimal.cost − 1; null unless proven. */
  extraCost: number | null;
  mixed: MixedPolicy;
  heuristics: HeuristicPolicy<Name>[];
}

/** A solution by any list of methods, under whose names `bounds` and `reasons` have entries. */
export interface Comparison extends Solution<string> {
  bounds: Bounds & Record<string, number | null>;
  reasons: Record<string, string>;
  /** For each tested bound that answered, other than the original. */
  verdicts?: Record<string, Verdict>;
  /** What went wrong in a user's methods. Each starts with the kind and name of the method. */
  errors?: string[];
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

function attempt<T>(method: string, errors: string[], run: () => T | null): T | null {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof MethodError)) throw error;
    errors.push(`${method} ${error.message}`);
    return null;
  }
}

/** We evaluate every policy ourselves, whoever found it. */
function runHeuristic(
  { name, run, mayMiss }: Heuristic,
  context: HeuristicContext,
  errors: string[],
): HeuristicPolicy<string>[] {
  const answer = attempt(`heuristic ${name}`, errors, () => run(context));
  if (!answer) return [];
  const { chain } = context;
  const candidate = assess(chain, answer.local);
  const result: HeuristicPolicy<string> = {
    name,
    ...toPolicy(chain, candidate),
    complete: answer.complete,
    gap: null,
  };
  if (mayMiss) result.feasible = isFeasible(chain, candidate);
  return [result];
}

/** The optimum is a candidate of Bound(J, 0) too, and may hold more than an unfinished search met. */
function raisedTo(search: CorrectedBound, optimal: Optimum): CorrectedBound {
  if (search.proven || !optimal.proven || optimal.totalStock <= search.value) return search;
  return { ...search, value: optimal.totalStock, local: [...optimal.local] };
}

/** `solve` for a checked system and any list of methods. */
export function compare(
  system: System,
  { method, boundMethod, budget }: Omit<Required<SolveOptions>, 'heuristics'>,
  methods: Methods,
): Comparison {
  const chain = new Chain(system);
  const hull = findHull(chain, budget);
  const bestUpTo = (maxTotalStock: number): Optimum =>
    optimizeOn(chain, { method, maxTotalStock, budget }, () => hull);
  let optimal = bestUpTo(Infinity);
  const correctedSearch = raisedTo(correctedBoundOn(chain, boundMethod, budget), optimal);

  const context: BoundContext = { chain, hull, correctedSearch };
  const bounds = {} as Comparison['bounds'];
  const reasons: Comparison['reasons'] = {};
  const errors: string[] = [];
  const tested: { name: string; value: number; within: Optimum | null }[] = [];
  for (const { name, role, find, whyAbsent } of methods.bounds) {
    const value = attempt(`bound ${name}`, errors, () => find(context));
    bounds[name] = value === Infinity ? null : value;
    if (bounds[name] === null) {
      reasons[name] =
        whyAbsent?.(context) ?? (value === null ? 'it gave no answer' : 'it is infinite');
    }
    if (role !== 'tested' || value === null) continue;
    const isEmpty = value < lowerBoundOn(chain);
    const within =
      optimal.totalStock <= value ? { ...optimal } : isEmpty ? null : bestUpTo(Math.floor(value));
    tested.push({ name, value, within });
  }
  const heuristics = methods.heuristics.flatMap((heuristic) =>
    runHeuristic(heuristic, { chain, pricedBound: bounds.priced, work: budget }, errors),
  );

  // A search that was cut short must not report less than another has found.
  const feasible = heuristics.filter((result) => result.feasible !== false);
  const known = [optimal, ...feasible, ...tested.flatMap(({ within }) => within ?? [])];
  optimal = improvedBy(chain, optimal, known, Infinity);
  for (const result of feasible) {
    if (result.complete && optimal.proven) result.gap = excessOf(result.cost, optimal.cost);
  }
  const judged = { optimal, hull, guaranteed: bounds.corrected ?? Infinity };
  const verdicts: Record<string, Verdict> = {};
  let original!: Verdict;
  for (const { name, value, within } of tested) {
    const verdict = verdictOn(value, within && improvedBy(chain, within, known, value), judged);
    if (name === 'original') original = verdict;
    else verdicts[name] = verdict;
  }

  const comparison: Comparison = {
    system: copyOf(system),
    bounds,
    reasons,
    correctedSearch,
    optimal,
    withinOriginal: original.within as Optimum,
    originalFails: original.fails,
    extraCost: original.extraCost,
    mixed: mixedPolicyOn(chain, hull),
    heuristics,
  };
  if (tested.length > 1) comparison.verdicts = verdicts;
  if (errors.length > 0) comparison.errors = errors;
  return comparison;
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
  const checked = checkSolveOptions(options);
  return compare(system, checked, methodsFor(checked.heuristics)) as Solution;
}

/** The verdict on a tested bound, if it answered. */
export function verdictOf(solution: Comparison, name: string): Verdict | undefined {
  if (name !== 'original') return solution.verdicts?.[name];
  return {
    fails: solution.originalFails,
    extraCost: solution.extraCost,
    within: solution.withinOriginal,
  };
}

/** The figures that the budget left unproven or cut short. */
export function unprovenIn(solution: Solution<string> & Pick<Comparison, 'verdicts'>): string[] {
  const names: string[] = [];
  if (!solution.correctedSearch.proven) names.push('corrected');
  if (!solution.optimal.proven) names.push('optimal');
  if (!solution.withinOriginal.proven) names.push('within-original');
  for (const [name, { within }] of Object.entries(solution.verdicts ?? {})) {
    if (within?.proven === false) names.push(`within-${name}`);
  }
  if (!solution.mixed.proven) names.push('mixed');
  for (const { name, complete } of solution.heuristics) if (!complete) names.push(name);
  return names;
}
