// The data behind the figures that explain one system, as records for CSV files.
import type { CsvRecord } from '../files/csv-writer.js';
import { systemRecord } from '../files/solution-columns.js';
import { evaluate } from '../model/evaluate.js';
import type { Policy } from '../model/policy.js';
import type { System } from '../model/system.js';
import { mixedPolicy } from '../policies/mixed.js';
import { solve } from '../solve.js';
import type { Evidence } from './evidence.js';

function levelsTotalling(total: number, stages: number): number[][] {
  if (stages === 1) return [[total]];
  return Array.from({ length: total + 1 }, (_, first) =>
    levelsTotalling(total - first, stages - 1).map((rest) => [first, ...rest]),
  ).flat();
}

function policiesTotalling(system: System, total: number): Policy[] {
  return levelsTotalling(total, system.leadTimes.length).map((local) => evaluate(system, local));
}

function range(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, i) => from + i);
}

export function costByTotal({
  counterexample: { system, bounds, optimal },
}: Evidence): CsvRecord[] {
  return range(bounds.lower, optimal.totalStock + 4).map((total) => {
    const feasible = policiesTotalling(system, total).filter(
      ({ fillRate }) => fillRate >= system.fillRate,
    );
    const { local, cost } = feasible.reduce((best, policy) =>
      policy.cost < best.cost ? policy : best,
    );
    return {
      ...systemRecord(system),
      total_stock: total,
      policy: local,
      cost,
      original_bound: bounds.original,
      corrected_bound: bounds.corrected,
      is_optimal: total === optimal.totalStock,
    };
  });
}

export function approachToTie({ tie }: Evidence): CsvRecord[] {
  return range(4, 22).map((halfDecades) => {
    const distance = Number((10 ** (-halfDecades / 2)).toPrecision(3));
    const { system, bounds, optimal } = solve({
      ...tie.system,
      fillRate: tie.system.fillRate - distance,
    });
    return {
      ...systemRecord(system),
      distance,
      original_bound: bounds.original,
      priced_bound: bounds.priced,
      optimal_total: optimal.totalStock,
    };
  });
}

/** The policies around the target. A corner of the hull is one that some mixed policy uses. */
export function frontier({ mixing: { system, optimal, mixed } }: Evidence): CsvRecord[] {
  const isNear = ({ fillRate, cost }: Policy): boolean =>
    Math.abs(fillRate - system.fillRate) <= 0.12 && cost <= 1.5 * optimal.cost;
  const policies = range(0, 20)
    .flatMap((total) => policiesTotalling(system, total))
    .filter(isNear);
  return policies.map(({ local, fillRate, cost }) => {
    const hull = mixedPolicy({ ...system, fillRate });
    const isSame = (other: Policy): boolean => String(other.local) === String(local);
    return {
      ...systemRecord(system),
      policy: local,
      policy_fill_rate: fillRate,
      cost,
      hull_cost: hull.cost,
      on_hull: hull.parts.some(isSame),
      is_optimal: isSame(optimal),
      mixed_weight: mixed.parts.find(isSame)?.weight,
    };
  });
}

export function effort({ effortByStages, effortByDemand }: Evidence): CsvRecord[] {
  return Object.entries({ stages: effortByStages, demand: effortByDemand }).flatMap(
    ([series, efforts]) =>
      efforts.map(({ system, candidates, literalWork, prunedWork }) => ({
        series,
        stages: system.leadTimes.length,
        demand_rate: system.demandRate,
        fill_rate: system.fillRate,
        candidates,
        literal_work: literalWork,
        pruned_work: prunedWork,
      })),
  );
}

export function simulation({ counterexample, simulated }: Evidence): CsvRecord[] {
  return (['optimal', 'withinOriginal'] as const).map((role) => {
    const { orders, cost, fillRate } = simulated[role];
    return {
      policy: counterexample[role].local,
      orders,
      exact_cost: counterexample[role].cost,
      cost: cost.mean,
      cost_low: cost.low,
      cost_high: cost.high,
      exact_fill_rate: counterexample[role].fillRate,
      fill_rate: fillRate.mean,
      fill_rate_low: fillRate.low,
      fill_rate_high: fillRate.high,
    };
  });
}
