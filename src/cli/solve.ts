import type { BoundMethod } from '../bounds/corrected.js';
import { Problems } from '../files/problems.js';
import { evaluationRecord, solutionRecord } from '../files/solution-columns.js';
import { looksReversed, type NamedSystem } from '../files/system-fields.js';
import { counted, scientific } from '../text/wording.js';
import { DEFAULT_BUDGET } from '../model/budget.js';
import { InputError, show } from '../model/input-error.js';
import type { System } from '../model/system.js';
import { checkBackorderCost, optimizeBackorders } from '../policies/backorders.js';
import type { HeuristicName } from '../policies/heuristics/run.js';
import type { Method } from '../policies/optimize.js';
import { checkSolveOptions, solve, type SolveOptions, unprovenIn } from '../solve.js';
import { describeEvaluation, describeSolution } from './describe.js';
import {
  type Command,
  type Flags,
  FORMAT_OPTION,
  formatFrom,
  numberFrom,
  REVERSED_WARNING,
  SMALL_EXAMPLE,
  SYSTEM_OPTIONS,
  systemFrom,
  textOption,
} from './flags.js';
import { type Printable, printResults } from './output.js';
import { warn } from './terminal.js';

const SEARCH_OPTIONS = {
  method: textOption('For the optimum: pruned (the default), exhaustive or top-down'),
  'bound-method': textOption('For the corrected bound: fast (the default) or literal'),
  budget: textOption(
    `Counted work for each search (default ${scientific(DEFAULT_BUDGET)}), or Infinity`,
  ),
  heuristics: textOption('Any of two-stage, greedy, backorder (default: all), or none'),
};

function refuseAlongside(flags: Flags, names: string[], other: string): void {
  const clash = names.find((name) => flags[name] !== undefined);
  if (clash)
    throw new InputError(`--${clash} cannot be used with ${other}: leave one of them out.`);
}

function optionsFrom(flags: Flags): Required<SolveOptions> {
  return checkSolveOptions({
    method: flags.method as Method | undefined,
    boundMethod: flags['bound-method'] as BoundMethod | undefined,
    budget: /^inf(inity)?$/i.test(flags.budget ?? '') ? Infinity : numberFrom(flags, 'budget'),
    heuristics:
      flags.heuristics === 'none'
        ? []
        : (flags.heuristics?.split(',') as HeuristicName[] | undefined),
  });
}

function labelOf({ name }: NamedSystem, index: number): string {
  return name === undefined ? `system ${index + 1}` : show(name);
}

async function systemsFrom(flags: Flags, needsTarget: boolean): Promise<NamedSystem[]> {
  if (flags.file === undefined) {
    if (Object.keys(SYSTEM_OPTIONS).some((name) => flags[name] !== undefined))
      return [{ system: systemFrom(flags, needsTarget) }];
    throw new InputError(
      `give a file of systems, or one system: solve ${SMALL_EXAMPLE} --fill-rate 0.9`,
    );
  }
  refuseAlongside(
    flags,
    Object.keys(SYSTEM_OPTIONS),
    `a file (${show(flags.file)} was taken for one; lists take no spaces)`,
  );
  const { readSystems } = await import('../files/systems.js');
  const systems = readSystems(flags.file, needsTarget, warn);
  const reversed = systems.flatMap((entry, i) =>
    looksReversed(entry.system) ? labelOf(entry, i) : [],
  );
  if (reversed.length > 0) {
    warn(
      `in ${reversed[0]}${reversed.length > 1 ? ` and ${counted(reversed.length - 1, 'other')}` : ''}, ${REVERSED_WARNING}`,
    );
  }
  return systems;
}

function* solutions(
  systems: NamedSystem[],
  options: Required<SolveOptions>,
  warnOfUnproven: boolean,
): Generator<Printable> {
  let unproven = 0;
  for (const { name, system } of systems) {
    const solution = solve(system as System, options);
    if (unprovenIn(solution).length > 0) unproven++;
    yield {
      name,
      json: solution,
      table: () => describeSolution(solution, options.budget),
      record: () => solutionRecord(solution),
    };
  }
  if (warnOfUnproven && unproven > 0) {
    warn(
      `the budget left figures unproven in ${counted(unproven, 'system')}. Raise it with --budget, or lift it with --budget Infinity.`,
    );
  }
}

function* backorderOptima(systems: NamedSystem[], backorderCost: number): Generator<Printable> {
  const problems = new Problems();
  for (const [i, entry] of systems.entries()) {
    problems.attempt(
      () => (systems.length > 1 ? labelOf(entry, i) : '--backorder-cost'),
      () => checkBackorderCost(entry.system, backorderCost),
    );
  }
  problems.throwIfAny();
  for (const { name, system } of systems) {
    const optimum = optimizeBackorders(system, backorderCost);
    const record = (): ReturnType<Printable['record']> => ({
      ...evaluationRecord(system, optimum),
      backorder_cost: backorderCost,
      total_cost: optimum.totalCost,
    });
    yield { name, json: optimum, table: () => describeEvaluation(system, optimum), record };
  }
}

export const solveCommand: Command = {
  usage: 'solve [file]',
  summary: 'Bounds, optimum, mixed policy and heuristics for one system or a file of them',
  positionals: { file: 'Systems as CSV, JSON or YAML; - reads standard input' },
  options: {
    ...SYSTEM_OPTIONS,
    'backorder-cost': textOption('Cost per unit owed and unit of time, in place of --fill-rate'),
    ...SEARCH_OPTIONS,
    ...FORMAT_OPTION,
  },
  examples: [
    [`solve ${SMALL_EXAMPLE} --fill-rate 0.9`, 'A system where the original bound fails'],
    [`solve ${SMALL_EXAMPLE} --backorder-cost 90`, 'The same chain with a cost on backorders'],
    ['solve systems.csv --format csv', 'Many systems, one row each'],
  ],
  async run(flags) {
    const format = formatFrom(flags);
    const backorderCost = numberFrom(flags, 'backorder-cost');
    if (backorderCost !== undefined)
      refuseAlongside(flags, ['fill-rate', ...Object.keys(SEARCH_OPTIONS)], '--backorder-cost');
    const options = optionsFrom(flags);
    const systems = await systemsFrom(flags, backorderCost === undefined);
    const results =
      backorderCost === undefined
        ? solutions(systems, options, format !== 'table')
        : backorderOptima(systems, backorderCost);
    await printResults(results, format, flags.file !== undefined);
  },
};
