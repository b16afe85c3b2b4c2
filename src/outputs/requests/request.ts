// What requests for tables and for figures share.
import * as z from 'zod';
import { suggest } from '../../inventory/model/input-error.js';
import { PERCENTILE, type Stat } from '../statistics/stats.js';

export const columnSchema = z.string('name a column.').min(1, 'name a column.');
export const columnsSchema = z.union(
  [columnSchema, z.array(columnSchema).min(1, 'name a column.')],
  'name a column, or a list of them.',
);

const value = z.union([z.string(), z.number(), z.boolean()]);
export const whereSchema = z.union(
  [z.string(), z.array(z.string()), z.record(z.string(), z.union([value, z.array(value)]))],
  'give conditions such as "stages=3,fill_rate>=0.9".',
);

export const switchSchema = z.boolean('give true or false.').optional();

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

const CLASSES_FIX = 'give a number from 2 to 60, or none.';

/** What tables and figures share. */
export const QUESTION = {
  y: columnsSchema.optional(),
  by: columnsSchema.optional(),
  where: whereSchema
    .optional()
    .describe('Only some systems, such as stages=3,4 or "fill_rate>=0.9,cost_shape=late".'),
  classes: z
    .union([z.number(), z.string()], CLASSES_FIX)
    .refine((given) => /^(?:none|[2-9]|[1-5]\d|60)$/.test(String(given)), CLASSES_FIX)
    .optional()
    .describe('How many classes of equal size a column of many numbers gets, or none.'),
  columns: formulasSchema.optional().describe('Computed columns, each with its formula.'),
  labels: labelsSchema.optional().describe('Your own words for columns, methods and values.'),
};

export type CommonRequest = z.infer<z.ZodObject<typeof QUESTION>>;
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

/** @param names Any percentile will do, as well as these. */
export function statSchema<Name extends Stat>(names: readonly string[]): z.ZodType<Name> {
  const pattern = new RegExp(`^(?:${names.join('|')})$|${PERCENTILE.source}`);
  const error = ({ input }: { input?: unknown }): string => suggest(input, names);
  return z.string({ error }).regex(pattern, { error }) as unknown as z.ZodType<Name>;
}
