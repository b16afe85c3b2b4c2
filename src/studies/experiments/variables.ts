// The settings that a study varies: a column in instances.csv, and an axis or a series in figures.
import { distinct } from '../../common/collections.js';
import { symbol } from '../../common/text/notation.js';
import { type Column, type ColumnType, MAY_BE_EMPTY } from '../rows/column.js';
import { type Cell, cellText } from '../rows/csv-writer.js';
import { varianceToMeanOf } from '../../inventory/model/fitted-demand.js';
import { settingColumn, STAGE_LISTS } from '../rows/setting-columns.js';
import { sum } from '../../inventory/model/numbers.js';
import { orderMoment } from '../../inventory/model/system.js';
import { settingText } from '../../common/text/settings.js';
import type { Level } from '../rows/levels.js';
import type { Listing } from './definition.js';
import type { Experiment, Parameter, ParameterValue, Setting } from './experiment.js';
import { type Instance, shapedLeadTimes } from './generate.js';
import { type GridCell, valuesOf } from './grid.js';

interface Naming {
  /** It goes into the names of figures. */
  name: string;
  column: Column;
  /** It has a column, but no figures and no rows in tables, since another setting covers it. */
  isMinor?: boolean;
  /** One of the user's parameters, on which none of our results depends. */
  isOwn?: true;
}

export interface Variable extends Naming {
  /** The values that the user listed, or else the range that numbers are drawn from. */
  parameter: Parameter<Level>;
  /** How many values keep systems apart: 0 for a number that is drawn. */
  levels: number;
  /** Nothing where the setting does not apply. */
  inCell(cell: GridCell): Setting<number> | Setting<string> | undefined;
  levelOf(cell: GridCell, instance: Instance): Level | undefined;
}

interface Definition extends Naming, Pick<Variable, 'inCell'> {
  /** Reads a value that was drawn at random. */
  read?(instance: Instance, cell: GridCell): Level | undefined;
}

/** Drawn values have this many digits, which sums and products of them blur. */
const drawn = (value: number): number => Number(value.toPrecision(8));

/** The shape that was drawn. Where several give these lead times, as for one stage, the first. */
function shapeOf(leadTimes: readonly number[], { leadTimeShape = 'equal' }: GridCell): string {
  const shapes = typeof leadTimeShape === 'string' ? [leadTimeShape] : leadTimeShape.choice;
  const fits = (shape: (typeof shapes)[number]): boolean =>
    shape !== 'random' &&
    shapedLeadTimes(shape, leadTimes.length, sum(leadTimes)).every(
      (time, j) => Math.abs(time - leadTimes[j]) <= 1e-12 * time,
    );
  return shapes.find(fits) ?? 'random';
}

function naming(name: string, column: string): Naming {
  return { name, column: settingColumn(column) as Column };
}

/** Entries that vary independently are settings of their own; otherwise the list is one setting. */
function listDefinitions(
  { key, stem }: (typeof STAGE_LISTS)[number],
  cells: readonly GridCell[],
): Definition[] {
  const isBatches = key === 'batchSizes';
  const listOf = (cell: GridCell): Setting<number>[] => cell[key] ?? (isBatches ? [1] : []);
  const lists = [
    ...new Map(cells.map((cell) => [JSON.stringify(listOf(cell)), listOf(cell)])).values(),
  ];
  const { length } = lists[0];
  const name = stem.replace('_', '-');
  if (isBatches && lists.every((list) => list.length === 1)) {
    return [{ ...naming(name, 'each_batch_size'), inCell: (cell) => listOf(cell)[0] }];
  }
  const isEven = lists.every((list) => list.length === length);
  const counts = lists[0].map((_, j) => new Set(lists.map((list) => JSON.stringify(list[j]))).size);
  const isProduct =
    isEven && counts.reduce((product, count) => product * count, 1) === lists.length;
  const longest = lists.reduce((most, list) => Math.max(most, list.length), 0);
  const entries = Array.from({ length: longest }, (_, j): Definition => ({
    ...naming(`${name}-${j + 1}`, `${stem}_${j + 1}`),
    inCell: (cell) => listOf(cell)[j],
    read: ({ system }) =>
      key === 'echelonHoldingCosts'
        ? drawn(system.holdingCosts[j] - (system.holdingCosts[j - 1] ?? 0))
        : (system[key] as number[])[j],
    isMinor: !isProduct,
  })).filter((_, j) => isEven || lists.some((list) => typeof list[j] === 'object'));
  if (isProduct) return entries;
  return [
    { ...naming(name, `${stem}s`), inCell: (cell) => listOf(cell).map(settingText).join(', ') },
    ...entries,
  ];
}

