// From a file of the right shape to an experiment all of whose instances are valid systems.
import { mapValues } from '../../common/collections.js';
import type { Path } from '../input/document.js';
import { grouped } from '../../common/text/wording.js';
import { DEFAULT_BUDGET } from '../../inventory/model/budget.js';
import { checkVarianceToMean } from '../../inventory/model/fitted-demand.js';
import { InputError, reject } from '../../inventory/model/input-error.js';
import { filled, sum } from '../../inventory/model/numbers.js';
import {
  checkBatchSizes,
  checkDemandRate,
  checkHoldingCosts,
  checkLeadTimes,
  checkNetwork,
  checkOrderSizes,
  checkStages,
  checkTarget,
} from '../../inventory/model/system.js';
import { checkHeuristics } from '../../inventory/methods/methods.js';
import type { Warn } from '../../inventory/model/phrase.js';
import {
  type Experiment,
  extremesOf,
  MOST_CELLS,
  type Parameter,
  type PerStage,
  type Setting,
} from './experiment.js';
import { demandIn } from './generate.js';
import { cellCount, gridCellsOf } from './grid.js';
import {
  checkDistinct,
  listAxis,
  numberParameter,
  ownParameter,
  parameterEnd,
  shapeParameter,
} from './parameters.js';
import type { ExperimentFile, NumberParameter, StageLists } from './schema.js';
import { localCosts } from '../input/system-fields.js';

const MOST_INSTANCES = 50_000_000;
const DEFAULT_SHARE = 0.75;

/** Runs a check, and says where in the file it went wrong. */
export type At = <T>(path: Path, check: (warn: Warn) => T) => T;

function refuse(at: At, field: string, message: string): never {
  return at([field], () => {
    throw new InputError(message);
  });
}

function checkShare(share: number): void {
  if (!(share >= 0 && share <= 0.999999))
    reject('holdingCosts.share', share, 'give a share from 0 to 0.999999');
}

function checkTotal(total: number): void {
  if (total < 0) reject('leadTimes.total', total, 'give a total lead time of 0 or more');
}

function batchAxis(given: NonNullable<ExperimentFile['batchSizes']>, warn: Warn): number[][] {
  const check = (sizes: number[]): void => {
    try {
      checkBatchSizes(sizes);
    } catch (error) {
      throw new InputError(
        `${(error as Error).message} For an axis of sizes that serve all stages, write { each: [1, 4, 8] }.`,
      );
    }
  };
  const each = Array.isArray(given)
    ? undefined
    : numberParameter('batchSizes', typeof given === 'number' ? given : given.each, warn);
  let sizeLists: unknown = given;
  if (each) sizeLists = Array.isArray(each) ? each.map((size) => [size]) : [each];
  const lists = listAxis('batchSizes', sizeLists as StageLists, check, warn);
  if (lists.flat().some((size) => typeof size !== 'number')) {
    throw new InputError(
      'batchSizes cannot be drawn, since drawn sizes would not nest: list them.',
    );
  }
  // Batches of one are the same setting, however many are listed.
  return checkDistinct(
    'batchSizes',
    (lists as number[][]).map((sizes) => (sizes[0] === 1 ? [1] : sizes)),
  );
}

function checkCount(experiment: Experiment): void {
  const cells = cellCount(experiment);
  if (cells > MOST_CELLS) {
    throw new InputError(
      `the grid has ${grouped(cells)} cells: the limit is ${grouped(MOST_CELLS)}. Shorten an axis, or draw it from a distribution.`,
    );
  }
  if (cells * experiment.instances > MOST_INSTANCES) {
    reject(
      'instances',
      experiment.instances,
      `with ${grouped(cells)} cells that passes the limit of ${grouped(MOST_INSTANCES)} in all; ask for fewer`,
    );
  }
}

/** Checks the largest system that each cell can draw, so that no run stops half way. */
function checkCells(experiment: Experiment, at: At): void {
  const most = (setting: Setting<number>): number => parameterEnd(setting, Math.max);
  for (const cell of gridCellsOf(experiment)) {
    for (const field of [
      'leadTimes',
      'holdingCosts',
      'echelonHoldingCosts',
      'batchSizes',
    ] as const) {
      const length = cell[field]?.length;
      const servesAll = field === 'batchSizes' && length === 1;
      if (length === undefined || servesAll || length === cell.stages) continue;
      refuse(
        at,
        field,
        `stages and the lists given disagree on the number of stages (${JSON.stringify(cell.stages)} and ${length}): make them equal.`,
      );
    }
    const stages = most(cell.stages);
    const total = cell.leadTimes
      ? sum(cell.leadTimes.map(most))
      : most(cell.totalLeadTime ?? 0) + stages * most(cell.eachLeadTime ?? 0);
    const largest = {
      ...demandIn(cell, most(cell.demandRate), most(cell.varianceToMean ?? 1)),
      leadTimes: filled(stages, total / stages),
      holdingCosts: filled(stages, 1),
    };
    at(['demandRate'], () => checkNetwork(largest));
    if (cell.batchSizes)
      at(['batchSizes'], () => checkNetwork({ ...largest, batchSizes: cell.batchSizes }));
  }
}

