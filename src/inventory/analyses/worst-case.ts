// Hill climbing for the system where a bound or a heuristic costs most. The method is ours.
import seedrandom from 'seedrandom';
import { MethodError } from '../methods/own-methods.js';
import { range, sum } from '../model/numbers.js';
import type { System } from '../model/system.js';
import type { Trial, TrialOf } from './trials.js';

export interface WorstCaseSearch {
  trialOf: TrialOf;
  stages: number;
  /** Caps the largest holding cost over the smallest. */
  costRatio: number;
  /** Keeps to holding costs that never fall along the chain. */
  risingCosts?: boolean;
  /** Caps mean demand over the total lead time. */
  meanDemand: number;
  targets: [lowest: number, highest: number];
  seed: number;
  /** How many systems to try. */
  trials: number;
  /** Caps each number's significant digits and its decimals, for systems that a paper can print. */
  digits?: number;
}

export interface WorstCase {
  /** Nothing if there was never an extra cost. */
  worst: Trial | undefined;
  tried: number;
  /** Trials without a verdict, for want of an answer or a proof. */
  skipped: number;
  firstError?: { message: string; system: System };
}

type Random = () => number;

/** Every system tried can be typed back exactly. */
const USUAL_DIGITS = 6;
const SHORTEST_LEAD_TIME = 1e-4;
/** Climbs at the start. Each round keeps the better half, and gets an equal share of the trials. */
const CLIMBS = 128;

/** Rounds down, so that a limit is kept. */
function roundedDown(value: number, digits?: number): number {
  const significant = digits ?? USUAL_DIGITS;
  const lastPlace = Math.floor(Math.log10(value)) + 1 - significant;
  const step = 10 ** Math.max(lastPlace, -(digits ?? Infinity));
  const short = (near: number): number =>
    Number((Math.round(near / step) * step).toPrecision(significant));
  const rounded = short(value);
  return rounded <= value ? rounded : short(rounded - step);
}

/** The lowest number of that many digits that is at least `value`. */
function roundedUp(value: number, digits?: number): number {
  if (digits === undefined) return value;
  const rounded = roundedDown(value, digits);
  return rounded === value ? value : Number((rounded + 10 ** -digits).toFixed(digits));
}

function confined({ leadTimes, holdingCosts, fillRate }: System, search: WorstCaseSearch): System {
  const { digits, meanDemand, costRatio } = search;
  const times = leadTimes.map((time) =>
    Math.max(time, SHORTEST_LEAD_TIME * Math.min(1, meanDemand)),
  );
  // Rounding must not wipe out a lead time, so room is kept for the shortest that can be written.
  const shortest = digits === undefined ? 0 : Number(`1e-${digits}`);
  const scale = Math.min(1, (meanDemand - times.length * shortest) / sum(times));
  const [lowest, highest] = search.targets;
  const target = roundedDown(digits === undefined ? fillRate : Math.min(highest, fillRate), digits);
  return {
    // Only the products of rate and lead time matter.
    demandRate: 1,
    leadTimes: times.map((time) => Math.max(shortest, roundedDown(time * scale, digits))),
    holdingCosts: (search.risingCosts ? holdingCosts.toSorted((a, b) => a - b) : holdingCosts).map(
      (cost) => roundedDown(Math.min(costRatio, Math.max(1, cost)), digits),
    ),
    fillRate: Math.min(highest, Math.max(roundedUp(lowest, digits), target)),
  };
}

function randomSystem(
  { stages, costRatio, meanDemand, targets }: WorstCaseSearch,
  random: Random,
): System {
  const each = (draw: () => number): number[] => range(1, stages).map(draw);
  return {
    demandRate: 1,
    leadTimes: each(() => meanDemand * 1e-3 ** random()),
    holdingCosts: each(() => costRatio ** (2 * random() - 0.5)).toSorted((a, b) => a - b),
    fillRate: targets[0] + (targets[1] - targets[0]) * random(),
  };
}

function neighbourOf({ system, fillRates }: Trial, digits: number, random: Random): System {
  if (random() < 0.1)
    return { ...system, fillRate: fillRates[Math.floor(random() * fillRates.length)] };
  // Steps of all sizes, since the cost is smooth only between its jumps.
  const finest = Math.max(1e-3, 10 ** -digits);
  const size = 3 * finest ** random();
  const moved = (value: number): number =>
    random() < 0.4 ? value * Math.exp(size * (2 * random() - 1)) : value;
  return {
    demandRate: 1,
    leadTimes: system.leadTimes.map(moved),
    holdingCosts: system.holdingCosts.map(moved),
    fillRate: 1 / (1 + moved(1 / system.fillRate - 1)),
  };
}

/** A holding cost that plays no part has wandered, and is set to 1. */
function withPlainCosts(worst: Trial, { trialOf, risingCosts }: WorstCaseSearch): Trial {
  let plainest = worst;
  for (const stage of worst.system.holdingCosts.keys()) {
    const { system } = plainest;
    if (risingCosts && system.holdingCosts[stage - 1] > 1) break;
    try {
      const trial = trialOf({ ...system, holdingCosts: system.holdingCosts.with(stage, 1) });
      if (trial && trial.extraCost >= worst.extraCost) plainest = trial;
    } catch (error) {
      if (!(error instanceof MethodError)) throw error;
    }
  }
  return plainest;
}

/** The same seed gives the same system. Finding no failure proves nothing. */
export function searchWorstCase(
  search: WorstCaseSearch,
  onProgress?: (tried: number, worst: Trial | undefined) => void,
): WorstCase {
  const random = seedrandom(`worst case ${search.seed}`);
  const result: WorstCase = { worst: undefined, tried: 0, skipped: 0 };
  const isOver = (): boolean =>
    result.tried >= search.trials || result.worst?.extraCost === Infinity;

  function step(from: Trial | undefined): Trial | undefined {
    if (isOver()) return from;
    const isClimbing = from && (from.score > 0 || random() < 0.7);
    const system = confined(
      isClimbing
        ? neighbourOf(from, search.digits ?? USUAL_DIGITS, random)
        : randomSystem(search, random),
      search,
    );
    let trial: Trial | undefined;
    try {
      trial = search.trialOf(system);
    } catch (error) {
      if (!(error instanceof MethodError)) throw error;
      result.firstError ??= { message: error.message, system };
    }
    if (!trial) result.skipped++;
    else if (trial.extraCost > (result.worst?.extraCost ?? 0)) result.worst = trial;
    result.tried++;
    onProgress?.(result.tried, result.worst);
    return trial && trial.score >= (from?.score ?? -Infinity) ? trial : from;
  }

  let climbs: (Trial | undefined)[] = range(1, CLIMBS).map(() => undefined);
  const share = search.trials / (Math.log2(CLIMBS) + 1);
  while (!isOver()) {
    for (let i = 0; i < share / climbs.length; i++) climbs = climbs.map(step);
    climbs = climbs
      .toSorted((a, b) => (b?.score ?? -Infinity) - (a?.score ?? -Infinity))
      .slice(0, Math.ceil(climbs.length / 2));
  }
  if (result.worst && search.digits) result.worst = withPlainCosts(result.worst, search);
  return result;
}
