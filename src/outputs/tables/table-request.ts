// A table that a user asks for: by flags, in a script or in a paper file.
import { z } from 'zod';
import { mapping } from '../../studies/input/schema-check.js';
import { columnSchema, columnsSchema, nameSchema, QUESTION } from '../requests/request.js';
import { STATS } from '../statistics/stats.js';

function wholeNumber(least: number, most: number): z.ZodOptional<z.ZodInt> {
  const fix = `give a whole number from ${least} to ${most}.`;
  return z.int(fix).min(least, fix).max(most, fix).optional();
}

export const tableSchema = mapping({
  ...QUESTION,
  y: QUESTION.y.describe('The columns to summarise. A true/false column gives a rate.'),
  by: QUESTION.by.describe('A row for each combination of these columns.'),
  name: nameSchema.optional().describe('For its LaTeX label, tab:NAME.'),
  across: columnSchema.optional().describe('A column of the table for each value of this one.'),
  digits: wholeNumber(0, 12).describe('The decimals of every statistic.'),
  top: wholeNumber(1, 10_000).describe(
    'List this many systems with the largest values of the first y.',
  ),
  bottom: wholeNumber(1, 10_000).describe('The same for the smallest.'),
  each: columnsSchema
    .optional()
    .describe('A block of rows for each of these columns, and a row for all systems.'),
  stat: z
    .union([z.string(), z.array(z.string()).min(1)], `give any of ${STATS.join(', ')}.`)
    .optional()
    .describe(`Any of ${STATS.join(', ')}. The mean unless given.`),
});

export type TableRequest = z.infer<typeof tableSchema>;
