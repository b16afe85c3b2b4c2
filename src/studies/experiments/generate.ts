// Stored results depend on the order and number of draws here: a change needs a new format version.
import seedrandom from 'seedrandom';
import { type Demand, fitDemand, geometricSizes } from '../../inventory/model/fitted-demand.js';
import { range, sum, tidy } from '../../inventory/model/numbers.js';
import { orderMoment, type System } from '../../inventory/model/system.js';
import type { Experiment, Setting } from './experiment.js';
import { type GridCell, usesShare } from './grid.js';
import type { CostShape, LeadTimeShape } from './schema.js';
import { localCosts } from '../input/system-fields.js';

type Random = () => number;
/** The random numbers for a setting, by its name. */
type RandomFor = (setting: string) => Random;

type Seeding = Pick<Experiment, 'seed' | 'paired'>;

export interface Instance {
  system: System;
  costShape?: CostShape;
  costShare?: number;
  /** Only a listed system has a group. */
  group?: string;
}

/** Drawn values are rounded, so that a row can be read, quoted and typed in again. */
const DIGITS = 8;
const PARTS = 1e6;

function pick<T>(values: readonly T[], random: Random): T {
  return values[Math.floor(random() * values.length)];
}

function drawName<T extends string>(setting: T | { choice: T[] }, random: Random): T {
  return typeof setting === 'string' ? setting : pick(setting.choice, random);
}

function drawNumber(setting: Setting<number>, random: Random, whole: boolean = false): number {
  if (typeof setting === 'number') return setting;
  if ('choice' in setting) return pick(setting.choice, random);
  const [low, high] = 'uniform' in setting ? setting.uniform : setting.logUniform;
  const top = whole ? high + 1 : high;
  const value =
    'uniform' in setting
      ? low + (top - low) * random()
      : low * Math.exp(Math.log(top / low) * random());
  return Math.min(
    high,
    Math.max(low, whole ? Math.floor(value) : Number(value.toPrecision(DIGITS))),
  );
}

/** Running totals of independent uniform weights, scaled to end at PARTS, and strictly rising. */
function risingParts(stages: number, random: Random): number[] {
  const weights = Array.from({ length: stages }, () => 1 - random());
  const scale = (PARTS - stages) / sum(weights);
  let running = 0;
  return weights.map((weight, j) => Math.round((running += weight) * scale) + j + 1);
}

/** Given as a list, or as one setting that is drawn anew for every stage. */
function drawPerStage(
  name: string,
  given: Setting<number>[] | Setting<number>,
  stages: number,
  randomFor: RandomFor,
): number[] {
  if (Array.isArray(given))
    return given.map((entry, j) => drawNumber(entry, randomFor(`${name} ${j + 1}`)));
  const random = randomFor(name);
  return Array.from({ length: stages }, () => drawNumber(given, random));
}

/** One division for each, so that it is the nearest number to the fraction that is meant. */
export function shapedLeadTimes(
  shape: Exclude<LeadTimeShape, 'random'>,
  stages: number,
  total: number,
): number[] {
  const weights = range(1, stages).map(
    (j) => ({ equal: 1, increasing: j, decreasing: stages + 1 - j })[shape],
  );
  const whole = sum(weights);
  return weights.map((weight) => (total * weight) / whole);
}

function drawLeadTimes(cell: GridCell, stages: number, randomFor: RandomFor): number[] {
  const { leadTimeShape = 'equal', totalLeadTime = 1 } = cell;
  const given = cell.leadTimes ?? cell.eachLeadTime;
  if (given !== undefined) return drawPerStage('leadTimes', given, stages, randomFor);
  const shape = drawName(leadTimeShape, randomFor('leadTimeShape'));
  const total = drawNumber(totalLeadTime, randomFor('totalLeadTime'));
  if (shape !== 'random') return shapedLeadTimes(shape, stages, total);
  return risingParts(stages, randomFor('leadTimes')).map((end, j, ends) =>
    tidy((total * (end - (ends[j - 1] ?? 0))) / PARTS),
  );
}

