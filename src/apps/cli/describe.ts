// Results as text for the terminal.
import type { Methods } from '../../inventory/methods/methods.js';
import { DEFAULT_BUDGET } from '../../inventory/model/budget.js';
import { Chain } from '../../inventory/model/chain.js';
import type { Evaluation } from '../../inventory/model/evaluate.js';
import { assess, isFeasible, type Policy } from '../../inventory/model/policy.js';
import type { Network } from '../../inventory/model/system.js';
import type { BackorderOptimum } from '../../inventory/policies/backorders.js';
import { type Comparison, type SolveOptions, unprovenIn } from '../../inventory/analyses/solve.js';
import {
  boundsTable,
  boundsToJudge,
  describeSystem,
  gapText,
  heuristicText,
  impliedCostText,
  mixText,
  policiesTable,
  safetyText,
  unprovenText,
  verdictText,
} from '../../common/text/solution.js';
import { fiveDigits, fillRateText, scientific } from '../../common/text/wording.js';
import { formatted } from '../../studies/rows/column.js';
import { columns, tableText } from './terminal.js';

/** Labels both ends, because other texts number the stages from the customer. */
export function stageLabel(stage: number, stages: number): string {
  const ends = [
    ...(stage === 0 ? ['upstream'] : []),
    ...(stage === stages - 1 ? ['customer'] : []),
  ];
  return ends.length > 0 ? `${stage + 1} (${ends.join(', ')})` : String(stage + 1);
}

export type Budgets = Pick<Required<SolveOptions>, 'budget' | 'correctedBudget'>;

/** How to prove what is left open. */
export function budgetAdvice(unproven: readonly string[], budgets: Budgets): string {
  const raising = (flag: string, budget: number): string | false =>
    budget < Infinity && `--${flag} ${scientific(Math.max(DEFAULT_BUDGET, 10 * budget))}`;
  const flags = [
    unproven.some((name) => name !== 'corrected') && raising('budget', budgets.budget),
    unproven.includes('corrected') && raising('corrected-budget', budgets.correctedBudget),
  ].filter(Boolean);
  if (flags.length === 0)
    return 'No budget would help: the answer lies past a limit in the manual.';
  return `Try ${flags.join(' ')}. Infinity lifts a budget, but on a long chain the search may then never finish.`;
}

export function describeSolution(solution: Comparison, methods: Methods, budgets: Budgets): string {
  const unproven = unprovenText(solution);
  const advice = `${unproven} ${budgetAdvice(unprovenIn(solution), budgets)}`;
  const own = [
    ...boundsToJudge(solution, methods).map((name) => `Verdict: ${verdictText(solution, name)}.`),
    ...methods.heuristics
      .filter(({ mayMiss }) => mayMiss)
      .map(({ name }) => `Verdict: ${heuristicText(solution, name)}.`),
  ];
  const closing = [
    `Verdict: ${verdictText(solution)}.`,
    solution.originalFails && 'To see why, put explain in place of solve.',
    safetyText(solution.system),
    mixText(solution),
    impliedCostText(solution),
    gapText(solution),
    unproven && advice,
  ]
    .filter(Boolean)
    .join('\n');
  return [
    ...(own.length > 0 ? [own.join('\n')] : []),
    describeSystem(solution.system),
    tableText(boundsTable(solution, methods)),
    tableText(policiesTable(solution, methods)),
    closing,
  ].join('\n\n');
}

function targetText(system: Network, { local }: Policy): string {
  if (system.fillRate === undefined) return '';
  const chain = new Chain(system);
  const candidate = assess(chain, local);
  const feasible = isFeasible(chain, candidate);
  if (feasible === undefined) return 'a near tie with the target, undecided within the budget';
  const verdict = feasible ? 'meets the target' : 'misses the target';
  return chain.isNearTie(candidate.shortfall)
    ? `${verdict} (a near tie, decided exactly)`
    : verdict;
}

export function describeEvaluation(
  system: Network,
  result: Evaluation | BackorderOptimum,
  isOptimum: boolean,
): string {
  const { reorderPoints } = result;
  const stages = result.stages.map(({ onHand, backorders }, j) => [
    stageLabel(j, result.stages.length),
    ...[
      system.leadTimes[j],
      system.holdingCosts[j],
      result.local[j],
      result.echelon[j],
      ...(reorderPoints ? [reorderPoints[j]] : []),
    ].map((value) => (value === Infinity ? '∞' : String(value))),
    fiveDigits(onHand),
    fiveDigits(backorders),
  ]);
  const totals = [
    ['Fill rate', fillRateText(result.fillRate), targetText(system, result)],
    ['Holding cost', fiveDigits(result.cost), ''],
    ['Pipeline cost', fiveDigits(result.pipelineCost), 'the same for every policy'],
    ['Customer backorders', fiveDigits(result.backorders), ''],
    ['Total stock', formatted(result.totalStock, {}), ''],
  ];
  if ('totalCost' in result) {
    totals.push([
      'Total cost',
      fiveDigits(result.totalCost),
      `holding + pipeline + ${result.backorderCost} × backorders${isOptimum ? ', at its optimum' : ''}`,
    ]);
  }
  const header = [
    'Stage',
    'Lead time',
    'Holding cost',
    'Local level',
    'Echelon level',
    ...(reorderPoints ? ['Reorder point'] : []),
    'On hand',
    'Backorders',
  ];
  return [
    describeSystem(system),
    columns([header, ...stages], 'l'.padEnd(header.length, 'r')),
    columns(totals, 'lrl'),
  ].join('\n\n');
}
