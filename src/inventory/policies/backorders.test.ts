import { expect, test } from 'vitest';
import { evaluate } from '../model/evaluate.js';
import { allPolicies } from '../../testing/brute-force.js';
import { expectClose, published, small } from '../../testing/cases.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';
import { optimizeBackorders } from './backorders.js';

test.each(published.rows)('gives the published levels and cost of row $row', (row) => {
  const optimum = optimizeBackorders(
    { ...published, holdingCosts: row.holdingCosts },
    row.backorderCost,
  );
  expect(optimum.echelon).toEqual(row.optimalEchelon);
  expect(optimum.totalCost).toBeCloseTo(row.totalCost, 3);
});

test.each([false, true])('no small policy is cheaper (lumpy: %s)', (lumpy) => {
  forAll(randomSystems({ stages: 3, rate: lumpy ? 1 : 4, lumpy }), 50, (system) => {
    const backorderCost = Math.min(100, system.fillRate / (1 - system.fillRate));
    const optimum = optimizeBackorders(system, backorderCost);
    const costs = allPolicies(system, optimum.totalStock + 4).map(
      ({ local, cost }) => cost + backorderCost * evaluate(system, local).backorders,
    );
    expectClose(optimum.cost + backorderCost * optimum.backorders, Math.min(...costs));
  });
});

test('no neighbouring policy is cheaper at a large rate', () => {
  const system = { demandRate: 20_000, leadTimes: [0.5, 0.2, 0.3], holdingCosts: [1, 2, 5] };
  const optimum = optimizeBackorders(system, 39);
  for (const move of [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, -1, 0],
    [0, 1, -1],
  ]) {
    for (const sign of [1, -1]) {
      const other = evaluate(
        system,
        optimum.local.map((level, j) => level + sign * move[j]),
      );
      expect(other.cost + 39 * other.backorders).toBeGreaterThan(
        optimum.cost + 39 * optimum.backorders,
      );
    }
  }
});

test.each([0, -1, NaN, Infinity, 1e20])('refuses a backorder cost of %d', (cost) => {
  expect(() => optimizeBackorders(small, cost)).toThrow(/^backorderCost is/);
});
