// The forms that a value in an experiment file may take, spelt out as axes and distributions.
import { InputError, reject, show } from '../../inventory/model/input-error.js';
import { tidy } from '../../inventory/model/numbers.js';
import { settingText } from '../../common/text/settings.js';
import { grouped } from '../../common/text/wording.js';
import type { Warn } from '../../inventory/model/phrase.js';
import { checkColumnName } from '../rows/column-names.js';
import {
  extremesOf,
  MOST_CELLS,
  type Parameter,
  type ParameterValue,
  type Setting,
} from './experiment.js';
import type { ExperimentFile, NumberParameter, StageLists } from './schema.js';

export function checkDistinct<T>(field: string, values: T[]): T[] {
  const seen = new Set<string>();
  for (const value of values) {
    if (seen.has(JSON.stringify(value)))
      throw new InputError(
        `${field} lists ${settingText(value)} twice: keep one, or raise instances.`,
      );
    seen.add(JSON.stringify(value));
  }
  return values;
}

function expandRange(field: string, from: number, to: number, step: number, warn: Warn): number[] {
  if (to < from) reject(`${field}.to`, to, `give a value of at least ${from}`);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count > MOST_CELLS)
    reject(
      `${field}.step`,
      step,
      `that gives over ${grouped(MOST_CELLS)} values; use a larger step`,
    );
  // Past a negative start, the sum loses digits that the ends and the step still have.
  const decimals = Math.max(0, 12 - Math.ceil(Math.log10(Math.max(-from, step))));
  const valueAt = (sum: number): number =>
    from < 0 ? Number(sum.toFixed(Math.min(100, decimals))) + 0 : sum;
  const values = Array.from({ length: count }, (_, i) => tidy(valueAt(from + i * step)));
  if (to - values[count - 1] > 1e-9 * step) {
    warn(
      `${field} stops at ${values[count - 1]}, because steps of ${step} from ${from} miss its end, ${to}. To include that, list the values.`,
    );
  }
  return values;
}

export function numberParameter(
  field: string,
  given: NumberParameter,
  warn: Warn,
): Parameter<number> {
  if (typeof given === 'number') return [given];
  if (Array.isArray(given)) return checkDistinct(field, given);
  const { from, to, step, uniform, logUniform, choice } = given;
  const keys = Object.keys(given);
  if (keys.length === 3 && from !== undefined && to !== undefined && step !== undefined) {
    return checkDistinct(field, expandRange(field, from, to, step, warn));
  }
  if (keys.length === 1 && choice) return { choice };
  const ends = uniform ?? logUniform;
  if (keys.length !== 1 || !ends) {
    throw new InputError(
      `${field} has { ${keys.join(', ')} }: give from, to and step together, or one of uniform, logUniform and choice.`,
    );
  }
  if (ends[0] > ends[1])
    throw new InputError(`${field} runs from ${ends[0]} to ${ends[1]}: put the lower end first.`);
  if (logUniform && ends[0] <= 0) reject(`${field}.logUniform`, ends[0], 'give ends above 0');
  return uniform ? { uniform } : { logUniform: ends };
}

export function shapeParameter<T extends string>(
  field: string,
  given: T | T[] | { choice: T[] },
): Parameter<T> {
  if (typeof given === 'string') return [given];
  return Array.isArray(given) ? checkDistinct(field, given) : given;
}

/** A range among the entries makes a list for each of its values. */
function expandEntries(
  field: string,
  entries: readonly NumberParameter[],
  warn: Warn,
): Setting<number>[][] {
  let lists: Setting<number>[][] = [[]];
  for (const [j, entry] of entries.entries()) {
    const parameter = numberParameter(`${field} entry ${j + 1}`, entry, warn);
    const settings = Array.isArray(parameter) ? parameter : [parameter];
    if (lists.length * settings.length > MOST_CELLS) {
      throw new InputError(
        `the ranges in ${field} make over ${grouped(MOST_CELLS)} lists: use larger steps.`,
      );
    }
    lists = lists.flatMap((start) => settings.map((setting) => [...start, setting]));
  }
  return lists;
}

/** The least or the most that a setting can be. */
export function parameterEnd(
  setting: Setting<number>,
  pick: (a: number, b: number) => number,
): number {
  return typeof setting === 'number' ? setting : extremesOf(setting).reduce((a, b) => pick(a, b));
}

export function listAxis(
  field: string,
  given: StageLists,
  check: (list: number[]) => void,
  warn: Warn,
): Setting<number>[][] {
  const isOneList = !given.some(Array.isArray);
  if (!isOneList && !given.every(Array.isArray)) {
    throw new InputError(
      `${field} mixes numbers and lists: give one list, or a list of lists. To vary one entry, make it a range.`,
    );
  }
  const lists = ((isOneList ? [given] : given) as NumberParameter[][]).flatMap((entries) =>
    expandEntries(field, entries, warn),
  );
  for (const list of lists) {
    for (const pick of [Math.min, Math.max])
      check(list.map((setting) => parameterEnd(setting, pick)));
  }
  return checkDistinct(field, lists);
}

/** Such a word is text, and any text counts as true. */
export function warnOfWord(name: string, value: unknown, warn: Warn): void {
  if (typeof value === 'string' && /^(?:no|n|off|false)$/i.test(value))
    warn(
      `the parameter ${name} has the text ${show(value)}, which your code would take for true. For a flag, write true and false, without quotation marks.`,
    );
}

/** Lists the values of one of the user's own parameters. */
export function ownParameter(
  name: string,
  given: NonNullable<ExperimentFile['parameters']>[string],
  warn: Warn,
): ParameterValue[] {
  checkColumnName('parameter', name);
  for (const value of [given].flat()) warnOfWord(name, value, warn);
  if (typeof given !== 'object') return [given];
  if (!Array.isArray(given)) return numberParameter(name, given, warn) as number[];
  const odd = given.find((value) => typeof value !== typeof given[0]);
  if (odd !== undefined)
    throw new InputError(
      `${name} has both ${show(given[0])} and ${show(odd)}: give only numbers, only texts, or only true and false.`,
    );
  return checkDistinct(name, given);
}
