// The table of a solution's columns. Those of bounds and heuristics follow from the list of methods.
import {
  boundValue,
  type Comparison,
  unprovenIn,
  verdictOf,
} from '../../inventory/analyses/solve.js';
import { BUILT_IN, type Methods, NO_METHODS, ON_REQUEST } from '../../inventory/methods/methods.js';
import { columnStem, type MethodNames } from '../../inventory/methods/own-methods.js';
import type { Evaluation } from '../../inventory/model/evaluate.js';
import type { Network } from '../../inventory/model/system.js';
import { excessOf } from '../../inventory/model/tolerance.js';
import { capitalised } from '../../common/text/wording.js';
import { type Column, MAY_BE_EMPTY, type Value } from './column.js';
import type { Cell, CsvRecord } from './csv-writer.js';
import { BATCH_COLUMN, settingColumn, SYSTEM_COLUMNS } from './setting-columns.js';
import type { StoredRow } from './stored-row.js';

export interface SolutionColumn extends Column {
  read(solution: Comparison): Cell;
}

export function heuristicColumn(
  name: string,
  figure: 'cost' | 'gap' | 'feasible' | 'levels',
): string {
  return `heuristic_${columnStem(name)}_${figure}`;
}

export function boundColumn(
  name: string,
  figure: 'bound' | 'fails' | 'extra_cost' = 'bound',
): string {
  return name === 'original' && figure === 'extra_cost' ? figure : `${columnStem(name)}_${figure}`;
}

/** Our names are words. A user's name is kept as it is spelt. */
export function boundTitle(name: string): string {
  return BUILT_IN.bounds.some((ours) => ours.name === name) ? capitalised(name) : name;
}

/** A method on its own, as a legend or a heading names it. */
export function methodTitle({ kind, name, label }: NonNullable<Column['method']>): string {
  if (kind === 'heuristics') return label ?? name;
  return label ?? (kind === 'bounds' ? `${boundTitle(name)} bound` : `${capitalised(name)} policy`);
}

