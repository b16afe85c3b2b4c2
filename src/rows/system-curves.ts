// The curves of one system, as records for CSV files and figures.
import { cheapestByTotal, frontierAround, onHandByStage } from '../analyses/curves.js';
import type { Solution } from '../analyses/solve.js';
import type { CsvRecord } from './csv-writer.js';
import { withSystem } from './solution-columns.js';

export type SystemCurves = Record<'stock-by-stage' | 'cost-by-total' | 'frontier', CsvRecord[]>;

type Solved = Solution<string>;

export function stockRecords({ system, optimal, withinOriginal }: Solved): CsvRecord[] {
  const policies = Object.entries({ optimal, within_original: withinOriginal }).map(
    ([stem, policy]) => ({ stem, ...policy, onHand: onHandByStage(system, policy) }),
  );
  return system.leadTimes.map((_, j) => {
    const figures = policies.flatMap(({ stem, proven, local, onHand }) => [
      [`${stem}_level`, local[j]],
      [`${stem}_on_hand`, onHand[j]],
      [`${stem}_proven`, proven],
    ]);
    return withSystem(system, { stage: j + 1, ...Object.fromEntries(figures) });
  });
}

export function totalRecords(solution: Solved, work: number): CsvRecord[] {
  const { system, bounds, optimal, correctedSearch } = solution;
  return cheapestByTotal(solution, work).map(({ totalStock, local, cost, proven }) =>
    withSystem(system, {
      total_stock: totalStock,
      policy: local,
      cost,
      original_bound: bounds.original ?? Infinity,
      corrected_bound: bounds.corrected,
      is_optimal: totalStock === optimal.totalStock,
      corrected_at_least: correctedSearch.value,
      priced_bound: bounds.priced,
      proven,
    }),
  );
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

export function curvesOf(solution: Solved, work: number): SystemCurves {
  return {
    'stock-by-stage': stockRecords(solution),
    'cost-by-total': totalRecords(solution, work),
    frontier: frontierRecords(solution, work),
  };
}
