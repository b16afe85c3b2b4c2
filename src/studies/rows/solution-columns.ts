// The one list of a solution's columns. An unproven figure leaves its cell empty.
import { boundValue, unprovenIn } from '../../inventory/analyses/solve.js';
import { BUILT_IN, type Methods, methodsFor, ON_REQUEST } from '../../inventory/methods/methods.js';
import { excessOf } from '../../inventory/model/tolerance.js';
import type { MixedPart } from '../../inventory/policies/mixed.js';
import { extraCostCeiling } from '../../inventory/bounds/ceiling.js';
import { impliedBackorder } from '../../inventory/policies/heuristics/implied-backorder.js';
import { lastStepOn } from '../../inventory/bounds/original.js';
import { Chain } from '../../inventory/model/chain.js';
import { symbol } from '../../common/text/notation.js';
import {
  type ColumnType,
  COST,
  FILL_RATE,
  MAY_BE_EMPTY,
  PERCENTAGE,
  POLICY,
  STOCK,
} from './column.js';
import type { Cell } from './csv-writer.js';
import {
  fillRateColumns,
  heuristicColumns,
  levelsColumns,
  valueColumns,
  verdictColumns,
} from './method-columns.js';
import { ERRORS_COLUMN } from './method-errors.js';
import { BATCH_COLUMN, SYSTEM_COLUMNS } from './setting-columns.js';
import { fromFormat, fromMethods, type SolutionColumn } from './solution-column.js';

function ifProven<T extends { proven: boolean }>(result: T): T | undefined {
  return result.proven ? result : undefined;
}

