import { createHash } from 'node:crypto';
import type { CsvRecord } from '../files/csv-writer.js';
import type { Draw, Experiment, Parameter } from './experiment.js';
import type { CostShape, LeadTimeShape } from './schema.js';

/** Fixed for a cell, or drawn for each of its instances. */
export type Setting<T> = T | Draw<T>;

/** One point of the grid. Its values seed its instances, so names here must never change. */
export interface GridCell {
  stages: Setting<number>;
  demandRate: Setting<number>;
  fillRate: Setting<number>;
  leadTimes?: number[];
  eachLeadTime?: Setting<number>;
  leadTimeShape?: Setting<LeadTimeShape>;
  totalLeadTime?: Setting<number>;
  holdingCosts?: number[];
  eachHoldingCost?: Setting<number>;
  costShape?: Setting<CostShape>;
  costShare?: Setting<number>;
  orderSizes?: number[];
  /** Present when the demand rate counts units, not orders. */
  countsUnits?: true;
}

type Axis = Partial<GridCell>[];

function settings<T>(parameter: Parameter<T>): Setting<T>[] {
  return Array.isArray(parameter) ? parameter : [parameter];
}

function leadTimeAxes({ leadTimes }: Experiment): Axis[] {
  if (Array.isArray(leadTimes)) return [leadTimes.map((list) => ({ leadTimes: list }))];
  if ('each' in leadTimes)
    return [settings(leadTimes.each).map((eachLeadTime) => ({ eachLeadTime }))];
  return [
    settings(leadTimes.shape).map((leadTimeShape) => ({ leadTimeShape })),
    settings(leadTimes.total).map((totalLeadTime) => ({ totalLeadTime })),
  ];
}

export function usesShare(shape: Setting<CostShape>): boolean {
  return typeof shape === 'string'
    ? shape === 'early' || shape === 'late'
    : shape.choice.some(usesShare);
}

function costAxis({ holdingCosts }: Experiment): Axis {
  if (Array.isArray(holdingCosts)) return holdingCosts.map((list) => ({ holdingCosts: list }));
  if ('each' in holdingCosts)
    return settings(holdingCosts.each).map((eachHoldingCost) => ({ eachHoldingCost }));
  // A shape without a share is one cell, however many shares are listed.
  return settings(holdingCosts.shape).flatMap((costShape): Axis =>
    usesShare(costShape)
      ? settings(holdingCosts.share).map((costShare) => ({ costShape, costShare }))
      : [{ costShape }],
  );
}

function orderSizeAxis({ orderSizes = [[1]], demandUnit }: Experiment): Axis {
  const unit = demandUnit === 'units' ? ({ countsUnits: true } as const) : {};
  // Single units are no setting at all, so adding this axis leaves the Poisson cells as they were.
  return orderSizes.map((sizes) => (sizes.length === 1 ? {} : { orderSizes: sizes, ...unit }));
}

function axesOf(experiment: Experiment): Axis[] {
  return [
    experiment.stages ? settings(experiment.stages).map((stages) => ({ stages })) : [{}],
    settings(experiment.demandRate).map((demandRate) => ({ demandRate })),
    settings(experiment.fillRate).map((fillRate) => ({ fillRate })),
    ...leadTimeAxes(experiment),
    costAxis(experiment),
    orderSizeAxis(experiment),
  ];
}

export function cellCount(experiment: Experiment): number {
  return axesOf(experiment).reduce((count, axis) => count * axis.length, 1);
}

/** In the order of the rows: the last axis varies fastest. */
export function cellsOf(experiment: Experiment): GridCell[] {
  const cells = axesOf(experiment).reduce((partial, axis) =>
    partial.flatMap((cell) => axis.map((values) => ({ ...cell, ...values }))),
  );
  for (const cell of cells) cell.stages ??= (cell.leadTimes ?? cell.holdingCosts)?.length;
  return cells as GridCell[];
}

/** Names a cell by its values alone. The letter keeps spreadsheets from reading it as a number. */
export function cellId(cell: GridCell): string {
  const values = Object.entries(cell).toSorted(([a], [b]) => (a < b ? -1 : 1));
  return `c${createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 14)}`;
}

/** Whether two instances of the cell can differ. */
export function isRandom(cell: Partial<GridCell>): boolean {
  return Object.values(cell).some(
    (value) => value === 'random' || (typeof value === 'object' && !Array.isArray(value)),
  );
}

/** A grid with nothing random in it is a census, and has no sampling error. */
export function isSampled(experiment: Experiment): boolean {
  return axesOf(experiment).some((axis) => axis.some(isRandom));
}

/** The cell's values as columns, a distribution as its name and arguments: "uniform 0.8 0.99". */
export function cellRecord(cell: GridCell): CsvRecord {
  const flat = (setting: unknown): CsvRecord[string] =>
    typeof setting === 'object' && setting !== null && !Array.isArray(setting)
      ? Object.entries(setting).flat(2).join(' ')
      : (setting as CsvRecord[string]);
  return {
    stages: flat(cell.stages),
    demand_rate: flat(cell.demandRate),
    fill_rate: flat(cell.fillRate),
    lead_time_shape: flat(cell.leadTimeShape),
    total_lead_time: flat(cell.totalLeadTime),
    lead_times: flat(cell.leadTimes ?? cell.eachLeadTime),
    cost_shape: flat(cell.costShape),
    cost_share: flat(cell.costShare),
    holding_costs: flat(cell.holdingCosts ?? cell.eachHoldingCost),
    order_sizes: cell.orderSizes,
  };
}
