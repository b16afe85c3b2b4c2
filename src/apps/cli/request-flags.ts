// The flags of table and plot, which follow from the schemas of their requests.
import { parse } from 'yaml';
import { z } from 'zod';
import { mapValues } from '../../common/collections.js';
import { InputError, reject, show } from '../../inventory/model/input-error.js';
import { flagOf } from '../../inventory/model/phrase.js';
import { entriesOf } from '../../studies/input/flag-fields.js';
import { parseShare } from '../../studies/input/typed-numbers.js';
import {
  type Command,
  type Flags,
  type Lists,
  repeatedOption,
  switchOption,
  textOption,
  wholeNumberFrom,
  withCommas,
} from './flags.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';

function pairsIn(
  flag: string,
  texts: readonly string[] | undefined,
  example: string,
): Record<string, string> | undefined {
  if (!texts) return undefined;
  const pairs = new Map<string, string>();
  for (const text of texts) {
    const [, name, value] = /^\s*([^=]*[^=\s])\s*=(?!=)\s*(\S.*?)\s*$/s.exec(text) ?? [];
    if (!name) reject(`--${flag}`, text, `give a name, = and its ${example}`);
    if (pairs.has(name)) throw new InputError(`--${flag} names ${show(name)} twice: keep one.`);
    pairs.set(name, value);
  }
  return Object.fromEntries(pairs);
}

function rangeFrom(text: string | undefined): number[] | undefined {
  if (text === undefined) return undefined;
  const ends = entriesOf(text).map((end) => parseShare('--y-range', end, 'point'));
  return ends.length === 2
    ? ends
    : reject('--y-range', text, 'give the two ends, such as 0,40 or 0,25%');
}

/** The options whose flag is repeated, with what follows its equals sign. */
const PAIRS: Record<string, string | undefined> = {
  columns: 'formula, such as "excess=optimal_total - lower_bound"',
  figureStyle: 'value, such as width=170mm',
  labels: 'text, such as "greedy=Greedy search"',
};

const NAME_LISTS = ['y', 'by', 'each', 'panel', 'stat', 'digits'];

/** A switch could not turn these off. */
const ON_UNLESS_FALSE = ['counts'];

function typeOf(schema: z.ZodType): string {
  return schema instanceof z.ZodOptional ? typeOf(schema.unwrap() as z.ZodType) : schema.type;
}

export function requestFlags({ shape }: z.ZodObject, group?: string): Command['options'] {
  return Object.fromEntries(
    Object.entries<z.ZodType>(shape).map(([name, schema]) => {
      const help = (schema.description ?? '').replace(/\.$/, '');
      const declare =
        typeOf(schema) === 'boolean' && !ON_UNLESS_FALSE.includes(name) ? switchOption : textOption;
      const flag = PAIRS[name]
        ? repeatedOption(`${help}: NAME=${PAIRS[name]}`, group)
        : declare(help, group);
      return [flagOf(name), flag];
    }),
  );
}

/** The schema has yet to check it. */
export function requestFrom<Schema extends z.ZodObject>(
  { shape }: Schema,
  flags: Flags,
  lists: Lists,
  folders: readonly string[],
): z.infer<Schema> {
  // Only a column of the user's own can have a space in its name.
  const spaced = folders
    .flatMap((folder) => new SweepFolder(folder).occupant()?.listing?.columns ?? [])
    .filter((column) => /\s/.test(column));
  const valueOf = (name: string, type: string): unknown => {
    const flag = flagOf(name);
    const pairs = PAIRS[name] && pairsIn(flag, lists[flag], PAIRS[name]);
    if (pairs && type === 'object') return mapValues(pairs, (text) => parse(text));
    if (PAIRS[name]) return pairs;
    if (NAME_LISTS.includes(name) && !spaced.some((column) => flags[flag]?.includes(column)))
      return withCommas(flags[flag]);
    if (type === 'tuple') return rangeFrom(flags[flag]);
    if (type === 'boolean') return flags[flag] && parse(flags[flag]);
    return type === 'number' ? wholeNumberFrom(flags, flag) : flags[flag];
  };
  return mapValues(shape, (schema, name) => valueOf(name, typeOf(schema))) as z.infer<Schema>;
}
