import { mapValues } from '../../common/collections.js';
import { settingText } from '../../common/text/settings.js';
import { InputError } from '../../inventory/model/input-error.js';
import type { Cell, CsvRecord } from '../rows/csv-writer.js';
import {
  type Experiment,
  extremesOf,
  MOST_CELLS,
  type Parameter,
  type ParameterValue,
  type PerStage,
  type Setting,
} from './experiment.js';
import type { CostShape, LeadTimeShape } from './schema.js';

/** One point of the grid. Its values seed its instances, so names here must never change. */
export interface GridCell {
  stages: Setting<number>;
  demandRate: Setting<number>;
  fillRate: Setting<number>;
  leadTimes?: Setting<number>[];
  eachLeadTime?: Setting<number>;
  leadTimeShape?: Setting<LeadTimeShape>;
  totalLeadTime?: Setting<number>;
  holdingCosts?: Setting<number>[];
  eachHoldingCost?: Setting<number>;
  echelonHoldingCosts?: Setting<number>[];
  eachEchelonCost?: Setting<number>;
  costShape?: Setting<CostShape>;
  costShare?: Setting<number>;
  orderSizes?: number[];
  varianceToMean?: Setting<number>;
  batchSizes?: number[];
  /** Present when the demand rate counts units, not orders. */
  countsUnits?: true;
  /** The user's own. They alone seed nothing. */
  parameters?: Record<string, ParameterValue>;
}

type Axis = Partial<GridCell>[];

function settings<T>(parameter: Parameter<T>): Setting<T>[] {
  return Array.isArray(parameter) ? parameter : [parameter];
}

function perStageAxis(given: PerStage, asList: keyof GridCell, asEach: keyof GridCell): Axis {
  if (Array.isArray(given)) return given.map((list) => ({ [asList]: list }));
  return settings(given.each).map((setting) => ({ [asEach]: setting }));
}

function leadTimeAxes({ leadTimes }: Experiment): Axis[] {
  if (!('shape' in leadTimes)) return [perStageAxis(leadTimes, 'leadTimes', 'eachLeadTime')];
  return [
    settings(leadTimes.shape).map((leadTimeShape) => ({ leadTimeShape })),
    settings(leadTimes.total).map((totalLeadTime) => ({ totalLeadTime })),
  ];
}

export function usesShare(shape: Setting<CostShape>): boolean {
  return typeof shape === 'string'
    ? ['early', 'late', 'kink', 'jump'].includes(shape)
    : shape.choice.some(usesShare);
}

function costAxis({ holdingCosts, echelonHoldingCosts = [] }: Experiment): Axis {
  if (!holdingCosts)
    return perStageAxis(echelonHoldingCosts, 'echelonHoldingCosts', 'eachEchelonCost');
  if (!('shape' in holdingCosts))
    return perStageAxis(holdingCosts, 'holdingCosts', 'eachHoldingCost');
  // A shape without a share is one cell, however many shares are listed.
  return settings(holdingCosts.shape).flatMap((costShape): Axis =>
    usesShare(costShape)
      ? settings(holdingCosts.share).map((costShare) => ({ costShape, costShare }))
      : [{ costShape }],
  );
}

function orderSizeAxis({ orderSizes = [[1]], varianceToMean, demandUnit }: Experiment): Axis {
  const unit = demandUnit === 'units' ? ({ countsUnits: true } as const) : {};
  // Single units are no setting at all, so adding this axis leaves the Poisson cells as they were.
  if (varianceToMean) {
    return settings(varianceToMean).map((ratio) =>
      ratio === 1 ? {} : { varianceToMean: ratio, ...unit },
    );
  }
  return orderSizes.map((sizes) => (sizes.length === 1 ? {} : { orderSizes: sizes, ...unit }));
}

