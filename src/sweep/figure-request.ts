// A figure that a user asks for, on the command line, in a script or under `figures:` in an experiment.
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

export const figureSchema = mapping({
  name: z
    .string('give a text.')
    .regex(
      /^[\p{L}\p{N}][\p{L}\p{N}_-]{0,79}$/u,
      'use up to 80 letters, digits, - and _, with no folder or extension.',
    )
    .optional()
    .describe('Of its files: Y-by-X unless given.'),
  y: columnsSchema.describe('The columns to draw. Several become series.'),
  x: column.describe('The column along the axis.'),
  by: columnsSchema.optional().describe('A series for each value of these.'),
  panel: columnsSchema.optional().describe('A panel for each value of these.'),
  stat: oneOf(FIGURE_STATS).optional().describe('The mean unless given.'),
  where: whereSchema.optional().describe('Only the systems that meet these conditions.'),
  logX: isOn.describe('Left out, the scale is chosen from the values.'),
  logY: isOn,
});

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
