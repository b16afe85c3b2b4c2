// A table or a figure that a user asks for: by flags, in a script or under `figures:` in an experiment.
import { z } from 'zod';
import { mapping, oneOf } from '../input/schema-check.js';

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

const isOn = z.boolean('give true or false.').optional();

/** What tables and figures share. */
const QUESTION = {
  y: columnsSchema.describe('The columns to show.'),
  by: columnsSchema.optional().describe('A row, or a series, for each value of these.'),
  where: whereSchema.optional().describe('Only the systems that meet these conditions.'),
};

export const tableSchema = mapping({
  ...QUESTION,
  each: columnsSchema.optional().describe('A block of rows for each of these.'),
  stat: z
    .union([z.string(), z.array(z.string()).min(1)], `give any of ${FIGURE_STATS.join(', ')}, ci.`)
    .optional()
    .describe('The mean unless given.'),
});

export const figureSchema = mapping({
  ...QUESTION,
  name: z
    .string('give a text.')
    .regex(
      /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,79}$/u,
      'use up to 80 letters, digits, - and _, with no folder or extension.',
    )
    .optional()
    .describe('Of its files: Y-by-X unless given.'),

  x: column.describe('The column along the axis.'),

  panel: columnsSchema.optional().describe('A panel for each value of these.'),
  stat: oneOf(FIGURE_STATS).optional().describe('The mean unless given.'),
  logX: isOn.describe('Left out, the scale is chosen from the values.'),
  logY: isOn,
});

export type CommonRequest = z.infer<z.ZodObject<typeof QUESTION>>;
export type TableRequest = z.infer<typeof tableSchema>;
export type FigureRequest = z.infer<typeof figureSchema>;
export type Where = z.infer<typeof whereSchema>;

/** Names in a list, or in a text with commas between them. */
export function namesIn(names: string | readonly string[] = []): string[] {
  return typeof names === 'string' ? names.split(',').map((name) => name.trim()) : [...names];
}

export function figureName({ name, y, x }: FigureRequest): string {
  return (
    name ??
    `${namesIn(y).join('-')}-by-${x}`
      .replace(/[^\p{L}\p{N}_-]+/gu, '_')
      .replace(/^[_-]+/, '')
      .slice(0, 80)
  );
}
