import { atStage, InputError, nearestName, reject } from './input-error.js';
import { filled, greatestCommonDivisor, sum, tidy } from './numbers.js';
import { fieldName, phrase } from './phrase.js';

/** A serial chain without a service target. Every list runs upstream first. */
export interface Network {
  /** λ: customer orders per unit of time. */
  demandRate: number;
  /** L_j: the lead time into each stage. */
  leadTimes: number[];
  /** h_j: each stage's local holding cost per unit of stock and of time. */
  holdingCosts: number[];
  /** `orderSizes[i]` is the chance that an order is for i + 1 units. Single units if left out. */
  orderSizes?: number[];
  /** Q_j: each stage orders whole batches. One number serves all stages. Ones if left out. */
  batchSizes?: number | number[];
  fillRate?: number;
}

/** A serial chain and its target. Every list runs upstream first. */
export interface System extends Network {
  /** β: the fraction of demand that must be served at once. */
  fillRate: number;
}

export const LIMITS = {
  stages: 128,
  meanDemand: 100_000,
  lowestTarget: 0.000001,
  highestTarget: 0.999999,
  largestOrder: 2000,
  largestBatch: 10_000,
  /** Caps stages × (standard deviation + largest order)², which is how table work grows. */
  spread: 120_000_000,
  lowestCost: 1e-100,
  highestCost: 1e100,
  level: 1_000_000_000,
} as const;

const FIELDS = ['demandRate', 'leadTimes', 'holdingCosts', 'fillRate', 'orderSizes', 'batchSizes'];

/** E[X^power] for the order size X. */
export function orderMoment(orderSizes: readonly number[] | undefined, power: 1 | 2): number {
  if (!orderSizes) return 1;
  return sum(orderSizes.map((chance, i) => chance * (i + 1) ** power)) / sum(orderSizes);
}

/** Q_j for every stage. */
export function batchesOf({ batchSizes = 1, leadTimes }: Network): number[] {
  const sizes = Array.isArray(batchSizes) ? [...batchSizes] : [batchSizes];
  return sizes.length === 1 ? filled(leadTimes.length, sizes[0]) : sizes;
}

export function checkDemandRate(rate: number): void {
  if (!Number.isFinite(rate) || rate <= 0) reject('demandRate', rate, 'give a number above 0');
}

export function checkTarget(target: number, field: string = 'fillRate'): void {
  if (!Number.isFinite(target) || target <= 0 || target >= 1) {
    const example = target > 1 && target < 100 ? tidy(target / 100) : 0.95;
    const percentage = tidy(100 * example);
    const fix = `give a fraction strictly between 0 and 1, such as ${example} (that is, ${percentage}%)`;
    reject(field, target, fix);
  }
  if (target < LIMITS.lowestTarget || target > LIMITS.highestTarget) {
    const range = `${LIMITS.lowestTarget} to ${LIMITS.highestTarget}`;
    reject(field, target, `give a target within the limits of ${range}`);
  }
}

export function checkStages(stages: number): void {
  if (!Number.isInteger(stages) || stages < 1 || stages > LIMITS.stages) {
    reject('stages', stages, `give a whole number from 1 to ${LIMITS.stages}`);
  }
}

function checkStageList(field: string, values: number[]): void {
  if (!Array.isArray(values) || values.length === 0) {
    reject(field, values, 'give a list with one number for each stage, upstream first');
  }
  if (values.length > LIMITS.stages) {
    const limit = `the limit is ${LIMITS.stages}. Merge neighbouring stages`;
    throw new InputError(phrase`${fieldName(field)} has ${values.length} stages: ${limit}.`, field);
  }
}

export function checkLeadTimes(leadTimes: number[]): void {
  checkStageList('leadTimes', leadTimes);
  for (const [j, time] of leadTimes.entries()) {
    if (!Number.isFinite(time) || time < 0) {
      reject(atStage('leadTimes', j), time, 'give a lead time of 0 or more');
    }
  }
}