/** Whether the original bound is below the corrected one, which may be known only from below. */
function isBelowCorrected(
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

const OPTIMUM_COLUMNS = fromFormat(1, [
  {
    name: 'optimal_total',
    ...STOCK,
    title: 'Optimal total',
    aspect: 'Total stock',
    axisTitle: 'Optimal total stock',
    method: OPTIMAL,
    read: ({ optimal }) => ifProven(optimal)?.totalStock,
  },
  {
    name: 'optimal_policy',
    ...POLICY,
    title: 'Optimal policy',
    axisTitle: 'Optimal local level',
    read: ({ optimal }) => ifProven(optimal)?.local,
  },
  {
    name: 'optimal_cost',
    ...COST,
    title: 'Optimal cost',
    axisTitle: 'Optimal holding cost',
    method: OPTIMAL,
    read: ({ optimal }) => ifProven(optimal)?.cost,
  },
  {
    name: 'optimal_fill_rate',
    ...FILL_RATE,
    title: 'Optimal fill rate',
    method: OPTIMAL,
    read: ({ optimal }) => ifProven(optimal)?.fillRate,
  },
  {
    name: 'policy_within_original',
    ...POLICY,
    title: 'Policy within original',
    axisTitle: 'Local level within the original bound',
    read: ({ withinOriginal }) => ifProven(withinOriginal)?.local,
  },
  {
    name: 'cost_within_original',
    ...COST,
    title: 'Cost within original',
    method: ORIGINAL,
    read: ({ withinOriginal }) => ifProven(withinOriginal)?.cost,
  },
]);

const SAVING_COLUMNS = fromFormat(1, [
  {
    name: 'mixed_cost',
    ...COST,
    title: 'Mixed cost',
    method: MIXED,
    read: ({ mixed }) => ifProven(mixed)?.cost,
  },
  {
    name: 'mixed_saving',
    ...PERCENTAGE,
    title: 'Mixing saves',
    aspect: 'Saving',
    axisTitle: 'Saving from mixing',
    method: MIXED,
    read: ({ mixed, optimal }) =>
      mixed.proven && optimal.proven ? 0 - excessOf(mixed.cost, optimal.cost) : null,
  },
]);

const UNPROVEN_COLUMNS = fromFormat(1, [
  { name: 'unproven', type: 'text', title: 'Unproven', ...MAY_BE_EMPTY, read: unprovenIn },
  {
    name: 'best_found_policy',
    ...POLICY,
    title: 'Best policy found',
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
]);

const FORMAT_2_COLUMNS = fromFormat(2, [
  {
    name: 'corrected_at_least',
    ...STOCK,
    title: 'Corrected bound, at least',
    aspect: 'Lower value',
    method: { kind: 'bounds', name: 'corrected' },
    read: ({ correctedSearch }) => correctedSearch.value,
    derive: (row) =>
      row.optional('corrected_bound') ?? row.optional('optimal_total') ?? row.number('lower_bound'),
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
    derive: (row) =>
      row.flag('original_fails') ||
      isBelowCorrected(
        row.number('original_bound'),
        row.number('corrected_at_least'),
        row.text('corrected_bound') !== '',
      ),
  },
  { ...BATCH_COLUMN, derive: () => null },
  {
    name: 'optimal_reorder_points',
    ...POLICY,
    title: 'Optimal reorder points',
    axisTitle: 'Optimal reorder point',
    whenEmpty: (row) => (row.text('batch_sizes') ? undefined : null),
    read: ({ optimal }) => ifProven(optimal)?.reorderPoints,
    derive: () => null,
  },
]);

const CEILING_COLUMN: SolutionColumn = {
  name: 'extra_cost_ceiling',
  since: 4,
  ...PERCENTAGE,
  title: 'Ceiling on extra cost',
  axisTitle: "Ceiling on the original bound's extra cost",
  read: (solution) => solution.extraCostCeiling,
  derive: (row) => extraCostCeiling({ holdingCosts: row.list('holding_costs') }),
};

const IMPLIED_COST_COLUMN: SolutionColumn = {
  name: 'implied_backorder_cost',
  since: 4,
  type: 'number',
  title: 'Implied backorder cost',
  aspect: 'Backorder cost',
  format: 'cost',
  method: { kind: 'heuristics', name: 'implied-backorder' },
  ...fromMethods(
    ({ heuristics }) => heuristics.find((result) => result.backorderCost)?.backorderCost,
  ),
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
    since: 5,
    type,
    title,
    format: name.endsWith('weight') ? 'percent' : 'stock',
    method: MIXED,
    ...fromMethods(({ mixed }) =>
      mixed?.proven ? read(mixed.parts[0], mixed.parts[mixed.parts.length - 1]) : null,
    ),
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

/** A new column goes at the end of this list, with the format that brings it. */
const LATER_COLUMNS: SolutionColumn[] = [
  {
    name: 'original_last_level',
    since: 6,
    ...STOCK,
    title: 'Original last level',
    axisTitle: "The original bound's level at the last stage",
    read: ({ originalLastLevel }) => originalLastLevel,
    derive: (row) => lastStepOn(new Chain(row.system))?.level,
  },
  {
    name: 'original_overshoot',
    since: 6,
    type: 'number',
    title: `Overshoot ${symbol('θ')}`,
    noun: 'the overshoot',
    read: ({ originalOvershoot }) => originalOvershoot,
    derive: (row) => lastStepOn(new Chain(row.system))?.overshoot,
  },
];

/** In the order in which they are stored. Our usual heuristics have columns even if they do not run. */
export function solutionColumns(
  methods: Methods = methodsFor([]),
  hasMeasures: boolean = false,
): SolutionColumn[] {
  const requested = methods.heuristics.filter((one) => ON_REQUEST.some((ours) => ours === one));
  const ours: Methods = {
    bounds: methods.bounds.filter((bound) => BUILT_IN.bounds.includes(bound)),
    heuristics: BUILT_IN.heuristics,
  };
  const own: Methods = {
    bounds: methods.bounds.filter((bound) => !BUILT_IN.bounds.includes(bound)),
    heuristics: methods.heuristics.filter(({ mayMiss }) => mayMiss),
  };
  const ofOwn = [...valueColumns(own), ...verdictColumns(own), ...heuristicColumns(own)];
  const columns = [
    ...fromFormat(1, SYSTEM_COLUMNS),
    ...valueColumns(ours),
    ...OPTIMUM_COLUMNS,
    ...verdictColumns(ours),
    ...SAVING_COLUMNS,
    ...heuristicColumns(ours),
    ...UNPROVEN_COLUMNS,
    ...FORMAT_2_COLUMNS,
    ...ofOwn,
    ...(ofOwn.length > 0 || hasMeasures ? [ERRORS_COLUMN] : []),
    CEILING_COLUMN,
    ...heuristicColumns({ heuristics: requested }),
    ...(requested.includes(impliedBackorder) ? [IMPLIED_COST_COLUMN] : []),
    ...MIXED_COLUMNS,
    ...levelsColumns(methods),
    ...fillRateColumns(methods),
    ...LATER_COLUMNS,
  ];
  return columns.toSorted((a, b) => a.since - b.since);
}
