// The shape of an experiment file. The JSON Schema for editors is generated from this.
import * as z from 'zod';
import { mapping, oneOf } from '../input/schema-check.js';
import { suggest } from '../../inventory/model/input-error.js';
import { LIMITS } from '../../inventory/model/system.js';
import { HEURISTIC_NAMES } from '../../inventory/methods/methods.js';

const LEAD_TIME_SHAPES = ['equal', 'random', 'increasing', 'decreasing'] as const;
export const COST_SHAPES = [
  'linear',
  'early',
  'late',
  'random',
  'constant',
  'kink',
  'jump',
] as const;
export type LeadTimeShape = (typeof LEAD_TIME_SHAPES)[number];
export type CostShape = (typeof COST_SHAPES)[number];

function listOf<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(item, 'give a list in square brackets.').min(1, 'give at least one value.');
}

const number = z.number('give a plain number, such as 0.95.');
const interval = z.tuple([number, number], 'give the two ends, such as [2, 32].');

const rangeOrDraw = mapping({
  from: number.optional(),
  to: number.optional(),
  step: number.positive('give a step above 0.').optional(),
  uniform: interval.optional(),
  logUniform: interval.optional(),
  choice: listOf(number).optional(),
});

const numberParameter = z.union(
  [number, listOf(number), rangeOrDraw],
  'give a plain number such as 0.95, a list, a range { from, to, step } or a distribution such as { uniform: [1, 2] }.',
);

function shapeSchema<const Names extends readonly [string, ...string[]]>(
  names: Names,
): z.ZodType<Names[number] | Names[number][] | { choice: Names[number][] }> {
  return z.union([oneOf(names), listOf(oneOf(names)), mapping({ choice: listOf(oneOf(names)) })], {
    error: ({ input }) => suggest(input, names),
  });
}

/** One list, or a list of lists, which is a grid axis. */
const lists = listOf(
  z.union([number, listOf(number)], 'give a plain number, or a list of numbers.'),
);
const entry = z.union([number, rangeOrDraw], 'give a plain number, a range or a distribution.');
/** The same, where an entry may be a range or a distribution. */
const stageLists = listOf(
  z.union(
    [number, rangeOrDraw, listOf(entry)],
    'give a plain number, a range, a distribution, or a list of those.',
  ),
);
const budget = z.union(
  [number.min(0, 'give 0 or more.'), z.literal('Infinity')],
  'give an amount of work such as 1e10, or Infinity.',
);
const ownValue = z.union(
  [number, z.string().min(1, 'give a text.'), z.boolean()],
  'give a number, a text, or true or false.',
);
const UNSHAPED_HINT = 'give one number for all stages, a list, a list of lists or { each }.';
const eachStage = z.strictObject(
  { each: numberParameter },
  'put it under each, as in { each: { uniform: [1, 2] } }.',
);
const STAGE_HINT = 'give one number for all stages, a list, { shape } or { each }.';

export const experimentSchema = mapping({
  $schema: z.string().optional(),
  name: z
    .union([z.string(), z.number()], 'give a short text.')
    .optional()
    .describe('Heads the report: the name of the file unless given.'),
  description: z.string('give a text.').optional().describe('Shown in the report.'),
  seed: z.int('give a whole number.').optional().describe('1 unless given.'),
  instances: z
    .int('give a whole number of 1 or more.')
    .min(1, 'give 1 or more.')
    .optional()
    .describe('Instances in each cell of the grid: 1 unless given.'),
  paired: z
    .boolean('give true or false.')
    .optional()
    .describe('Whether instance n draws the same random numbers in every cell.'),
  stages: numberParameter
    .optional()
    .describe(`1 to ${LIMITS.stages}. Not needed if a list gives the length.`),
  demandRate: numberParameter.describe('Demand per unit of time.'),
  demandUnit: oneOf(['orders', 'units'])
    .optional()
    .describe('What demandRate counts: orders unless given, or units with varianceToMean.'),
  fillRate: numberParameter.describe('The target, between 0 and 1.'),
  leadTimes: z
    .union(
      [
        number,
        stageLists,
        mapping({
          shape: shapeSchema(LEAD_TIME_SHAPES).optional(),
          total: numberParameter.optional(),
          each: numberParameter.optional(),
        }),
      ],
      STAGE_HINT,
    )
    .describe('Upstream first.'),
  holdingCosts: z
    .union(
      [
        number,
        stageLists,
        mapping({
          shape: shapeSchema(COST_SHAPES).optional(),
          share: numberParameter.optional(),
          each: numberParameter.optional(),
        }),
      ],
      STAGE_HINT,
    )
    .optional()
    .describe('Local holding costs, upstream first.'),
  echelonHoldingCosts: z
    .union([number, stageLists, eachStage], UNSHAPED_HINT)
    .optional()
    .describe('Instead, the cost that each stage adds.'),
  orderSizes: lists.optional().describe('The chances of orders for 1, 2, 3, ... units.'),
  varianceToMean: numberParameter
    .optional()
    .describe('The variance of demand over its mean, in place of orderSizes: 1 is Poisson.'),
  batchSizes: z
    .union([number, stageLists, eachStage], UNSHAPED_HINT)
    .optional()
    .describe('Upstream first, each a whole multiple of the next.'),
  parameters: z
    .record(
      z.string(),
      z.union(
        [
          ...ownValue.options,
          listOf(ownValue),
          mapping({ from: number, to: number, step: number.positive('give a step above 0.') }),
        ],
        'give a value, a list, or a range { from, to, step }.',
      ),
      'give each a name, such as { error: [-0.1, 0, 0.1] }.',
    )
    .optional()
    .describe('Axes of your own, for your methods and measures. They change no system.'),
  heuristics: z
    .array(oneOf(HEURISTIC_NAMES), 'give a list in square brackets.')
    .optional()
    .describe('None unless named.'),
  budget: budget.optional().describe('Counted work for each search of each instance.'),
  correctedBudget: budget
    .optional()
    .describe('The same for the corrected bound alone, where 0 gives a quick lower value.'),
  figures: z.unknown().optional(),
});

export type StageLists = z.infer<typeof stageLists>;
export type ExperimentFile = z.infer<typeof experimentSchema>;
export type NumberParameter = z.infer<typeof numberParameter>;
