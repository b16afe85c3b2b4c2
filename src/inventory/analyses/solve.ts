import type { Bound, BoundContext } from '../bounds/bound.js';
import { extraCostCeiling } from '../bounds/ceiling.js';
import {
  BOUND_METHODS,
  type BoundMethod,
  type CorrectedBound,
} from '../bounds/corrected-result.js';
import { printedBoundOn } from '../bounds/printed.js';
import {
  checkHeuristics,
  type HeuristicName,
  type Methods,
  methodsFor,
  USUAL_HEURISTICS,
} from '../methods/methods.js';
import { Budget, checkBudget } from '../model/budget.js';
import { checkChoice, checkOptionNames } from '../model/input-error.js';
import { leastTotalOn } from '../model/least-stock.js';
import { assess, isFeasible, type Policy, toPolicy } from '../model/policy.js';
import { checkSystem, copyOf, type System } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';
import { MethodError } from '../methods/own-methods.js';
import type { Heuristic, HeuristicContext } from '../policies/heuristics/heuristic.js';
import { type MixedPolicy, mixedPolicyOn } from '../policies/mixed.js';
import { improvedBy, type Method, METHODS, type Optimum } from '../policies/optimize.js';
import { type Verdict, verdictOn, forLowerValue } from '../policies/verdict.js';
import {
  type AroundSearch,
  LEAST_WORK_ON_A_TIE,
  Searches,
  type SearchOptions,
} from './searches.js';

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
  /** It covers the mix, and may cut off the best single policy. Null with order sizes or batches. */
  marginal: number | null;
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
  /** s̲_J, the level that the original bound gives the last stage. Null if a near tie left it unproven. */
  originalLastLevel: number | null;
  /** θ: how far β(∞,0,…,0,s̲_J) clears the target, as a share of what its last unit adds. */
  originalOvershoot: number | null;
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

/** What some methods answered, with or without the rest of a comparison. */
export interface MethodResults extends Partial<Omit<Comparison, 'bounds'>> {
  bounds: Record<string, number | null>;
  heuristics: HeuristicPolicy<string>[];
}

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

function unprovenBoundsIn({ chain, originalSearch }: BoundContext): string[] {
  if (!chain.nearTies.wereMet) return [];
  const searches = {
    lower: leastTotalOn(chain),
    printed: printedBoundOn(chain),
    original: originalSearch,
  };
  return Object.entries(searches).flatMap(([name, { proven }]) => (proven ? [] : name));
}

/** A bound that gets a verdict, with the total that it is judged at. */
interface Trial {
  bound: Bound;
  cap: number;
  within: Optimum | null;
}

function findBounds(
  searches: Searches,
  methods: Methods,
  errors: string[],
): Pick<Comparison, 'bounds' | 'reasons'> & { trials: Trial[] } {
  const bounds = {} as Comparison['bounds'];
  const reasons: Comparison['reasons'] = {};
  const trials: Trial[] = [];
  for (const bound of methods.bounds) {
    const { name, role, find, whyAbsent, lowerValue } = bound;
    const value = attempt(`bound ${name}`, errors, () => find(searches));
    bounds[name] = value === Infinity ? null : value;
    if (bounds[name] === null) {
      reasons[name] =
        whyAbsent?.(searches) ?? (value === null ? 'it gave no answer' : 'it is infinite');
    }
    const cap = value ?? lowerValue?.(searches);
    if (role === 'tested' && cap !== undefined)
      trials.push({ bound, cap, within: searches.bestWithin(cap) });
  }
  return { bounds, reasons, trials };
}

/** @param known Every feasible policy that any method found. */
function judge(
  { bound, cap, within }: Trial,
  searches: Searches,
  optimal: Optimum,
  known: readonly Policy[],
): Verdict {
  const { chain, hull, correctedSearch, system } = searches;
  const guaranteed = correctedSearch.proven ? correctedSearch.value : Infinity;
  const best = within && improvedBy(chain, within, known, cap);
  let verdict = verdictOn(cap, best, { optimal, hull, guaranteed });
  if (bound.lowerValue?.(searches) !== undefined) verdict = forLowerValue(verdict, optimal);
  if (verdict.extraCost === null && bound.isSafeFor?.(system))
    return { ...verdict, fails: false, extraCost: 0 };
  return verdict;
}

/**
 * `solve` for any list of methods.
 *
 * @param ours Keeps the results of our heuristics, for the next comparison on the same searches.
 */
export function compareOn(
  searches: Searches,
  methods: Methods,
  ours: Map<string, HeuristicPolicy<string>[]> = new Map(),
): Comparison {
  const { system, chain, hull, originalSearch, correctedSearch, options } = searches;
  const errors: string[] = [];
  const { bounds, reasons, trials } = findBounds(searches, methods, errors);
  const context = { chain, pricedBound: bounds.priced, work: options.budget };
  const heuristics = methods.heuristics.flatMap((heuristic) => {
    const results = ours.get(heuristic.name) ?? runHeuristic(heuristic, context, errors);
    // A user's may answer by other settings next time.
    if (!heuristic.mayMiss) ours.set(heuristic.name, results);
    return results.map((result) => ({ ...result }));
  });

  // A search that was cut short must not report less than another has found.
  const feasible = heuristics.filter((result) =>
    result.nearTie ? result.fillRate >= system.fillRate : result.feasible !== false,
  );
  const known = [searches.optimal, ...feasible, ...trials.flatMap(({ within }) => within ?? [])];
  const optimal = improvedBy(chain, searches.optimal, known, Infinity);
  for (const result of feasible) {
    if (result.complete && optimal.proven) result.gap = excessOf(result.cost, optimal.cost);
  }
  const { original, ...verdicts } = Object.fromEntries(
    trials.map((trial) => [trial.bound.name, judge(trial, searches, optimal, known)]),
  );

  const comparison: Comparison = {
    system: copyOf(system),
    bounds,
    reasons,
    correctedSearch,
    optimal,
    withinOriginal: original.within as Optimum,
    originalFails: original.fails,
    extraCost: original.extraCost,
    extraCostCeiling: extraCostCeiling(system),
    originalLastLevel: originalSearch.lastStep?.level ?? null,
    originalOvershoot: originalSearch.lastStep?.overshoot ?? null,
    mixed: mixedPolicyOn(chain, hull),
    heuristics,
  };
  const unprovenBounds = unprovenBoundsIn(searches);
  if (unprovenBounds.length > 0) comparison.unprovenBounds = unprovenBounds;
  if (trials.length > 1) comparison.verdicts = verdicts;
  if (errors.length > 0) comparison.errors = errors;
  return comparison;
}

/** `solve` for a checked system and any list of methods. */
export function compare(
  system: System,
  options: SearchOptions,
  methods: Methods,
  around?: AroundSearch,
): Comparison {
  return compareOn(new Searches(system, options, around), methods);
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

/** The verdict on a tested bound, if it answered. The original bound's has fields of its own. */
export function verdictOf(results: MethodResults, name: string): Verdict | undefined {
  const { originalFails: fails = null, extraCost = null, withinOriginal: within } = results;
  return name === 'original' && within ? { fails, extraCost, within } : results.verdicts?.[name];
}

/** Infinity where no finite bound exists, and null where it is unproven or gave no answer. */
export function boundValue(results: MethodResults, name: string): number | null {
  if (results.unprovenBounds?.includes(name)) return null;
  return results.bounds[name] ?? (verdictOf(results, name) ? Infinity : null);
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
