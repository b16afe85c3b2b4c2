// Flags arrive as text and are parsed here, so that a bad value gets our message and never NaN.
import { availableParallelism } from 'node:os';
import type { Options } from 'yargs';
import { entriesOf } from '../../studies/input/flag-fields.js';
import { commaWarning, parseNumber, parseShare } from '../../studies/input/typed-numbers.js';
import { checkHeuristics, type HeuristicName } from '../../inventory/methods/methods.js';
import { checkBudget } from '../../inventory/model/budget.js';
import { InputError, reject } from '../../inventory/model/input-error.js';
import { flagOf } from '../../inventory/model/phrase.js';
import type { DrawOptions } from '../../outputs/record/folder-writer.js';
import { SWEEP_OPTIONS, type SweepOptionName } from '../../studies/runs/options.js';
import type { PlotOptions } from '../tasks/study-task.js';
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

const GROUPS = { experiment: 'For an experiment:', list: 'For a file of systems:' };

/** Options of a sweep as flags. Other commands share some. */
export function sweepFlags(...names: SweepOptionName[]): Command['options'] {
  return Object.fromEntries(
    names.map((name) => {
      const { takes, help, onlyFor } = SWEEP_OPTIONS[name];
      const declare = takes === 'switch' ? switchOption : textOption;
      return [flagOf(name), declare(help, onlyFor && GROUPS[onlyFor])];
    }),
  );
}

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
  if (most < Number.MAX_SAFE_INTEGER)
    reject(`--${name}`, value, `give a whole number from ${least} to ${most}`);
  return reject(
    `--${name}`,
    value,
    `give a whole number${least > 0 ? ` of ${least} or more` : ''}`,
  );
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

/** Some of npm's PowerShell launchers pass a,b as a b. */
export function withCommas(list: string | undefined): string | undefined {
  return list?.includes(',') ? list : list?.trim().replace(/(?<![=\s])\s+(?![=\s])/g, ',');
}

export function drawingFrom({ style, force, figures }: Flags): PlotOptions {
  return { style, figures: withCommas(figures), force: force !== undefined };
}

/** The same, with the style read, for what does not go through serial-bounds/study. */
export async function drawOptionsFrom({ style, force }: Flags): Promise<DrawOptions> {
  const { readStyle } = await import('../../outputs/figures/style-file.js');
  return {
    style: style === undefined ? undefined : readStyle(style, warn),
    force: force !== undefined,
    warn,
    onStale(message) {
      warn(message);
      process.exitCode = 1;
    },
  };
}

export function refuseAlongside(flags: Flags, names: readonly string[], other: string): void {
  const clash = names.find((name) => flags[name] !== undefined);
  if (clash)
    throw new InputError(`--${clash} cannot be used with ${other}: leave one of them out.`);
}

/** For the commands that run a user's methods on one system at a time. */
export const METHOD_OPTIONS = {
  ...sweepFlags('methods', 'python', 'methodTimeout'),
  parameters: textOption(
    'Values for your methods, as an experiment would give them: k=2,mode=fast',
  ),
};
