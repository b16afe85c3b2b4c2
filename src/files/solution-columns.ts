import type { Evaluation } from '../model/evaluate.js';
import type { Network } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';
import { HEURISTIC_NAMES, type HeuristicName } from '../policies/heuristics/run.js';
import { type Solution, unprovenIn } from '../solve.js';
import type { Cell, CsvRecord } from './csv-writer.js';

export function heuristicColumn(name: HeuristicName, figure: 'cost' | 'gap'): string {
  return `heuristic_${name.replaceAll('-', '_')}_${figure}`;
}

type Column<T = Solution> = [name: string, read: (result: T) => Cell];

const SYSTEM_COLUMNS: Column<{ system: Network }>[] = [
  ['stages', ({ system }) => system.leadTimes.length],
  ['demand_rate', ({ system }) => system.demandRate],
  ['lead_times', ({ system }) => system.leadTimes],
  ['holding_costs', ({ system }) => system.holdingCosts],
  ['fill_rate', ({ system }) => system.fillRate],
  ['order_sizes', ({ system }) => system.orderSizes],
];

export function systemRecord(system: Network): CsvRecord {
  return Object.fromEntries(SYSTEM_COLUMNS.map(([name, read]) => [name, read({ system })]));
}

function ifProven<T extends { proven: boolean }>(result: T): T | undefined {
  return result.proven ? result : undefined;
}

function heuristicColumns(name: HeuristicName): Column[] {
  return (['cost', 'gap'] as const).map((figure) => [
    heuristicColumn(name, figure),
    ({ heuristics }) =>
      heuristics.find((result) => result.name === name && result.complete)?.[figure],
  ]);
}

/** An unproven figure leaves its column empty; the best policy found has columns of its own. */
const COLUMNS: Column[] = [
  ...SYSTEM_COLUMNS,
  ['lower_bound', ({ bounds }) => bounds.lower],
  ['printed_bound', ({ bounds }) => bounds.printed],
  ['original_bound', ({ bounds }) => bounds.original ?? Infinity],
  ['corrected_bound', ({ bounds }) => bounds.corrected],
  ['priced_bound', ({ bounds }) => bounds.priced],
  ['optimal_total', ({ optimal }) => ifProven(optimal)?.totalStock],
  ['optimal_policy', ({ optimal }) => ifProven(optimal)?.local],
  ['optimal_cost', ({ optimal }) => ifProven(optimal)?.cost],
  ['optimal_fill_rate', ({ optimal }) => ifProven(optimal)?.fillRate],
  ['policy_within_original', ({ withinOriginal }) => ifProven(withinOriginal)?.local],
  ['cost_within_original', ({ withinOriginal }) => ifProven(withinOriginal)?.cost],
  ['original_fails', ({ originalFails }) => originalFails],
  ['extra_cost', ({ extraCost }) => extraCost],
  ['mixed_cost', ({ mixed }) => ifProven(mixed)?.cost],
  [
    'mixed_saving',
    ({ mixed, optimal }) =>
      mixed.proven && optimal.proven ? 0 - excessOf(mixed.cost, optimal.cost) : null,
  ],
  ...HEURISTIC_NAMES.flatMap(heuristicColumns),
  ['unproven', unprovenIn],
  ['best_found_policy', ({ optimal }) => (optimal.proven ? null : optimal.local)],
  ['best_found_cost', ({ optimal }) => (optimal.proven ? null : optimal.cost)],
  ['cost_lower_bound', ({ optimal }) => (optimal.proven ? null : optimal.lowerBound)],
];

export const SOLUTION_COLUMNS: readonly string[] = COLUMNS.map(([name]) => name);

export function solutionCells(solution: Solution): Cell[] {
  return COLUMNS.map(([, read]) => read(solution));
}

export function solutionRecord(solution: Solution): CsvRecord {
  const record: CsvRecord = {};
  for (const [name, read] of COLUMNS) record[name] = read(solution);
  return record;
}

export function evaluationRecord(system: Network, result: Evaluation): CsvRecord {
  return {
    ...systemRecord(system),
    policy: result.local,
    echelon_policy: result.echelon,
    total_stock: result.totalStock,
    policy_fill_rate: result.fillRate,
    cost: result.cost,
    pipeline_cost: result.pipelineCost,
    backorders: result.backorders,
    stage_on_hand: result.stages.map((stage) => stage.onHand),
    stage_backorders: result.stages.map((stage) => stage.backorders),
  };
}
