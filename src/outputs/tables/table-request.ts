// A table that a user asks for: by flags, in a script or in a paper file.
import { z } from 'zod';
import { distinct, Groups } from '../../common/collections.js';
import { InputError, optionError, show, suggest } from '../../inventory/model/input-error.js';
import { option, phrase, type Words } from '../../inventory/model/phrase.js';
import { mapping } from '../../studies/input/schema-check.js';
import {
  columnSchema,
  columnsSchema,
  nameSchema,
  namesIn,
  QUESTION,
  switchSchema,
} from '../requests/request.js';
import { PERCENTILE, STATS, type Stat } from '../statistics/stats.js';

function wholeNumber(least: number, most: number): z.ZodInt {
  const fix = `give a whole number from ${least} to ${most}.`;
  return z.int(fix).min(least, fix).max(most, fix);
}

export const MOST_LISTED = 10_000;
const digits = wholeNumber(0, 12);
const stats = z.union([z.string(), z.array(z.string()).min(1)], `give any of ${STATS.join(', ')}.`);

export const tableSchema = mapping({
  ...QUESTION,
  y: QUESTION.y.describe('The columns to summarise. A true/false column gives a rate.'),
  by: QUESTION.by.describe('A row for each combination of these columns.'),
  name: nameSchema.optional().describe('For its LaTeX label, tab:NAME.'),
  across: columnSchema.optional().describe('A column of the table for each value of this one.'),
  digits: z
    .union(
      [digits, z.string(), z.record(z.string(), digits)],
      'give a number of decimals, or one for each column.',
    )
    .optional()
    .describe('The decimals of every result, or of single columns: 1,optimal_cost=3.'),
  list: switchSchema.describe('A row for each system, with the columns of y.'),
  design: switchSchema.describe("The study's settings, in place of its results."),
  all: switchSchema.describe('A row and a column for all systems.'),
  counts: switchSchema.describe('With false, there is no column of the numbers of systems.'),
  top: wholeNumber(1, MOST_LISTED)
    .optional()
    .describe('List this many systems with the largest values of the first y.'),
  bottom: wholeNumber(1, MOST_LISTED).optional().describe('The same for the smallest.'),
  each: columnsSchema
    .optional()
    .describe('A block of rows for each of these columns, and a row for all systems.'),
  stat: z
    .union([stats, z.record(z.string(), stats)], `give any of ${STATS.join(', ')}.`)
    .optional()
    .describe(
      `Any of ${STATS.join(', ')}, for all columns or for one: mean,extra_cost=p90,max. The mean unless given.`,
    ),
});

export type TableRequest = z.infer<typeof tableSchema>;

/** Reads a choice for all columns or for single ones. An entry of a list has that of the list. */
function byColumn(
  request: TableRequest,
  key: 'stat' | 'digits',
): (column: string) => string[] | undefined {
  const given = request[key];
  const isMap = typeof given === 'object' && !Array.isArray(given);
  const parts = isMap
    ? Object.entries(given).map(([name, value]) => `${name}=${value}`)
    : [given ?? []].flat().map(String);
  const choices = new Groups<string, string[]>(() => []);
  let column = '';
  for (const part of parts.flatMap((text) => namesIn(text))) {
    const [value, name = column] = part.split(/\s*=\s*/).toReversed();
    choices.at((column = name)).push(value);
  }
  const names = namesIn(request.y);
  const odd = [...choices.keys()].find((name) => name && !names.includes(name));
  if (odd)
    throw optionError(
      key,
      phrase`names ${show(odd)}, which ${option('y')} does not: ${suggest(odd, names)}`,
    );
  return (name) =>
    choices.get(name) ??
    (names.includes(name) ? undefined : choices.get(name.replace(/_\d+$/, ''))) ??
    choices.get('');
}

export function statsIn(request: TableRequest): (column: string) => Stat[] {
  const chosen = byColumn(request, 'stat');
  const odd = ['', ...namesIn(request.y)]
    .flatMap((name) => chosen(name) ?? [])
    .find((name) => !STATS.includes(name) && !PERCENTILE.test(name));
  if (odd !== undefined)
    throw optionError(
      'stat',
      `is ${show(odd)}: ${/^p\d/.test(odd) ? 'give a percentile from p0 to p100.' : suggest(odd, STATS)}`,
    );
  return (column) => distinct((chosen(column) ?? ['mean']) as Stat[]);
}

export function digitsIn(request: TableRequest): (column: string) => number | undefined {
  const chosen = byColumn(request, 'digits');
  const odd = ['', ...namesIn(request.y)]
    .map((name) => chosen(name)?.join())
    .find((text) => text !== undefined && !/^(?:\d|1[0-2])$/.test(text));
  if (odd !== undefined)
    throw optionError('digits', `is ${show(odd)}: give a whole number from 0 to 12.`);
  return (column) => chosen(column)?.map(Number)[0];
}

/** @param what The kind of table, in words that the option at fault follows. */
export function refuseOptions(
  request: TableRequest,
  names: readonly (keyof TableRequest)[],
  what: Words,
): void {
  const clash = names.find((name) => request[name] !== undefined && request[name] !== false);
  if (clash)
    throw new InputError(phrase`${what}, so ${option(clash)} has no use: leave it out.`, clash);
}
