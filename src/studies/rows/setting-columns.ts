// The columns that say which system a row is about. The words for a setting are here, and only here.
import { symbol } from '../../common/text/notation.js';
import { batchesOf, type Network } from '../../inventory/model/system.js';
import { type Column, MAY_BE_EMPTY } from './column.js';
import type { Cell } from './csv-writer.js';
import { capitalised } from '../../common/text/wording.js';

export interface SystemColumn extends Column {
  read(result: { system: Network }): Cell;
}

export const SYSTEM_COLUMNS: SystemColumn[] = [
  {
    name: 'stages',
    type: 'number',
    title: 'Stages',
    axisTitle: 'Number of stages',
    noun: 'the number of stages',
    label: (count) => `${count} stage${count === '1' ? '' : 's'}`,
    read: ({ system }) => system.leadTimes.length,
  },
  {
    name: 'demand_rate',
    type: 'number',
    title: `Rate ${symbol('λ')}`,
    axisTitle: `Demand rate ${symbol('λ')}`,
    noun: 'the demand rate',
    label: (rate) => `${symbol('λ')} = ${rate}`,
    read: ({ system }) => system.demandRate,
  },
  {
    name: 'lead_times',
    type: 'list',
    title: 'Lead times',
    axisTitle: 'Lead times (upstream first)',
    noun: 'the lead times',
    label: (list) => `${symbol('L')} = ${list}`,
    read: ({ system }) => system.leadTimes,
  },
  {
    name: 'holding_costs',
    type: 'list',
    title: 'Holding costs',
    axisTitle: 'Holding costs (upstream first)',
    noun: 'the holding costs',
    label: (list) => `${symbol('h')} = ${list}`,
    read: ({ system }) => system.holdingCosts,
  },
  {
    name: 'fill_rate',
    type: 'number',
    title: `Target ${symbol('β')}`,
    axisTitle: `Fill-rate target ${symbol('β')}`,
    noun: 'the fill-rate target',
    label: (target) => `${symbol('β')} = ${target}`,
    read: ({ system }) => system.fillRate,
  },
  {
    name: 'order_sizes',
    type: 'list',
    title: 'Order sizes',
    entryNoun: 'Size',
    axisTitle: 'Order size (units)',
    noun: 'the order size',
    label: (sizes) => `order size ${sizes}`,
    ...MAY_BE_EMPTY,
    read: ({ system }) => system.orderSizes,
  },
];

export const BATCH_COLUMN: SystemColumn = {
  name: 'batch_sizes',
  type: 'list',
  title: 'Batch sizes',
  axisTitle: 'Batch sizes (upstream first)',
  noun: 'the batch sizes',
  label: (list, level) => (Number(level) === 1 ? 'no batches' : `${symbol('Q')} = ${list}`),
  ...MAY_BE_EMPTY,
  read: ({ system }) => system.batchSizes && batchesOf(system),
};

/** What a sweep may put around the columns of a solution. */
const SWEEP_COLUMNS: Column[] = [
  { name: 'cell', type: 'text', title: 'Cell' },
  { name: 'instance', type: 'number', title: 'Instance' },
  {
    name: 'cost_shape',
    type: 'text',
    title: 'Cost shape',
    noun: 'the cost shape',
    label: (shape) => `${shape} costs`,
  },
  {
    name: 'cost_share',
    type: 'number',
    title: `Share ${symbol('α')}`,
    axisTitle: `Cost share ${symbol('α')}`,
    noun: 'the cost share',
    label: (share) => `${symbol('α')} = ${share}`,
  },
  {
    name: 'lead_time_shape',
    type: 'text',
    title: 'Lead-time shape',
    noun: 'the lead-time shape',
    label: (shape) => `${shape} lead times`,
  },
  {
    name: 'total_lead_time',
    type: 'number',
    title: 'Total lead time',
    noun: 'the total lead time',
    label: (total) => `total lead time ${total}`,
  },
  {
    name: 'unit_demand_rate',
    type: 'number',
    title: `Rate ${symbol('λ')} (units)`,
    axisTitle: `Demand rate ${symbol('λ')} (units per unit time)`,
    noun: 'the demand rate',
    label: (rate) => `${symbol('λ')} = ${rate}`,
  },
  {
    name: 'variance_to_mean',
    type: 'number',
    title: 'Variance/mean',
    axisTitle: 'Variance-to-mean ratio of demand',
    noun: 'the variance-to-mean ratio of demand',
    label: (ratio) => `variance/mean = ${ratio}`,
  },
  {
    name: 'each_lead_time',
    type: 'number',
    title: 'Mean lead time',
    axisTitle: 'Mean lead time of a stage',
    noun: 'the mean lead time of a stage',
    label: (time) => `${symbol('L')} = ${time}`,
  },
  {
    name: 'each_holding_cost',
    type: 'number',
    title: 'Mean holding cost',
    axisTitle: 'Mean holding cost of a stage',
    noun: 'the mean holding cost of a stage',
    label: (cost) => `${symbol('h')} = ${cost}`,
  },
  {
    name: 'echelon_costs',
    type: 'list',
    title: 'Echelon holding costs',
    noun: 'the echelon holding costs',
    label: (list) => `${symbol('e')} = ${list}`,
  },
  {
    name: 'each_echelon_cost',
    type: 'number',
    title: 'Mean echelon holding cost',
    noun: 'the mean echelon holding cost',
    label: (cost) => `${symbol('e')} = ${cost}`,
  },
  {
    name: 'each_batch_size',
    type: 'number',
    title: 'Batch size',
    axisTitle: 'Batch size at every stage',
    noun: 'the batch size at every stage',
    label: (size) => `${symbol('Q')} = ${size}`,
  },
];

/** The lists of which a sweep may give one entry a column, such as `lead_time_2`. */
export const STAGE_LISTS = [
  { key: 'leadTimes', stem: 'lead_time', noun: 'lead time', symbol: 'L' },
  { key: 'holdingCosts', stem: 'holding_cost', noun: 'holding cost', symbol: 'h' },
  { key: 'echelonHoldingCosts', stem: 'echelon_cost', noun: 'echelon holding cost', symbol: 'e' },
  { key: 'batchSizes', stem: 'batch_size', noun: 'batch size', symbol: 'Q' },
] as const;

/** The column of one entry of a list, if the name is that of one. */
export function entryColumn(name: string): Column | undefined {
  const list = STAGE_LISTS.find(({ stem }) => name.startsWith(`${stem}_`));
  const stage = list ? name.slice(list.stem.length + 1) : '';
  if (!list || !/^\d+$/.test(stage)) return undefined;
  return {
    name,
    type: 'number',
    title: `${capitalised(list.noun)} ${stage}`,
    axisTitle: `${capitalised(list.noun)} at stage ${stage}`,
    noun: `the ${list.noun} at stage ${stage}`,
    label: (value) => `${symbol(list.symbol, stage)} = ${value}`,
    ...MAY_BE_EMPTY,
  };
}

export function settingColumn(name: string): Column | undefined {
  const ofSweep = SWEEP_COLUMNS.find((column) => column.name === name);
  if (ofSweep) return { ...ofSweep, ...MAY_BE_EMPTY };
  const ofSystem = [...SYSTEM_COLUMNS, BATCH_COLUMN].find((column) => column.name === name);
  return ofSystem ?? entryColumn(name);
}
