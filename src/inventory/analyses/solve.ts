import type { BoundContext } from '../bounds/bound.js';
import { extraCostCeiling } from '../bounds/ceiling.js';
import {
  BOUND_METHODS,
  type BoundMethod,
  type CorrectedBound,
} from '../bounds/corrected-result.js';
import { correctedBoundOn } from '../bounds/corrected.js';
import { type OriginalBound, originalBoundOn } from '../bounds/original.js';
import { printedBoundOn } from '../bounds/printed.js';
import {
  checkHeuristics,
  type HeuristicName,
  type Methods,
  methodsFor,
  USUAL_HEURISTICS,
} from '../methods/methods.js';
import { Budget, checkBudget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { checkChoice, checkOptionNames } from '../model/input-error.js';
import { leastTotalOn, lowerBoundOn } from '../model/least-stock.js';
import { sum } from '../model/numbers.js';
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
import { type Verdict, verdictOn, forLowerValue } from '../policies/verdict.js';
import { findHull, type Hull } from '../pricing/hull.js';

export interface SolveOptions {
  /** How to find the optimum: `pruned` unless given. */
  method?: Method;
  /** How to find the corrected bound: `fast` unless given. */
  boundMethod?: BoundMethod;
  /** Counted work for each search. Infinity lifts the cap. */
  budget?: number;
  /** The same for the corrected bound alone, where 0 gives a quick lower value. `budget` unless given. */
  correctedBudget?: number;
  /** All but `implied-backorder` unless given. */
  heuristics?: readonly HeuristicName[];
}

/** Bounds on total stock. One that does not exist, or was not proven, is null; `lower` always holds. */
export interface Bounds {
  lower: number;
  printed: number | null;
  original: number | null;
  corrected: number | null;
  priced: number;
}

export interface HeuristicPolicy<Name extends string = HeuristicName> extends Policy {
  name: Name;
  /** False if the budget cut the heuristic short. Our policies are feasible either way. */
  complete: boolean;
  /** cost / optimal cost − 1. Null unless it is complete and feasible, and the optimum proven. */
  gap: number | null;
  /** Whether it meets the target. Only for a user's heuristic: ours always do. */
  feasible?: boolean;
  /** Only for `implied-backorder`: the least backorder cost whose optimum meets the target. */
  backorderCost?: number;
  /** Set where near ties with the target are why it is not complete. */
  nearTie?: true;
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
  /** h_J / min(h_2, …, h_J) − 1. With these holding costs, no system has a larger extra cost. */
  extraCostCeiling: number;
  mixed: MixedPolicy;
  heuristics: HeuristicPolicy<Name>[];
  /** Set where a near tie left any of the lower, printed and original bounds unproven. */
  unprovenBounds?: string[];
}

/** A solution by any list of methods, under whose names `bounds` and `reasons` have entries. */
export interface Comparison extends Solution<string> {
  bounds: Bounds & Record<string, number | null>;
  reasons: Record<string, string>;
  /** For each tested bound that answered, other than the original. */
  verdicts?: Record<string, Verdict>;
  /** What went wrong in a user's methods. Each starts with the kind and name of the method. */
  errors?: string[];
  /** The user's measures. One that read an unproven value is null, as one without a value is. */
  measures?: Record<string, unknown>;
}

/** The results of our own searches on one system, for the next comparison of the same one. */
export type Searched = Map<string, unknown>;

/** The original bound and a user's policy need no search, so a small budget should not leave them open. */
const LEAST_WORK_ON_A_TIE = 1e8;

export function checkSolveOptions(options: SolveOptions): Required<SolveOptions> {
  checkOptionNames(options, ['method', 'boundMethod', 'budget', 'correctedBudget', 'heuristics']);
  return {
    method: checkChoice('method', options.method ?? 'pruned', METHODS),
    boundMethod: checkChoice('boundMethod', options.boundMethod ?? 'fast', BOUND_METHODS),
    budget: checkBudget(options.budget),
    correctedBudget: checkBudget(options.correctedBudget ?? options.budget, 'correctedBudget'),
    heuristics: checkHeuristics(options.heuristics ?? USUAL_HEURISTICS),
  };
}

export function attempt<T>(method: string, errors: string[], run: () => T | null): T | null {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof MethodError)) throw error;
    errors.push(`${method} ${error.message}`);
    return null;
  }
}

/** We evaluate every policy ourselves, whoever found it. */
export function runHeuristic(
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
  if (answer.nearTie) result.nearTie = true;
  if (answer.backorderCost !== undefined) result.backorderCost = answer.backorderCost;
  if (!mayMiss) return [result];
  const feasible = isFeasible(
    chain,
    candidate,
    new Budget(Math.max(context.work, LEAST_WORK_ON_A_TIE)),
  );
  if (feasible === undefined) return [{ ...result, complete: false, nearTie: true }];
  return [{ ...result, feasible }];
}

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

