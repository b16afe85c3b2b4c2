// The number that an input stands for. No decimal is 1/52, so a long one may be a rounded fraction.
import { type Fraction, fractionOf } from './fraction.js';

/** A number of at most this many digits was typed or drawn, and is exactly its decimal. */
export const SHORT_DIGITS = 12;
/** A fraction is simple if its top times its bottom is at most this. */
const MOST_PRODUCT = 1e10;
/** The relative error that a few steps of arithmetic leave, as in 0.1 + 0.2. */
const NOISE = 4e-15;

export function isShort(value: number): boolean {
  // Most inputs pass this far quicker test, of three digits before the point and nine after.
  if (value < 1e3 && Math.round(value * 1e9) / 1e9 === value) return true;
  return Number(value.toPrecision(SHORT_DIGITS)) === value;
}

/** Half a unit in the last digit, since spreadsheets and R save only 15 of them. */
function roundingIn(value: number): number {
  const [mantissa, exponent] = value.toExponential().split('e');
  const decimals = mantissa.length - 2;
  return 0.5 * 10 ** (Number(exponent) - decimals) + NOISE * value;
}

/**
 * The simple fraction of which a long number is a rounding, if there is one. A fraction that close
 * is among the convergents of the number's continued fraction.
 */
export function simpleFractionNear(value: number): { top: number; bottom: number } | undefined {
  if (isShort(value)) return undefined;
  const rounding = roundingIn(value);
  let [top, bottom, topBefore, bottomBefore] = [1, 0, 0, 1];
  for (let rest = value; ; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [top, topBefore] = [whole * top + topBefore, top];
    [bottom, bottomBefore] = [whole * bottom + bottomBefore, bottom];
    if (!(top * bottom <= MOST_PRODUCT)) return undefined;
    if (Math.abs(top / bottom - value) <= rounding) return { top, bottom };
  }
}

/** 0.1 is one tenth, and 0.019230769230769232 is 1/52. */
export function meantFraction(value: number): Fraction {
  const simple = simpleFractionNear(value);
  return simple ? { top: BigInt(simple.top), bottom: BigInt(simple.bottom) } : fractionOf(value);
}

/** The same, as nearly as floating point can hold it. */
export function meantNumber(value: number): number {
  const simple = simpleFractionNear(value);
  return simple ? simple.top / simple.bottom : value;
}
