import { expect, test } from 'vitest';
import { impliedBackorderCost, optimizeBackorders, solve } from '../../index.js';
import { small } from '../../../testing/cases.js';
import {
  batchedSystems,
  forAll,
  randomSystems,
  roundSystems,
} from '../../../testing/random-systems.js';

test('the examples', () => {
  expect(impliedBackorderCost(small)).toBeCloseTo(132.744, 3);
  expect(impliedBackorderCost({ ...small, leadTimes: [1, 1, 0] })).toBe(Infinity);
  const system = {
    demandRate: 16,
    leadTimes: [0.25, 0.25, 0.25, 0.25],
    holdingCosts: [0.25, 0.5, 0.75, 1],
    fillRate: 0.9,
  };
  const [result] = solve(system, { heuristics: ['implied-backorder'] }).heuristics;
  expect(result.local).toEqual([4, 5, 5, 9]);
  expect(result.backorderCost).toBeCloseTo(11.7222, 4);
  expect(result.gap).toBeCloseTo(0.0449, 4);
});

test('one stage has the newsvendor ratio of the level below the least feasible one', () => {
  const system = { demandRate: 2, leadTimes: [1], holdingCosts: [3], fillRate: 0.8 };
  // Four units meet the target. The fourth pays once b / (b + h) passes P(D ≤ 3).
  const covered = (19 / 3) * Math.exp(-2);
  expect(impliedBackorderCost(system)).toBeCloseTo((3 * covered) / (1 - covered), 7);
});

function expectLeast(system) {
  const cost = impliedBackorderCost(system);
  if (cost === Infinity) {
    expect(system.leadTimes.at(-1)).toBe(0);
    expect(optimizeBackorders(system, 1e8).fillRate).toBeLessThan(system.fillRate);
    return;
  }
  const meets = (factor) => optimizeBackorders(system, factor * cost).fillRate >= system.fillRate;
  expect([1, 1.3, 10].map(meets)).toEqual([true, true, true]);
  expect([1 - 1e-8, 0.97, 0.8, 0.5, 0.1].some(meets)).toBe(false);
}

test('its optimum meets the target, and that of no lower cost does', () => {
  forAll(randomSystems({ stages: 5 }), 100, expectLeast);
  forAll(batchedSystems({ lumpy: true }), 100, expectLeast);
  forAll(roundSystems(), 40, expectLeast);
});

test('it runs only when named, and gives no cost when it is cut short', () => {
  expect(solve(small).heuristics.map(({ name }) => name)).not.toContain('implied-backorder');
  const [result] = solve(small, { heuristics: ['implied-backorder'], budget: 1e4 }).heuristics;
  expect(result).toMatchObject({ complete: false, gap: null });
  expect(result).not.toHaveProperty('backorderCost');
  expect(result.fillRate).toBeGreaterThanOrEqual(small.fillRate);
});