/** h_j before the last stage, by j/J and the share α. */
const COST_CURVES: Record<
  Exclude<CostShape, 'linear' | 'random'>,
  (progress: number, share: number) => number
> = {
  early: (progress, share) => share + (1 - share) * progress,
  late: (progress, share) => (1 - share) * progress,
  constant: () => 1,
  kink: (progress, share) =>
    progress <= 0.5 ? (1 - share) * progress : (1 - share) / 2 + (1 + share) * (progress - 0.5),
  jump: (progress, share) => (1 - share) * progress + (progress > 0.5 ? share : 0),
};

function shapedCosts(shape: CostShape, share: number, stages: number, random: Random): number[] {
  if (shape === 'random') return risingParts(stages, random).map((end) => end / PARTS);
  return Array.from({ length: stages }, (_, j) => {
    const progress = (j + 1) / stages;
    if (shape === 'linear' || progress === 1) return progress;
    return tidy(COST_CURVES[shape](progress, share));
  });
}

function drawCosts(
  cell: GridCell,
  stages: number,
  randomFor: RandomFor,
): Omit<Instance, 'system'> & { holdingCosts: number[] } {
  const echelon = cell.echelonHoldingCosts ?? cell.eachEchelonCost;
  const given = echelon ?? cell.holdingCosts ?? cell.eachHoldingCost;
  if (given !== undefined) {
    const costs = drawPerStage('holdingCosts', given, stages, randomFor);
    return { holdingCosts: echelon === undefined ? costs : localCosts(costs) };
  }
  const costShape = drawName(cell.costShape ?? 'linear', randomFor('costShape'));
  const costShare = usesShare(costShape)
    ? drawNumber(cell.costShare ?? 0, randomFor('costShare'))
    : undefined;
  return {
    holdingCosts: shapedCosts(costShape, costShare ?? 0, stages, randomFor('holdingCosts')),
    costShape,
    costShare,
  };
}

/** The orders that a cell means by these values of its settings. */
export function demandIn(cell: GridCell, rate: number, varianceToMean: number): Demand {
  const { orderSizes, countsUnits } = cell;
  if (!countsUnits)
    return { demandRate: rate, orderSizes: orderSizes ?? geometricSizes(varianceToMean) };
  if (!orderSizes) return fitDemand(rate, varianceToMean);
  return { demandRate: tidy(rate / orderMoment(orderSizes, 1)), orderSizes };
}

/**
 * Paired instances give each setting a sequence of its own. With only one, a cell that draws more
 * for some setting, as a longer chain does, would shift every setting after it.
 */
function randomness({ seed, paired }: Seeding, cellId: string, number: number): RandomFor {
  if (!paired) {
    const random = seedrandom(`${seed} ${cellId} ${number}`);
    return () => random;
  }
  return (setting) => {
    // Seeding is slow, and most settings draw nothing.
    let random: Random | undefined;
    return () => (random ??= seedrandom(`${seed} ${number} ${setting}`))();
  };
}

/** @param number The instance's place in its cell, from 1. */
export function generateInstance(
  seeding: Seeding,
  cell: GridCell,
  cellId: string,
  number: number,
): Instance {
  const randomFor = randomness(seeding, cellId, number);
  const stages = drawNumber(cell.stages, randomFor('stages'), true);
  const rate = drawNumber(cell.demandRate, randomFor('demandRate'));
  const fillRate = drawNumber(cell.fillRate, randomFor('fillRate'));
  const leadTimes = drawLeadTimes(cell, stages, randomFor);
  const { holdingCosts, costShape, costShare } = drawCosts(cell, stages, randomFor);
  const varianceToMean = drawNumber(cell.varianceToMean ?? 1, randomFor('varianceToMean'));
  const { demandRate, orderSizes } = demandIn(cell, rate, varianceToMean);
  const { batchSizes } = cell;
  const system = { demandRate, leadTimes, holdingCosts, fillRate, orderSizes, batchSizes };
  return { system, costShape, costShare };
}
