// What a formula can do with numbers. Comparisons give 1 or 0.
import { isShort, SHORT_DIGITS } from '../../inventory/exact/meant-fraction.js';
import { range, sum } from '../../inventory/model/numbers.js';

const POWERS_OF_TEN = range(0, 22).map((exponent) => Number(`1e${exponent}`));
const SETTLED_DIGITS = 10;
const ROUNDING = 1e-14;

/**
 * A result within rounding of a short decimal is that decimal. Otherwise ten lead times of 0.1
 * would total less than 1, and one value could make two rows of a table.
 */
export function settled(value: number): number {
  const scale = POWERS_OF_TEN[SETTLED_DIGITS - Math.ceil(Math.log10(Math.abs(value)))];
  if (scale === undefined) return value;
  const short = Math.round(value * scale) / scale;
  return Math.abs(short - value) <= ROUNDING * Math.abs(value) ? short : value;
}

/** Where two short decimals nearly cancel, their rounding errors are large beside what is left. */
function plus(a: number, b: number): number {
  const least = Math.min(Math.abs(a), Math.abs(b));
  if (!(Math.abs(a + b) < least / 8) || !isShort(Math.abs(a)) || !isShort(Math.abs(b)))
    return settled(a + b);
  const decimals = SHORT_DIGITS - 1 - Math.floor(Math.log10(least));
  return decimals >= 0 && decimals <= 100 ? Number((a + b).toFixed(decimals)) : a + b;
}

type Operation = (a: number, b: number) => number;

export const ARITHMETIC = new Map<string, Operation>([
  ['+', plus],
  ['-', (a, b) => plus(a, -b)],
  ['*', (a, b) => settled(a * b)],
  ['/', (a, b) => settled(a / b)],
  ['**', (a, b) => settled(a ** b)],
]);

export const COMPARISONS = new Map<string, Operation>([
  ['<', (a, b) => Number(a < b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>', (a, b) => Number(a > b)],
  ['>=', (a, b) => Number(a >= b)],
  ['==', (a, b) => Number(a === b)],
  ['!=', (a, b) => Number(a !== b)],
]);

export const CONNECTIVES = new Map<string, Operation>([
  ['&&', (a, b) => Number(a !== 0 && b !== 0)],
  ['||', (a, b) => Number(a !== 0 || b !== 0)],
]);

/** Of a number, or of each entry of a list. */
export const FUNCTIONS = new Map<string, (value: number) => number>([
  ['abs', Math.abs],
  ['sqrt', (value) => settled(Math.sqrt(value))],
  ['log', Math.log],
]);

/** These take a list, or several numbers. */
export const REDUCERS = new Map<string, (values: number[]) => number>([
  [
    'sum',
    (values) => (values.some((value) => value < 0) ? values.reduce(plus, 0) : settled(sum(values))),
  ],
  ['last', (values) => values[values.length - 1]],
  ['min', (values) => Math.min(...values)],
  ['max', (values) => Math.max(...values)],
]);
