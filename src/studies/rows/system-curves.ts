// The curves of one system, as records for CSV files and figures.
import {
  cheapestByTotal,
  frontierAround,
  onHandByStage,
  type Solved,
} from '../../inventory/analyses/curves.js';
import { boundValue, type Comparison } from '../../inventory/analyses/solve.js';
import { columnStem } from '../../inventory/methods/methods.js';
import type { Optimum } from '../../inventory/policies/optimize.js';
import { candidatesByLastLevel, notableLevels } from '../../inventory/analyses/candidates.js';
import { lastStepOn } from '../../inventory/bounds/original.js';
import { Chain } from '../../inventory/model/chain.js';
import { sum } from '../../inventory/model/numbers.js';
import type { CsvRecord } from './csv-writer.js';
import { boundColumn } from './method-columns.js';
import { withSystem } from './records.js';

export type SystemCurves = Record<
  'stock-by-stage' | 'cost-by-total' | 'frontier' | 'candidates',
  CsvRecord[]
>;

/** What starts the columns of the best policy within a bound. */
export function withinStem(bound: string): string {
  return `within_${columnStem(bound)}`;
}

/** @param ownBounds The names of the user's bounds, whose columns come after all of ours. */
export function stockRecords(solution: Solved, ownBounds: readonly string[] = []): CsvRecord[] {
  const { system, optimal, withinOriginal, verdicts } = solution;
  const cellsByStage = (stem: string, policy?: Optimum | null): CsvRecord[] => {
    const onHand = policy && onHandByStage(system, policy);
    return system.leadTimes.map((_, j) => ({
      [`${stem}_level`]: policy?.local[j],
      [`${stem}_on_hand`]: onHand?.[j],
      [`${stem}_proven`]: policy?.proven,
    }));
  };
  const optimum = cellsByStage('optimal', optimal);
  const original = cellsByStage(withinStem('original'), withinOriginal);
  const own = ownBounds.map((name) => cellsByStage(withinStem(name), verdicts?.[name]?.within));
  return system.leadTimes.map((_, j) =>
    Object.assign(
      withSystem(system, { stage: j + 1, ...optimum[j], ...original[j] }),
      ...own.map((cells) => cells[j]),
    ),
  );
}

export function totalRecords(
  solution: Solved,
  work: number,
  ownBounds: readonly string[] = [],
): CsvRecord[] {
  const { system, bounds, optimal, correctedSearch } = solution;
  const valueOf = (name: string): number | null => boundValue(solution as Comparison, name);
  const own = ownBounds.map((name) => [boundColumn(name), valueOf(name)]);
  return cheapestByTotal(solution, work).map(({ totalStock, local, cost, proven }) => ({
    ...withSystem(system, {
      total_stock: totalStock,
      policy: local,
      cost,
      original_bound: valueOf('original'),
      corrected_bound: bounds.corrected,
      is_optimal: totalStock === optimal.totalStock,
      corrected_at_least: correctedSearch.value,
      priced_bound: bounds.priced,
      proven,
    }),
    ...Object.fromEntries(own),
  }));
}

export function frontierRecords(solution: Solved, work: number): CsvRecord[] {
  return frontierAround(solution, work).map((point) =>
    withSystem(solution.system, {
      policy: point.local,
      policy_fill_rate: point.fillRate,
      cost: point.cost,
      hull_cost: point.hullCost,
      on_hull: point.isOnHull,
      is_optimal: point.isOptimal,
      mixed_weight: point.mixedWeight,
      step_from: point.stepFrom,
      proven: point.proven,
    }),
  );
}

/** A row for each pair of a last level and a total that some candidate has. */
export function candidateRecords(solution: Solved, work: number): CsvRecord[] {
  const { system, optimal, withinOriginal } = solution;
  const { levels, scope } = candidatesByLastLevel(solution, work);
  // A stored solution of an earlier release does not have it.
  const lastLevel = lastStepOn(new Chain(system))?.level;
  const placeOf = (local: number[]): string => `${local.at(-1)} ${sum(local)}`;
  const all = [...levels, ...notableLevels(solution).toReversed()];
  // A notable candidate stands for the others at its place.
  return [...new Map(all.map((local) => [placeOf(local), local])).values()].map((local) =>
    withSystem(system, {
      policy: local,
      last_level: local.at(-1),
      total_stock: sum(local),
      is_optimal: local === optimal.local,
      is_best_within_original: placeOf(local) === placeOf(withinOriginal.local),
      proven: optimal.proven && withinOriginal.proven,
      original_bound: boundValue(solution as Comparison, 'original'),
      original_last_level: lastLevel,
      scope,
    }),
  );
}

export function curvesOf(
  solution: Solved,
  work: number,
  ownBounds: readonly string[] = [],
): SystemCurves {
  return {
    'stock-by-stage': stockRecords(solution, ownBounds),
    'cost-by-total': totalRecords(solution, work, ownBounds),
    frontier: frontierRecords(solution, work),
    candidates: candidateRecords(solution, work),
  };
}
