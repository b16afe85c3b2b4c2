import seedrandom from 'seedrandom';
import { checkOptionNames, reject } from '../model/input-error.js';
import { smallest, sum } from '../model/numbers.js';
import { checkLevels, checkNetwork, type Network } from '../model/system.js';
import { BATCHES, type Estimate, ratioEstimate } from './batch-means.js';
import { SupplyLine } from './supply-line.js';

/** Local levels and the share of time for which they are in force. */
export interface Spell {
  local: number[];
  weight: number;
}

export interface SimulateOptions {
  /** 1 unless given. */
  seed?: number;
  /** Customer orders to measure, after the warm-up. At least a million unless given. */
  orders?: number;
}

export interface Simulation {
  seed: number;
  orders: number;
  warmUpOrders: number;
  batches: number;
  fillRate: Estimate;
  cost: Estimate;
  backorders: Estimate;
  /** Upstream first. */
  stages: { onHand: Estimate; backorders: Estimate }[];
}

/** The chain forgets its past after one total lead time, so such batches are nearly independent. */
const LEAD_TIMES_PER_BATCH = 10;
/** Spells this long keep the changeovers of a mixed policy from showing in its averages. */
const LEAD_TIMES_PER_CYCLE = 1000;
const MOST_ORDERS = 1e10;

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

function ordersPerBatch(network: Network, mixed: boolean, orders: number | undefined): number {
  const inTransit = Math.max(1, network.demandRate * sum(network.leadTimes));
  const least = Math.ceil(inTransit * (mixed ? LEAD_TIMES_PER_CYCLE : LEAD_TIMES_PER_BATCH));
  if (orders === undefined) return Math.max(least, Math.ceil(1e6 / BATCHES));
  if (!Number.isInteger(orders) || orders < least * BATCHES || orders > MOST_ORDERS) {
    const range = `${least * BATCHES} to ${MOST_ORDERS}`;
    reject('orders', orders, `give a whole number from ${range}, so that the intervals hold`);
  }
  return Math.ceil(orders / BATCHES);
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

/**
 * Runs the chain event by event and estimates what `evaluate` computes. A mixed policy alternates
 * between its parts once in every batch.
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
  checkOptionNames(options, ['seed', 'orders']);
  const spells = toSpells(policy, system.leadTimes.length);
  const { seed = 1 } = options;
  if (!Number.isSafeInteger(seed)) reject('seed', seed, 'give a whole number');
  const batchSize = ordersPerBatch(system, spells.length > 1, options.orders);

  const generator = seedrandom.xor4096(`simulation ${seed}`);
  const drawSize = orderSizeDrawer(system.orderSizes, generator.double);
  const line = new SupplyLine(system, spells[0].local);
  // The first batch is the warm-up.
  const [, ...readings] = Array.from({ length: BATCHES + 1 }, () => {
    let done = 0;
    let share = 0;
    for (const { local, weight } of spells) {
      share += weight;
      const end = Math.round(share * batchSize);
      if (done < end) line.changeLevels(local);
      for (; done < end; done++) {
        line.wait(-Math.log(1 - generator.double()) / system.demandRate);
        line.customerOrders(drawSize());
      }
    }
    return line.takeReading();
  });

  const durations = readings.map((reading) => reading.duration);
  const overTime = (totals: number[]): Estimate => ratioEstimate(totals, durations);
  const stages = system.leadTimes.map((_, j) => ({
    onHand: overTime(readings.map((reading) => reading.shelfTime[j])),
    backorders: overTime(readings.map((reading) => reading.queueTime[j])),
  }));
  const costOf = (shelfTime: number[]): number =>
    sum(shelfTime.map((time, j) => time * system.holdingCosts[j]));
  return {
    seed,
    orders: batchSize * BATCHES,
    warmUpOrders: batchSize,
    batches: BATCHES,
    fillRate: ratioEstimate(
      readings.map((reading) => reading.servedAtOnce),
      readings.map((reading) => reading.demanded),
    ),
    cost: overTime(readings.map((reading) => costOf(reading.shelfTime))),
    backorders: stages[stages.length - 1].backorders,
    stages,
  };
}
