import { expect, test } from 'vitest';
import { large, longChains, systems } from '../../testing/cases.js';
import { originalBound } from './original.js';

test.each([...systems, ...large, ...longChains])('matches $name', ({ system, original }) => {
  expect(originalBound(system)).toBe(original);
});

// P(D < 3) for a Poisson mean of 1.
const tie = { demandRate: 1, leadTimes: [1, 1], holdingCosts: [1, 2], fillRate: 2.5 / Math.E };

test.each([0, 5e-13, -5e-13])('is infinite %d away from a tie', (offset) => {
  expect(originalBound({ ...tie, fillRate: tie.fillRate + offset })).toBe(Infinity);
});

test('is finite just outside a tie, and at a tie with no upstream lead time', () => {
  expect(originalBound({ ...tie, fillRate: tie.fillRate - 1e-10 })).toBe(15);
  expect(originalBound({ ...tie, fillRate: tie.fillRate + 1e-10 })).toBe(5);
  expect(originalBound({ ...tie, leadTimes: [0, 1] })).toBe(3);
});
