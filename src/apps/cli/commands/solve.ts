import { join } from 'node:path';
import type { BoundMethod } from '../../../inventory/bounds/corrected-result.js';
import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import { entriesOf } from '../../../studies/input/flag-fields.js';
import { solutionColumns } from '../../../studies/rows/solution-columns.js';
import type { NamedSystem } from '../../../studies/input/system-fields.js';
import { type Methods, methodsFor } from '../../../inventory/methods/methods.js';
import { storedBudget } from '../../../inventory/model/budget.js';
import { InputError } from '../../../inventory/model/input-error.js';
import type { System } from '../../../inventory/model/system.js';
import { optimizeBackorders } from '../../../inventory/policies/backorders.js';
import type { Method } from '../../../inventory/policies/optimize.js';
import {
  checkSolveOptions,
  compare,
  type Comparison,
  unprovenIn,
} from '../../../inventory/analyses/solve.js';
import type { TextTable } from '../../../common/text/table.js';
import { counted, grouped } from '../../../common/text/wording.js';
import { ownMethods, type UserFunctions } from '../../../inventory/methods/own-methods.js';
import { shortNumber } from '../../../studies/rows/column.js';
import { type Measured, measuredCells, runMeasure } from '../../../studies/rows/own-measures.js';
import { recordOf } from '../../../studies/rows/records.js';
import { StoredRow } from '../../../studies/rows/stored-row.js';
import { layoutFor, type RowLayout } from '../../../studies/rows/column-names.js';
import { budgetAdvice, type Budgets, describeSolution } from '../describe.js';
import { stepsOn } from '../steps.js';
import { printableEvaluation } from './evaluate.js';
import {
  budgetFrom,
  DRAW_OPTIONS,
  drawOptionsFrom,
  folderFrom,
  heuristicsFrom,
  METHOD_OPTIONS,
  refuseAlongside,
  sweepFlags,
  textOption,
  type Command,
  type Flags,
} from '../flags.js';
import {
  type Format,
  formatFrom,
  isPaperFormat,
  PAPER_FORMAT_OPTION,
  type Printable,
  printResults,
} from '../output.js';
import {
  BACKORDER_OPTION,
  FILE_POSITIONAL,
  systemLabel,
  SMALL_EXAMPLE,
  SHEET_OPTION,
  SYSTEM_OPTIONS,
  systemsFrom,
} from '../systems.js';
import { note, warn } from '../terminal.js';

/** What only a fill-rate target has a use for. */
const TARGET_OPTIONS = {
  method: textOption('For the optimum: pruned (the default), exhaustive or top-down'),
  'bound-method': textOption('For the corrected bound: fast (the default) or literal'),
  ...sweepFlags('budget', 'correctedBudget', 'heuristics'),
  ...METHOD_OPTIONS,
  out: textOption("Folder for one system's figures, their data and a report"),
  ...DRAW_OPTIONS,
};

const MOST_ERRORS_SHOWN = 20;

/** Loaded only for a module, so that a plain solve starts quickly. */
export async function ownFunctionsFrom(flags: Flags): Promise<UserFunctions> {
  if ((flags.methods ?? flags.python ?? flags['method-timeout'] ?? flags.parameters) === undefined)
    return {};
  return (await import('../own-methods.js')).functionsFrom(flags);
}

export function printableSolution(
  name: string | undefined,
  solution: Comparison,
  methods: Methods,
  budgets: Budgets,
): Printable {
  return {
    name,
    json: solution,
    table: () => describeSolution(solution, methods, budgets),
    records: () => [recordOf(solutionColumns(methods), solution)],
  };
}

/** Runs the user's measures, and adds them to the solution and to each way of printing it. */
function measured(
  result: Printable,
  solution: Comparison,
  { methods, columns }: RowLayout,
  { measures = {} }: UserFunctions,
): Printable {
  if (Object.keys(measures).length === 0) return result;
  const record = recordOf(columns, solution);
  const row = StoredRow.of(record);
  const results = Object.entries(measures).map(([name, measure]): [string, Measured] => [
    name,
    runMeasure(name, measure, row, { columns, methods }),
  ]);
  solution.measures = Object.fromEntries(results.map(([name, { value }]) => [name, value ?? null]));
  for (const [, { error }] of results) if (error) (solution.errors ??= []).push(error);
  const lines = results.map(
    ([name, { value }]) =>
      `Your measure ${name}: ${
        value === undefined
          ? 'unproven'
          : [value ?? 'none']
              .flat()
              .map((one) => (typeof one === 'number' ? shortNumber(one) : one))
              .join(', ')
      }.\n`,
  );
  return {
    ...result,
    table: () => lines.join('') + result.table(),
    records: () => [{ ...record, ...measuredCells(row, results) }],
  };
}

