import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { certify, solve } from '../index.js';
import { forAll, roundSystems } from '../../testing/random-systems.js';
import { proofOf } from '../../common/text/proof.js';
import { fractionText, reduced } from './fraction.js';
import { meantFraction } from './meant-fraction.js';

const meant = (value) => fractionText(meantFraction(value));

test.each([
  [0.1, '1/10'],
  [1 / 52, '1/52'],
  [0.0192307692307692, '1/52'],
  [0.083333333333333, '1/12'],
  [0.1 + 0.2, '3/10'],
  [0.3 / 3, '1/10'],
  [(1 / 49) * 49, '1'],
  [7.3 / 86_400, '73/864000'],
  [0.333333333333, '333333333333/1000000000000'],
  [1.00000000000001, '100000000000001/100000000000000'],
  [Math.PI, '3141592653589793/1000000000000000'],
])('%d means %s', (value, text) => expect(meant(value)).toBe(text));

test('a fraction is found again from its double, and from the 15 digits that R saves', () => {
  const whole = fc.integer({ min: 1, max: 999 });
  forAll(fc.tuple(whole, whole), 2000, ([top, bottom]) => {
    const text = fractionText(reduced({ top: BigInt(top), bottom: BigInt(bottom) }));
    expect(meant(top / bottom)).toBe(text);
    expect(meant(Number((top / bottom).toPrecision(15)))).toBe(text);
  });
  expect([5e-324, 1e300 / 3].map((value) => meantFraction(value).top > 0n)).toEqual([true, true]);
});

function answersOf(system) {
  const { bounds, optimal, withinOriginal, originalFails, heuristics } = solve(system);
  const totals = [optimal, withinOriginal].map(({ totalStock }) => totalStock);
  return { bounds, totals, originalFails, gaps: heuristics.map(({ gap }) => gap.toFixed(7)) };
}

test('no answer depends on the unit of time', () => {
  const units = fc.constantFrom(3, 7, 12, 52, 365, 1 / 7, 1 / 24);
  forAll(fc.tuple(roundSystems(), units), 150, ([system, unit]) => {
    const rescaled = {
      ...system,
      demandRate: system.demandRate * unit,
      leadTimes: system.leadTimes.map((time) => time / unit),
      holdingCosts: system.holdingCosts.map((cost) => cost * unit),
    };
    expect(answersOf(rescaled)).toEqual(answersOf(system));
  });
});

const weekly = { demandRate: 52, leadTimes: [1 / 52], holdingCosts: [10], batchSizes: 20 };

test('weeks, thirds and sixths give the true answers', () => {
  expect(solve({ ...weekly, fillRate: 0.8 }).optimal.totalStock).toBe(17);
  const thirds = { demandRate: 0.6, leadTimes: [5 / 3, 5 / 3, 5 / 3], holdingCosts: [1, 1, 1] };
  expect(solve({ ...thirds, batchSizes: 40, fillRate: 0.8 })).toMatchObject({
    optimal: { totalStock: 35 },
    bounds: { original: 62, corrected: 99 },
  });
  const lumpy = { ...weekly, leadTimes: [0], batchSizes: 1, orderSizes: [1 / 2, 1 / 3, 1 / 6] };
  expect(solve({ ...lumpy, fillRate: 0.9 }).optimal.totalStock).toBe(2);
});

test('a proof states the fractions that it is about', () => {
  const system = { ...weekly, holdingCosts: [0.1 + 0.2], fillRate: 0.8 };
  const { claim } = proofOf(certify(system), 'the bound');
  expect(claim).toContain('$L = (1/52)$, holding costs $h = (0.3)$');
});
