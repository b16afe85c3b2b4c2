// Results as tables for the terminal.
import { counted, figure, levels, percent, scientific } from '../text/wording.js';
import { Chain } from '../model/chain.js';
import type { Evaluation } from '../model/evaluate.js';
import { assess, isFeasible, type Policy } from '../model/policy.js';
import type { Network } from '../model/system.js';
import { excessOf } from '../model/tolerance.js';
import type { BackorderOptimum } from '../policies/backorders.js';
import type { Optimum } from '../policies/optimize.js';
import { type Solution, unprovenIn } from '../solve.js';
import { columns } from './terminal.js';

/** Labels both ends, because other texts number the stages from the customer. */
export function stageLabel(stage: number, stages: number): string {
  const ends = [
    ...(stage === 0 ? ['upstream'] : []),
    ...(stage === stages - 1 ? ['customer'] : []),
  ];
  return ends.length > 0 ? `${stage + 1} (${ends.join(', ')})` : String(stage + 1);
}

/** Enough decimals to tell a fill rate from 100%. */
export function fillRateText(fillRate: number): string {
  const needed = fillRate < 1 ? Math.ceil(-Math.log10(1 - fillRate)) : 0;
  return percent(fillRate, Math.min(8, Math.max(3, needed)));
}

export function describeSystem({ demandRate, leadTimes, fillRate, orderSizes }: Network): string {
  const stages = leadTimes.length;
  const target = fillRate === undefined ? '' : `, fill-rate target ${fillRate}`;
  const sizes = orderSizes ? `, order-size chances ${levels(orderSizes)}` : '';
  const order =
    stages > 1
      ? `\nLists run from stage 1 (upstream, at the supplier) to stage ${stages} (at the customer).`
      : '';
  return `${counted(stages, 'stage')}, demand rate ${demandRate}${target}${sizes}.${order}`;
}

function verdict({ bounds, optimal, originalFails, extraCost }: Solution): string {
  const units = counted(optimal.totalStock, 'unit');
  if (bounds.original === null) return 'the original bound is infinite, so it cuts nothing off';
  if (originalFails === null)
    return `not proven whether the original bound (${bounds.original}) cuts off the optimum`;
  if (originalFails)
    return `the original bound (${bounds.original}) cuts off the optimum (${units}): ${percent(extraCost ?? 0)} extra cost`;
  const unguaranteed =
    bounds.original < (bounds.corrected ?? 0)
      ? ', though only the corrected bound guarantees that'
      : '';
  return `the original bound (${bounds.original}) admits the optimum (${units})${unguaranteed}`;
}

function boundsTable({ bounds, reasons, correctedSearch }: Solution): string {
  const { proven, local, candidates } = correctedSearch;
  const among = candidates === null ? '' : `, among ${counted(candidates, 'candidate')}`;
  const rows: [keyof Solution['bounds'], string, string][] = [
    ['lower', 'Lower', ''],
    ['printed', 'Printed (2001, with misprints)', ''],
    ['original', 'Original (2001, as meant)', ''],
    ['corrected', 'Corrected (2003 erratum)', proven ? `attained by ${levels(local)}${among}` : ''],
    ['priced', 'Priced (ours)', ''],
  ];
  const absent = { printed: 'none', original: 'infinite', corrected: 'unproven' } as Record<
    string,
    string
  >;
  return columns(
    [
      ['Bound on total stock', 'Units', ''],
      ...rows.map(([key, label, remark]) => [
        label,
        String(bounds[key] ?? absent[key]),
        reasons[key] ?? remark,
      ]),
    ],
    'lrl',
  );
}

function policiesTable({ optimal, withinOriginal, mixed, heuristics }: Solution): string {
  const versus = (cost: number): string => {
    const excess = excessOf(cost, optimal.cost);
    return optimal.proven ? `${excess > 0 ? '+' : ''}${percent(excess)}` : '';
  };
  const row = (label: string, policy: Policy, compared: boolean = true): string[] => [
    label,
    String(policy.totalStock),
    fillRateText(policy.fillRate),
    figure(policy.cost),
    compared ? versus(policy.cost) : '',
    levels(policy.local),
  ];
  return columns(
    [
      ['Policy', 'Units', 'Fill rate', 'Cost', 'vs optimum', 'Local levels'],
      row(optimal.proven ? 'Optimal' : 'Best found (unproven)', optimal, false),
      row(`Within original${withinOriginal.proven ? '' : ' (unproven)'}`, withinOriginal),
      [
        `Mixed${mixed.proven ? '' : ' (unproven)'}`,
        '',
        fillRateText(mixed.fillRate),
        figure(mixed.cost),
        versus(mixed.cost),
        '',
      ],
      ...mixed.parts.map((part) => row(`  ${percent(part.weight)} of the time`, part, false)),
      ...heuristics.map((result) =>
        row(`Heuristic: ${result.name}${result.complete ? '' : ' (cut short)'}`, result),
      ),
    ],
    'lrrrrl',
  );
}

function gapText({ cost, lowerBound, proven }: Optimum): string[] {
  if (proven) return [];
  const gap = percent(cost / lowerBound - 1, 3);
  return [
    `The best policy found costs at most ${gap} more than the optimum, which is at least ${figure(lowerBound)}.`,
  ];
}

export function describeSolution(solution: Solution, budget: number): string {
  const unproven = unprovenIn(solution);
  const advice =
    unproven.length === 0
      ? []
      : [
          `Not proven within the budget: ${unproven.join(', ')}. Raise it with --budget ${scientific(Math.max(1e9, 10 * budget))}, or lift it with --budget Infinity (which on a long chain may never finish).`,
        ];
  const closing = [`Verdict: ${verdict(solution)}.`, ...gapText(solution.optimal), ...advice].join(
    '\n',
  );
  return [
    describeSystem(solution.system),
    boundsTable(solution),
    policiesTable(solution),
    closing,
  ].join('\n\n');
}

function targetText(system: Network, { local }: Policy): string {
  if (system.fillRate === undefined) return '';
  const chain = new Chain(system);
  return isFeasible(chain, assess(chain, local)) ? 'meets the target' : 'misses the target';
}

export function describeEvaluation(system: Network, result: Evaluation | BackorderOptimum): string {
  const stages = result.stages.map(({ onHand, backorders }, j) => [
    stageLabel(j, result.stages.length),
    ...[system.leadTimes[j], system.holdingCosts[j], result.local[j], result.echelon[j]].map(
      String,
    ),
    figure(onHand),
    figure(backorders),
  ]);
  const totals = [
    ['Fill rate', fillRateText(result.fillRate), targetText(system, result)],
    ['Holding cost', figure(result.cost), ''],
    ['Pipeline cost', figure(result.pipelineCost), 'the same for every policy'],
    ['Customer backorders', figure(result.backorders), ''],
    ['Total stock', String(result.totalStock), ''],
    ...('totalCost' in result
      ? [
          [
            'Total cost',
            figure(result.totalCost),
            `holding + pipeline + ${result.backorderCost} × backorders, at its optimum`,
          ],
        ]
      : []),
  ];
  const header = [
    'Stage',
    'Lead time',
    'Holding cost',
    'Local level',
    'Echelon level',
    'On hand',
    'Backorders',
  ];
  return [
    describeSystem(system),
    columns([header, ...stages], 'lrrrrrr'),
    columns(totals, 'lrl'),
  ].join('\n\n');
}
