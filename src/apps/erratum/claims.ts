import {
  counted,
  fiveDigits,
  grouped,
  levels,
  percent,
  sentences,
} from '../../common/text/wording.js';
import { commandFor } from '../../studies/input/flag-fields.js';
import { sum } from '../../inventory/model/numbers.js';
import { excessOf, TOLERANCE } from '../../inventory/model/tolerance.js';
import type { Estimate } from '../../inventory/simulation/batch-means.js';
import type { Solution } from '../../inventory/analyses/solve.js';
import type { Effort } from './effort.js';
import type { Evidence } from './evidence.js';
import { failureWitnesses } from './witnesses.js';

interface Verdict {
  holds: boolean;
  systemsTried: number;
  evidence: string;
  /** Commands that replay the witnesses. */
  witnesses?: string[];
}

export interface Claim extends Verdict {
  number: number;
  statement: string;
}

function count<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length;
}

function printedIsDegenerate({ sample, counterexample }: Evidence): Verdict {
  const stuck = count(
    sample,
    ({ printed, solution }) => printed.first === 0 && solution.bounds.printed === printed.last,
  );
  const unsolvable = count(
    sample,
    ({ printed, solution }) => printed.first === undefined && solution.bounds.printed === null,
  );
  const { printed, original } = counterexample.bounds;
  return {
    holds: stuck + unsolvable === sample.length && printed !== original,
    systemsTried: sample.length,
    evidence: `It adds nothing to the last stage's level in ${counted(stuck, 'system')} and has no solution in ${grouped(unsolvable)}. For the witness it gives ${printed}, and the intended recursion ${original}.`,
    witnesses: [commandFor(counterexample.system)],
  };
}

function secondEchelonIsBounded({ sample }: Evidence): Verdict {
  const tried = sample.flatMap(({ secondEchelon }) => secondEchelon ?? []);
  const violated = count(tried, ({ bound, least }) => least < bound);
  const attained = count(tried, ({ bound, least }) => least === bound);
  return {
    holds: tried.length > 0 && violated === 0,
    systemsTried: tried.length,
    evidence: `The optimum or a candidate of Bound lies below it in ${counted(violated, 'system')}; one attains it in ${grouped(attained)}.`,
  };
}

function infiniteOnlyAtTies({ sample, tie }: Evidence): Verdict {
  const ties = sample.flatMap((entry) => entry.tie ?? []);
  const others = [
    ...ties.flatMap(({ below, above }) => [below, above]),
    ...sample.flatMap(({ original }) => original ?? []),
  ];
  const infinite = count(ties, ({ at }) => at.byTrial === Infinity);
  const elsewhere = count(others, ({ byTrial }) => byTrial === Infinity);
  const disagreeing = count(
    [...ties.map(({ at }) => at), ...others],
    ({ computed, byTrial }) => computed !== byTrial,
  );
  return {
    holds:
      tie.bounds.original === null &&
      ties.length > 0 &&
      infinite === ties.length &&
      elsewhere + disagreeing === 0,
    systemsTried: sample.length,
    evidence: `A separate search, level by level, finds no finite bound at ${grouped(infinite)} of ${grouped(ties.length)} constructed ties, and at ${elsewhere} of ${grouped(others.length)} targets that are random or 1e-9 from a tie. It disagrees with the computed bound at ${disagreeing} of them all. The witness has the target 5/(2e).`,
    witnesses: [commandFor(tie.system)],
  };
}

/** Twice the 95% interval, so that an honest simulation almost never disagrees. */
function agrees({ mean, low, high }: Estimate, exact: number): boolean {
  return Math.abs(mean - exact) <= high - low;
}

function simulationConfirms({ counterexample, simulated }: Evidence): boolean {
  const matches = (['optimal', 'withinOriginal'] as const).every(
    (policy) =>
      agrees(simulated[policy].cost, counterexample[policy].cost) &&
      agrees(simulated[policy].fillRate, counterexample[policy].fillRate),
  );
  return matches && simulated.optimal.cost.high < simulated.withinOriginal.cost.low;
}

function describeFailure({ optimal, bounds, extraCost }: Solution): string {
  return `optimum ${levels(optimal.local)} with ${optimal.totalStock} units against a bound of ${bounds.original}, ${percent(extraCost ?? 0)} extra cost`;
}

function optimaLieAbove(evidence: Evidence): Verdict {
  const { roundNumbers } = evidence;
  const feasible = count(
    roundNumbers,
    ({ bounds, correctedSearch }) => correctedSearch.value > (bounds.original ?? Infinity),
  );
  const failures = roundNumbers.filter(({ originalFails }) => originalFails);
  const witnesses = failureWitnesses(roundNumbers);
  const confirmed = simulationConfirms(evidence);
  const certified = Object.values(evidence.certificates).every((certificate) => certificate?.fails);
  return {
    holds: feasible > 0 && failures.length > 0 && confirmed && certified,
    systemsTried: roundNumbers.length,
    evidence: sentences(
      `Among round-number systems, a feasible candidate lies above it in ${grouped(feasible)} and the optimum in ${grouped(failures.length)}.`,
      witnesses &&
        `Smallest: ${describeFailure(witnesses.smallest)}. Costliest: ${describeFailure(witnesses.costliest)}.`,
      `Exact arithmetic ${certified ? 'certifies' : 'does not certify'} both, the small counterexample and the worst case.`,
      `Simulation ${confirmed ? 'confirms' : 'does not confirm'} the small counterexample.`,
    ),
    witnesses:
      witnesses &&
      [witnesses.smallest, witnesses.costliest].map(({ system }) => commandFor(system)),
  };
}

