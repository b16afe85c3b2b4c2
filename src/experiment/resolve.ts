// From a file of the right shape to an experiment all of whose instances are valid systems.
import type { Path } from '../files/document.js';
import { grouped } from '../text/wording.js';
import { DEFAULT_BUDGET } from '../model/budget.js';
import { InputError, reject } from '../model/input-error.js';
import { filled, sum, tidy } from '../model/numbers.js';
import {
  checkDemandRate,
  checkHoldingCosts,
  checkLeadTimes,
  checkNetwork,
  checkOrderSizes,
  checkTarget,
  LIMITS,
} from '../model/system.js';
import { checkHeuristics } from '../policies/heuristics/run.js';
import { type Experiment, extremesOf, type Parameter } from './experiment.js';
import { orderRate } from './generate.js';
import { cellCount, cellsOf } from './grid.js';
import type { ExperimentFile, NumberParameter } from './schema.js';

const MOST_CELLS = 100_000;
const MOST_INSTANCES = 50_000_000;
const DEFAULT_SHARE = 0.75;

/** Runs a check, and says where in the file it went wrong. */
type At = <T>(path: Path, check: () => T) => T;

function distinct<T>(field: string, values: T[]): T[] {
  const seen = new Set<string>();
  for (const value of values) {
    if (seen.has(String(value)))
      throw new InputError(`${field} lists ${value} twice: keep one, or raise instances.`);
    seen.add(String(value));
  }
  return values;
}

function expandRange(field: string, from: number, to: number, step: number): number[] {
  if (to < from) reject(`${field}.to`, to, `give a value of at least ${from}`);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count > MOST_CELLS)
    reject(
      `${field}.step`,
      step,
      `that gives over ${grouped(MOST_CELLS)} values; use a larger step`,
    );
  return Array.from({ length: count }, (_, i) => tidy(from + i * step));
}

function numberParameter(field: string, given: NumberParameter): Parameter<number> {
  if (typeof given === 'number') return [given];
  if (Array.isArray(given)) return distinct(field, given);
  const { from, to, step, uniform, logUniform, choice } = given;
  const keys = Object.keys(given);
  if (keys.length === 3 && from !== undefined && to !== undefined && step !== undefined) {
    return distinct(field, expandRange(field, from, to, step));
  }
  if (keys.length === 1 && choice) return { choice };
  const ends = uniform ?? logUniform;
  if (keys.length !== 1 || !ends) {
    throw new InputError(
      `${field} has { ${keys.join(', ')} }: give from, to and step together, or one of uniform, logUniform and choice.`,
    );
  }
  if (ends[0] > ends[1])
    throw new InputError(`${field} runs from ${ends[0]} to ${ends[1]}: put the lower end first.`);
  if (logUniform && ends[0] <= 0) reject(`${field}.logUniform`, ends[0], 'give ends above 0');
  return uniform ? { uniform } : { logUniform: ends };
}

function shapeParameter<T extends string>(
  field: string,
  given: T | T[] | { choice: T[] },
): Parameter<T> {
  return typeof given === 'string'
    ? [given]
    : Array.isArray(given)
      ? distinct(field, given)
      : given;
}

function listAxis(
  field: string,
  given: (number | number[])[],
  check: (list: number[]) => void,
): number[][] {
  const isOneList = given.every((entry) => typeof entry === 'number');
  if (!isOneList && !given.every(Array.isArray)) {
    throw new InputError(`${field} mixes numbers and lists: give one list, or a list of lists.`);
  }
  const lists = (isOneList ? [given] : given) as number[][];
  for (const list of lists) check(list);
  return distinct(field, lists);
}

function checkStages(stages: number): void {
  if (!Number.isInteger(stages) || stages < 1 || stages > LIMITS.stages) {
    reject('stages', stages, `give a whole number from 1 to ${LIMITS.stages}`);
  }
}

function checkShare(share: number): void {
  if (!(share >= 0 && share <= 0.999999))
    reject('holdingCosts.share', share, 'give a share from 0 to 0.999999');
}

