import seedrandom from 'seedrandom';
import { checkOptionNames, reject } from '../model/input-error.js';
import { smallest, sum } from '../model/numbers.js';
import {
  batchesOf,
  checkLevels,
  checkNetwork,
  type Network,
  orderMoment,
} from '../model/system.js';
import {
  BATCHES,
  type Estimate,
  batchMeansInterval,
  ratioSample,
  type Sample,
  weighted,
} from './batch-means.js';
import { type Reading, SupplyLine } from './supply-line.js';

/** Local levels and the fraction of time for which they are in force. */
export interface Spell {
  local: number[];
  weight: number;
}

export interface SimulateOptions {
  /** 1 unless given. */
  seed?: number;
  /** Customer orders to measure, after the warm-up. At least a million unless given. */
  orders?: number;
  /** Called at the start and then now and again, with counts of orders that include the warm-up. */
  onProgress?: (done: number, total: number) => void;
}

export interface Simulation {
  seed: number;
  orders: number;
  warmUpOrders: number;
  batches: number;
  /** Fewer than `batches` means that stockouts were too rare to measure well. */
  batchesWithStockouts: number;
  fillRate: Estimate;
  cost: Estimate;
  backorders: Estimate;
  /** Upstream first. */
  stages: { onHand: Estimate; backorders: Estimate }[];
}

/** Batches this many times as long as the chain's memory are nearly independent. */
const MEMORIES_PER_BATCH = 10;
const MOST_ORDERS = 1e10;
const ORDERS_PER_REPORT = 1 << 20;

function toSpells(policy: number[] | { parts: Spell[] }, stages: number): Spell[] {
  const parts = Array.isArray(policy) ? [{ local: policy, weight: 1 }] : policy?.parts;
  if (!Array.isArray(parts)) reject('policy', policy, 'give local levels, or a mixed policy');
  for (const part of parts) checkLevels('policy', part?.local, stages);
  const weights = parts.map((part) => part.weight);
  if (!weights.every((weight) => weight >= 0) || !(Math.abs(sum(weights) - 1) <= 1e-9)) {
    reject('policy', weights.join(', '), 'give weights of 0 or more that add up to 1');
  }
  return parts;
}

/** Orders after which the chain has forgotten its past: a total lead time, or a cycle of stage 1. */
function memoryOf(network: Network): number {
  return Math.max(network.demandRate * sum(network.leadTimes), batchesOf(network)[0]);
}

/** Each spell has batches of this many orders. */
function ordersPerBatch(network: Network, spells: number, orders: number | undefined): number {
  const least = Math.ceil(memoryOf(network) * MEMORIES_PER_BATCH);
  const count = BATCHES * spells;
  if (orders === undefined) return Math.max(least, Math.ceil(1e6 / count));
  if (!Number.isInteger(orders) || orders < least * count || orders > MOST_ORDERS) {
    const range = `${least * count} to ${MOST_ORDERS}`;
    reject('orders', orders, `give a whole number from ${range}, so that the intervals hold`);
  }
  return Math.ceil(orders / count);
}

function orderSizeDrawer(orderSizes: number[] | undefined, random: () => number): () => number {
  if (!orderSizes) return () => 1;
  let total = 0;
  const cumulative = orderSizes.map((chance) => (total += chance));
  return () => {
    const point = random() * total;
    return 1 + smallest(0, cumulative.length - 1, (i) => point < cumulative[i]);
  };
}