/** The names of the keys that any system has. Every row then gets their columns, after the others. */
function sweepKeysIn(entries: readonly NamedSystem[]): string[] {
  return [...new Set(entries.flatMap(({ keys = {} }) => Object.keys(keys)))];
}

function withKeys(result: Printable, { keys }: NamedSystem, names: readonly string[]): Printable {
  if (names.length === 0) return result;
  const cells = Object.fromEntries(names.map((name) => [name, keys?.[name]]));
  return {
    ...result,
    json: { ...result.json, ...cells },
    records: () => result.records().map((record) => ({ ...record, ...cells })),
  };
}

async function printSolutions(
  results: Iterable<Printable>,
  flags: Flags,
  format: Format,
  known: string[],
  methods?: Methods,
): Promise<void> {
  const many = flags.file !== undefined;
  const columns = flags.columns === undefined ? undefined : entriesOf(flags.columns);
  if (columns && (format === 'table' || format === 'json')) {
    throw new InputError(
      '--columns needs --format latex, tabular, markdown or csv: add one, or leave it out.',
    );
  }
  if (!columns && !isPaperFormat(format)) return printResults(results, { format, many });
  const { backorderSolutionsTable, checkColumns, solutionsTable } =
    await import('../../../outputs/tables/instances-table.js');
  if (columns) checkColumns(columns, many ? ['name', ...known] : known);
  const tableOf = (records: CsvRecord[]): TextTable =>
    methods ? solutionsTable(records, methods, columns) : backorderSolutionsTable(records, columns);
  return printResults(results, { format, many, columns, tableOf });
}

async function solveForTargets(
  entries: NamedSystem[],
  flags: Flags,
  format: Format,
): Promise<void> {
  const options = checkSolveOptions({
    method: flags.method as Method | undefined,
    boundMethod: flags['bound-method'] as BoundMethod | undefined,
    budget: budgetFrom(flags),
    correctedBudget: budgetFrom(flags, 'corrected-budget'),
    heuristics: heuristicsFrom(flags),
  });
  if (flags.out === undefined)
    refuseAlongside(
      flags,
      Object.keys(DRAW_OPTIONS),
      'a solve that draws nothing, for want of --out',
    );
  else if (entries.length > 1)
    throw new InputError(
      `--out draws one system, and the file has ${entries.length}: use sweep for several.`,
    );
  const drawing =
    flags.out === undefined
      ? undefined
      : { folder: folderFrom(flags), options: await drawOptionsFrom(flags) };
  const own = await ownFunctionsFrom(flags);
  const measures = Object.keys(own.measures ?? {});
  const layout = layoutFor(
    methodsFor(options.heuristics, ownMethods(own)),
    measures.length > 0,
    measures,
  );
  const { methods, columns } = layout;
  let [unproven, errors] = [0, 0];
  const keys = sweepKeysIn(entries);
  const unprovenNames = new Set<string>();
  const begin = stepsOn(entries.map(({ system }) => system));
  let solution: Comparison | undefined;
  function* results(): Generator<Printable> {
    for (const [i, entry] of entries.entries()) {
      const which =
        entries.length > 1 ? ` of system ${grouped(i + 1)} of ${grouped(entries.length)}` : '';
      solution = compare(entry.system as System, options, methods, (search, run) => {
        begin(`the ${search === 'optimal' ? 'optimum' : 'corrected bound'}${which}`);
        const result = run();
        begin(`the other bounds and the heuristics${which}`);
        return result;
      });
      const printable = measured(
        printableSolution(entry.name, solution, methods, options),
        solution,
        layout,
        own,
      );
      if (unprovenIn(solution).length > 0) unproven++;
      for (const name of unprovenIn(solution)) unprovenNames.add(name);
      for (const error of solution.errors ?? [])
        if (errors++ < MOST_ERRORS_SHOWN) warn(`for ${systemLabel(entry, i)}, the ${error}`);
      yield withKeys(printable, entry, keys);
    }
  }
  await printSolutions(
    results(),
    flags,
    format,
    [...columns.map(({ name }) => name), ...measures, ...keys],
    methods,
  );
  if (errors > MOST_ERRORS_SHOWN)
    warn(
      `your methods went wrong ${errors - MOST_ERRORS_SHOWN} more times. CSV and JSON list every error.`,
    );
  if (format !== 'table' && unproven > 0) {
    warn(
      `the budget left figures unproven in ${counted(unproven, 'system')}. ${budgetAdvice([...unprovenNames], options)}`,
    );
  }
  if (!drawing || !solution) return;
  begin('the figures');
  const { writeSystemReport } = await import('../../../outputs/reports/system-report.js');
  const budget = storedBudget(options.budget);
  await writeSystemReport(
    drawing.folder,
    { name: entries[0].name, budget, solution, ownBounds: Object.keys(own.bounds ?? {}) },
    drawing.options,
  );
  note(`Report: ${join(drawing.folder, 'report.html')}`);
}

