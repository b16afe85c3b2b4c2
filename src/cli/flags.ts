// Flags arrive as text and are parsed here, so that a bad value gets our message and never NaN.
import { availableParallelism } from 'node:os';
import type { Options } from 'yargs';
import { Problems } from '../files/problems.js';
import {
  type Field,
  LIST_FIELDS,
  looksReversed,
  toSystem,
  type TypedFields,
} from '../files/system-fields.js';
import { parseEntries, parseNumber } from '../files/typed-numbers.js';
import { checkChoice, InputError, reject } from '../model/input-error.js';
import { localLevels } from '../model/policy.js';
import { checkLevels, type Network } from '../model/system.js';
import { warn } from './terminal.js';

/** By the flag's name, without dashes in front. */
export type Flags = Record<string, string | undefined>;

export interface Command {
  /** As yargs reads it: <required> and [optional] positionals. */
  usage: string;
  summary: string;
  positionals?: Record<string, string>;
  options: Record<string, Options>;
  examples: [command: string, explanation: string][];
  run(flags: Flags, given: Record<string, unknown>): Promise<void>;
}

export function textOption(describe: string, group?: string): Options {
  return { describe, group, type: 'string', requiresArg: true };
}

const SYSTEM = 'The system (lists run upstream first, from the supplier to the customer):';

export const SYSTEM_OPTIONS: Record<string, Options> = {
  'demand-rate': textOption('Customer orders per unit of time', SYSTEM),
  'lead-times': textOption('Lead time into each stage, or one for all', SYSTEM),
  'holding-costs': textOption('Local holding cost of each stage', SYSTEM),
  'echelon-holding-costs': textOption('The cost that each stage adds, instead', SYSTEM),
  'fill-rate': textOption('The target, as 0.95 or 95%', SYSTEM),
  'order-sizes': textOption('Chances of orders for 1, 2, 3, ... units', SYSTEM),
};

export const POLICY_OPTIONS: Record<string, Options> = {
  policy: textOption('Local base-stock levels, upstream first'),
  'echelon-policy': textOption('Echelon base-stock levels, instead'),
};

const FORMATS = ['table', 'json', 'csv'] as const;
export type Format = (typeof FORMATS)[number];

export const FORMAT_OPTION = { format: textOption('table (the default), json or csv') };
export const JOBS_OPTION = { jobs: textOption('Worker threads (default: one for each core)') };
export const SMALL_EXAMPLE = '--demand-rate 1 --lead-times 1,1,1 --holding-costs 1,2,10';

export const REVERSED_WARNING =
  'holding costs fall all the way downstream. Lists here run upstream first; if yours start at the customer, reverse them.';

export function formatFrom(flags: Flags): Format {
  return checkChoice('--format', (flags.format ?? 'table') as Format, FORMATS);
}

export function numberFrom(flags: Flags, name: string): number | undefined {
  const text = flags[name];
  return text === undefined ? undefined : parseNumber(`--${name}`, text, 'point');
}

export function wholeNumberFrom(
  flags: Flags,
  name: string,
  least: number = -Number.MAX_SAFE_INTEGER,
  most: number = Number.MAX_SAFE_INTEGER,
): number | undefined {
  const value = numberFrom(flags, name);
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most))
    return value;
  const range =
    most < Number.MAX_SAFE_INTEGER
      ? ` from ${least} to ${most}`
      : least > 0
        ? ` of ${least} or more`
        : '';
  return reject(`--${name}`, value, `give a whole number${range}`);
}

export function jobsFrom(flags: Flags): number {
  return wholeNumberFrom(flags, 'jobs', 1, 1024) ?? availableParallelism();
}

export function folderFrom(flags: Flags, fallback?: string): string {
  return (flags.out ?? fallback) || reject('--out', flags.out, 'name a folder for the results');
}

/** On the command line a comma always separates. */
function entriesOf(text: string): string[] {
  return text
    .trim()
    .replace(/^\[(.*)\]$/, '$1')
    .split(/\s*,\s*|\s+/);
}

function flagFor(field: Field): string {
  return field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function systemFrom(flags: Flags, needsTarget: boolean): Network {
  const typed: TypedFields = { demandRate: flags['demand-rate'], fillRate: flags['fill-rate'] };
  for (const field of LIST_FIELDS) {
    const text = flags[flagFor(field)];
    const entries = text === undefined ? undefined : entriesOf(text);
    typed[field] = entries?.length === 1 ? entries[0] : entries;
  }
  const problems = new Problems();
  const system = toSystem(typed, {
    mark: 'point',
    needsTarget,
    problems,
    placeOf: (field) => `--${flagFor(field)}`,
  });
  problems.throwIfAny();
  if (system && looksReversed(system)) warn(REVERSED_WARNING);
  return system as Network;
}

export function policyFrom(flags: Flags, { leadTimes }: Network): number[] {
  const given = Object.keys(POLICY_OPTIONS).filter((name) => flags[name] !== undefined);
  if (given.length !== 1) {
    throw new InputError(
      `give the base-stock levels ${given.length > 1 ? 'only once, ' : ''}with --policy or --echelon-policy, such as --policy 1,3,3.`,
    );
  }
  const [name] = given;
  const levels = parseEntries(name, entriesOf(flags[name] ?? ''), 'point');
  checkLevels(name, levels, leadTimes.length);
  if (name === 'policy') return levels;
  const local = localLevels(levels);
  if (levels.some((level, j) => level > levels[j - 1])) {
    warn(
      `echelon levels that rise downstream cannot be reached; the equivalent local levels are ${local}.`,
    );
  }
  return local;
}
