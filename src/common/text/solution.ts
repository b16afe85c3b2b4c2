// One system's solution in words and rows: the same on a terminal, in a report and in the explorer.
import { extraCostCeiling } from '../../inventory/bounds/ceiling.js';
import { BUILT_IN, type Methods } from '../../inventory/methods/methods.js';
import type { Policy } from '../../inventory/model/policy.js';
import { batchesOf, type Network } from '../../inventory/model/system.js';
import { excessOf } from '../../inventory/model/tolerance.js';
import {
  boundValue,
  type Comparison,
  hasUndecidedTie,
  type HeuristicPolicy,
  unprovenIn,
  verdictOf,
} from '../../inventory/analyses/solve.js';
import type { Bound } from '../../inventory/bounds/bound.js';
import { fittedLawLabel } from './settings.js';
import { type TextTable, tableOf } from './table.js';
import {
  counted,
  fillRateText,
  fiveDigits,
  fixed,
  grouped,
  inWords,
  levels,
  percent,
  sentences,
  significant,
} from './wording.js';

export function describeSystem(system: Network): string {
  const { leadTimes, fillRate, orderSizes, batchSizes } = system;
  const stages = leadTimes.length;
  const target = fillRate === undefined ? '' : `, fill-rate target ${fillRate}`;
  const fitted = fittedLawLabel(orderSizes);
  const demandRate = fitted ? Number(significant(system.demandRate, 6)) : system.demandRate;
  const chances = orderSizes ? `, order-size chances ${levels(orderSizes)}` : '';
  const sizes = fitted ? `, order sizes ${fitted}` : chances;
  const batches = batchSizes ? `, batch sizes ${levels(batchesOf(system))}` : '';
  const order =
    stages > 1
      ? `\nLists run from stage 1 (upstream, at the supplier) to stage ${stages} (at the customer).`
      : '';
  return `${counted(stages, 'stage')}, demand rate ${demandRate}${target}${sizes}${batches}.${order}`;
}

/** Which proven bound, if any, vouches for an original bound that is below the corrected one. */
function guaranteeText({
  system,
  bounds: { original, corrected, priced },
  correctedSearch,
}: Comparison): string {
  if (original === null || original >= correctedSearch.value) return '';
  if (extraCostCeiling(system) === 0) return '';
  const value = `${corrected === null ? '≥ ' : ''}${grouped(correctedSearch.value)}`;
  return priced <= original
    ? `, as it must, since it is at least the priced bound (${grouped(priced)})`
    : `, though it is below both the corrected bound (${value}) and the priced bound (${grouped(priced)})`;
}

export function verdictText(solution: Comparison, name: string = 'original'): string {
  const { bounds, optimal } = solution;
  const verdict = verdictOf(solution, name);
  if (!verdict) return `the ${name} bound gave no answer`;
  const value = boundValue(solution, name);
  if (value === Infinity) return `the ${name} bound is infinite, so it cuts nothing off`;
  const bound = `the ${name} bound (${value === null ? 'unproven' : boundWords(value)})`;
  const optimum = `the optimum${optimal.proven ? ` (${counted(optimal.totalStock, 'unit')})` : ''}`;
  if (!verdict.within)
    return `${bound} is below the lower bound (${grouped(bounds.lower)}), so it cuts off every feasible policy`;
  if (verdict.fails === null) return `not proven whether ${bound} cuts off the optimum`;
  if (!verdict.fails)
    return `${bound} admits ${optimum}${name === 'original' ? guaranteeText(solution) : ''}`;
  return `${bound} cuts off ${optimum}: ${verdict.extraCost === null ? 'the extra cost is not proven' : `${percent(verdict.extraCost)} extra cost`}`;
}

export function heuristicText({ heuristics }: Comparison, name: string): string {
  const result = heuristics.find((one) => one.name === name);
  if (!result) return `the heuristic ${name} gave no answer`;
  const policy = `the heuristic ${name} gives ${levels(result.local)}, which`;
  if (result.feasible === false)
    return `${policy} misses the target with ${fillRateText(result.fillRate)}`;
  if (result.gap === null) return `${policy} has an unproven gap`;
  return result.gap > 0
    ? `${policy} costs ${percent(result.gap)} more than the optimum`
    : `${policy} is optimal`;
}

/** A few decimals, but never so few that it reaches the next unit, which it does not allow. */
export function boundWords(value: number): string {
  return grouped(Math.min(Number(fixed(value, 2)), Math.floor(value) + 0.99));
}

/** Nothing unless the holding costs alone show that the original bound holds. */
export function safetyText(system: Network): string | undefined {
  if (extraCostCeiling(system) > 0) return undefined;
  const reason =
    system.leadTimes.length > 2
      ? 'no stage between the first and the last is cheaper than the last'
      : 'the chain has fewer than three stages';
  return `The original bound can never cut off the best single policy here, since ${reason}.`;
}

/** Nothing unless the mix holds more than a bound allows. */
export function mixText({ mixed, bounds }: Comparison): string | undefined {
  const total = Math.max(...mixed.parts.map(({ totalStock }) => totalStock));
  const passed = Object.entries(bounds).flatMap(([name, value]) =>
    value !== null && value < total && !['lower', 'printed'].includes(name)
      ? `the ${name} bound (${boundWords(value)})`
      : [],
  );
  if (!mixed.proven || passed.length === 0) return undefined;
  return `The mixed policy holds up to ${counted(total, 'unit')}, above ${inWords(passed)}. A bound on single policies need not cover it.`;
}