/** Without parameters there is one, which is nothing. */
export function combinationsOf(parameters: Experiment['parameters']): GridCell['parameters'][] {
  if (!parameters) return [undefined];
  let combinations: Record<string, ParameterValue>[] = [{}];
  for (const [name, values] of Object.entries(parameters)) {
    if (combinations.length * values.length > MOST_CELLS)
      throw new InputError(`the parameters make over ${MOST_CELLS} cells: give fewer values.`);
    combinations = combinations.flatMap((others) =>
      values.map((value) => ({ ...others, [name]: value })),
    );
  }
  return combinations;
}

function axesOf(experiment: Experiment): Axis[] {
  return [
    experiment.stages ? settings(experiment.stages).map((stages) => ({ stages })) : [{}],
    settings(experiment.demandRate).map((demandRate) => ({ demandRate })),
    settings(experiment.fillRate).map((fillRate) => ({ fillRate })),
    ...leadTimeAxes(experiment),
    costAxis(experiment),
    orderSizeAxis(experiment),
    // Batches of one are no setting either.
    (experiment.batchSizes ?? [[1]]).map((batchSizes) =>
      batchSizes[0] === 1 ? {} : { batchSizes },
    ),
    combinationsOf(experiment.parameters).map((parameters) => (parameters ? { parameters } : {})),
  ];
}

export function cellCount(experiment: Experiment): number {
  return axesOf(experiment).reduce((count, axis) => count * axis.length, 1);
}

/** In the order of the rows: the last axis varies fastest. */
export function gridCellsOf(experiment: Experiment): GridCell[] {
  const cells = axesOf(experiment).reduce((partial, axis) =>
    partial.flatMap((cell) => axis.map((values) => ({ ...cell, ...values }))),
  );
  for (const cell of cells)
    cell.stages ??= (cell.leadTimes ?? cell.holdingCosts ?? cell.echelonHoldingCosts)?.length;
  return cells as GridCell[];
}

/** A fixed value, the choices of a draw, or the ends of its interval. */
export function valuesOf<T extends number | string>(
  setting: Setting<T> | undefined,
): (T | undefined)[] {
  return typeof setting === 'object' ? extremesOf(setting) : [setting];
}

/** Whether two instances of the cell can differ. */
export function isRandom(cell: Partial<GridCell>): boolean {
  // A random shape has nothing to divide among one stage, or where the total is 0.
  const hasStages = valuesOf(cell.stages).some((count) => count !== 1);
  const hasTime = valuesOf(cell.totalLeadTime).some((total) => total !== 0);
  const shapes = hasStages ? [cell.costShape, hasTime ? cell.leadTimeShape : undefined] : [];
  const { costShape: _costs, leadTimeShape: _times, parameters: _own, ...numbers } = cell;
  return [...Object.values(numbers).flat(), ...shapes].some((setting) => {
    const values = valuesOf(setting as Setting<string>);
    return values.includes('random') || new Set(values).size > 1;
  });
}

export function settingCell(setting: unknown): Cell {
  return typeof setting === 'object' ? settingText(setting) : (setting as Cell);
}

/** The cell's values, under the names of their columns. */
export function cellSettings(cell: GridCell): Record<string, unknown> {
  const echelonCosts = cell.echelonHoldingCosts ?? cell.eachEchelonCost;
  return {
    stages: cell.stages,
    demand_rate: cell.demandRate,
    fill_rate: cell.fillRate,
    lead_time_shape: cell.leadTimeShape,
    total_lead_time: cell.totalLeadTime,
    lead_times: cell.leadTimes ?? cell.eachLeadTime,
    cost_shape: cell.costShape,
    cost_share: cell.costShare,
    holding_costs: cell.holdingCosts ?? cell.eachHoldingCost,
    ...(echelonCosts !== undefined && { echelon_costs: echelonCosts }),
    order_sizes: cell.varianceToMean
      ? `geometric, variance to mean ${settingText(cell.varianceToMean)}`
      : cell.orderSizes,
    batch_sizes: cell.batchSizes,
    ...cell.parameters,
  };
}

export function cellRecord(cell: GridCell): CsvRecord {
  return mapValues(cellSettings(cell), settingCell);
}
