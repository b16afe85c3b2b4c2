// A table or a figure that a user asks for: by flags, in a script or under `figures:` in an experiment.
import * as z from 'zod';
import { mapping, oneOf } from '../../studies/input/schema-check.js';

/** The statistics that a figure can draw. */
export const FIGURE_STATS = ['mean', 'median', 'min', 'max', 'sd', 'sum', 'count'] as const;

const column = z.string('name a column.').min(1, 'name a column.');
export const columnsSchema = z.union(
  [column, z.array(column).min(1, 'name a column.')],
  'name a column, or a list of them.',
);

const value = z.union([z.string(), z.number(), z.boolean()]);
export const whereSchema = z.union(
  [z.string(), z.array(z.string()), z.record(z.string(), z.union([value, z.array(value)]))],
  'give conditions such as "stages=3,fill_rate>=0.9".',
);

const RANGE_FIX = 'give the two ends as plain numbers, such as [0, 0.25].';
const isOn = z.boolean('give true or false.').optional();

export const formulasSchema = z.record(
  z.string().regex(/^\p{L}[\p{L}\p{N}_]*$/u),
  z.union([z.string(), z.number()], 'give a formula, such as optimal_total - lower_bound.'),
  {
    error: ({ code }) =>
      code === 'invalid_key'
        ? "start a column's name with a letter, and use only letters, digits and _."
        : 'give each name with its formula, such as { excess: optimal_total - lower_bound }.',
  },
);

export const labelsSchema = z.record(
  z.string(),
  z.string('give a text, in quotation marks.').regex(/\S/, 'give a text.'),
  'give each name with its text, such as { greedy: Greedy search }.',
);

export const nameSchema = z
  .string('give a text.')
  .regex(
    /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,79}$/u,
    'use up to 80 letters, digits, - and _, with no folder or extension.',
  );

function wholeNumber(least: number, most: number): z.ZodOptional<z.ZodInt> {
  const fix = `give a whole number from ${least} to ${most}.`;
  return z.int(fix).min(least, fix).max(most, fix).optional();
}

/** What tables and figures share. */
const QUESTION = {
  y: columnsSchema.describe('The columns to show.'),
  by: columnsSchema.optional().describe('A row, or a series, for each value of these.'),
  where: whereSchema.optional().describe('Only the systems that meet these conditions.'),
  columns: formulasSchema.optional().describe('Computed columns, each with its formula.'),
  labels: labelsSchema.optional().describe('Your own words for columns, methods and values.'),
};

export const tableSchema = mapping({
  ...QUESTION,
  name: nameSchema.optional().describe('For its LaTeX label.'),
  across: column.optional().describe('A column of the table for each value of this.'),
  digits: wholeNumber(0, 12).describe('The decimals of every statistic.'),
  top: wholeNumber(1, 10_000).describe('List the systems with the largest values of the first y.'),
  bottom: wholeNumber(1, 10_000).describe('The same for the smallest.'),
  each: columnsSchema.optional().describe('A block of rows for each of these.'),
  stat: z
    .union([z.string(), z.array(z.string()).min(1)], `give any of ${FIGURE_STATS.join(', ')}, ci.`)
    .optional()
    .describe('The mean unless given.'),
});

export const figureSchema = mapping({
  ...QUESTION,
  name: nameSchema.optional().describe('Of its files: Y-by-X unless given.'),

  kind: oneOf(['line', 'scatter', 'box', 'cdf', 'heat'])
    .optional()
    .describe('A line unless given.'),
  x: column.optional().describe('The column along the axis. A cdf has none, and boxes need none.'),

  panel: columnsSchema.optional().describe('A panel for each value of these.'),
  stat: oneOf(FIGURE_STATS).optional().describe('The mean unless given.'),
  logX: isOn.describe('Left out, the scale is chosen from the values.'),
  logY: isOn,
  yRange: z
    .tuple([z.number(RANGE_FIX), z.number(RANGE_FIX)], RANGE_FIX)
    .optional()
    .describe('The ends of the axis of y. A percentage is a fraction.'),
});

export type CommonRequest = z.infer<z.ZodObject<typeof QUESTION>>;
export type TableRequest = z.infer<typeof tableSchema>;
export type FigureRequest = z.infer<typeof figureSchema>;
export type Where = z.infer<typeof whereSchema>;

/** Names in a list, or in a text with commas between them. */
export function namesIn(names: string | readonly string[] = []): string[] {
  return typeof names === 'string' ? names.split(',').map((name) => name.trim()) : [...names];
}

export function fileNameOf(words: string): string {
  return words
    .replace(/[^\p{L}\p{N}_-]+/gu, '_')
    .replace(/^[_-]+/, '')
    .slice(0, 80);
}

export function figureName({ name, y, x, kind = 'line' }: FigureRequest): string {
  const parts = [
    ...namesIn(y),
    ...(x === undefined ? [] : ['by', x]),
    ...(kind === 'line' ? [] : [kind]),
  ];
  return name ?? fileNameOf(parts.join('-'));
}
