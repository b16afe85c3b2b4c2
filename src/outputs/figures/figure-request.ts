// A figure that a user asks for: by flags, in a script, in a paper file or in an experiment.
import { z } from 'zod';
import { experimentSchema } from '../../studies/experiments/schema.js';
import type { ParsedDocument } from '../../studies/input/document.js';
import { checked, mapping, oneOf } from '../../studies/input/schema-check.js';
import {
  columnSchema,
  columnsSchema,
  fileNameOf,
  nameSchema,
  namesIn,
  QUESTION,
  statSchema,
  switchSchema,
} from '../requests/request.js';
import { POINT_STATS, type PointStat } from '../statistics/stats.js';
import { styleSchema } from './style-file.js';

const RANGE_FIX = 'give the two ends as plain numbers, such as [0, 0.25].';
const KIND_NAMES = [
  'line',
  'scatter',
  'box',
  'cdf',
  'heat',
  'stock-by-stage',
  'cost-by-total',
  'frontier',
  'candidates',
] as const;

export type Kind = (typeof KIND_NAMES)[number];

export const figureSchema = mapping({
  ...QUESTION,
  y: QUESTION.y.describe(
    'The columns to draw. Several, or a list such as optimal_policy, become series.',
  ),
  by: QUESTION.by.describe('A series for each value of these columns.'),
  name: nameSchema.optional().describe('Of its files: Y-by-X unless given.'),
  kind: oneOf(KIND_NAMES)
    .optional()
    .describe(`One of ${KIND_NAMES.join(', ')}. A line unless given.`),
  x: columnSchema.optional().describe('The column along the axis.'),
  panel: columnsSchema.optional().describe('A panel for each value of these columns.'),
  stat: statSchema<PointStat>(POINT_STATS)
    .optional()
    .describe(`One of ${POINT_STATS.join(', ')}. The mean unless given.`),
  logX: switchSchema.describe(
    'A logarithmic x axis. Left out, the scale is chosen from the values.',
  ),
  style: styleSchema.optional().describe('For this figure alone, over the style of the others.'),
  logY: switchSchema.describe('A logarithmic y axis.'),
  yRange: z
    .tuple([z.number(RANGE_FIX), z.number(RANGE_FIX)], RANGE_FIX)
    .optional()
    .describe('The ends of the axis of y, such as 0,40. A quarter is 0.25.'),
});

export type FigureRequest = z.infer<typeof figureSchema>;

export function figureName({ name, y, x, kind = 'line' }: FigureRequest): string {
  const parts = [
    ...namesIn(y),
    ...(x === undefined ? [] : ['by', x]),
    ...(kind === 'line' ? [] : [kind]),
  ];
  return name ?? fileNameOf(parts.join('-'));
}

const figures = z
  .array(figureSchema, 'give a list, such as [{ y: mixed_saving, x: stages }].')
  .optional()
  .describe('Figures of your own, with the options of plot. They change no result.');

/** An experiment's file in full. A run itself passes over its figures. */
export const experimentFileSchema = experimentSchema.extend({ figures });

export function figuresListedIn(
  experiment: ParsedDocument | undefined,
): FigureRequest[] | undefined {
  return experiment && (checked(z.object({ figures }), experiment).figures ?? []);
}
