// Flags arrive as text and are parsed here, so that a bad value gets our message and never NaN.
import { availableParallelism } from 'node:os';
import type { Options } from 'yargs';
import { entriesOf } from '../../studies/input/flag-fields.js';
import { commaWarning, parseNumber, parseShare } from '../../studies/input/typed-numbers.js';
import {
  checkHeuristics,
  HEURISTIC_NAMES,
  type HeuristicName,
} from '../../inventory/methods/methods.js';
import { checkBudget, DEFAULT_BUDGET } from '../../inventory/model/budget.js';
import { InputError, reject } from '../../inventory/model/input-error.js';
import type { DrawOptions } from '../../outputs/record/folder-writer.js';
import { scientific } from '../../common/text/wording.js';
import { warn } from './terminal.js';

/** By the flag's name, without dashes in front. A switch that is on is "true". */
export type Flags = Record<string, string | undefined>;

export type Lists = Record<string, string[] | undefined>;

export interface Command {
  /** As yargs reads it: <required> and [optional] positionals. */
  usage: string;
  summary: string;
  positionals?: Record<string, string>;
  options: Record<string, Options>;
  examples: [command: string, explanation: string][];
  /** @param lists The values of each flag that may be repeated. */
  run(flags: Flags, positionals: string[], lists: Lists): Promise<void>;
}

export function textOption(describe: string, group?: string): Options {
  return { describe, group, type: 'string', requiresArg: true };
}

export function repeatedOption(describe: string, group?: string): Options {
  return { ...textOption(`${describe}. May be repeated`, group), array: true };
}

export function switchOption(describe: string, group?: string): Options {
  return { describe, group, type: 'boolean' };
}

export const JOBS_OPTION = { jobs: textOption('Worker threads (default: one for each core)') };
export const BUDGET_OPTION = {
  budget: textOption(
    `Counted work for each search (default ${scientific(DEFAULT_BUDGET)}), or Infinity`,
  ),
};
export const CORRECTED_BUDGET_OPTION = {
  'corrected-budget': textOption(
    'The same for the corrected bound alone; 0 gives a quick lower value',
  ),
};
export const HEURISTICS_OPTION = {
  heuristics: textOption(`Any of ${HEURISTIC_NAMES.join(', ')}, or none`),
};
export const METHODS_OPTION = {
  methods: textOption('A JavaScript module of your own bounds and heuristics'),
  'method-timeout': textOption('Seconds after which one of them gives no answer for a system'),
};
export const STYLE_OPTION = {
  style: textOption('For figures: a style file, journal, slides or default'),
};
export const FIGURES_OPTION = {
  figures: textOption('Draw only these, such as failure-by-stages,bound-slack, or none'),
};
export const DRAW_OPTIONS = {
  ...STYLE_OPTION,
  force: switchOption('Replace figures and reports even where they were edited'),
};

export function numberFrom(
  flags: Flags,
  name: string,
  parse: typeof parseNumber = parseNumber,
): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  const value = parse(`--${name}`, text, 'point');
  if (text.includes(',')) warn(commaWarning(`--${name}`, text, value));
  return value;
}

export function fractionFrom(flags: Flags, name: string): number | undefined {
  return numberFrom(flags, name, parseShare);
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

export function budgetFrom(flags: Flags, name: string = 'budget'): number | undefined {
  const budget = /^inf(inity)?$/i.test(flags[name] ?? '') ? Infinity : numberFrom(flags, name);
  return budget === undefined ? undefined : checkBudget(budget, `--${name}`);
}

export function heuristicsFrom({ heuristics }: Flags): HeuristicName[] | undefined {
  if (heuristics === undefined) return undefined;
  return heuristics === 'none' ? [] : checkHeuristics(entriesOf(heuristics) as HeuristicName[]);
}

export function jobsFrom(flags: Flags): number {
  return wholeNumberFrom(flags, 'jobs', 1, 1024) ?? availableParallelism();
}

export function folderFrom(flags: Flags, fallback?: string): string {
  return (flags.out ?? fallback) || reject('--out', flags.out, 'name a folder for the results');
}

export function drawingFrom({ style, force }: Flags): {
  style?: string;
  force: boolean;
  onWarning: typeof warn;
} {
  return { style, force: force !== undefined, onWarning: warn };
}

/** The same, with the style read, for what does not go through serial-bounds/study. */
export async function drawOptionsFrom({ style, force }: Flags): Promise<DrawOptions> {
  const { readStyle } = await import('../../outputs/figures/style-file.js');
  return {
    style: style === undefined ? undefined : readStyle(style, warn),
    force: force !== undefined,
    warn,
  };
}

export function refuseAlongside(flags: Flags, names: readonly string[], other: string): void {
  const clash = names.find((name) => flags[name] !== undefined);
  if (clash)
    throw new InputError(`--${clash} cannot be used with ${other}: leave one of them out.`);
}
