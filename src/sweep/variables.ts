// The settings that a study varies: a column in instances.csv, and an axis or a series in figures.
import { type Cell, cellText } from '../rows/csv-writer.js';
import { varianceToMeanOf } from '../model/fitted-demand.js';
import type { Level } from '../rows/grouping.js';
import { STAGE_LISTS } from '../rows/setting-columns.js';
import { sum } from '../model/numbers.js';
import { orderMoment } from '../model/system.js';
import { batchLabel, orderSizeLabel, settingText } from '../text/settings.js';
import type { Listing } from './definition.js';
import { type Experiment, extremesOf, type Parameter, type Setting } from './experiment.js';
import type { Instance } from './generate.js';
import type { GridCell } from './grid.js';

interface Naming {
  /** In the names of figures. */
  name: string;
  column: string;
  /** On an axis. */
  title: string;
  /** In a sentence. */
  noun: string;
  /** One of its values in a legend or a sentence. */
  label(level: Level): string;
  /** The same in a table, where the value as it stands will not do. */
  text?(level: Level): string;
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
  /** For a value that was drawn. */
  read?(instance: Instance, cell: GridCell): Level | undefined;
  /** Has a column but no figure, since another setting covers it. */
  isMinor?: boolean;
}

/** Drawn values have this many digits, which sums and products of them blur. */
const drawn = (value: number): number => Number(value.toPrecision(8));

function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);
}

const STAGES: Naming = {
  name: 'stages',
  column: 'stages',
  title: 'Number of stages',
  noun: 'the number of stages',
  label: (count) => `${count} stage${Number(count) === 1 ? '' : 's'}`,
};

/** Entries that vary independently are settings of their own; otherwise the list is one setting. */
function listDefinitions(
  { key, stem, title, noun, symbol }: (typeof STAGE_LISTS)[number],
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
    return [
      {
        name,
        column: 'each_batch_size',
        title: 'Batch size at every stage',
        noun: 'the batch size at every stage',
        label: (size) => `Q = ${size}`,
        inCell: (cell) => listOf(cell)[0],
      },
    ];
  }
  const isEven = lists.every((list) => list.length === length);
  const counts = lists[0].map((_, j) => new Set(lists.map((list) => JSON.stringify(list[j]))).size);
  const isProduct =
    isEven && counts.reduce((product, count) => product * count, 1) === lists.length;
  const longest = lists.reduce((most, list) => Math.max(most, list.length), 0);
  const entries = Array.from({ length: longest }, (_, j): Definition => ({
    name: `${name}-${j + 1}`,
    column: `${stem}_${j + 1}`,
    title: `${title} at stage ${j + 1}`,
    noun: `the ${noun} at stage ${j + 1}`,
    label: (value) => `${symbol}${subscript(j + 1)} = ${value}`,
    inCell: (cell) => listOf(cell)[j],
    read: ({ system }) => (system[key] as number[])[j],
    isMinor: !isProduct,
  })).filter((_, j) => isEven || lists.some((list) => typeof list[j] === 'object'));
  if (isProduct) return entries;
  const label = (list: Level): string =>
    isBatches ? batchLabel(String(list)) : `${symbol} = (${list})`;
  const whole = {
    name,
    column: `${stem}s`,
    title: `${title}s (upstream first)`,
    noun: `the ${noun}s`,
    label,
    text: (list: Level) => `(${list})`,
  };
  return [{ ...whole, inCell: (cell) => listOf(cell).map(settingText).join(', ') }, ...entries];
}