function estimates(
  system: Network,
  spells: readonly Spell[],
  runs: readonly Reading[][],
  batchSize: number,
): Omit<Simulation, 'seed' | 'orders' | 'warmUpOrders' | 'batches'> {
  // An episode that the run missed may last as long as the chain's memory, and be this deep.
  const length = memoryOf(system) / (batchSize * BATCHES);
  const depth = Math.sqrt(memoryOf(system) * orderMoment(system.orderSizes, 2));
  const sampleOf = (
    total: (reading: Reading) => number,
    base: 'duration' | 'demanded',
    size: (local: number[]) => number,
  ): Sample =>
    weighted(
      runs.map((run, i) =>
        ratioSample(
          run.map(total),
          run.map((reading) => reading[base]),
          length * size(spells[i].local),
        ),
      ),
      spells.map(({ weight }) => weight),
    );
  const last = system.leadTimes.length - 1;
  const costOf = (units: number[]): number =>
    sum(units.map((count, j) => count * system.holdingCosts[j]));
  const averageOf = (
    total: (reading: Reading) => number,
    size: (local: number[]) => number,
  ): Estimate => batchMeansInterval(sampleOf(total, 'duration', size));
  const stages = system.leadTimes.map((_, j) => ({
    onHand: averageOf(
      ({ shelfTime }) => shelfTime[j],
      (local) => Math.min(depth, local[j]),
    ),
    backorders: averageOf(
      ({ queueTime }) => queueTime[j],
      () => depth,
    ),
  }));
  const cost = averageOf(
    ({ shelfTime }) => costOf(shelfTime),
    (local) => costOf(local.map((level) => Math.min(depth, level))),
  );
  const served = sampleOf(
    ({ servedAtOnce }) => servedAtOnce,
    'demanded',
    (local) => Math.min(1, local[last]),
  );
  const missed = sampleOf(
    ({ demanded, servedAtOnce }) => demanded - servedAtOnce,
    'demanded',
    () => 1,
  );
  // The rarer of the two outcomes sets the interval.
  const shortfall = batchMeansInterval(missed, 1);
  return {
    batchesWithStockouts: missed.seen,
    fillRate:
      served.mean < 0.5
        ? batchMeansInterval(served, 1)
        : { mean: served.mean, low: 1 - shortfall.high, high: 1 - shortfall.low },
    cost,
    backorders: stages[last].backorders,
    stages,
  };
}

/**
 * Runs the chain event by event and estimates what `evaluate` computes. Each part of a mixed policy
 * runs on a chain of its own, which stands for spells so long that changeovers do not count.
 *
 * @example
 * simulate({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10] }, [1, 3, 3]);
 * // { fillRate: { mean: 0.90…, low, high }, cost: { mean: 23.3…, low, high }, … }
 */
export function simulate(
  system: Network,
  policy: number[] | { parts: Spell[] },
  options: SimulateOptions = {},
): Simulation {
  checkNetwork(system);
  checkOptionNames(options, ['seed', 'orders', 'onProgress']);
  const spells = toSpells(policy, system.leadTimes.length);
  const { seed = 1, onProgress } = options;
  if (!Number.isSafeInteger(seed)) reject('seed', seed, 'give a whole number');
  const batchSize = ordersPerBatch(system, spells.length, options.orders);

  const generator = seedrandom.xor4096(`simulation ${seed}`);
  const drawSize = orderSizeDrawer(system.orderSizes, generator.double);
  const warmUpOrders = batchSize * spells.length;
  const total = warmUpOrders * (BATCHES + 1);
  let done = 0;
  const runs = spells.map(({ local }) => {
    const line = new SupplyLine(system, local);
    const readings = Array.from({ length: BATCHES + 1 }, () => {
      for (let order = 0; order < batchSize; order++) {
        if (done++ % ORDERS_PER_REPORT === 0) onProgress?.(done - 1, total);
        line.wait(-Math.log(1 - generator.double()) / system.demandRate);
        line.customerOrders(drawSize());
      }
      return line.takeReading();
    });
    // The first batch is the warm-up.
    return readings.slice(1);
  });
  return {
    seed,
    orders: warmUpOrders * BATCHES,
    warmUpOrders,
    batches: BATCHES,
    ...estimates(system, spells, runs, batchSize),
  };
}

/**
 * Whether chance can hardly explain an exact figure: it lies about five standard errors off, and
 * further than a few episodes that a run of `orders` may have missed could move the mean.
 */
export function isFarOutside(
  system: Network,
  orders: number,
  { low, high }: Estimate,
  exact: number,
): boolean {
  const unseen = (MEMORIES_PER_BATCH * memoryOf(system)) / orders;
  const allowed = 0.75 * (high - low) + unseen * Math.max(exact, high) + 1e-9;
  return exact < low - allowed || exact > high + allowed;
}
