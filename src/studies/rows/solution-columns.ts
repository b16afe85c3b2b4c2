// The table of a solution's columns, in the order in which they are stored.
import { boundValue, unprovenIn } from '../../inventory/analyses/solve.js';
import { BUILT_IN, type Methods, NO_METHODS, ON_REQUEST } from '../../inventory/methods/methods.js';
import { excessOf } from '../../inventory/model/tolerance.js';
import type { MixedPart } from '../../inventory/policies/mixed.js';
import { type ColumnType, MAY_BE_EMPTY } from './column.js';
import type { Cell } from './csv-writer.js';
import {
  fillRateColumns,
  heuristicColumns,
  isMethodResult,
  levelsColumns,
  type SolutionColumn,
  valueColumns,
  verdictColumns,
} from './method-columns.js';
import { ERRORS_COLUMN } from './method-errors.js';
import { EVALUATION_COLUMNS } from './records.js';
import { BATCH_COLUMN, settingColumn, SYSTEM_COLUMNS } from './setting-columns.js';

function ifProven<T extends { proven: boolean }>(result: T): T | undefined {
  return result.proven ? result : undefined;
}

/** Whether the original bound is below the corrected one, which may be known only from below. */
export function isBelowCorrected(
  original: number,
  atLeast: number,
  isExact: boolean,
): boolean | undefined {
  if (original < atLeast) return true;
  return isExact || original === Infinity ? false : undefined;
}

const OPTIMAL = { kind: 'policies', name: 'optimal' } as const;
const MIXED = { kind: 'policies', name: 'mixed' } as const;
const ORIGINAL = { kind: 'bounds', name: 'original' } as const;

/** An unproven figure leaves its column empty; what is known of it has columns of its own. */
const COLUMNS: SolutionColumn[] = [
  ...SYSTEM_COLUMNS,
  ...valueColumns(BUILT_IN),
  {
    name: 'optimal_total',
    type: 'number',
    title: 'Optimal total',
    aspect: 'Total stock',
    axisTitle: 'Optimal total stock',
    format: 'stock',
    method: OPTIMAL,
    read: ({ optimal }) => ifProven(optimal)?.totalStock,
  },
  {
    name: 'optimal_policy',
    type: 'list',
    title: 'Optimal policy',
    axisTitle: 'Optimal local level',
    format: 'stock',
    read: ({ optimal }) => ifProven(optimal)?.local,
  },
  {
    name: 'optimal_cost',
    type: 'number',
    title: 'Optimal cost',
    aspect: 'Cost',
    axisTitle: 'Optimal holding cost',
    format: 'cost',
    method: OPTIMAL,
    read: ({ optimal }) => ifProven(optimal)?.cost,
  },
  {
    name: 'optimal_fill_rate',
    type: 'number',
    title: 'Optimal fill rate',
    aspect: 'Fill rate',
    format: 'fillRate',
    method: OPTIMAL,
    read: ({ optimal }) => ifProven(optimal)?.fillRate,
  },
  {
    name: 'policy_within_original',
    type: 'list',
    title: 'Policy within original',
    axisTitle: 'Local level within the original bound',
    format: 'stock',
    read: ({ withinOriginal }) => ifProven(withinOriginal)?.local,
  },
  {
    name: 'cost_within_original',
    type: 'number',
    title: 'Cost within original',
    aspect: 'Cost',
    format: 'cost',
    method: ORIGINAL,
    read: ({ withinOriginal }) => ifProven(withinOriginal)?.cost,
  },
  ...verdictColumns(BUILT_IN),
  {
    name: 'mixed_cost',
    type: 'number',
    title: 'Mixed cost',
    aspect: 'Cost',
    format: 'cost',
    method: MIXED,
    read: ({ mixed }) => ifProven(mixed)?.cost,
  },
  {
    name: 'mixed_saving',
    type: 'number',
    title: 'Mixing saves',
    aspect: 'Saving',
    axisTitle: 'Saving from mixing',
    format: 'percent',
    method: MIXED,
    read: ({ mixed, optimal }) =>
      mixed.proven && optimal.proven ? 0 - excessOf(mixed.cost, optimal.cost) : null,
  },
  ...heuristicColumns(BUILT_IN),
  { name: 'unproven', type: 'text', title: 'Unproven', ...MAY_BE_EMPTY, read: unprovenIn },
  {
    name: 'best_found_policy',
    type: 'list',
    title: 'Best policy found',
    format: 'stock',
    ...MAY_BE_EMPTY,
    read: ({ optimal }) => (optimal.proven ? null : optimal.local),
  },
  {
    name: 'best_found_cost',
    type: 'number',
    title: 'Best cost found',
    format: 'cost',
    ...MAY_BE_EMPTY,
    read: ({ optimal }) => (optimal.proven ? null : optimal.cost),
  },
  {
    name: 'cost_lower_bound',
    type: 'number',
    title: 'Least possible cost',
    format: 'cost',
    ...MAY_BE_EMPTY,
    read: ({ optimal }) => (optimal.proven ? null : optimal.lowerBound),
  },
  {
    name: 'corrected_at_least',
    type: 'number',
    title: 'Corrected bound, at least',
    aspect: 'Lower value',
    format: 'stock',
    method: { kind: 'bounds', name: 'corrected' },
    read: ({ correctedSearch }) => correctedSearch.value,
  },
  {
    name: 'original_below_corrected',
    type: 'flag',
    title: 'Original below corrected',
    read: (solution) => {
      // The corrected bound admits an optimum, so a bound that admits none is below it.
      if (solution.originalFails) return true;
      const original = boundValue(solution, 'original');
      const { value, proven } = solution.correctedSearch;
      return original === null ? undefined : isBelowCorrected(original, value, proven);
    },
  },
  BATCH_COLUMN,
  {
    name: 'optimal_reorder_points',
    type: 'list',
    title: 'Optimal reorder points',
    axisTitle: 'Optimal reorder point',
    format: 'stock',
    whenEmpty: (row) => (row.text('batch_sizes') ? undefined : null),
    read: ({ optimal }) => ifProven(optimal)?.reorderPoints,
  },
];

