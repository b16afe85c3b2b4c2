import {
  ceilingText,
  constructionTable,
  constructionText,
  originalPolicy,
  reasonText,
} from '../../../common/text/explanation.js';
import { describeSystem, unprovenText } from '../../../common/text/solution.js';
import { type TextTable, tableOf } from '../../../common/text/table.js';
import {
  counted,
  fillRateText,
  fiveDigits,
  grouped,
  levels,
  sentences,
} from '../../../common/text/wording.js';
import { candidates, notableLevels } from '../../../inventory/analyses/candidates.js';
import {
  boundValue,
  checkSolveOptions,
  compare,
  type Comparison,
} from '../../../inventory/analyses/solve.js';
import { BUDGET_SHARE } from '../../../inventory/analyses/curves.js';
import { methodsFor } from '../../../inventory/methods/methods.js';
import { checkBudget } from '../../../inventory/model/budget.js';
import { evaluate } from '../../../inventory/model/evaluate.js';
import { InputError } from '../../../inventory/model/input-error.js';
import type { Policy } from '../../../inventory/model/policy.js';
import type { System } from '../../../inventory/model/system.js';
import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import { budgetFrom, type Command, sweepFlags } from '../flags.js';
import { FORMAT_OPTION, formatFrom, printResults } from '../output.js';
import {
  FILE_POSITIONAL,
  SHEET_OPTION,
  SMALL_EXAMPLE,
  SYSTEM_OPTIONS,
  systemsFrom,
} from '../systems.js';
import { tableText, warn, wrapped } from '../terminal.js';

/** The most candidates that are listed on a screen, and in a file. */
const MOST_LISTED = { table: 40, file: 100_000 };

function notablePolicies(solution: Comparison): Policy[] {
  const original = originalPolicy(solution);
  const all = [...notableLevels(solution), ...(original ? [original] : [])];
  const distinct = new Map(all.map((local) => [String(local), local]));
  return [...distinct.values()].map((local) => evaluate(solution.system, local));
}

/** An empty cell is unproven. */
function candidateRecord(
  solution: Comparison,
  { local, totalStock, fillRate, cost }: Policy,
): CsvRecord {
  const isIt = (best: Policy & { proven: boolean }): boolean | null =>
    best.proven ? String(best.local) === String(local) : null;
  const bound = boundValue(solution, 'original');
  return {
    policy: local,
    total: totalStock,
    fill_rate: fillRate,
    cost,
    above_original: bound === null ? null : totalStock > bound,
    is_optimal: isIt(solution.optimal),
    is_best_within_original: isIt(solution.withinOriginal),
  };
}

function candidatesTable(solution: Comparison, policies: readonly Policy[]): TextTable {
  const { optimal, withinOriginal, originalFails } = solution;
  const rows = policies.map(({ local, totalStock, fillRate, cost }) => {
    const isIt = (other: readonly number[] | undefined): boolean => String(other) === String(local);
    const marks = [
      isIt(optimal.local) && (optimal.proven ? 'the optimum' : 'the best found'),
      originalFails !== false &&
        isIt(withinOriginal.local) &&
        (withinOriginal.proven ? 'the best within the bound' : 'found within the bound'),
      isIt(originalPolicy(solution)) && 'the 2001 policy',
      totalStock > (solution.bounds.original ?? Infinity) && 'above the bound',
    ];
    return [
      levels(local),
      grouped(totalStock),
      fillRateText(fillRate),
      fiveDigits(cost),
      marks.filter(Boolean).join(', '),
    ];
  });
  return tableOf(
    'Candidates',
    [['Local levels', 'Units', 'Fill rate', 'Cost', ''], ...rows],
    'lrrrl',
  );
}

function explanation(solution: Comparison, policies: readonly Policy[], isWhole: boolean): string {
  const {
    system,
    correctedSearch: { value, proven },
  } = solution;
  const listing = isWhole
    ? `The erratum's procedure has ${counted(policies.length, 'candidate')}, and the optimum is among them.`
    : "The erratum's candidates are too many for this list or for the budget, so these are the few that matter.";
  const largest = `The corrected bound is the largest total of any candidate: ${proven ? '' : 'at least '}${grouped(value)}.`;
  return [
    describeSystem(system),
    tableText(constructionTable(solution)),
    wrapped(
      sentences(
        constructionText(solution),
        solution.bounds.original !== null && ceilingText(system),
      ),
      '',
    ),
    wrapped(`${listing} ${largest}`, ''),
    tableText(candidatesTable(solution, policies)),
    wrapped(reasonText(solution), ''),
  ].join('\n\n');
}

export const command: Command = {
  usage: 'explain [file]',
  summary: "Why the original bound fails or holds for one system, with the erratum's candidates",
  positionals: FILE_POSITIONAL,
  options: { ...SYSTEM_OPTIONS, ...SHEET_OPTION, ...sweepFlags('budget'), ...FORMAT_OPTION },
  examples: [
    [`explain ${SMALL_EXAMPLE} --fill-rate 0.9`, 'A system where the original bound fails'],
    [`explain ${SMALL_EXAMPLE} --fill-rate 0.9 --format csv`, 'A row for each candidate'],
  ],
  async run(flags) {
    const format = formatFrom(flags);
    const budget = checkBudget(budgetFrom(flags));
    const entries = await systemsFrom(flags, 'target');
    if (entries.length > 1)
      throw new InputError(
        `explain takes one system, and the file has ${grouped(entries.length)}: keep one, or give it by flags.`,
      );
    const system = entries[0].system as System;
    const options = checkSolveOptions({ budget, correctedBudget: budget * BUDGET_SHARE });
    const solution = compare(system, options, methodsFor([]));
    const limit = MOST_LISTED[format === 'table' ? 'table' : 'file'];
    const listed = candidates(system, { budget: budget * BUDGET_SHARE, limit });
    const { complete } = listed;
    const policies = complete ? listed.policies : notablePolicies(solution);
    if (!complete && format !== 'table')
      warn(
        `there are too many candidates for the budget or for a list of ${grouped(limit)}, so only the ${policies.length} that matter are given. The library's candidates has no such limit.`,
      );
    if (!solution.optimal.proven || !solution.withinOriginal.proven)
      warn(`${unprovenText(solution)} Raise it with --budget.`);
    const result = {
      json: { ...solution, candidates: { policies, complete }, reason: reasonText(solution) },
      table: () => explanation(solution, policies, complete),
      records: () => policies.map((policy) => candidateRecord(solution, policy)),
    };
    await printResults([result], { format, many: false });
  },
};