export function impliedCostText({ heuristics }: Comparison): string | undefined {
  const cost = heuristics.find((result) => result.backorderCost !== undefined)?.backorderCost;
  if (cost === undefined) return undefined;
  if (cost === Infinity)
    return 'No backorder cost has an optimum that meets the target, so implied-backorder puts all stock at the last stage.';
  return `The least backorder cost whose optimum meets the target is ${cost}.`;
}

function boundText(solution: Comparison, name: string): string {
  if (solution.unprovenBounds?.includes(name)) return 'unproven';
  const value = boundValue(solution, name);
  return value === Infinity ? 'infinite' : value === null ? 'none' : boundWords(value);
}

export function boundsTable(solution: Comparison, methods: Methods): TextTable {
  const {
    reasons,
    correctedSearch: { proven, value, local, candidates },
  } = solution;
  const among = candidates === null ? '' : `, among ${counted(candidates, 'candidate')}`;
  const rows = methods.bounds.map(({ name, label }) =>
    name === 'corrected'
      ? [
          label,
          `${proven ? '' : '≥ '}${grouped(value)}`,
          `${proven ? '' : 'unproven; '}attained by ${levels(local)}${among}`,
        ]
      : [label, boundText(solution, name), reasons[name] ?? ''],
  );
  return tableOf('Bounds', [['Bound on total stock', 'Units', ''], ...rows], 'lrl');
}

function heuristicLabel({ name, complete, feasible, nearTie }: HeuristicPolicy<string>): string {
  if (feasible === false) return `Heuristic: ${name} (misses the target)`;
  if (complete) return `Heuristic: ${name}`;
  return `Heuristic: ${name} (${nearTie ? 'near tie undecided' : 'cut short'})`;
}

/** The tested bounds that get a verdict beside the original's: the user's, and any of ours that fails. */
export function boundsToJudge(solution: Comparison, { bounds }: Methods): string[] {
  const isNews = (bound: Bound): boolean =>
    !BUILT_IN.bounds.includes(bound) || solution.verdicts?.[bound.name]?.fails === true;
  return bounds.filter(isNews).map(({ name }) => name);
}

export function policiesTable(solution: Comparison, methods: Methods): TextTable {
  const { system, optimal, withinOriginal, mixed, heuristics, verdicts = {} } = solution;
  const versus = (cost: number): string => {
    const excess = excessOf(cost, optimal.cost);
    return optimal.proven ? `${excess > 0 ? '+' : ''}${percent(excess)}` : '';
  };
  const marked = (label: string, { proven }: { proven: boolean }): string =>
    proven ? label : `${label} (unproven)`;
  const row = (label: string, policy: Policy, compared: boolean = true): string[] => [
    label,
    grouped(policy.totalStock),
    fillRateText(policy.fillRate),
    fiveDigits(policy.cost),
    compared ? versus(policy.cost) : '',
    levels(policy.local),
    levels(policy.reorderPoints ?? []),
  ];
  const rows = [
    ['Policy', 'Units', 'Fill rate', 'Cost', 'vs optimum', 'Local levels', 'Reorder points'],
    row(optimal.proven ? 'Optimal' : 'Best found (unproven)', optimal, false),
    row(marked('Within original', withinOriginal), withinOriginal),
    ...boundsToJudge(solution, methods).flatMap((name) => {
      const within = verdicts[name]?.within;
      return within ? [row(marked(`Within ${name}`, within), within)] : [];
    }),
    [
      marked('Mixed', mixed),
      '',
      fillRateText(mixed.fillRate),
      fiveDigits(mixed.cost),
      versus(mixed.cost),
      '',
      '',
    ],
    ...mixed.parts.map((part) => row(`  ${percent(part.weight)} of the time`, part, false)),
    ...heuristics.map((result) => row(heuristicLabel(result), result, result.feasible !== false)),
  ];
  const width = system.batchSizes ? 7 : 6;
  return tableOf(
    'Policies',
    rows.map((cells) => cells.slice(0, width)),
    'lrrrrll'.slice(0, width),
  );
}

/** How far the best policy found may be from the optimum. */
export function gapText({ optimal: { cost, lowerBound, proven } }: Comparison): string | undefined {
  if (proven) return undefined;
  return `The best policy found costs at most ${percent(cost / lowerBound - 1, 3)} more than the optimum, which is at least ${fiveDigits(lowerBound)}.`;
}

const UNPROVEN_NAMES = new Map([
  ...['lower', 'printed', 'original', 'corrected'].map(
    (name) => [name, `the ${name} bound`] as const,
  ),
  ['optimal', 'the optimum'],
  ['mixed', 'the mixed policy'],
]);

/** Starts the entry of a user's measure in the column `unproven`. */
export const UNPROVEN_MEASURE = 'measure-';

/** An entry of the column `unproven`, in words. */
export function unprovenName(name: string): string {
  const within = 'within-';
  if (name.startsWith(UNPROVEN_MEASURE))
    return `the measure ${name.slice(UNPROVEN_MEASURE.length)}`;
  if (name.startsWith(within)) return `the optimum within the ${name.slice(within.length)} bound`;
  return UNPROVEN_NAMES.get(name) ?? `the heuristic ${name}`;
}

/** What the budget left open, and why. */
export function unprovenText(solution: Comparison): string | undefined {
  const names = unprovenIn(solution).map(unprovenName);
  if (names.length === 0) return undefined;
  const reason = hasUndecidedTie(solution)
    ? ' A near tie with the target needs more exact arithmetic than that allows.'
    : '';
  return `Not proven within the budget: ${inWords(names)}.${reason}`;
}

/** What a page says of a solution, after its verdict. */
export function remarksOn(solution: Comparison): string {
  const { system } = solution;
  return sentences(
    safetyText(system),
    mixText(solution),
    gapText(solution),
    unprovenText(solution),
  );
}