export function checkHoldingCosts(holdingCosts: number[]): void {
  checkStageList('holdingCosts', holdingCosts);
  for (const [j, cost] of holdingCosts.entries()) {
    if (!Number.isFinite(cost) || cost <= 0) {
      reject(atStage('holdingCosts', j), cost, 'give a holding cost above 0');
    }
    if (cost < LIMITS.lowestCost || cost > LIMITS.highestCost) {
      const range = `${LIMITS.lowestCost} and ${LIMITS.highestCost}`;
      reject(atStage('holdingCosts', j), cost, `rescale the costs to lie between ${range}`);
    }
  }
}

export function checkOrderSizes(orderSizes: number[]): void {
  if (!Array.isArray(orderSizes) || orderSizes.length === 0) {
    reject('orderSizes', orderSizes, 'list the chances of 1, 2, 3, ... units, such as 0.5,0.3,0.2');
  }
  if (orderSizes.length > LIMITS.largestOrder) {
    const limit = `the limit is ${LIMITS.largestOrder}. Count stock in packs`;
    throw new InputError(
      phrase`${fieldName('orderSizes')} has ${orderSizes.length} sizes: ${limit}.`,
      'orderSizes',
    );
  }
  for (const [i, chance] of orderSizes.entries()) {
    if (!Number.isFinite(chance) || chance < 0 || chance > 1) {
      const fix = 'give the chance of that size, from 0 to 1';
      reject({ field: 'orderSizes', counts: 'size', index: i }, chance, fix);
    }
  }
  const total = sum(orderSizes);
  if (Math.abs(total - 1) > 1e-9) {
    const found = phrase`${fieldName('orderSizes')} adds up to ${tidy(total)}`;
    throw new InputError(phrase`${found}: give chances that add up to 1.`, 'orderSizes');
  }
}

export function checkBatchSizes(sizes: number[]): void {
  checkStageList('batchSizes', sizes);
  for (const [j, size] of sizes.entries()) {
    const place = atStage('batchSizes', j);
    if (!Number.isInteger(size) || size < 1 || size > LIMITS.largestBatch) {
      reject(place, size, `give a whole number from 1 to the limit of ${LIMITS.largestBatch}`);
    }
    if (j > 0 && sizes[j - 1] % size !== 0) {
      const reason = `batches must nest, or stage ${j} is left with stock that it cannot ship`;
      reject(place, size, `${reason}. Make each a whole multiple of the next, such as 8,4,2`);
    }
  }
}

function checkBatches({ batchSizes = 1, leadTimes, orderSizes = [1] }: Network): void {
  const sizes = [batchSizes].flat();
  checkBatchSizes(sizes);
  if (sizes.length > 1 && sizes.length !== leadTimes.length) {
    throw new InputError(
      `batchSizes has length ${sizes.length} but the number of stages is ${leadTimes.length}: ` +
        'give one for every stage, upstream first, or one number for all.',
      'batchSizes',
    );
  }
  const factor = orderSizes.reduce(
    (common, chance, i) => (chance > 0 ? greatestCommonDivisor(common, i + 1) : common),
    sizes[0],
  );
  if (factor > 1) {
    throw new InputError(
      `every order size shares the factor ${factor} with the first batch size (${sizes[0]}), so ` +
        `stage 1's position is not uniform: count stock in packs of ${factor}.`,
      'batchSizes',
    );
  }
}

function checkSize({ demandRate, leadTimes, orderSizes }: Network): void {
  const orders = demandRate * sum(leadTimes);
  const mean = orders * orderMoment(orderSizes, 1);
  // Lead times that should total 1 often total a hair more.
  if (mean > LIMITS.meanDemand * (1 + 1e-9)) {
    throw new InputError(
      phrase`${fieldName('demandRate')} ${demandRate} gives a mean demand of ${Number(mean.toPrecision(9))} units over the total lead time: the limit is ${LIMITS.meanDemand}. Count stock in larger packs.`,
      'demandRate',
    );
  }
  const deviation = Math.sqrt(orders * orderMoment(orderSizes, 2));
  const spread = leadTimes.length * (deviation + (orderSizes?.length ?? 1)) ** 2;
  if (spread > LIMITS.spread) {
    throw new InputError(
      phrase`${fieldName('orderSizes')} spreads demand too widely: stages × (standard deviation + largest order)² is ${Math.round(spread)} and the limit is ${LIMITS.spread}. Count stock in larger packs.`,
      'orderSizes',
    );
  }
}

