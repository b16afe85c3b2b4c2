// The columns of our CSV output. Those of bounds and heuristics follow from the list of methods.
import { BUILT_IN, type Methods, NO_METHODS } from '../methods/methods.js';
import type { Evaluation } from '../model/evaluate.js';
import { batchesOf, type Network } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';
import { columnStem } from '../methods/own-methods.js';
import { type Comparison, unprovenIn, verdictOf } from '../analyses/solve.js';
import type { Cell, CsvRecord } from './csv-writer.js';

export function heuristicColumn(name: string, figure: 'cost' | 'gap' | 'feasible'): string {
  return `heuristic_${columnStem(name)}_${figure}`;
}

export function boundColumn(
  name: string,
  figure: 'bound' | 'fails' | 'extra_cost' = 'bound',
): string {
  return name === 'original' && figure === 'extra_cost' ? figure : `${columnStem(name)}_${figure}`;
}

export type Column<T = Comparison> = [name: string, read: (result: T) => Cell];

const SYSTEM_COLUMNS: Column<{ system: Network }>[] = [
  ['stages', ({ system }) => system.leadTimes.length],
  ['demand_rate', ({ system }) => system.demandRate],
  ['lead_times', ({ system }) => system.leadTimes],
  ['holding_costs', ({ system }) => system.holdingCosts],
  ['fill_rate', ({ system }) => system.fillRate],
  ['order_sizes', ({ system }) => system.orderSizes],
];

const BATCH_COLUMN: Column<{ system: Network }> = [
  'batch_sizes',
  ({ system }) => system.batchSizes && batchesOf(system),
];

export function recordOf<T>(columns: readonly Column<T>[], result: T): CsvRecord {
  const record: CsvRecord = {};
  for (const [name, read] of columns) record[name] = read(result);
  return record;
}

/** The system's columns around others. Batch sizes come last, so that older columns keep their places. */
export function withSystem(system: Network, record: CsvRecord = {}): CsvRecord {
  return {
    ...recordOf(SYSTEM_COLUMNS, { system }),
    ...record,
    ...recordOf([BATCH_COLUMN], { system }),
  };
}

function ifProven<T extends { proven: boolean }>(result: T): T | undefined {
  return result.proven ? result : undefined;
}

function valueColumns({ bounds }: Methods): Column[] {
  return bounds.map(({ name }) => [
    boundColumn(name),
    // A bound that has a verdict but no value is infinite.
    (solution) => solution.bounds[name] ?? (verdictOf(solution, name) ? Infinity : null),
  ]);
}

function verdictColumns({ bounds }: Methods): Column[] {
  return bounds
    .filter(({ role }) => role === 'tested')
    .flatMap(({ name }): Column[] => [
      [boundColumn(name, 'fails'), (solution) => verdictOf(solution, name)?.fails],
      [boundColumn(name, 'extra_cost'), (solution) => verdictOf(solution, name)?.extraCost],
    ]);
}

function heuristicColumns({ heuristics }: Methods): Column[] {
  return heuristics.flatMap(({ name, mayMiss }) =>
    (mayMiss ? (['cost', 'gap', 'feasible'] as const) : (['cost', 'gap'] as const)).map(
      (figure): Column => [
        heuristicColumn(name, figure),
        (solution) =>
          solution.heuristics.find((result) => result.name === name && result.complete)?.[figure],
      ],
    ),
  );
}

/** Whether the original bound is below the corrected one, which may be known only from below. */
export function isBelowCorrected(
  original: number,
  atLeast: number,
  isExact: boolean,
): boolean | undefined {
  return original < atLeast || (isExact || original === Infinity ? false : undefined);
}

/** An unproven figure leaves its column empty; what is known of it has columns of its own. */
const COLUMNS: Column[] = [
  ...SYSTEM_COLUMNS,
  ...valueColumns(BUILT_IN),
  ['optimal_total', ({ optimal }) => ifProven(optimal)?.totalStock],
  ['optimal_policy', ({ optimal }) => ifProven(optimal)?.local],
  ['optimal_cost', ({ optimal }) => ifProven(optimal)?.cost],
  ['optimal_fill_rate', ({ optimal }) => ifProven(optimal)?.fillRate],
  ['policy_within_original', ({ withinOriginal }) => ifProven(withinOriginal)?.local],
  ['cost_within_original', ({ withinOriginal }) => ifProven(withinOriginal)?.cost],
  ...verdictColumns(BUILT_IN),
  ['mixed_cost', ({ mixed }) => ifProven(mixed)?.cost],
  [
    'mixed_saving',
    ({ mixed, optimal }) =>
      mixed.proven && optimal.proven ? 0 - excessOf(mixed.cost, optimal.cost) : null,
  ],
  ...heuristicColumns(BUILT_IN),
  ['unproven', unprovenIn],
  ['best_found_policy', ({ optimal }) => (optimal.proven ? null : optimal.local)],
  ['best_found_cost', ({ optimal }) => (optimal.proven ? null : optimal.cost)],
  ['cost_lower_bound', ({ optimal }) => (optimal.proven ? null : optimal.lowerBound)],
  ['corrected_at_least', ({ correctedSearch }) => correctedSearch.value],
  [
    'original_below_corrected',
    ({ bounds, correctedSearch: { value, proven } }) =>
      isBelowCorrected(bounds.original ?? Infinity, value, proven),
  ],
  BATCH_COLUMN,
  ['optimal_reorder_points', ({ optimal }) => ifProven(optimal)?.reorderPoints],
];

export function solutionColumns(own: Methods = NO_METHODS): Column[] {
  if (own.bounds.length + own.heuristics.length === 0) return COLUMNS;
  return [
    ...COLUMNS,
    ...valueColumns(own),
    ...verdictColumns(own),
    ...heuristicColumns(own),
    ['method_errors', ({ errors }) => errors?.join(' | ')],
  ];
}

/** Whether one of our commands may have written a column of this name. */
export function isOwnOutput(label: string): boolean {
  return (
    COLUMNS.some(([name]) => name === label) ||
    /^(?:cell|instance|cost_shape|cost_share|method_errors|lead_time_shape|total_lead_time|unit_demand_rate|each_\w+|(?:lead_time|holding_cost|batch_size)_\d+)$/.test(
      label,
    ) ||
    /^(?:total_stock|policy_fill_rate|cost|pipeline_cost|backorders|stage_on_hand|stage_backorders|total_cost|reorder_points)$/.test(
      label,
    ) ||
    /^heuristic_.+_(?:cost|gap|feasible)$|_fails$|_extra_cost$/.test(label)
  );
}

export function evaluationRecord(
  system: Network,
  result: Evaluation,
  costs: CsvRecord = {},
): CsvRecord {
  const record = withSystem(system, {
    policy: result.local,
    echelon_policy: result.echelon,
    total_stock: result.totalStock,
    policy_fill_rate: result.fillRate,
    cost: result.cost,
    pipeline_cost: result.pipelineCost,
    backorders: result.backorders,
    stage_on_hand: result.stages.map((stage) => stage.onHand),
    stage_backorders: result.stages.map((stage) => stage.backorders),
    ...costs,
  });
  return { ...record, reorder_points: result.reorderPoints };
}