export function recordOf<T>(
  columns: readonly { name: string; read(result: T): Cell }[],
  result: T,
): CsvRecord {
  const record: CsvRecord = {};
  for (const { name, read } of columns) record[name] = read(result);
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

export function unprovenOf(row: StoredRow): string[] {
  return row.text('unproven').split(' ').filter(Boolean);
}

/** A method's empty cell is unknown if the budget cut the method short, and else no answer. */
function missingAnswer(row: StoredRow, name: string): Value {
  return unprovenOf(row).includes(name) ? undefined : null;
}

function valueColumns({ bounds }: Methods): SolutionColumn[] {
  return bounds.map(({ name }) => ({
    name: boundColumn(name),
    type: 'number',
    title: `${boundTitle(name)} bound`,
    format: 'stock',
    method: { kind: 'bounds', name },
    whenEmpty: (row) => missingAnswer(row, name),
    // A bound that has a verdict but no value is infinite.
    read: (solution) => boundValue(solution, name),
  }));
}

function verdictColumns({ bounds }: Methods): SolutionColumn[] {
  const tested = bounds.filter(({ role }) => role === 'tested');
  return tested.flatMap(({ name }): SolutionColumn[] => {
    const method = { kind: 'bounds', name } as const;
    const valueColumn = boundColumn(name);
    const missingVerdict = (row: StoredRow): Value =>
      row.text(valueColumn) ? undefined : missingAnswer(row, name);
    // A bound that allows no feasible policy has no finite extra cost.
    const missingCost = (row: StoredRow): Value =>
      (row.optional(valueColumn) ?? Infinity) < (row.optional('lower_bound') ?? 0)
        ? Infinity
        : missingVerdict(row);
    return [
      {
        name: boundColumn(name, 'fails'),
        type: 'flag',
        title: `${boundTitle(name)} bound fails`,
        aspect: 'Failure',
        method,
        whenEmpty: missingVerdict,
        read: (solution) => verdictOf(solution, name)?.fails,
      },
      {
        name: boundColumn(name, 'extra_cost'),
        type: 'number',
        title: name === 'original' ? 'Extra cost' : `${name} extra cost`,
        aspect: 'Extra cost',
        axisTitle: `Extra cost of the ${name} bound`,
        format: 'percent',
        method,
        whenEmpty: missingCost,
        read: (solution) => verdictOf(solution, name)?.extraCost,
      },
    ];
  });
}

function heuristicColumns({ heuristics }: Pick<Methods, 'heuristics'>): SolutionColumn[] {
  return heuristics.flatMap(({ name, mayMiss }): SolutionColumn[] => {
    const method = { kind: 'heuristics', name } as const;
    const resultIn = ({
      heuristics: results,
    }: Comparison): Comparison['heuristics'][number] | undefined =>
      results.find((result) => result.name === name && result.complete);
    const feasible: SolutionColumn = {
      name: heuristicColumn(name, 'feasible'),
      type: 'flag',
      title: `Feasible: ${name}`,
      aspect: 'Feasible',
      method,
      whenEmpty: (row) => missingAnswer(row, name),
      read: (solution) => resultIn(solution)?.feasible,
    };
    // Ours always answer, and always meet the target.
    const whenEmpty =
      mayMiss &&
      ((row: StoredRow): Value => (row.flag(feasible.name) ? undefined : missingAnswer(row, name)));
    return [
      {
        name: heuristicColumn(name, 'cost'),
        type: 'number',
        title: `Cost: ${name}`,
        aspect: 'Cost',
        axisTitle: `Holding cost of ${name}`,
        format: 'cost',
        method,
        whenEmpty,
        read: (solution) => resultIn(solution)?.cost,
      },
      {
        name: heuristicColumn(name, 'gap'),
        type: 'number',
        title: `Gap: ${name}`,
        aspect: 'Gap',
        axisTitle: `Gap of ${name}`,
        format: 'percent',
        method,
        whenEmpty,
        read: (solution) => resultIn(solution)?.gap,
      },
      ...(mayMiss ? [feasible] : []),
    ];
  });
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

const BETWEEN_ERRORS = ' | ';
const ERRORS_COLUMN: SolutionColumn = {
  name: 'method_errors',
  type: 'text',
  title: 'Method errors',
  ...MAY_BE_EMPTY,
  read: ({ errors }) => errors?.join(BETWEEN_ERRORS),
};

/** The policy of each heuristic of a user's. A file's NAME_policy would be read as a new answer. */
export function levelsColumns({ heuristics }: Methods): SolutionColumn[] {
  return heuristics
    .filter(({ mayMiss }) => mayMiss)
    .map(({ name }) => ({
      name: heuristicColumn(name, 'levels'),
      type: 'list',
      title: `Policy: ${name}`,
      aspect: 'Policy',
      axisTitle: `Local level of ${name}`,
      format: 'stock',
      method: { kind: 'heuristics', name },
      ...MAY_BE_EMPTY,
      read: (solution) => solution.heuristics.find((result) => result.name === name)?.local,
    }));
}

/** What went wrong in one of the user's methods. Each error in the cell starts with its method. */
export function methodErrorIn(
  row: StoredRow,
  own: Methods,
  kind: keyof MethodNames,
  name: string,
): string | undefined {
  const cell = BETWEEN_ERRORS + row.text(ERRORS_COLUMN.name);
  const placeOf = (ofKind: keyof MethodNames, method: string, from: number): number =>
    cell.indexOf(
      `${BETWEEN_ERRORS}${ofKind === 'bounds' ? 'bound' : 'heuristic'} ${method} `,
      from,
    );
  const start = placeOf(kind, name, 0);
  if (start < 0) return undefined;
  const later = [
    ...own.bounds.map((method) => placeOf('bounds', method.name, start + 1)),
    ...own.heuristics.map((method) => placeOf('heuristics', method.name, start + 1)),
  ];
  return cell.slice(start + BETWEEN_ERRORS.length, Math.min(...later.filter((place) => place > 0)));
}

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

/** Those that came with format 3 and later. They end a row, so that older ones keep their places. */
export function laterColumns(methods: Methods): SolutionColumn[] {
  const requested = methods.heuristics.filter((one) => ON_REQUEST.some((ours) => ours === one));
  return [
    ...levelsColumns(methods),
    CEILING_COLUMN,
    ...heuristicColumns({ heuristics: requested }),
    ...(requested.length > 0 ? [IMPLIED_COST_COLUMN] : []),
  ];
}

/** @param methods Need not hold those of ours that always have columns. */
export function solutionColumns(methods: Methods = NO_METHODS): SolutionColumn[] {
  const own: Methods = {
    bounds: methods.bounds.filter((bound) => !BUILT_IN.bounds.includes(bound)),
    heuristics: methods.heuristics.filter(({ mayMiss }) => mayMiss),
  };
  const ofOwn = [...valueColumns(own), ...verdictColumns(own), ...heuristicColumns(own)];
  return [
    ...COLUMNS,
    ...ofOwn,
    ...(ofOwn.length > 0 ? [ERRORS_COLUMN] : []),
    ...laterColumns(methods),
  ];
}

const EVALUATION_COLUMNS = [
  'total_stock',
  'policy_fill_rate',
  'cost',
  'pipeline_cost',
  'backorders',
  'stage_on_hand',
  'stage_backorders',
  'total_cost',
  'reorder_points',
];

/** Whether it is named like a method's result. A file does not say which methods its sweep had. */
export function isMethodResult(label: string): boolean {
  return /^heuristic_.+_(?:cost|gap|feasible|levels)$|_fails$|_extra_cost$|^implied_backorder_cost$/.test(
    label,
  );
}

/** Whether one of our commands may have written a column of this name. */
export function isOwnOutput(label: string): boolean {
  return (
    [...COLUMNS, ERRORS_COLUMN, CEILING_COLUMN].some(({ name }) => name === label) ||
    settingColumn(label) !== undefined ||
    EVALUATION_COLUMNS.includes(label) ||
    isMethodResult(label)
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
