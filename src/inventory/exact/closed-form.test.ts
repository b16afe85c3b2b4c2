import { expect, test } from 'vitest';
import { ClosedFormReader } from './closed-form.js';
import { exponential } from './exponential.js';
import { ZERO } from './fraction.js';

const work = { spent: 0, limit: Infinity };
const ONE = { top: 1n, bottom: 1n };

/** e^−1 from its series, which lies above it after an even last term and below after an odd one. */
function series(last) {
  let [top, bottom] = [1n, 1n];
  for (let n = 1n; n <= last; n++) [top, bottom] = [top * n + (n % 2n ? -1n : 1n), bottom * n];
  return { top, bottom };
}

test('a sign is right where the first enclosures cannot tell, whatever the signs of the terms', () => {
  for (const last of [70n, 71n, 120n, 121n]) {
    // With coefficients of equal size, enclosures whose ends were swapped would cancel.
    for (const sign of [1n, -1n]) {
      const [near, nearer] = [series(last), series(last + 200n)];
      const form = [
        { coefficient: { top: sign * near.top, bottom: near.bottom }, exponent: ONE },
        { coefficient: { top: -sign, bottom: 1n }, exponent: { top: 2n, bottom: 1n } },
      ];
      const expected = near.top * nearer.bottom > nearer.top * near.bottom ? sign : -sign;
      expect(new ClosedFormReader(work).signOf(form)).toBe(Number(expected));
    }
  }
});

test("a term's ends are in order and hold its value, for a negative coefficient too", () => {
  const value = series(200n);
  for (const top of [3n, -3n]) {
    const term = { coefficient: { top, bottom: 1n }, exponent: ONE };
    const sides = new ClosedFormReader(work)
      .endsOf(term, 64)
      .map((end) => end.top * value.bottom < top * value.top * end.bottom);
    expect(sides).toEqual([true, false]);
  }
});

test('an enclosure of e holds it at every precision', () => {
  const { top, bottom } = series(200n);
  for (let bits = 8; bits < 300; bits += 7) {
    const { low, high } = exponential(ONE, bits, work);
    const scaled = bottom << BigInt(bits);
    expect([low * top <= scaled, high * top >= scaled]).toEqual([true, true]);
  }
  expect(exponential(ZERO, 8, work)).toEqual({ low: 256n, high: 256n });
});
