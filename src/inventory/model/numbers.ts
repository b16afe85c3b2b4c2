export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function filled(length: number, value: number): number[] {
  const values: number[] = [];
  while (values.length < length) values.push(value);
  return values;
}

/** Removes binary noise from arithmetic on decimals that a person typed: 0.1 + 0.2 gives 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}

/** The smallest integer in [low, high] that passes a test which, once passed, stays passed. */
export function smallest(low: number, high: number, passes: (value: number) => boolean): number {
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Every whole number from `from` to `to`. */
export function range(from: number, to: number): number[] {
  const values: number[] = [];
  for (let value = from; value <= to; value++) values.push(value);
  return values;
}

/** The nth term of a fixed sequence that covers 0 to 1 evenly, however early it is cut off. */
export function evenlySpread(n: number): number {
  return (n * ((Math.sqrt(5) - 1) / 2)) % 1;
}

/** The smallest of 1, 2, 5, 10, 20, … that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, size)));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}
