// The data behind the figures that come from no sweep, as records for CSV files.
import { fixed, significant } from '../../common/text/wording.js';
import { correctedBound } from '../../inventory/bounds/corrected.js';
import { originalBound } from '../../inventory/bounds/original.js';
import {
  candidateRecords,
  frontierRecords,
  stockRecords,
  totalRecords,
} from '../../studies/rows/system-curves.js';
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import { DEFAULT_BUDGET } from '../../inventory/model/budget.js';
import { range } from '../../inventory/model/numbers.js';
import { optimize } from '../../inventory/policies/optimize.js';
import { solve, type Comparison } from '../../inventory/analyses/solve.js';
import { recordOf, withSystem } from '../../studies/rows/records.js';
import { MIXED_COLUMNS } from '../../studies/rows/solution-columns.js';
import { attainingCosts, COST_RATIOS } from './attaining-costs.js';
import type { Evidence } from './evidence.js';
import { EARLY_FAILURE, evenSystem, MIX_ABOVE, NEVER_TIGHT } from './examples.js';
import { trueFigures, unboundedFamily } from './family.js';

function approachToTie({ tie }: Evidence): CsvRecord[] {
  return range(4, 22).map((halfDecades) => {
    const distance = Number(significant(10 ** (-halfDecades / 2), 3));
    const { system, bounds, optimal } = solve({
      ...tie.system,
      fillRate: tie.system.fillRate - distance,
    });
    return withSystem(system, {
      distance,
      original_bound: bounds.original,
      priced_bound: bounds.priced,
      optimal_total: optimal.totalStock,
    });
  });
}

function effortRecords({ effortByStages, effortByDemand, effortAtRandom }: Evidence): CsvRecord[] {
  return Object.entries({
    stages: effortByStages,
    demand: effortByDemand,
    random: effortAtRandom,
  }).flatMap(([series, efforts]) =>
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

function simulation({ counterexample, simulated }: Evidence): CsvRecord[] {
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

/** One system, with its target moved by amounts that no one could measure. */
function conditioningRecords(): CsvRecord[] {
  const base = evenSystem(7, 64);
  return [0, 1e-8, 2e-8, 5e-8, 1e-7, 2e-7, 5e-7, 1e-6, 2e-6, 5e-6, 1e-5].map((added) => {
    const system = { ...base, fillRate: Number(fixed(base.fillRate + added, 12)) };
    const unlimited = { budget: Infinity };
    return withSystem(system, {
      added,
      corrected_bound: correctedBound(system, unlimited).value,
      original_bound: originalBound(system),
      optimal_total: optimize(system, unlimited).totalStock,
    });
  });
}

function worstCaseRecords({ certificates: { worstCase } }: Evidence): CsvRecord[] {
  const family = [1, 4, 16, 64, 256].map((delay) => {
    const { bound, optimalTotal, extraCost } = trueFigures(delay);
    return withSystem(unboundedFamily(delay), {
      source: 'family',
      original_bound: bound,
      optimal_total: optimalTotal,
      extra_cost: extraCost,
    });
  });
  const found = withSystem(worstCase.system, {
    source: 'search',
    original_bound: worstCase.bound,
    optimal_total: worstCase.optimum.totalStock,
    extra_cost: worstCase.extraCost,
  });
  const { bounds, optimal, extraCost } = solve(EARLY_FAILURE, { heuristics: [] });
  const early = withSystem(EARLY_FAILURE, {
    source: 'early',
    original_bound: bounds.original,
    optimal_total: optimal.totalStock,
    extra_cost: extraCost,
  });
  return [...family, found, early].map((record) => ({ ...record, exact: true }));
}

function mixAboveRecords(): CsvRecord[] {
  return [1, 0.1, 0.001, 0.00001].map((cost) => {
    const solution = solve({ ...MIX_ABOVE, holdingCosts: MIX_ABOVE.holdingCosts.with(0, cost) });
    const mix = recordOf(MIXED_COLUMNS, solution as Comparison);
    return withSystem(solution.system, { corrected_bound: solution.bounds.corrected, ...mix });
  });
}

function tightnessRecords({ sample }: Evidence): CsvRecord[] {
  const drawn = sample
    .map(({ solution }) => solution.system)
    .filter(({ leadTimes }) => leadTimes.length > 2);
  return [...drawn, NEVER_TIGHT].flatMap((system) => {
    const found = attainingCosts(system);
    if (!found) return [];
    return {
      source: system === NEVER_TIGHT ? 'example' : 'random',
      demand_rate: system.demandRate,
      lead_times: system.leadTimes,
      fill_rate: system.fillRate,
      corrected_bound: found.bound,
      ...Object.fromEntries(
        COST_RATIOS.map((ratio, i) => [`costs_within_${ratio}`, found.costs[i]]),
      ),
    };
  });
}

export const ILLUSTRATIONS = {
  counterexample: ({ counterexample }) => totalRecords(counterexample, DEFAULT_BUDGET),
  'counterexample-stock': ({ counterexample }) => stockRecords(counterexample),
  candidates: ({ counterexample }) => candidateRecords(counterexample, DEFAULT_BUDGET),
  frontier: ({ mixing }) => frontierRecords(mixing, DEFAULT_BUDGET),
  tie: approachToTie,
  effort: effortRecords,
  simulation,
  conditioning: conditioningRecords,
  'worst-cases': worstCaseRecords,
  'mix-above': mixAboveRecords,
  tightness: tightnessRecords,
} satisfies Record<string, (evidence: Evidence) => CsvRecord[]>;
