import { expect, test } from 'vitest';
import { original } from '../bounds/original.js';
import { certify, evaluate, optimize, originalBound, solve } from '../index.js';
import { ownMethods } from '../methods/own-methods.js';
import { greedy } from '../policies/heuristics/greedy.js';
import { trialsOfBound, trialsOfHeuristic } from './trials.js';
import { searchWorstCase } from './worst-case.js';

const SEARCH = {
  trialOf: trialsOfBound(original),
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
  const { system } = searchWorstCase({ ...SEARCH, trialOf: trialsOfBound(bound) }).worst;
  expect(solve(system).optimal.totalStock).toBeGreaterThan(originalBound(system) + 1);
});

test('with two digits it finds a round system, which can be certified', () => {
  const { system, extraCost } = searchWorstCase({
    ...SEARCH,
    digits: 2,
    targets: [0.705, 0.955],
  }).worst;
  for (const value of [...system.leadTimes, ...system.holdingCosts, system.fillRate])
    expect(Number(Number(value.toPrecision(2)).toFixed(2))).toBe(value);
  expect(extraCost).toBeGreaterThan(0.4);
  expect(certify(system).extraCost).toBeCloseTo(extraCost, 10);
});

test("finds a heuristic's gap, and reports a missed target first", () => {
  const { worst } = searchWorstCase({ ...SEARCH, trials: 400, trialOf: trialsOfHeuristic(greedy) });
  expect(worst.extraCost).toBeGreaterThan(0.05);
  expect(solve(worst.system, { heuristics: ['greedy'] }).heuristics[0].gap).toBe(worst.extraCost);

  const careless = (system) =>
    system.fillRate > 0.94 ? [0, 0, 1] : optimize(system).local.map((level) => level + 1);
  const [heuristic] = ownMethods({ heuristics: { careless } }).heuristics;
  const { system, extraCost } = searchWorstCase({
    ...SEARCH,
    trialOf: trialsOfHeuristic(heuristic),
  }).worst;
  expect(extraCost).toBe(Infinity);
  expect(evaluate(system, careless(system)).fillRate).toBeLessThan(system.fillRate);
});

test.each([undefined, 2])('rising costs never fall in any trial, with %s digits', (digits) => {
  const fallsIn = (risingCosts) => {
    let falls = 0;
    const trialOf = (system) => {
      falls += Number(system.holdingCosts.some((cost, j, all) => cost < all[j - 1]));
      return SEARCH.trialOf(system);
    };
    searchWorstCase({ ...SEARCH, stages: 4, trials: 400, trialOf, digits, risingCosts });
    return falls;
  };
  expect(fallsIn(true)).toBe(0);
  expect(fallsIn(false)).toBeGreaterThan(0);
});
