// The computations behind the claims. Verdicts are reached from these figures alone.
import { type Certificate, certify } from '../../inventory/analyses/certify.js';
import { visitCandidates } from '../../inventory/bounds/erratum-procedure.js';
import { originalBound, originalBoundOn } from '../../inventory/bounds/original.js';
import { Budget } from '../../inventory/model/budget.js';
import { Chain } from '../../inventory/model/chain.js';
import { evaluate } from '../../inventory/model/evaluate.js';
import { filled, sum } from '../../inventory/model/numbers.js';
import { LIMITS, type System } from '../../inventory/model/system.js';
import { isShort } from '../../inventory/exact/meant-fraction.js';
import { optimize, type Optimum } from '../../inventory/policies/optimize.js';
import { simulate, type Simulation } from '../../inventory/simulation/simulate.js';
import { type Solution, solve } from '../../inventory/analyses/solve.js';
import { parseExperiment } from '../../studies/experiments/load.js';
import { RowPlan } from '../../studies/plans/plan.js';
import type { ExperimentFile } from '../../studies/experiments/schema.js';
import { originalBoundByTrial } from './direct-search.js';
import { type Effort, effortFor } from './effort.js';
import { COUNTEREXAMPLE, evenSystem, MIXING, TIE, WORST_CASE } from './examples.js';
import { roundNumberSystems } from './round-numbers.js';
import { failureWitnesses } from './witnesses.js';

/** The original bound by two routes that share no code. */
interface Checked {
  computed: number;
  byTrial: number;
}

export interface SampledSystem {
  solution: Solution;
  /** The printed recursion, by trying every s in turn: its s̲_J, and its s̄_1 if there is one. */
  printed: { last: number; first: number | undefined };
  /** s̲_J of (1), and the least S_2 of any candidate or of the optimum. Not with one stage. */
  secondEchelon?: { bound: number; least: number };
  original?: Checked;
  /** The same with the target moved to a tie, and to either side of it. */
  tie?: { at: Checked; below: Checked; above: Checked };
  exhaustive: Optimum;
  topDown: Optimum;
  /** The mixed policy's parts, evaluated afresh. */
  parts: { weight: number; fillRate: number; cost: number }[];
}

/** Of every counterexample that we quote. */
export interface Certificates {
  counterexample: Certificate;
  worstCase: Certificate;
  /** The smallest failure among the round-number systems. */
  smallest?: Certificate;
  costliest?: Certificate;
}

export interface Evidence {
  sample: SampledSystem[];
  roundNumbers: Solution[];
  counterexample: Solution;
  /** Of the counterexample's optimum, and of its best policy within the original bound. */
  simulated: { optimal: Simulation; withinOriginal: Simulation };
  certificates: Certificates;
  tie: Solution;
  mixing: Solution;
  effortByStages: Effort[];
  effortByDemand: Effort[];
  effortAtRandom: Effort[];
}

export interface Scale {
  instancesPerCell: number;
  roundNumberStages: number;
  literalStages: number;
  orders: number;
  effortInstances: number;
}

const FULL_SCALE: Scale = {
  instancesPerCell: 50,
  roundNumberStages: 4,
  literalStages: 7,
  orders: 12e6,
  effortInstances: 21,
};
const NEAR_TIE = 1e-9;

function printedByTrial(system: System): SampledSystem['printed'] {
  const upstream = system.leadTimes.length - 1;
  let last = 0;
  while (evaluate(system, [...filled(upstream, LIMITS.level), last]).fillRate < system.fillRate)
    last++;
  // With one stage there is no D_2 + … + D_J, so the walk ends with [D_1 − s]⁺.
  const chanceAt = (s: number): number =>
    evaluate(system, upstream === 0 ? [s + last + 1] : [s, ...filled(upstream - 1, 0), last + 1])
      .fillRate;
  const ample = Math.ceil(10 * system.demandRate * system.leadTimes[0]) + 30;
  const first = Array.from({ length: ample }, (_, s) => s).find(
    (s) => chanceAt(s) < system.fillRate,
  );
  return { last, first };
}

/** One computed number in ten thousand has few enough digits to be taken for a decimal, which never ties. */
export function asComputed(target: number): number {
  return isShort(target) ? target * (1 + Number.EPSILON) : target;
}

