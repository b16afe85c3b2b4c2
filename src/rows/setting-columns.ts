// The columns that say which system a row is about.
import { batchesOf, type Network } from '../model/system.js';
import { type Column, MAY_BE_EMPTY } from './column.js';
import type { Cell } from './csv-writer.js';

export interface SystemColumn extends Column {
  read(result: { system: Network }): Cell;
}

export const SYSTEM_COLUMNS: SystemColumn[] = [
  {
    name: 'stages',
    type: 'number',
    title: 'Stages',
    axisTitle: 'Number of stages',
    read: ({ system }) => system.leadTimes.length,
  },
  {
    name: 'demand_rate',
    type: 'number',
    title: 'Rate λ',
    axisTitle: 'Demand rate λ',
    read: ({ system }) => system.demandRate,
  },
  { name: 'lead_times', type: 'list', title: 'Lead times', read: ({ system }) => system.leadTimes },
  {
    name: 'holding_costs',
    type: 'list',
    title: 'Holding costs',
    read: ({ system }) => system.holdingCosts,
  },
  {
    name: 'fill_rate',
    type: 'number',
    title: 'Target β',
    axisTitle: 'Fill-rate target β',
    read: ({ system }) => system.fillRate,
  },
  {
    name: 'order_sizes',
    type: 'list',
    title: 'Order sizes',
    ...MAY_BE_EMPTY,
    read: ({ system }) => system.orderSizes,
  },
];

export const BATCH_COLUMN: SystemColumn = {
  name: 'batch_sizes',
  type: 'list',
  title: 'Batch sizes',
  ...MAY_BE_EMPTY,
  read: ({ system }) => system.batchSizes && batchesOf(system),
};

/** What a sweep may put around the columns of a solution. */
const SWEEP_COLUMNS: Column[] = [
  { name: 'cell', type: 'text', title: 'Cell' },
  { name: 'instance', type: 'number', title: 'Instance' },
  { name: 'cost_shape', type: 'text', title: 'Cost shape' },
  { name: 'cost_share', type: 'number', title: 'Share α' },
  { name: 'lead_time_shape', type: 'text', title: 'Lead-time shape' },
  { name: 'total_lead_time', type: 'number', title: 'Total lead time' },
  { name: 'unit_demand_rate', type: 'number', title: 'Rate λ (units)' },
  { name: 'variance_to_mean', type: 'number', title: 'Variance/mean' },
  { name: 'each_lead_time', type: 'number', title: 'Mean lead time' },
  { name: 'each_holding_cost', type: 'number', title: 'Mean holding cost' },
  { name: 'each_batch_size', type: 'number', title: 'Batch size' },
];

/** The lists of which a sweep may give one entry a column, such as `lead_time_2`. */
export const STAGE_LISTS = [
  { key: 'leadTimes', stem: 'lead_time', noun: 'lead time', title: 'Lead time', symbol: 'L' },
  {
    key: 'holdingCosts',
    stem: 'holding_cost',
    noun: 'holding cost',
    title: 'Holding cost',
    symbol: 'h',
  },
  { key: 'batchSizes', stem: 'batch_size', noun: 'batch size', title: 'Batch size', symbol: 'Q' },
] as const;

/** The column of one entry of a list, if the name is that of one. */
export function entryColumn(name: string): Column | undefined {
  const list = STAGE_LISTS.find(({ stem }) => name.startsWith(`${stem}_`));
  const stage = list && name.slice(list.stem.length + 1);
  if (!list || !/^\d+$/.test(stage ?? '')) return undefined;
  return { name, type: 'number', title: `${list.title} ${stage}`, ...MAY_BE_EMPTY };
}

export function settingColumn(name: string): Column | undefined {
  const ofSweep = SWEEP_COLUMNS.find((column) => column.name === name);
  if (ofSweep) return { ...ofSweep, ...MAY_BE_EMPTY };
  const ofSystem = [...SYSTEM_COLUMNS, BATCH_COLUMN].find((column) => column.name === name);
  return ofSystem ?? entryColumn(name);
}
