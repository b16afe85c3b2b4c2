import { expect, test } from 'vitest';
import { original } from '../bounds/original.js';
import { originalBound, solve } from '../index.js';
import { ownMethods } from '../methods/own-methods.js';
import { searchWorstCase } from './worst-case.js';

const SEARCH = {
  bound: original,
  stages: 3,
  costRatio: 30,
  meanDemand: 8,
  targets: [0.7, 0.95],
  seed: 4,
  trials: 1500,
};

test('finds a bad system within the limits, in short numbers, and the same one each time', () => {
  const { worst, tried } = searchWorstCase(SEARCH);
  const { leadTimes, holdingCosts, fillRate } = worst.system;
  expect(tried).toBe(1500);
  expect(worst.extraCost).toBeGreaterThan(0.45);
  expect(solve(worst.system).extraCost).toBe(worst.extraCost);
  expect(Math.max(...holdingCosts) / Math.min(...holdingCosts)).toBeLessThanOrEqual(30);
  expect(leadTimes.reduce((a, b) => a + b)).toBeLessThanOrEqual(8);
  expect(Math.abs(fillRate - 0.825)).toBeLessThanOrEqual(0.125 + 1e-12);
  for (const value of [...leadTimes, ...holdingCosts, fillRate])
    expect(Number(value.toPrecision(6))).toBe(value);
  expect(searchWorstCase(SEARCH).worst).toEqual(worst);
});

test("attacks a user's bound", () => {
  const [bound] = ownMethods({
    bounds: { plus_one: (system) => originalBound(system) + 1 },
  }).bounds;
  const { system } = searchWorstCase({ ...SEARCH, bound }).worst;
  expect(solve(system).optimal.totalStock).toBeGreaterThan(originalBound(system) + 1);
});