function examine(system: System, boundOf: typeof originalBound): SampledSystem {
  const solution = solve(system, { heuristics: [], budget: Infinity });
  const sampled: SampledSystem = {
    solution,
    printed: printedByTrial(system),
    exhaustive: optimize(system, { method: 'exhaustive', budget: Infinity }),
    topDown: optimize(system, { method: 'top-down', budget: Infinity }),
    parts: solution.mixed.parts.map(({ local, weight }) => ({
      ...evaluate(system, local),
      weight,
    })),
  };
  const chain = new Chain(system);
  if (chain.stages === 1) return sampled;

  const bound = originalBoundOn(chain, Infinity).local[chain.last];
  let least = solution.optimal.echelon[1];
  visitCandidates(chain, { trackCost: false }, new Budget(), (local) => {
    least = Math.min(least, sum(local.slice(1)));
  });
  sampled.secondEchelon = { bound, least };
  const tied = evaluate(system, [LIMITS.level, ...filled(chain.stages - 2, 0), bound]).fillRate;
  const boundAt = (fillRate: number): Checked => ({
    computed: boundOf({ ...system, fillRate }),
    byTrial: originalBoundByTrial({ ...system, fillRate }),
  });
  sampled.original = boundAt(system.fillRate);
  if (tied + NEAR_TIE <= LIMITS.highestTarget) {
    sampled.tie = {
      at: boundAt(asComputed(tied)),
      below: boundAt(tied - NEAR_TIE),
      above: boundAt(tied + NEAR_TIE),
    };
  }
  return sampled;
}

/** Small enough for the literal procedures. */
const SAMPLE: ExperimentFile = {
  seed: 2001,
  stages: [1, 2, 3, 4, 5],
  demandRate: { logUniform: [1, 16] },
  fillRate: { uniform: [0.8, 0.99] },
  leadTimes: { shape: 'random' },
  holdingCosts: { shape: ['linear', 'early', 'late', 'random'] },
};

const EFFORT_SAMPLE: ExperimentFile = {
  ...SAMPLE,
  stages: [2, 3, 4, 5, 6, 8, 12, 16, 24, 32],
  demandRate: 16,
  fillRate: 0.95,
  holdingCosts: { shape: 'linear' },
};

function systemsOf(value: ExperimentFile): System[] {
  const plan = new RowPlan({
    experiment: parseExperiment({ value, placeOf: () => 'the claims’ sample' }),
  });
  return plan.systems();
}

/** @param boundOf Lets a test see that a broken bound is caught. */
export function gatherSample(
  instances: number,
  boundOf: typeof originalBound = originalBound,
): SampledSystem[] {
  return systemsOf({ ...SAMPLE, instances }).map((system) => examine(system, boundOf));
}

export function gatherEvidence(scale: Scale = FULL_SCALE): Evidence {
  const exactly = (system: System): Solution => solve(system, { heuristics: [], budget: Infinity });
  const counterexample = exactly(COUNTEREXAMPLE);
  const simulated = ({ local }: Optimum): Simulation =>
    simulate(COUNTEREXAMPLE, local, { orders: scale.orders });
  const roundNumbers = roundNumberSystems(scale.roundNumberStages).map(exactly);
  const witnesses = failureWitnesses(roundNumbers);
  return {
    sample: gatherSample(scale.instancesPerCell),
    roundNumbers,
    counterexample,
    simulated: {
      optimal: simulated(counterexample.optimal),
      withinOriginal: simulated(counterexample.withinOriginal),
    },
    certificates: {
      counterexample: certify(COUNTEREXAMPLE),
      worstCase: certify(WORST_CASE),
      smallest: witnesses && certify(witnesses.smallest.system),
      costliest: witnesses && certify(witnesses.costliest.system),
    },
    tie: exactly(TIE),
    mixing: exactly(MIXING),
    effortByStages: [2, 3, 4, 5, 6, 7, 8, 12, 16, 24, 32].map((stages) =>
      effortFor(evenSystem(stages, 16), stages <= scale.literalStages),
    ),
    effortByDemand: [4, 8, 16, 32, 64, 128].map((rate) => effortFor(evenSystem(4, rate), true)),
    effortAtRandom: systemsOf({ ...EFFORT_SAMPLE, instances: scale.effortInstances }).map(
      (system) => effortFor(system, system.leadTimes.length < scale.literalStages),
    ),
  };
}