function solveForBackorders(entries: NamedSystem[], flags: Flags, format: Format): Promise<void> {
  refuseAlongside(
    flags,
    ['fill-rate', ...Object.keys(TARGET_OPTIONS)],
    flags['backorder-cost'] ? '--backorder-cost' : "the file's backorder costs",
  );
  const keys = sweepKeysIn(entries);
  const solved = (entry: NamedSystem): Printable => {
    const optimum = optimizeBackorders(entry.system, entry.backorderCost ?? 0);
    return withKeys(printableEvaluation(entry, optimum, true, true), entry, keys);
  };
  function* results(): Generator<Printable> {
    for (const entry of entries) yield solved(entry);
  }
  return printSolutions(
    results(),
    flags,
    format,
    flags.columns === undefined ? [] : Object.keys(solved(entries[0]).records()[0]),
  );
}

/** A file that gives both a target and a backorder cost is solved for the target. */
function isForTargets(entries: readonly NamedSystem[], flags: Flags): boolean {
  const count = (has: (entry: NamedSystem) => unknown): number =>
    entries.filter((entry) => has(entry) !== undefined).length;
  const [targets, costs] = [
    count(({ system }) => system.fillRate),
    count(({ backorderCost }) => backorderCost),
  ];
  if (flags['backorder-cost'] === undefined && targets === entries.length) {
    if (costs > 0)
      warn(
        flags['fill-rate'] === undefined
          ? "the file's backorder costs were ignored, since it gives fill-rate targets. To solve for them, remove its fill_rate column."
          : "the file's backorder costs were ignored. To solve for them, leave out --fill-rate.",
      );
    return true;
  }
  if (costs < entries.length) {
    const i = entries.findIndex(({ system }) => system.fillRate === undefined);
    throw new InputError(
      `${systemLabel(entries[i], i)} has no fill-rate target, and others have no backorder cost: give every system the same kind, or split the file.`,
    );
  }
  if (targets > 0 && flags.file !== undefined)
    warn(
      `the backorder cost overrides the fill-rate target that the file gives for ${counted(targets, 'system')}.`,
    );
  return false;
}

export const command: Command = {
  usage: 'solve [file]',
  summary: 'Bounds, optimum, mixed policy and heuristics for one system or a file of them',
  positionals: FILE_POSITIONAL,
  options: {
    ...SYSTEM_OPTIONS,
    ...SHEET_OPTION,
    ...BACKORDER_OPTION,
    ...TARGET_OPTIONS,
    ...PAPER_FORMAT_OPTION,
    columns: textOption('For latex, tabular, markdown or csv: just these, by their names in CSV'),
  },
  examples: [
    [`solve ${SMALL_EXAMPLE} --fill-rate 0.9`, 'A system where the original bound fails'],
    [`solve ${SMALL_EXAMPLE} --fill-rate 0.9 --out drawn`, 'The same, with figures'],
    [
      `solve ${SMALL_EXAMPLE} --backorder-cost 90`,
      'The same chain with a cost on backorders, in place of a target',
    ],
    ['solve systems.csv --format latex', 'Many systems, one row each'],
  ],
  async run(flags) {
    const format = formatFrom(flags, true);
    const entries = await systemsFrom(flags, 'goal');
    await (isForTargets(entries, flags) ? solveForTargets : solveForBackorders)(
      entries,
      flags,
      format,
    );
  },
};
