// The systems that a command works on: from flags, or from a file.
import type { Options } from 'yargs';
import { shellWord } from '../../common/disk/paths.js';
import { tidy } from '../../inventory/model/numbers.js';
import type { Field } from '../../studies/input/fields.js';
import { entriesOf, flagFor, groupWarnings, rowOfFlags } from '../../studies/input/flag-fields.js';
import { Problems } from '../../studies/input/problems.js';
import {
  looksReversed,
  type NamedSystem,
  reversedWarning,
  toSystem,
} from '../../studies/input/system-fields.js';
import type { ReadOptions } from '../../studies/input/systems.js';
import { parseNumber } from '../../studies/input/typed-numbers.js';
import type { FieldContext } from '../../studies/input/typed-row.js';
import { InputError, show } from '../../inventory/model/input-error.js';
import { checkNetwork, checkTarget, type Network } from '../../inventory/model/system.js';
import { checkBackorderCost } from '../../inventory/policies/backorders.js';
import { counted } from '../../common/text/wording.js';
import { phrase } from '../../inventory/model/phrase.js';
import {
  type Flags,
  fractionFrom,
  numberFrom,
  refuseAlongside,
  switchOption,
  textOption,
} from './flags.js';
import { warn } from './terminal.js';

const SYSTEM = 'The system (lists run upstream first, from the supplier to the customer):';

export const CHAIN_OPTIONS: Record<string, Options> = {
  'demand-rate': textOption('Customer orders per unit of time', SYSTEM),
  'demand-mean': textOption('Mean units per unit of time, instead', SYSTEM),
  'demand-sd': textOption('Their standard deviation, to which order sizes are fitted', SYSTEM),
  'variance-to-mean': textOption('Their variance over their mean, instead', SYSTEM),
  'lead-times': textOption('Lead time into each stage, or one for all', SYSTEM),
  'holding-costs': textOption('Local holding cost of each stage', SYSTEM),
  'echelon-holding-costs': textOption('The cost that each stage adds, instead', SYSTEM),
  'order-sizes': textOption('Chances of orders for 1, 2, 3, ... units', SYSTEM),
  'batch-sizes': textOption('Batch that each stage orders in, or one for all', SYSTEM),
};
export const TARGET_OPTION = { 'fill-rate': textOption('The target, as 0.95 or 95%', SYSTEM) };
export const ORDER_OPTION = {
  'customer-first': switchOption('Your lists start at the customer instead', SYSTEM),
};
export const SYSTEM_OPTIONS = { ...CHAIN_OPTIONS, ...TARGET_OPTION, ...ORDER_OPTION };
/** For a command that also takes a file. */
export const SHEET_OPTION = {
  sheet: textOption('For a workbook with several sheets: the name of one'),
};
export const BACKORDER_OPTION = {
  'backorder-cost': textOption('Cost per unit owed and unit of time'),
};

export const POLICY_OPTIONS: Record<string, Options> = {
  policy: textOption('Local base-stock levels, upstream first'),
  'echelon-policy': textOption('Echelon base-stock levels, instead'),
};

export const FILE_POSITIONAL = {
  file: 'Systems as CSV, JSON, YAML or .xlsx; - reads standard input',
};
export const SMALL_EXAMPLE = '--demand-rate 1 --lead-times 1,1,1 --holding-costs 1,2,10';

export function systemLabel({ name }: NamedSystem, index: number): string {
  return name === undefined ? `system ${index + 1}` : show(name);
}