export const CEILING_COLUMN: SolutionColumn = {
  name: 'extra_cost_ceiling',
  type: 'number',
  title: 'Ceiling on extra cost',
  axisTitle: "Ceiling on the original bound's extra cost",
  format: 'percent',
  read: ({ extraCostCeiling }) => extraCostCeiling,
};

const IMPLIED_COST_COLUMN: SolutionColumn = {
  name: 'implied_backorder_cost',
  type: 'number',
  title: 'Implied backorder cost',
  aspect: 'Backorder cost',
  format: 'cost',
  method: { kind: 'heuristics', name: 'implied-backorder' },
  read: ({ heuristics }) => heuristics.find((result) => result.backorderCost)?.backorderCost,
};

/** A mix of one policy has it on both sides. */
function mixedColumn(
  name: string,
  title: string,
  type: ColumnType,
  read: (low: MixedPart, high: MixedPart) => Cell,
): SolutionColumn {
  return {
    name,
    type,
    title,
    format: name.endsWith('weight') ? 'percent' : 'stock',
    method: MIXED,
    read: ({ mixed: { proven, parts } }) =>
      proven ? read(parts[0], parts[parts.length - 1]) : null,
  };
}

export const MIXED_COLUMNS = [
  mixedColumn('mixed_low_policy', 'Lower policy of the mix', 'list', (low) => low.local),
  mixedColumn('mixed_high_policy', 'Higher policy of the mix', 'list', (_, high) => high.local),
  mixedColumn(
    'mixed_high_weight',
    'Weight of the higher policy',
    'number',
    (_, high) => high.weight,
  ),
  mixedColumn('mixed_total', 'Mixed total', 'number', (low, high) =>
    Math.max(low.totalStock, high.totalStock),
  ),
];

/** Those that came with format 5. */
export function latestColumns(methods: Methods): SolutionColumn[] {
  const ours = methods.heuristics.filter(({ mayMiss }) => !mayMiss);
  return [...MIXED_COLUMNS, ...levelsColumns({ heuristics: ours }), ...fillRateColumns(methods)];
}

/** Those that came with format 3 and later. They end a row, so that older ones keep their places. */
export function laterColumns(methods: Methods): SolutionColumn[] {
  const requested = methods.heuristics.filter((one) => ON_REQUEST.some((ours) => ours === one));
  return [
    ...levelsColumns({ heuristics: methods.heuristics.filter(({ mayMiss }) => mayMiss) }),
    CEILING_COLUMN,
    ...heuristicColumns({ heuristics: requested }),
    ...(requested.length > 0 ? [IMPLIED_COST_COLUMN] : []),
    ...latestColumns(methods),
  ];
}

/** @param methods Need not hold those of ours that always have columns. */
export function solutionColumns(
  methods: Methods = NO_METHODS,
  hasMeasures: boolean = false,
): SolutionColumn[] {
  const own: Methods = {
    bounds: methods.bounds.filter((bound) => !BUILT_IN.bounds.includes(bound)),
    heuristics: methods.heuristics.filter(({ mayMiss }) => mayMiss),
  };
  const ofOwn = [...valueColumns(own), ...verdictColumns(own), ...heuristicColumns(own)];
  return [
    ...COLUMNS,
    ...ofOwn,
    ...(ofOwn.length > 0 || hasMeasures ? [ERRORS_COLUMN] : []),
    ...laterColumns(methods),
  ];
}

/** Whether one of our commands may have written a column of this name. */
export function isOwnOutput(label: string): boolean {
  return (
    [...COLUMNS, ERRORS_COLUMN, CEILING_COLUMN, ...MIXED_COLUMNS].some(
      ({ name }) => name === label,
    ) ||
    settingColumn(label) !== undefined ||
    EVALUATION_COLUMNS.includes(label) ||
    isMethodResult(label)
  );
}