/** Files take these keys, so a script may try them too, and must not get Poisson demand unawares. */
function checkNothingToFit(network: Network): void {
  const isLeftOver = (key: string): boolean =>
    key === 'demandMean' ? network.demandRate === undefined : network.orderSizes === undefined;
  const key = ['demandSd', 'varianceToMean', 'demandMean'].find(
    (name) => name in network && isLeftOver(name),
  );
  if (!key) return;
  const fix =
    'put ...fitDemand(mean, sd ** 2 / mean) in its place, which gives demandRate and orderSizes';
  throw new InputError(`${key} is not a field of a system: ${fix}.`, key);
}

export function checkNetwork(network: Network): void {
  if (typeof network !== 'object' || network === null || Array.isArray(network)) {
    reject('system', network, 'give an object with demandRate, leadTimes, holdingCosts, fillRate');
  }
  // A misspelt optional field would otherwise change the answer without a word.
  for (const key of Object.keys(network)) {
    const meant = FIELDS.includes(key) ? undefined : nearestName(key, FIELDS);
    if (meant) throw new InputError(`${key} is not a field: did you mean ${meant}?`, key);
  }
  checkNothingToFit(network);
  const { demandRate, leadTimes, holdingCosts, fillRate, orderSizes } = network;
  checkDemandRate(demandRate);
  checkLeadTimes(leadTimes);
  checkHoldingCosts(holdingCosts);
  if (leadTimes.length !== holdingCosts.length) {
    throw new InputError(
      phrase`${fieldName('leadTimes')} has length ${leadTimes.length} but ${fieldName('holdingCosts')} has length ${holdingCosts.length}: give one of each for every stage, upstream first.`,
      'holdingCosts',
    );
  }
  if (fillRate !== undefined) checkTarget(fillRate);
  if (orderSizes !== undefined) checkOrderSizes(orderSizes);
  if (network.batchSizes !== undefined) checkBatches(network);
  checkSize(network);
}

export function checkSystem(system: System): void {
  checkNetwork(system);
  checkTarget(system.fillRate);
}

/**
 * Checks one base-stock level for each stage.
 * @param mayBeAmple Whether Infinity may stand for stock that never runs out.
 */
export function checkLevels(
  field: string,
  levels: number[],
  stages: number,
  mayBeAmple: boolean = false,
): void {
  checkStageList(field, levels);
  if (levels.length !== stages) {
    throw new InputError(
      phrase`${fieldName(field)} has length ${levels.length} but the number of stages is ${stages}: give one for every stage, upstream first.`,
      field,
    );
  }
  for (const [j, level] of levels.entries()) {
    if (mayBeAmple && level === Infinity) continue;
    if (!Number.isInteger(level) || level < 0 || level > LIMITS.level) {
      reject(atStage(field, j), level, `give a whole number from 0 to ${LIMITS.level}`);
    }
  }
}

/** A copy with the known fields only, in a fixed order, so that results never alias the input. */
export function copyOf<T extends Network>(network: T): T {
  const { demandRate, leadTimes, holdingCosts, fillRate, orderSizes } = network;
  const copy: Network = { demandRate, leadTimes: [...leadTimes], holdingCosts: [...holdingCosts] };
  if (fillRate !== undefined) copy.fillRate = fillRate;
  if (orderSizes) copy.orderSizes = [...orderSizes];
  if (network.batchSizes !== undefined) copy.batchSizes = batchesOf(network);
  return copy as T;
}