function unprovenBoundsIn({ chain, originalSearch }: BoundContext): string[] {
  if (!chain.nearTies.wereMet) return [];
  const searches = {
    lower: leastTotalOn(chain),
    printed: printedBoundOn(chain),
    original: originalSearch,
  };
  return Object.entries(searches).flatMap(([name, { proven }]) => (proven ? [] : name));
}

export type Search = 'optimal' | 'corrected';

/**
 * `solve` for a checked system and any list of methods.
 *
 * @param around Runs each of the two searches, for a caller that times them.
 */
export function compare(
  system: System,
  { method, boundMethod, budget, correctedBudget }: Omit<Required<SolveOptions>, 'heuristics'>,
  methods: Methods,
  around: <T>(search: Search, run: () => T) => T = (_, run) => run(),
  searched: Searched = new Map(),
): Comparison {
  const once = <T>(name: string, search: () => T): T => {
    if (!searched.has(name)) searched.set(name, search());
    return searched.get(name) as T;
  };
  const chain = once('chain', () => new Chain(system));
  const hullOnce = (): Hull => once('hull', () => findHull(chain, budget));
  const bestUpTo = (maxTotalStock: number): Optimum =>
    once(`up to ${maxTotalStock}`, () =>
      optimizeOn(chain, { method, maxTotalStock, budget }, hullOnce),
    );
  let optimal = once('optimal', () => around('optimal', () => bestUpTo(Infinity)));
  const hull = hullOnce();
  const bestWithin = (cap: number): Optimum | null => {
    if (optimal.totalStock <= cap) return { ...optimal };
    return cap < lowerBoundOn(chain) ? null : bestUpTo(Math.floor(cap));
  };
  const originalSearch = once('original', () =>
    originalBoundOn(chain, Math.max(budget, LEAST_WORK_ON_A_TIE)),
  );
  const correctedSearch = raisedTo(
    once('corrected', () =>
      around('corrected', () => correctedBoundOn(chain, boundMethod, correctedBudget)),
    ),
    optimal,
    originalSearch,
  );

  const context: BoundContext = { chain, hull, originalSearch, correctedSearch };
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
    // An unproven original bound is tried at the least that it can be.
    const cap = name === 'original' ? originalSearch.value : value;
    if (role === 'tested' && cap !== null)
      tested.push({ name, value: cap, within: bestWithin(cap) });
  }
  const heuristics = methods.heuristics.flatMap((heuristic) => {
    const run = (): HeuristicPolicy<string>[] =>
      runHeuristic(heuristic, { chain, pricedBound: bounds.priced, work: budget }, errors);
    // A user's may answer by other settings next time.
    return heuristic.mayMiss
      ? run()
      : once(`heuristic ${heuristic.name}`, run).map((result) => ({ ...result }));
  });

  // A search that was cut short must not report less than another has found.
  const feasible = heuristics.filter((result) =>
    result.nearTie ? result.fillRate >= system.fillRate : result.feasible !== false,
  );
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
  if (!originalSearch.proven) original = forLowerValue(original, optimal);
  const ceiling = extraCostCeiling(system);
  if (ceiling === 0 && original.extraCost === null)
    original = { ...original, fails: false, extraCost: 0 };

  const comparison: Comparison = {
    system: copyOf(system),
    bounds,
    reasons,
    correctedSearch,
    optimal,
    withinOriginal: original.within as Optimum,
    originalFails: original.fails,
    extraCost: original.extraCost,
    extraCostCeiling: ceiling,
    mixed: mixedPolicyOn(chain, hull),
    heuristics,
  };
  const unprovenBounds = unprovenBoundsIn(context);
  if (unprovenBounds.length > 0) comparison.unprovenBounds = unprovenBounds;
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

/** Infinity where no finite bound exists, and null where it is unproven or gave no answer. */
export function boundValue(solution: Comparison, name: string): number | null {
  if (solution.unprovenBounds?.includes(name)) return null;
  return solution.bounds[name] ?? (verdictOf(solution, name) ? Infinity : null);
}

/** Whether a near tie with the target is why any figure is unproven. */
export function hasUndecidedTie(solution: Comparison): boolean {
  const { unprovenBounds, correctedSearch, optimal, withinOriginal, heuristics } = solution;
  const others = Object.values(solution.verdicts ?? {}).map(({ within }) => within);
  const results = [correctedSearch, optimal, withinOriginal, ...others, ...heuristics];
  return unprovenBounds !== undefined || results.some((result) => result?.nearTie);
}

/** The figures that the budget left unproven or cut short. */
export function unprovenIn(solution: Solution<string> & Pick<Comparison, 'verdicts'>): string[] {
  const names = [...(solution.unprovenBounds ?? [])];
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