export function resolveParameters(
  given: ExperimentFile['parameters'] = {},
  at: At,
): Experiment['parameters'] {
  if (Object.keys(given).length === 0) return undefined;
  return mapValues(given, (values, name) =>
    at(['parameters', name], (warn) => ownParameter(name, values, warn)),
  );
}

export function resolveExperiment(file: ExperimentFile, at: At): Experiment {
  const numbers = (
    path: string[],
    given: NumberParameter,
    check: (value: number) => void,
  ): Parameter<number> =>
    at(path, (warn) => {
      const parameter = numberParameter(path.join('.'), given, warn);
      for (const value of extremesOf(parameter)) check(value);
      return parameter;
    });

  function perStage<Given extends { shape?: unknown; each?: NumberParameter }, Shaped = never>(
    field: string,
    given: number | StageLists | Given,
    check: (list: number[]) => void,
    shaped?: (given: Given & { shape: NonNullable<Given['shape']> }) => Shaped,
  ): PerStage | Shaped {
    if (Array.isArray(given)) return at([field], (warn) => listAxis(field, given, check, warn));
    const each = typeof given === 'number' ? given : given.each;
    if (each !== undefined && Object.keys(given).length <= 1) {
      return { each: numbers([field, 'each'], each, (value) => check([value])) };
    }
    if (typeof given === 'number' || each !== undefined || !given.shape || !shaped)
      refuse(
        at,
        field,
        `${field} has { ${Object.keys(given).join(', ')} }: give a shape, or else each on its own.`,
      );
    const { shape } = given;
    return at([field], () => shaped({ ...given, shape }));
  }

  const { stages, holdingCosts, echelonHoldingCosts, orderSizes, varianceToMean, batchSizes } =
    file;
  if (orderSizes && varianceToMean !== undefined)
    refuse(
      at,
      'varianceToMean',
      'varianceToMean and orderSizes both set the sizes of orders: keep one.',
    );
  if ((holdingCosts === undefined) === (echelonHoldingCosts === undefined))
    refuse(at, 'holdingCosts', 'give either holdingCosts or echelonHoldingCosts.');
  if (
    stages === undefined &&
    ![file.leadTimes, holdingCosts, echelonHoldingCosts].some(Array.isArray)
  )
    refuse(
      at,
      'stages',
      'stages is missing: give the number of stages, such as "stages: [2, 3, 4]".',
    );
  const experiment: Experiment = {
    name: String(file.name ?? 'sweep'),
    description: file.description,
    seed: file.seed ?? 1,
    instances: file.instances ?? 1,
    paired: file.paired || undefined,
    stages: stages === undefined ? undefined : numbers(['stages'], stages, checkStages),
    demandRate: numbers(['demandRate'], file.demandRate, checkDemandRate),
    demandUnit: file.demandUnit ?? (varianceToMean === undefined ? 'orders' : 'units'),
    fillRate: numbers(['fillRate'], file.fillRate, checkTarget),
    leadTimes: perStage('leadTimes', file.leadTimes, checkLeadTimes, ({ shape, total = 1 }) => ({
      shape: shapeParameter('leadTimes.shape', shape),
      total: numbers(['leadTimes', 'total'], total, checkTotal),
    })),
    holdingCosts:
      holdingCosts === undefined
        ? undefined
        : perStage(
            'holdingCosts',
            holdingCosts,
            checkHoldingCosts,
            ({ shape, share = DEFAULT_SHARE }) => ({
              shape: shapeParameter('holdingCosts.shape', shape),
              share: numbers(['holdingCosts', 'share'], share, checkShare),
            }),
          ),
    echelonHoldingCosts:
      echelonHoldingCosts === undefined
        ? undefined
        : perStage('echelonHoldingCosts', echelonHoldingCosts, (costs) =>
            checkHoldingCosts(localCosts(costs)),
          ),
    orderSizes:
      orderSizes &&
      at(
        ['orderSizes'],
        (warn) => listAxis('orderSizes', orderSizes, checkOrderSizes, warn) as number[][],
      ),
    varianceToMean:
      varianceToMean === undefined
        ? undefined
        : numbers(['varianceToMean'], varianceToMean, checkVarianceToMean),
    batchSizes:
      batchSizes === undefined
        ? undefined
        : at(['batchSizes'], (warn) => batchAxis(batchSizes, warn)),
    parameters: resolveParameters(file.parameters, at),
    heuristics: checkHeuristics(file.heuristics ?? []),
    budget: file.budget ?? DEFAULT_BUDGET,
    correctedBudget: file.correctedBudget,
  };
  at([], () => checkCount(experiment));
  checkCells(experiment, at);
  return experiment;
}
