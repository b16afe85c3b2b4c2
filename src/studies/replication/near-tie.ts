// Which differences in a row of an earlier release a near tie with the target can explain.
import { correctedBoundOn } from '../../inventory/bounds/corrected.js';
import { originalBoundOn } from '../../inventory/bounds/original.js';
import { printedBoundOn } from '../../inventory/bounds/printed.js';
import { methodsFor } from '../../inventory/methods/methods.js';
import { Chain } from '../../inventory/model/chain.js';
import { assess, toPolicy } from '../../inventory/model/policy.js';
import { checkLevels } from '../../inventory/model/system.js';
import { excessOf } from '../../inventory/model/tolerance.js';
import { cellText } from '../rows/csv-writer.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { RowPlan } from '../plans/plan.js';
import { boundColumn, heuristicColumn, levelsColumns } from '../rows/method-columns.js';
import { isRounding } from '../rows/rounding.js';

/** Each column of levels, and the columns that hold that policy's figures. */
const POLICY_FIGURES = {
  optimal_policy: {
    optimal_cost: 'cost',
    optimal_total: 'totalStock',
    optimal_fill_rate: 'fillRate',
    optimal_reorder_points: 'reorderPoints',
  },
  policy_within_original: { cost_within_original: 'cost' },
  best_found_policy: { best_found_cost: 'cost' },
} as const;

/** The columns that hold what the user's methods answered, which no rule of ours can change. */
export function ownAnswerColumns({ own }: RowPlan): string[] {
  return [
    ...own.bounds.map(({ name }) => boundColumn(name)),
    ...own.heuristics.map(({ name }) => heuristicColumn(name, 'cost')),
    'method_errors',
  ];
}

/** Whether a policy of either row is a near tie, or one of our searches comes upon one. */
function hasNearTie(chain: Chain, rows: readonly StoredRow[], plan: RowPlan): boolean {
  const columns = [
    ...Object.keys(POLICY_FIGURES),
    ...levelsColumns(plan.own).map(({ name }) => name),
  ];
  const policies = rows.flatMap((row) =>
    columns.filter((column) => row.text(column)).map((column) => row.list(column)),
  );
  for (const local of policies) checkLevels('policy', local, chain.stages);
  if (policies.some((local) => chain.isNearTie(assess(chain, local).shortfall))) return true;
  originalBoundOn(chain, 0);
  printedBoundOn(chain);
  correctedBoundOn(chain, 'fast', plan.correctedBudget);
  const context = { chain, pricedBound: rows[0].number('priced_bound'), work: plan.budget };
  for (const { run } of methodsFor(plan.heuristics).heuristics) run(context);
  return chain.nearTies.wereMet;
}

/** The columns of each policy whose recorded figures are not its true ones. */
function misstatedPolicies(chain: Chain, row: StoredRow): string[] {
  return Object.entries(POLICY_FIGURES).flatMap(([column, figures]) => {
    if (!row.text(column)) return [];
    const policy = toPolicy(chain, assess(chain, row.list(column)));
    const isTrue = Object.entries(figures).every(([name, figure]) => {
      const [stored, actual] = [row.text(name), cellText(policy[figure])];
      return stored === actual || isRounding(stored, actual, false);
    });
    return isTrue ? [] : [column, ...Object.keys(figures)];
  });
}

/** The ratios that do not follow from the row's own costs. */
function misstatedRatios(row: StoredRow, { methods }: RowPlan): string[] {
  const optimum = row.optional('optimal_cost');
  const ratios = [
    { name: 'extra_cost', of: 'cost_within_original', sign: 1 },
    { name: 'mixed_saving', of: 'mixed_cost', sign: -1 },
    ...methods.heuristics.map(({ name }) => ({
      name: heuristicColumn(name, 'gap'),
      of: heuristicColumn(name, 'cost'),
      sign: 1,
    })),
  ];
  return ratios.flatMap(({ name, of, sign }) => {
    const cost = row.optional(of);
    if (!row.text(name) || cost === undefined || optimum === undefined) return [];
    return isRounding(row.text(name), String(sign * excessOf(cost, optimum)), true) ? [] : [name];
  });
}

/** Those of the columns that differ which a near tie can explain. */
export function explainedByNearTie(
  differing: readonly string[],
  row: StoredRow,
  fresh: StoredRow,
  plan: RowPlan,
): string[] {
  const chain = new Chain(fresh.system);
  if (!hasNearTie(chain, [fresh, row], plan)) return [];
  const unexplained = [
    ...ownAnswerColumns(plan),
    ...misstatedPolicies(chain, row),
    ...misstatedRatios(row, plan),
  ];
  // Another answer of the user's is reason enough for another verdict on it.
  for (const { name } of plan.own.bounds) {
    if (differing.includes(boundColumn(name)))
      unexplained.push(boundColumn(name, 'fails'), boundColumn(name, 'extra_cost'));
  }
  for (const { name } of plan.own.heuristics) {
    if (differing.includes(heuristicColumn(name, 'cost')))
      unexplained.push(heuristicColumn(name, 'gap'), heuristicColumn(name, 'feasible'));
  }
  return differing.filter((column) => !unexplained.includes(column));
}