function correctedAlwaysHolds({ sample, roundNumbers }: Evidence): Verdict {
  const tried = [...sample.map(({ solution }) => solution), ...roundNumbers];
  const held = count(
    tried,
    ({ optimal, bounds }) => optimal.proven && optimal.totalStock <= (bounds.corrected ?? -1),
  );
  const tight = count(tried, ({ optimal, bounds }) => optimal.totalStock === bounds.corrected);
  return {
    holds: held === tried.length,
    systemsTried: tried.length,
    evidence: `The pruned search, which does not use the bound, finds the optimum within it in ${counted(held, 'system')}, and exactly on it in ${grouped(tight)}.`,
  };
}

function routesAgree({ sample }: Evidence): Verdict {
  const agreeing = count(
    sample,
    ({ exhaustive, topDown }) =>
      exhaustive.proven &&
      topDown.proven &&
      excessOf(exhaustive.cost, topDown.cost) === 0 &&
      exhaustive.totalStock === topDown.totalStock,
  );
  return {
    holds: agreeing === sample.length,
    systemsTried: sample.length,
    evidence: `Cost and total stock agree in ${counted(agreeing, 'system')}.`,
  };
}

/** Our reading of "considerable": each stage, and each doubling of demand, at least doubles it. */
function effortIsConsiderable({ effortByStages, effortByDemand }: Evidence): Verdict {
  const byStages = effortByStages.filter(({ candidates }) => candidates !== undefined);
  const counts = (efforts: Effort[]): number[] => efforts.map(({ candidates = 0 }) => candidates);
  const doubles = (efforts: Effort[]): boolean =>
    efforts.length > 1 &&
    counts(efforts).every((value, i, all) => i === 0 || value >= 2 * all[i - 1]);
  const listed = (efforts: Effort[]): string => counts(efforts).map(grouped).join('; ');
  const stages = byStages.map(({ system }) => system.leadTimes.length);
  const rates = effortByDemand.map(({ system }) => system.demandRate);
  return {
    holds: doubles(byStages) && doubles(effortByDemand),
    systemsTried: new Set([...byStages, ...effortByDemand].map(({ system }) => commandFor(system)))
      .size,
    evidence: `The test is that candidates at least double at each step. With ${stages[0]} to ${stages.at(-1)} stages at rate ${byStages[0].system.demandRate}: ${listed(byStages)}. With ${effortByDemand[0].system.leadTimes.length} stages as the rate doubles from ${rates[0]} to ${rates.at(-1)}: ${listed(effortByDemand)}.`,
    witnesses: [
      commandFor(effortByDemand[effortByDemand.length - 1].system, '--bound-method literal'),
    ],
  };
}

function mixingTradesCostForVariation({ sample, mixing }: Evidence): Verdict {
  const outcomes = sample.map(({ parts, solution: { system, optimal } }) => {
    const fillRate = sum(parts.map((part) => part.weight * part.fillRate));
    const excess = excessOf(sum(parts.map((part) => part.weight * part.cost)), optimal.cost);
    const varies =
      parts.some((part) => part.fillRate < system.fillRate) &&
      parts.some((part) => part.fillRate > system.fillRate);
    return { meets: Math.abs(fillRate - system.fillRate) <= TOLERANCE, excess, varies };
  });
  const meeting = count(outcomes, ({ meets }) => meets);
  const dearer = count(outcomes, ({ excess }) => excess > 0);
  const saving = outcomes.filter(({ excess }) => excess < 0);
  const varying = count(saving, ({ varies }) => varies);
  const rates = mixing.mixed.parts.map((part) => percent(part.fillRate)).join(' and ');
  return {
    holds:
      meeting === sample.length && dearer === 0 && saving.length > 0 && varying === saving.length,
    systemsTried: sample.length,
    evidence: `The average meets the target in ${counted(meeting, 'system')}. Mixing costs more in ${dearer} and less in ${grouped(saving.length)}, and in ${grouped(varying)} of those the fill rate swings to both sides of the target. The witness alternates between ${rates} and costs ${fiveDigits(mixing.mixed.cost)} against ${fiveDigits(mixing.optimal.cost)}.`,
    witnesses: [commandFor(mixing.system)],
  };
}

const CHECKS: [statement: string, check: (evidence: Evidence) => Verdict][] = [
  ['The printed recursion is degenerate, and differs from the intended one.', printedIsDegenerate],
  [
    "The last stage's level in equation (1) is a lower bound on the echelon level of stage 2.",
    secondEchelonIsBounded,
  ],
  ['The original bound can be infinite, and only at a tie.', infiniteOnlyAtTies],
  ['Feasible policies, and optimal ones, lie above the original bound.', optimaLieAbove],
  ['The corrected bound always holds for the best single policy.', correctedAlwaysHolds],
  [
    'Tracking cost inside Bound gives the same optimum as the top-down search under the corrected bound.',
    routesAgree,
  ],
  ['The corrected bound takes considerable effort.', effortIsConsiderable],
  [
    'Mixing meets the target on average, costs no more, and makes the fill rate vary.',
    mixingTradesCostForVariation,
  ],
];

export function judgeClaims(evidence: Evidence): Claim[] {
  return CHECKS.map(([statement, check], i) => ({ number: i + 1, statement, ...check(evidence) }));
}