/** Nothing where a flag counts units that may not make whole packs. */
function commandInPacks(
  flags: Flags,
  pack: number,
  values: Partial<Record<Field, number>>,
): string | undefined {
  if (Object.keys(flags).some((name) => /policy|batch|reorder/.test(name))) return undefined;
  const changed = { ...flags };
  for (const [field, value] of Object.entries(values))
    changed[flagFor(field as Field)] = String(value);
  for (const name of Object.keys(flags).filter((flag) => /costs?$/.test(flag)))
    changed[name] = entriesOf(flags[name] ?? '')
      .map((cost) => tidy(pack * parseNumber(name, cost, 'point')))
      .join();
  const words = Object.entries(changed).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name} ${shellWord(value)}`,
  );
  return `serial-bounds ${process.argv[2]} ${words.join(' ')}`;
}

export function systemFrom(flags: Flags, needs: FieldContext['needs']): NamedSystem {
  if (
    needs === 'policy' &&
    Object.keys(POLICY_OPTIONS).every((name) => flags[name] === undefined)
  ) {
    throw new InputError(
      'give the base-stock levels with --policy or --echelon-policy, such as --policy 1,3,3.',
    );
  }
  const problems = new Problems();
  const customerFirst = flags['customer-first'] !== undefined;
  const entry = toSystem(rowOfFlags(flags), {
    needs,
    customerFirst,
    problems,
    warn: (message) => warn(message),
    commandInPacks: (pack, values) => commandInPacks(flags, pack, values),
  });
  problems.throwIfAny();
  for (const message of groupWarnings(flags)) warn(message);
  if (entry && looksReversed(entry.system)) warn(reversedWarning(customerFirst));
  return entry as NamedSystem;
}

/** Reports the faults of all the systems at once. */
function checkEach(entries: readonly NamedSystem[], check: (system: Network) => void): void {
  const problems = new Problems();
  for (const [i, entry] of entries.entries()) {
    problems.attempt(
      () => systemLabel(entry, i),
      () => check(entry.system),
    );
  }
  problems.throwIfAny();
}

function withBackorderCost(entries: NamedSystem[], backorderCost: number): NamedSystem[] {
  checkEach(entries, (system) => checkBackorderCost(system, backorderCost));
  const replaced = entries.filter((entry) => entry.backorderCost !== undefined).length;
  if (replaced > 0)
    warn(
      `--backorder-cost ${backorderCost} overrides the backorder cost that the file gives for ${counted(replaced, 'system')}.`,
    );
  return entries.map((entry) => ({ ...entry, backorderCost }));
}

/** --fill-rate supplies a target, and never replaces one. */
function withTarget(entries: NamedSystem[], fillRate: number, file: string): NamedSystem[] {
  const own = entries.findIndex(({ system }) => system.fillRate !== undefined);
  if (own >= 0) {
    throw new InputError(
      `--fill-rate cannot be used with a file that gives a target itself, as ${show(file)} does for ${systemLabel(entries[own], own)}: leave one of them out.`,
    );
  }
  const targeted = entries.map((entry) => ({ ...entry, system: { ...entry.system, fillRate } }));
  checkEach(targeted, checkNetwork);
  return targeted;
}

const EXAMPLE_GOALS: Record<FieldContext['needs'], string> = {
  target: ' --fill-rate 0.9',
  goal: ' --fill-rate 0.9',
  policy: ' --policy 1,3,3',
  chain: '',
};

async function systemsInFile(
  path: string,
  sheet: string | undefined,
  options: ReadOptions,
): Promise<NamedSystem[]> {
  const { openSystems } = await import('../../studies/input/open.js');
  const { parseSystems } = await import('../../studies/input/systems.js');
  const input = openSystems(path, { warn, sheet });
  try {
    return parseSystems(input, options);
  } catch (error) {
    const { looksLikeExperiment } = await import('../../studies/experiments/input.js');
    if (!(error instanceof InputError && looksLikeExperiment(input))) throw error;
    const fix = `If ${input.name} is an experiment, run serial-bounds sweep ${path} --out FOLDER.`;
    throw new InputError(phrase`${error.words}\n${fix}`);
  }
}

export async function systemsFrom(
  flags: Flags,
  needs: FieldContext['needs'],
): Promise<NamedSystem[]> {
  const own = Object.keys({ ...CHAIN_OPTIONS, ...TARGET_OPTION, ...POLICY_OPTIONS });
  if (flags.file === undefined) {
    refuseAlongside(flags, ['sheet'], 'a system given by flags');
    if (own.some((name) => flags[name] !== undefined)) return [systemFrom(flags, needs)];
    throw new InputError(
      `give a file of systems, or one system${needs === 'policy' ? ' and its policy' : ''}: ${SMALL_EXAMPLE}${EXAMPLE_GOALS[needs]}`,
    );
  }
  refuseAlongside(
    flags,
    own.filter((name) => !(name in TARGET_OPTION)),
    `a file, which gives that itself (${show(flags.file)} was taken for one; lists take no spaces)`,
  );
  const backorderCost = numberFrom(flags, 'backorder-cost');
  const fillRate = fractionFrom(flags, 'fill-rate');
  if (fillRate !== undefined) {
    const problems = new Problems();
    problems.attempt(
      () => '--fill-rate',
      () => checkTarget(fillRate),
    );
    problems.throwIfAny();
  }
  const isGoalGiven = fillRate !== undefined || (needs === 'goal' && backorderCost !== undefined);
  const options = {
    needs: isGoalGiven && needs !== 'policy' ? 'chain' : needs,
    customerFirst: flags['customer-first'] !== undefined,
    keepsKeys: needs === 'goal',
  } as const;
  const read = await systemsInFile(flags.file, flags.sheet, options);
  const entries = fillRate === undefined ? read : withTarget(read, fillRate, flags.file);
  return backorderCost === undefined ? entries : withBackorderCost(entries, backorderCost);
}