function definitionsFor(
  { orderSizes, varianceToMean, demandUnit }: Experiment,
  cells: readonly GridCell[],
): Definition[] {
  const hasSizes = orderSizes ?? varianceToMean;
  const countsUnits = hasSizes && demandUnit === 'units';
  const demand = naming('demand', countsUnits ? 'unit_demand_rate' : 'demand_rate');
  const axisTitle = `Demand rate ${symbol('λ')} (${hasSizes ? demandUnit : 'units'} per unit time)`;
  return [
    {
      ...naming('cost-shape', 'cost_shape'),
      inCell: (cell) => cell.costShape,
      read: ({ costShape }) => costShape,
    },
    {
      ...naming('stages', 'stages'),
      inCell: (cell) => cell.stages,
      read: ({ system }) => system.leadTimes.length,
    },
    {
      ...naming('share', 'cost_share'),
      inCell: (cell) => cell.costShare,
      read: ({ costShare }) => costShare,
    },
    {
      ...naming('order-size', 'order_sizes'),
      inCell: (cell) => cellText(cell.orderSizes ?? [1]),
    },
    {
      ...naming('variance', 'variance_to_mean'),
      inCell: (cell) => cell.varianceToMean ?? 1,
      read: ({ system }) => varianceToMeanOf(system.orderSizes) ?? 1,
    },
    {
      ...demand,
      column: { ...demand.column, axisTitle },
      inCell: (cell) => cell.demandRate,
      read: ({ system }, cell) =>
        cell.countsUnits
          ? drawn(system.demandRate * orderMoment(system.orderSizes, 1))
          : system.demandRate,
    },
    {
      ...naming('target', 'fill_rate'),
      inCell: (cell) => cell.fillRate,
      read: ({ system }) => system.fillRate,
    },
    {
      ...naming('lead-time-shape', 'lead_time_shape'),
      inCell: (cell) => cell.leadTimeShape,
      read: ({ system }, cell) => shapeOf(system.leadTimes, cell),
    },
    {
      ...naming('lead-time', 'total_lead_time'),
      inCell: (cell) => cell.totalLeadTime,
      read: ({ system }) => drawn(sum(system.leadTimes)),
    },
    {
      ...naming('lead-time', 'each_lead_time'),
      inCell: (cell) => cell.eachLeadTime,
      read: ({ system: { leadTimes } }) => drawn(sum(leadTimes) / leadTimes.length),
    },
    {
      ...naming('holding-cost', 'each_holding_cost'),
      inCell: (cell) => cell.eachHoldingCost,
      read: ({ system: { holdingCosts } }) => drawn(sum(holdingCosts) / holdingCosts.length),
    },
    {
      ...naming('echelon-cost', 'each_echelon_cost'),
      inCell: (cell) => cell.eachEchelonCost,
      read: ({ system: { holdingCosts } }) =>
        drawn(Math.max(...holdingCosts) / holdingCosts.length),
    },
    ...STAGE_LISTS.flatMap((list) => listDefinitions(list, cells)),
  ];
}

/** The range that holds all values, if some are drawn from an interval. */
function drawnRange(
  draws: readonly object[],
  values: readonly Level[],
): Parameter<number> | undefined {
  const interval = draws.find((draw) => !('choice' in draw));
  if (!interval) return undefined;
  const numbers = values.map(Number);
  const ends: [number, number] = [Math.min(...numbers), Math.max(...numbers)];
  return 'logUniform' in interval && ends[0] > 0 ? { logUniform: ends } : { uniform: ends };
}

function variableOf(
  { inCell, read, ...named }: Definition,
  cells: readonly GridCell[],
): Variable[] {
  const settings = distinct(cells.map(inCell)).filter((setting) => setting !== undefined);
  const draws = settings.filter((setting) => typeof setting === 'object');
  const values = distinct(settings.flatMap((setting) => valuesOf<Level>(setting) as Level[]));
  if (values.length < 2) return [];
  const parameter = drawnRange(draws, values) ?? values;
  const levelOf = (cell: GridCell, instance: Instance): Level | undefined => {
    const setting = inCell(cell);
    return typeof setting === 'object' ? read?.(instance, cell) : setting;
  };
  const levels = Array.isArray(parameter) ? values.length : 0;
  return [{ ...named, parameter, levels, inCell, levelOf }];
}

/** In the order in which they are worth keeping apart. */
export function variablesOf(experiment: Experiment, cells: readonly GridCell[]): Variable[] {
  return [
    ...definitionsFor(experiment, cells).flatMap((definition) => variableOf(definition, cells)),
    ...ownVariables(experiment.parameters),
  ];
}

export function ownVariables(parameters: Experiment['parameters'] = {}): Variable[] {
  return Object.entries(parameters).map(([name, values]) => ownVariable(name, values));
}

function ownVariable(name: string, values: readonly ParameterValue[]): Variable {
  const levelOf = (value: ParameterValue | undefined): Level =>
    typeof value === 'number' ? value : String(value);
  const inCell = (cell: GridCell): Level => levelOf(cell.parameters?.[name]);
  const types: Record<string, ColumnType> = { number: 'number', boolean: 'flag', string: 'text' };
  return {
    name,
    column: { name, type: types[typeof values[0]], title: name, ...MAY_BE_EMPTY },
    isOwn: true,
    isMinor: values.length < 2,
    parameter: values.map(levelOf),
    levels: values.length,
    inCell,
    levelOf: inCell,
  };
}

/** A list of systems varies in its groups, and perhaps in its numbers of stages. */
export function listedVariables({ groupBy, groups, stages }: Listing): Variable[] {
  const isGroup = groupBy === 'stages';
  const byStages: Variable = {
    ...naming('stages', 'stages'),
    parameter: stages,
    levels: isGroup ? groups : 0,
    inCell: () => undefined,
    levelOf: (_, { system }) => system.leadTimes.length,
  };
  const byGroup: Variable = {
    name: 'group',
    column: {
      name: groupBy,
      type: 'text',
      title: groupBy,
      label: (group) => (Number.isNaN(Number(group)) ? group : `${groupBy} ${group}`),
    },
    parameter: [],
    levels: groups,
    inCell: () => undefined,
    levelOf: (_, { group }) => group,
  };
  return [...(!isGroup && groups > 1 ? [byGroup] : []), ...(stages.length > 1 ? [byStages] : [])];
}

export function settingCells(
  variables: readonly Variable[],
  cell: GridCell,
  instance: Instance,
): Cell[] {
  return variables.map(({ levelOf }) => levelOf(cell, instance));
}
