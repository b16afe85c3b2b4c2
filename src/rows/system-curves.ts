// The data behind the figures of one system, as records for CSV files.
import type { CsvRecord } from './csv-writer.js';
import { withSystem } from './solution-columns.js';
import { Budget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { evaluateOn } from '../model/evaluate.js';
import { range } from '../model/numbers.js';
import { assess, type Policy, toPolicy } from '../model/policy.js';
import { LIMITS } from '../model/system.js';
import { optimize } from '../policies/optimize.js';
import { searchPruned } from '../policies/pruned.js';
import { frontier } from '../pricing/frontier.js';
import { findHull } from '../pricing/hull.js';
import type { Solution } from '../analyses/solve.js';

export type SystemCurves = Record<'stock-by-stage' | 'cost-by-total' | 'frontier', CsvRecord[]>;

type Solved = Solution<string>;
type Marked = Policy & { proven: boolean };

const MOST_TOTALS = 16;
/** Steps of the least cost are exact where there are fewer, and sampled where there are more. */
const MOST_STEPS = 40;
const STEPS_ON_A_LONG_CHAIN = 10;
/** Each search behind a figure gets this part of the budget. */
const BUDGET_SHARE = 1 / 8;
/** The figure of fill rates spans odds of serving a unit from 1/this to this times the target's. */
const ODDS_FACTOR = 2.25;

export function stockRecords({ system, optimal, withinOriginal }: Solved): CsvRecord[] {
  const chain = new Chain(system);
  const policies = Object.entries({ optimal, within_original: withinOriginal }).map(
    ([stem, { local, proven }]) => ({ stem, proven, ...evaluateOn(chain, local) }),
  );
  return system.leadTimes.map((_, j) => {
    const figures = policies.flatMap(({ stem, proven, local, stages }) => [
      [`${stem}_level`, local[j]],
      [`${stem}_on_hand`, stages[j].onHand],
      [`${stem}_proven`, proven],
    ]);
    return withSystem(system, { stage: j + 1, ...Object.fromEntries(figures) });
  });
}

/** Around the optimum and the original bound, and as far as the other bounds if they are near. */
function totalsShown({ bounds, optimal, withinOriginal, correctedSearch }: Solved): number[] {
  const near = Math.max(optimal.totalStock, bounds.original ?? 0);
  const reach = near + Math.max(6, 2 * (near - bounds.lower));
  const marks = [near + 3, bounds.priced, correctedSearch.value].filter((total) => total <= reach);
  const last = Math.max(...marks);
  const step = Math.ceil((last - bounds.lower + 1) / MOST_TOTALS);
  const even = range(0, Math.floor((last - bounds.lower) / step)).map(
    (i) => bounds.lower + i * step,
  );
  return [...new Set([...even, last, optimal.totalStock, withinOriginal.totalStock])].toSorted(
    (a, b) => a - b,
  );
}

/** The first, if they tie. */
function cheaper(first: Policy, second: Policy): Policy {
  return second.cost < first.cost ? second : first;
}

export function totalRecords(solution: Solved, work: number): CsvRecord[] {
  const { system, bounds, optimal, withinOriginal, correctedSearch } = solution;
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
    const known = [optimal, withinOriginal].find(({ totalStock }) => totalStock === total);
    if (known) return known;
    const { local, proven } = searchPruned(
      hull,
      { least: total, most: total },
      new Budget(work * BUDGET_SHARE),
    );
    // A search that was cut short may do worse than adding spare units to a known policy.
    const found = [optimal, withinOriginal]
      .filter(({ totalStock }) => !proven && totalStock < total)
      .map((start) => withSpare(start, cheapest, total - start.totalStock))
      .reduce(cheaper, policyOf(local));
    if (idle === undefined || total <= bounds.lower) return { ...found, proven };
    // The searches skip stages whose stock is never drawn on, though a spare unit may be cheapest there.
    const fewer = byTotal(total - 1);
    return { ...cheaper(found, withSpare(fewer, idle, 1)), proven: proven && fewer.proven };
  };
  const known = new Map<number, Marked>();
  const byTotal = (total: number): Marked =>
    known.get(total) ?? (known.set(total, cheapestAt(total)).get(total) as Marked);
  return totalsShown(solution)
    .filter((total) => total <= chain.ampleStock)
    .map((total) => {
      const { local, cost, proven } = byTotal(total);
      return withSystem(system, {
        total_stock: total,
        policy: local,
        cost,
        original_bound: bounds.original ?? Infinity,
        corrected_bound: bounds.corrected,
        is_optimal: total === optimal.totalStock,
        corrected_at_least: correctedSearch.value,
        priced_bound: bounds.priced,
        proven,
      });
    });
}

/** Policies that are each optimal for every target from `from` up to their own fill rate. */
function stepsBetween(
  { system, optimal }: Solved,
  low: number,
  high: number,
  work: number,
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
    target = Math.max(policy.fillRate + 1e-10, target + stride);
  }
  return [...steps, { ...optimal, from: system.fillRate }];
}

export function frontierRecords(solution: Solved, work: number): CsvRecord[] {
  const { system, optimal, mixed } = solution;
  const odds = system.fillRate / (1 - system.fillRate);
  const low = Math.max(LIMITS.lowestTarget, odds / (odds + ODDS_FACTOR));
  const high = Math.min(LIMITS.highestTarget, odds / (odds + 1 / ODDS_FACTOR));
  const steps = stepsBetween(solution, low, high, work);
  const to = Math.min(
    LIMITS.highestTarget,
    Math.max(high, ...steps.map(({ fillRate }) => fillRate)),
  );
  const corners = frontier(system, { from: low, to, budget: work });
  const hullCost = ({ fillRate, cost }: Policy): number => {
    const i = corners.findIndex((corner) => corner.fillRate >= fillRate);
    if (i <= 0) return cost;
    const [a, b] = [corners[i - 1], corners[i]];
    return a.cost + ((b.cost - a.cost) * (fillRate - a.fillRate)) / (b.fillRate - a.fillRate);
  };
  const inView = corners.filter(({ fillRate }) => fillRate >= low && fillRate <= to);
  const parts = mixed.parts.map((part) => ({ ...part, proven: mixed.proven }));
  const policies = new Map(
    [...steps, ...inView, ...parts, optimal].map((policy) => [String(policy.local), policy]),
  );
  return [...policies]
    .toSorted(([, a], [, b]) => a.fillRate - b.fillRate)
    .map(([key, policy]) => {
      const isSame = ({ local }: Policy): boolean => String(local) === key;
      const starts = steps.filter(isSame).map(({ from }) => from);
      return withSystem(system, {
        policy: policy.local,
        policy_fill_rate: policy.fillRate,
        cost: policy.cost,
        hull_cost: hullCost(policy),
        on_hull: [...corners, ...parts].some(isSame),
        is_optimal: isSame(optimal),
        mixed_weight: parts.find(isSame)?.weight,
        step_from: starts.length > 0 ? Math.min(...starts) : undefined,
        proven: policy.proven,
      });
    });
}

export function curvesOf(solution: Solved, work: number): SystemCurves {
  return {
    'stock-by-stage': stockRecords(solution),
    'cost-by-total': totalRecords(solution, work),
    frontier: frontierRecords(solution, work),
  };
}