function checkTotal(total: number): void {
  if (total < 0) reject('leadTimes.total', total, 'give a total lead time of 0 or more');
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
  const most = (setting: number | Exclude<Parameter<number>, number[]>): number =>
    typeof setting === 'number' ? setting : extremesOf(setting).reduce((a, b) => Math.max(a, b));
  for (const cell of cellsOf(experiment)) {
    const lengths = [cell.stages, cell.leadTimes?.length, cell.holdingCosts?.length].filter(
      (length) => length !== undefined,
    );
    if (lengths.some((length) => length !== lengths[0])) {
      at([cell.holdingCosts ? 'holdingCosts' : 'leadTimes'], () => {
        const found = lengths.map((length) => JSON.stringify(length)).join(' and ');
        throw new InputError(
          `stages and the lists given disagree on the number of stages (${found}): make them equal.`,
        );
      });
    }
    const stages = most(cell.stages);
    const total = cell.leadTimes
      ? sum(cell.leadTimes)
      : most(cell.totalLeadTime ?? 0) + stages * most(cell.eachLeadTime ?? 0);
    const demandRate = orderRate(cell, most(cell.demandRate));
    const largest = {
      demandRate,
      leadTimes: filled(stages, total / stages),
      holdingCosts: filled(stages, 1),
      orderSizes: cell.orderSizes,
    };
    at(['demandRate'], () => checkNetwork(largest));
  }
}

export function resolveExperiment(file: ExperimentFile, at: At): Experiment {
  const numbers = (
    path: string[],
    given: NumberParameter,
    check: (value: number) => void,
  ): Parameter<number> =>
    at(path, () => {
      const parameter = numberParameter(path.join('.'), given);
      for (const value of extremesOf(parameter)) check(value);
      return parameter;
    });

  function perStage<Given extends { shape?: unknown; each?: NumberParameter }, Shaped>(
    field: string,
    given: number | (number | number[])[] | Given,
    check: (list: number[]) => void,
    shaped: (given: Given & { shape: NonNullable<Given['shape']> }) => Shaped,
  ): number[][] | { each: Parameter<number> } | Shaped {
    if (Array.isArray(given)) return at([field], () => listAxis(field, given, check));
    const each = typeof given === 'number' ? given : given.each;
    if (each !== undefined && Object.keys(given).length <= 1) {
      return { each: numbers([field, 'each'], each, (value) => check([value])) };
    }
    return at([field], () => {
      if (typeof given === 'number' || each !== undefined || !given.shape) {
        throw new InputError(
          `${field} has { ${Object.keys(given).join(', ')} }: give a shape, or else each on its own.`,
        );
      }
      return shaped({ ...given, shape: given.shape });
    });
  }

  const { stages, orderSizes } = file;
  if (stages === undefined && !Array.isArray(file.leadTimes) && !Array.isArray(file.holdingCosts)) {
    at([], () =>
      reject('stages', stages, 'give the number of stages, such as "stages: [2, 3, 4]"'),
    );
  }
  const experiment: Experiment = {
    name: String(file.name ?? 'sweep'),
    description: file.description,
    seed: file.seed ?? 1,
    instances: file.instances ?? 1,
    stages: stages === undefined ? undefined : numbers(['stages'], stages, checkStages),
    demandRate: numbers(['demandRate'], file.demandRate, checkDemandRate),
    demandUnit: file.demandUnit ?? 'orders',
    fillRate: numbers(['fillRate'], file.fillRate, checkTarget),
    leadTimes: perStage('leadTimes', file.leadTimes, checkLeadTimes, ({ shape, total = 1 }) => ({
      shape: shapeParameter('leadTimes.shape', shape),
      total: numbers(['leadTimes', 'total'], total, checkTotal),
    })),
    holdingCosts: perStage(
      'holdingCosts',
      file.holdingCosts,
      checkHoldingCosts,
      ({ shape, share = DEFAULT_SHARE }) => ({
        shape: shapeParameter('holdingCosts.shape', shape),
        share: numbers(['holdingCosts', 'share'], share, checkShare),
      }),
    ),
    orderSizes:
      orderSizes && at(['orderSizes'], () => listAxis('orderSizes', orderSizes, checkOrderSizes)),
    heuristics: checkHeuristics(file.heuristics ?? []),
    budget: file.budget ?? DEFAULT_BUDGET,
  };
  at([], () => checkCount(experiment));
  checkCells(experiment, at);
  return experiment;
}
