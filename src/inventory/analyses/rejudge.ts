// Tries further methods on a system whose optimum is already proven, without searching for it again.
import type { Methods } from '../methods/methods.js';
import { Chain } from '../model/chain.js';
import { lowerBoundOn } from '../model/least-stock.js';
import { assess, toPolicy } from '../model/policy.js';
import type { System } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';
import { mixedPolicyOn } from '../policies/mixed.js';
import { optimizeOn } from '../policies/optimize.js';
import type { Verdict } from '../policies/verdict.js';
import { findHull, type Hull } from '../pricing/hull.js';
import { attempt, type MethodResults, runHeuristic } from './solve.js';
import { boundOn } from './one-bound.js';

export interface KnownResults {
  /** The local levels of the proven optimum. */
  optimal: readonly number[];
  pricedBound: number;
  /** The proven extra cost of each cap on total stock that was tried. */
  extraCosts: ReadonlyMap<number, number>;
}

/**
 * What `compare` would say of these methods, whose bounds must be tested ones. Nothing where that may
 * hang on the rest of its work: after a near tie, or a search that the budget cut short.
 */
export function rejudge(
  system: System,
  known: KnownResults,
  budget: number,
  methods: Methods,
  needsMixed: boolean = false,
): MethodResults | undefined {
  const chain = new Chain(system);
  const optimal = toPolicy(chain, assess(chain, known.optimal));
  let hull: Hull | undefined;

  function verdictOn(cap: number): Verdict | undefined {
    let extraCost = optimal.totalStock <= cap ? 0 : known.extraCosts.get(cap);
    if (extraCost === undefined) {
      if (cap < lowerBoundOn(chain)) return { fails: true, extraCost: null, within: null };
      const options = { method: 'pruned', maxTotalStock: cap, budget } as const;
      const within = optimizeOn(chain, options, () => (hull ??= findHull(chain, budget)));
      if (!within.proven) return undefined;
      extraCost = excessOf(within.cost, optimal.cost);
    }
    return { fails: extraCost > 0, extraCost, within: null };
  }

  const errors: string[] = [];
  const bounds: MethodResults['bounds'] = {};
  const verdicts: Record<string, Verdict> = {};
  for (const bound of methods.bounds) {
    const { name } = bound;
    const value = attempt(`bound ${name}`, errors, () => boundOn(chain, bound, budget));
    bounds[name] = value === Infinity ? null : value;
    if (value === null) continue;
    const verdict = verdictOn(Math.floor(value));
    if (!verdict) return undefined;
    verdicts[name] = verdict;
  }
  const context = { chain, pricedBound: known.pricedBound, work: budget };
  const heuristics = methods.heuristics.flatMap((method) => runHeuristic(method, context, errors));
  for (const result of heuristics) {
    if (result.complete && result.feasible !== false)
      result.gap = excessOf(result.cost, optimal.cost);
  }
  const mixed = needsMixed ? mixedPolicyOn(chain, (hull ??= findHull(chain, budget))) : undefined;
  if (chain.nearTies.wereMet) return undefined;
  return { mixed, bounds, verdicts, heuristics, errors: errors.length > 0 ? errors : undefined };
}
