// Hill climbing for the system where a bound costs most. The method is ours.
import seedrandom from 'seedrandom';
import type { Bound } from '../bounds/bound.js';
import { correctedBoundOn } from '../bounds/corrected.js';
import { originalBoundOn } from '../bounds/original.js';
import { Chain } from '../model/chain.js';
import { lowerBoundOn } from '../model/least-stock.js';
import { range, sum } from '../model/numbers.js';
import type { System } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';
import { MethodError } from '../methods/own-methods.js';
import { optimizeOn, type Optimum } from '../policies/optimize.js';
import { findHull } from '../pricing/hull.js';

export interface WorstCaseSearch {
  bound: Bound;
  stages: number;
  /** Caps the largest holding cost over the smallest. */
  costRatio: number;
  /** Caps mean demand over the total lead time. */
  meanDemand: number;
  targets: [lowest: number, highest: number];
  seed: number;
  /** How many systems to try. */
  trials: number;
}

export interface Trial {
  system: System;
  /** Infinite where the bound allows no feasible policy. */
  extraCost: number;
  /** The extra cost where the bound fails; otherwise below 0, by how far it is from failing. */
  score: number;
  /** The fill rates of the policies compared. Costs jump as the target passes them. */
  fillRates: number[];
}

export interface WorstCase {
  /** Nothing if the bound never failed. */
  worst: Trial | undefined;
  tried: number;
  /** Trials without a verdict, for want of an answer or a proof. */
  skipped: number;
  firstError?: { message: string; system: System };
}

type Random = () => number;

const DIGITS = 6;
/** A system that needs more work than this is skipped, as thousands of others would fit in its time. */
const TRIAL_BUDGET = 5e7;
const SHORTEST_LEAD_TIME = 1e-4;
/** Climbs at the start. Each round keeps the better half, and gets an equal share of the trials. */
const CLIMBS = 128;

/** Every system tried can be typed back exactly. */
function short(value: number): number {
  return Number(value.toPrecision(DIGITS));
}

/** Rounds down, so that a limit is kept. */
function shortBelow(value: number): number {
  const rounded = short(value);
  return rounded <= value
    ? rounded
    : short(rounded - 10 ** (Math.floor(Math.log10(value)) + 1 - DIGITS));
}

function confined({ leadTimes, holdingCosts, fillRate }: System, search: WorstCaseSearch): System {
  const times = leadTimes.map((time) =>
    Math.max(time, SHORTEST_LEAD_TIME * Math.min(1, search.meanDemand)),
  );
  const scale = Math.min(1, search.meanDemand / sum(times));
  const [lowest, highest] = search.targets;
  return {
    // Only the products of rate and lead time matter.
    demandRate: 1,
    leadTimes: times.map((time) => shortBelow(time * scale)),
    holdingCosts: holdingCosts.map((cost) =>
      shortBelow(Math.min(search.costRatio, Math.max(1, cost))),
    ),
    fillRate: Math.min(highest, Math.max(lowest, shortBelow(fillRate))),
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

function neighbourOf({ system, fillRates }: Trial, random: Random): System {
  if (random() < 0.1)
    return { ...system, fillRate: fillRates[Math.floor(random() * fillRates.length)] };
  // Steps of all sizes, since the cost is smooth only between its jumps.
  const size = 3 * 1e-3 ** random();
  const moved = (value: number): number =>
    random() < 0.4 ? value * Math.exp(size * (2 * random() - 1)) : value;
  return {
    demandRate: 1,
    leadTimes: system.leadTimes.map(moved),
    holdingCosts: system.holdingCosts.map(moved),
    fillRate: 1 / (1 + moved(1 / system.fillRate - 1)),
  };
}

function trialOf(system: System, { find }: Bound): Trial | undefined {
  const chain = new Chain(system);
  const hull = findHull(chain, TRIAL_BUDGET);
  const bound = find({
    chain,
    hull,
    get originalSearch() {
      return originalBoundOn(chain, TRIAL_BUDGET);
    },
    get correctedSearch() {
      return correctedBoundOn(chain, 'fast', TRIAL_BUDGET);
    },
  });
  if (bound === null) return undefined;
  if (bound < lowerBoundOn(chain))
    return { system, extraCost: Infinity, score: Infinity, fillRates: [] };
  const bestUpTo = (maxTotalStock: number): Optimum =>
    optimizeOn(chain, { method: 'pruned', maxTotalStock, budget: TRIAL_BUDGET }, () => hull);
  const optimal = bestUpTo(Infinity);
  const within = optimal.totalStock <= bound ? optimal : bestUpTo(Math.floor(bound));
  if (!optimal.proven || !within.proven) return undefined;
  const extraCost = excessOf(within.cost, optimal.cost);
  const score = extraCost > 0 ? extraCost : optimal.totalStock - bound - 1;
  return { system, extraCost, score, fillRates: [optimal.fillRate, within.fillRate] };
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
      isClimbing ? neighbourOf(from, random) : randomSystem(search, random),
      search,
    );
    let trial: Trial | undefined;
    try {
      trial = trialOf(system, search.bound);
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
  return result;
}
