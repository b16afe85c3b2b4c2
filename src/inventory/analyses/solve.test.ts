import { expect, test } from 'vitest';
import * as library from '../index.js';
import { solve, unprovenIn } from './solve.js';
import { verdictText } from '../../common/text/solution.js';
import { expectClose, longChains, small, systems, testBed } from '../../testing/cases.js';
import { planOf } from '../../testing/experiments.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';

test('the public interface holds what we mean to keep', () => {
  expect(Object.keys(library).toSorted()).toEqual([
    'InputError',
    'callSeed',
    'candidates',
    'certify',
    'correctedBound',
    'evaluate',
    'fitDemand',
    'frontier',
    'impliedBackorderCost',
    'leadTimeDemand',
    'marginalBound',
    'mixedPolicy',
    'optimize',
    'optimizeBackorders',
    'originalBound',
    'simulate',
    'solve',
  ]);
});

test.each(systems)('matches $name', (entry) => {
  const solution = solve(entry.system);
  expect(solution.bounds).toMatchObject({ original: entry.original, corrected: entry.corrected });
  expect(solution.originalFails).toBe(entry.originalFails);
  expectClose(solution.withinOriginal.cost, entry.costWithinOriginal);
  expect(unprovenIn(solution)).toEqual([]);
  expect(JSON.parse(JSON.stringify(solution))).toEqual(solution);
});

test.each([false, true])('bounds and costs keep their order (lumpy: %s)', (lumpy) => {
  forAll(randomSystems({ stages: 5, rate: 12, lumpy }), 400, (system) => {
    const { bounds, optimal, withinOriginal, mixed } = solve(system, { heuristics: [] });
    expect(bounds.lower).toBeLessThanOrEqual(optimal.totalStock);
    expect(optimal.totalStock).toBeLessThanOrEqual(Math.min(bounds.corrected, bounds.priced));
    expect(mixed.proven).toBe(true);
    expect(mixed.cost).toBeLessThanOrEqual(optimal.cost * (1 + 1e-9));
    expect(optimal.cost).toBeLessThanOrEqual(withinOriginal.cost);
    if (system.leadTimes.length === 2 && bounds.original !== null) {
      expect(bounds.original).toBe(bounds.corrected);
    }
  });
});

test('the printed bound is the last stage’s own level, or has no solution', () => {
  expect(solve(small).bounds.printed).toBe(3);
  const unsolvable = solve({ ...small, leadTimes: [0.01, 0.01, 1] });
  expect(unsolvable.bounds.printed).toBeNull();
  expect(unsolvable.reasons.printed).toMatch(/no solution/);
});

test('an infinite original bound is null with its reason, and cuts nothing off', () => {
  const solution = solve({
    demandRate: 1,
    leadTimes: [1, 1],
    holdingCosts: [1, 2],
    fillRate: 2.5 / Math.E,
  });
  expect(solution).toMatchObject({ bounds: { original: null }, originalFails: false });
  expect(solution.reasons.original).toMatch(/ties the target/);
});

test('nothing unproven looks proven', () => {
  const { system } = longChains.find(
    (entry) => solve(entry.system, { budget: 1000 }).originalFails === null,
  );
  const solution = solve(system, { budget: 1000 });
  expect(solution).toMatchObject({
    bounds: { corrected: null },
    originalFails: null,
    extraCost: null,
  });
  expect(solution.reasons.corrected).toMatch(/budget/);
  expect(unprovenIn(solution)).toEqual(expect.arrayContaining(['corrected', 'optimal']));
});

test.each([0.000001, 0.999999])('the methods agree at the extreme target %d', (fillRate) => {
  const system = { ...small, demandRate: 9, fillRate };
  const fast = solve(system);
  const literal = solve(system, { method: 'exhaustive', boundMethod: 'literal' });
  expect(fast.bounds).toEqual(literal.bounds);
  expectClose(fast.optimal.cost, literal.optimal.cost);
  expect(fast.mixed.cost).toBeLessThanOrEqual(fast.optimal.cost);
});

test('orders of one unit are plain Poisson demand', () => {
  const lumpy = solve({ ...small, demandRate: 900, orderSizes: [1] }, { heuristics: [] });
  const plain = solve({ ...small, demandRate: 900 }, { heuristics: [] });
  expect(lumpy.bounds).toEqual(plain.bounds);
  expectClose(lumpy.optimal.cost, plain.optimal.cost);
});

test('a verdict reached on a small budget is the true one, and some need no proven optimum', () => {
  const seen = new Set();
  forAll(randomSystems({ stages: 7, rate: 30 }), 120, (system) => {
    const truth = solve(system, { heuristics: [] });
    for (const budget of [0, 3e4, 3e5]) {
      const { originalFails, extraCost, withinOriginal } = solve(system, {
        heuristics: [],
        budget,
      });
      expect([truth.originalFails, null]).toContain(originalFails);
      if (extraCost !== null) expect(extraCost).toBeCloseTo(truth.extraCost, 8);
      if (!withinOriginal.proven) seen.add(originalFails);
    }
  });
  expect(seen).toEqual(new Set([true, false, null]));
});

test('a guarantee is credited to the bound that gives it', () => {
  expect(verdictText(solve({ ...small, holdingCosts: [1, 2, 3] }))).toMatch(
    /as it must, since it is at least the priced bound \(6\)/,
  );
});

test.each(testBed)(
  'matches the test bed: $stages stages, rate $demandRate, $shape costs, target $fillRate',
  (entry) => {
    const { stages, demandRate, fillRate, shape, share } = entry;
    const { system } = planOf({
      stages,
      demandRate,
      fillRate,
      leadTimes: { shape: 'equal' },
      holdingCosts: { shape, share },
    }).subjectAt(0);
    const { bounds, optimal, mixed } = solve(system, { heuristics: [] });
    expect([bounds.original, optimal.totalStock, optimal.proven]).toEqual([
      entry.original,
      entry.total,
      true,
    ]);
    expectClose(optimal.cost, entry.cost);
    expectClose(mixed.cost, entry.mixedCost);
  },
);
