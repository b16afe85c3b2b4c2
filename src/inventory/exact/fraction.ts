/** A rational number, not always in lowest terms. `bottom` is above 0. */
export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

export const ZERO: Fraction = { top: 0n, bottom: 1n };

/** The shortest decimal that reads back as `value`: 0.1 is one tenth, and not the nearest double. */
export function fractionOf(value: number): Fraction {
  const [mantissa, exponent] = value.toExponential().split('e');
  const [whole, decimals = ''] = mantissa.split('.');
  const digits = BigInt(whole + decimals);
  const power = Number(exponent) - decimals.length;
  if (power >= 0) return { top: digits * 10n ** BigInt(power), bottom: 1n };
  return reduced({ top: digits, bottom: 10n ** BigInt(-power) });
}

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function reduced({ top, bottom }: Fraction): Fraction {
  let [divisor, rest] = [bottom, absolute(top)];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return { top: top / divisor, bottom: bottom / divisor };
}

export function plus(a: Fraction, b: Fraction): Fraction {
  if (a.bottom === b.bottom) return { top: a.top + b.top, bottom: a.bottom };
  return { top: a.top * b.bottom + b.top * a.bottom, bottom: a.bottom * b.bottom };
}

export function times(a: Fraction, b: Fraction): Fraction {
  return { top: a.top * b.top, bottom: a.bottom * b.bottom };
}

export function negated({ top, bottom }: Fraction): Fraction {
  return { top: -top, bottom };
}

export function total(values: readonly bigint[]): bigint {
  let sum = 0n;
  for (const value of values) sum += value;
  return sum;
}

/** "3/2", or "3" for a whole number. */
export function fractionText({ top, bottom }: Fraction): string {
  return bottom === 1n ? `${top}` : `${top}/${bottom}`;
}