function definitionsFor(
  { orderSizes, varianceToMean, demandUnit }: Experiment,
  cells: readonly GridCell[],
): Definition[] {
  const hasSizes = orderSizes ?? varianceToMean;
  const countsUnits = hasSizes && demandUnit === 'units';
  const rateTitle = `Demand rate λ (${hasSizes ? demandUnit : 'units'} per unit time)`;
  return [
    {
      name: 'cost-shape',
      column: 'cost_shape',
      title: 'Cost shape',
      noun: 'the cost shape',
      label: (shape) => `${shape} costs`,
      inCell: (cell) => cell.costShape,
      read: ({ costShape }) => costShape,
    },
    { ...STAGES, inCell: (cell) => cell.stages, read: ({ system }) => system.leadTimes.length },
    {
      name: 'share',
      column: 'cost_share',
      title: 'Cost share α',
      noun: 'the cost share',
      label: (share) => `α = ${share}`,
      inCell: (cell) => cell.costShare,
      read: ({ costShare }) => costShare,
    },
    {
      name: 'order-size',
      column: 'order_sizes',
      title: 'Order size (units)',
      noun: 'the order size',
      label: (sizes) => `order size ${orderSizeLabel(String(sizes))}`,
      text: (sizes) => orderSizeLabel(String(sizes)),
      inCell: (cell) => cellText(cell.orderSizes ?? [1]),
    },
    {
      name: 'variance',
      column: 'variance_to_mean',
      title: 'Variance-to-mean ratio of demand',
      noun: 'the variance-to-mean ratio of demand',
      label: (ratio) => `variance/mean = ${ratio}`,
      inCell: (cell) => cell.varianceToMean ?? 1,
      read: ({ system }) => varianceToMeanOf(system.orderSizes) ?? 1,
    },
    {
      name: 'demand',
      column: countsUnits ? 'unit_demand_rate' : 'demand_rate',
      title: rateTitle,
      noun: 'the demand rate',
      label: (rate) => `λ = ${rate}`,
      inCell: (cell) => cell.demandRate,
      read: ({ system }, cell) =>
        cell.countsUnits
          ? drawn(system.demandRate * orderMoment(system.orderSizes, 1))
          : system.demandRate,
    },
    {
      name: 'target',
      column: 'fill_rate',
      title: 'Fill-rate target β',
      noun: 'the fill-rate target',
      label: (target) => `β = ${target}`,
      inCell: (cell) => cell.fillRate,
      read: ({ system }) => system.fillRate,
    },
    {
      name: 'lead-time-shape',
      column: 'lead_time_shape',
      title: 'Lead-time shape',
      noun: 'the lead-time shape',
      label: (shape) => `${shape} lead times`,
      inCell: (cell) => cell.leadTimeShape,
      read: ({ system: { leadTimes } }) =>
        leadTimes.every((time) => time === leadTimes[0]) ? 'equal' : 'random',
    },
    {
      name: 'lead-time',
      column: 'total_lead_time',
      title: 'Total lead time',
      noun: 'the total lead time',
      label: (total) => `total lead time ${total}`,
      inCell: (cell) => cell.totalLeadTime,
      read: ({ system }) => drawn(sum(system.leadTimes)),
    },
    {
      name: 'lead-time',
      column: 'each_lead_time',
      title: 'Mean lead time of a stage',
      noun: 'the mean lead time of a stage',
      label: (time) => `L = ${time}`,
      inCell: (cell) => cell.eachLeadTime,
      read: ({ system: { leadTimes } }) => drawn(sum(leadTimes) / leadTimes.length),
    },
    {
      name: 'holding-cost',
      column: 'each_holding_cost',
      title: 'Mean holding cost of a stage',
      noun: 'the mean holding cost of a stage',
      label: (cost) => `h = ${cost}`,
      inCell: (cell) => cell.eachHoldingCost,
      read: ({ system: { holdingCosts } }) => drawn(sum(holdingCosts) / holdingCosts.length),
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
  { inCell, read, isMinor, ...naming }: Definition,
  cells: readonly GridCell[],
): Variable[] {
  const settings = [...new Set(cells.map(inCell))].filter((setting) => setting !== undefined);
  const draws = settings.filter((setting) => typeof setting === 'object');
  const values = [
    ...new Set(
      settings.flatMap((setting): Level[] =>
        typeof setting === 'object' ? extremesOf<Level>(setting) : [setting],
      ),
    ),
  ];
  if (values.length < 2) return [];
  const parameter = drawnRange(draws, values) ?? values;
  const levelOf = (cell: GridCell, instance: Instance): Level | undefined => {
    const setting = inCell(cell);
    return typeof setting === 'object' ? read?.(instance, cell) : setting;
  };
  return [
    {
      ...naming,
      name: isMinor ? '' : naming.name,
      parameter,
      levels: Array.isArray(parameter) ? values.length : 0,
      inCell,
      levelOf,
    },
  ];
}

/** In the order in which they are worth keeping apart. One without a name gets no figure. */
export function variablesOf(experiment: Experiment, cells: readonly GridCell[]): Variable[] {
  return definitionsFor(experiment, cells).flatMap((definition) => variableOf(definition, cells));
}

/** A list of systems varies in its groups, and perhaps in its numbers of stages. */
export function listedVariables({ groupBy, groups, stages }: Listing): Variable[] {
  const isGroup = groupBy === 'stages';
  const byStages: Variable = {
    ...STAGES,
    parameter: stages,
    levels: isGroup ? groups : 0,
    inCell: () => undefined,
    levelOf: (_, { system }) => system.leadTimes.length,
  };
  const byGroup: Variable = {
    name: 'group',
    column: groupBy,
    title: groupBy,
    noun: groupBy,
    label(group) {
      if (group === '') return `no ${groupBy}`;
      return Number.isNaN(Number(group)) ? String(group) : `${groupBy} ${group}`;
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
