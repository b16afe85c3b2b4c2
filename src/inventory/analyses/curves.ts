// The curves of one system: where its stock sits, and what each total stock and fill rate costs.
import { Budget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { evaluateOn } from '../model/evaluate.js';
import { range } from '../model/numbers.js';
import { assess, type Policy, toPolicy } from '../model/policy.js';
import { LIMITS, type System } from '../model/system.js';
import { optimize } from '../policies/optimize.js';
import { searchPruned } from '../policies/pruned.js';
import { frontierBetween } from '../pricing/frontier.js';
import { findHull } from '../pricing/hull.js';
import type { Comparison, Solution } from './solve.js';

export type Solved = Solution<string> & Pick<Comparison, 'verdicts'>;
type Marked = Policy & { proven: boolean };

export interface FrontierPoint extends Marked {
  /** What the best mix of policies costs at the same fill rate. */
  hullCost: number;
  isOnHull: boolean;
  isOptimal: boolean;
  /** Its share of the time in the mixed policy, if it has one. */
  mixedWeight?: number;
  /** It is optimal for every target from this one up to its own fill rate. */
  stepFrom?: number;
}

const MOST_TOTALS = 16;
/** Steps of the least cost are exact where there are fewer, and sampled where there are more. */
const MOST_STEPS = 40;
const STEPS_ON_A_LONG_CHAIN = 10;
/** A hull with no more corners than this has few steps too. */
const FEW_CORNERS = 12;
/** Each search behind a figure gets this part of the budget. */
export const BUDGET_SHARE = 1 / 8;
/** The figure of fill rates spans odds of serving a unit from 1/this to this times the target's. */
const ODDS_FACTOR = 2.25;

/** The mean stock on hand at each stage. */
export function onHandByStage(system: System, { local }: Policy): number[] {
  return evaluateOn(new Chain(system), local).stages.map(({ onHand }) => onHand);
}

/** The optimum, and the cheapest policy within each tested bound that allows one. */
function policiesFound({ optimal, withinOriginal, verdicts = {} }: Solved): Marked[] {
  return [
    optimal,
    withinOriginal,
    ...Object.values(verdicts).flatMap(({ within }) => within ?? []),
  ];
}

/** Around the optimum and the original bound, and as far as the other bounds if they are near. */
function totalsShown(solution: Solved, ampleStock: number): number[] {
  const { bounds, optimal, correctedSearch } = solution;
  const near = Math.max(optimal.totalStock, bounds.original ?? 0);
  const reach = near + Math.max(6, 2 * (near - bounds.lower));
  const marks = [near + 3, correctedSearch.value, ...Object.values(bounds)];
  const furthest = Math.max(...marks.filter((total) => total !== null && total <= reach));
  const last = Math.max(bounds.lower, Math.min(Math.ceil(furthest), ampleStock));
  const step = Math.ceil((last - bounds.lower + 1) / MOST_TOTALS);
  const even = range(0, Math.floor((last - bounds.lower) / step)).map(
    (i) => bounds.lower + i * step,
  );
  const totals = [...even, last, ...policiesFound(solution).map(({ totalStock }) => totalStock)];
  return [...new Set(totals)].toSorted((a, b) => a - b);
}

/** The first, if they tie. */
function cheaper(first: Policy, second: Policy): Policy {
  return second.cost < first.cost ? second : first;
}

/** The cheapest feasible policy with exactly each total stock, in rising order. */
export function cheapestByTotal(solution: Solved, work: number): Marked[] {
  const { system, bounds } = solution;
  const chain = new Chain(system);
  const hull = findHull(chain, work);
  const idle = range(0, chain.firstDelayed - 1).toSorted(
    (a, b) => chain.holdingCosts[a] - chain.holdingCosts[b],
  )[0];
  const cheapest = chain.holdingCosts.indexOf(Math.min(...chain.holdingCosts));
  const policyOf = (local: readonly number[]): Policy => toPolicy(chain, assess(chain, local));
  const withSpare = ({ local }: Policy, stage: number, units: number): Policy =>
    policyOf(local.with(stage, local[stage] + units));
  const cheapestAt = (total: number): Marked => {
    const known = policiesFound(solution).find(({ totalStock }) => totalStock === total);
    if (known) return known;
    const { local, proven } = searchPruned(
      hull,
      { least: total, most: total },
      new Budget(work * BUDGET_SHARE),
    );
    // A search that was cut short may do worse than adding spare units to a known policy.
    const found = policiesFound(solution)
      .filter(({ totalStock }) => !proven && totalStock < total)
      .map((start) => withSpare(start, cheapest, total - start.totalStock))
      .reduce(cheaper, policyOf(local));
    if (idle === undefined || total <= bounds.lower) return { ...found, proven };
    // The searches skip stages whose stock is never drawn on, though a spare unit may be cheapest there.
    const fewer = byTotal(total - 1);
    return { ...cheaper(found, withSpare(fewer, idle, 1)), proven: proven && fewer.proven };
  };
  const searched = new Map<number, Marked>();
  const byTotal = (total: number): Marked => {
    const policy = searched.get(total) ?? cheapestAt(total);
    searched.set(total, policy);
    return policy;
  };
  return totalsShown(solution, chain.ampleStock).map(byTotal);
}

/** Policies that are each optimal for every target from `from` up to their own fill rate. */
function stepsBetween(
  { system, optimal }: Solved,
  low: number,
  high: number,
  work: number,
  corners: number,
): (Marked & { from: number })[] {
  const stride = (high - low) / (system.leadTimes.length > 12 ? STEPS_ON_A_LONG_CHAIN : MOST_STEPS);
  const steps: (Marked & { from: number })[] = [];
  for (let target = low; target <= high;) {
    const isOwn = target >= system.fillRate && target <= optimal.fillRate;
    const policy = isOwn
      ? optimal
      : optimize({ ...system, fillRate: target }, { budget: work * BUDGET_SHARE });
    steps.push({ ...policy, from: target });
    // Just clear of the tolerance, within which the same policy would tie.
    const isWhole = corners <= FEW_CORNERS && steps.length < MOST_STEPS;
    target = Math.max(policy.fillRate + 1e-10, target + (isWhole ? 0 : stride));
  }
  return [...steps, { ...optimal, from: system.fillRate }];
}

/** The optimal steps and the corners of the hull around the target, by rising fill rate. */
export function frontierAround(solution: Solved, work: number): FrontierPoint[] {
  const { system, optimal, mixed } = solution;
  const odds = system.fillRate / (1 - system.fillRate);
  const low = Math.max(LIMITS.lowestTarget, odds / (odds + ODDS_FACTOR));
  const high = Math.min(LIMITS.highestTarget, odds / (odds + 1 / ODDS_FACTOR));
  const { policies: hull, isThinned } = frontierBetween(system, low, high, work, true);
  // Such steps would be thinner than the hull's line.
  const steps = isThinned ? [] : stepsBetween(solution, low, high, work, hull.length);
  const to = Math.min(
    LIMITS.highestTarget,
    Math.max(high, ...steps.map(({ fillRate }) => fillRate)),
  );
  const parts = mixed.parts.map((part) => ({ ...part, proven: mixed.proven }));
  let corners: Marked[] = hull;
  if (isThinned) corners = [...hull, ...parts].toSorted((a, b) => a.fillRate - b.fillRate);
  else if (to > hull[hull.length - 1].fillRate)
    corners = frontierBetween(system, low, to, work).policies;
  const hullCost = ({ fillRate, cost }: Policy): number => {
    const i = corners.findIndex((corner) => corner.fillRate >= fillRate);
    if (i <= 0) return cost;
    const [a, b] = [corners[i - 1], corners[i]];
    return a.cost + ((b.cost - a.cost) * (fillRate - a.fillRate)) / (b.fillRate - a.fillRate);
  };
  const inView = corners.filter(({ fillRate }) => fillRate >= low && fillRate <= to);
  const policies = new Map(
    [...steps, ...inView, ...parts, optimal].map((policy) => [String(policy.local), policy]),
  );
  return [...policies]
    .toSorted(([, a], [, b]) => a.fillRate - b.fillRate)
    .map(([key, policy]) => {
      const isSame = ({ local }: Policy): boolean => String(local) === key;
      const starts = steps.filter(isSame).map(({ from }) => from);
      return {
        ...policy,
        hullCost: hullCost(policy),
        isOnHull: [...corners, ...parts].some(isSame),
        isOptimal: isSame(optimal),
        mixedWeight: parts.find(isSame)?.weight,
        stepFrom: starts.length > 0 ? Math.min(...starts) : undefined,
      };
    });
}
