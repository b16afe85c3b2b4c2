import { expect, test } from 'vitest';
import { planOf } from '../../testing/experiments.js';
import { shapedLeadTimes } from './generate.js';

test('lead times are in proportion to the stage, from either end', () => {
  expect(shapedLeadTimes('increasing', 4, 1)).toEqual([0.1, 0.2, 0.3, 0.4]);
  expect(shapedLeadTimes('decreasing', 3, 2)).toEqual([1, 2 / 3, 1 / 3]);
  expect(shapedLeadTimes('equal', 3, 1)).toEqual([1 / 3, 1 / 3, 1 / 3]);
});

const withEchelonCosts = (echelonHoldingCosts, changes = {}) =>
  planOf({ instances: 1, holdingCosts: undefined, echelonHoldingCosts, ...changes });
const costsOf = (plan) => plan.systems().map(({ holdingCosts }) => holdingCosts);

test('echelon costs add up to the local ones, for any number of stages', () => {
  expect(costsOf(withEchelonCosts(0.1))).toEqual([
    [0.1, 0.2],
    [0.1, 0.2, 0.3, 0.4],
  ]);
  const ranged = withEchelonCosts([0.1, { from: 1, to: 2, step: 1 }, -0.5], { stages: undefined });
  expect(costsOf(ranged)).toEqual([
    [0.1, 1.1, 0.6],
    [0.1, 2.1, 1.6],
  ]);
  expect(ranged.columns).toContain('echelon_cost_2');
});

test('an echelon cost is drawn anew for each stage, and its column has the draw', () => {
  const plan = withEchelonCosts([1, { uniform: [0, 1] }], { stages: 2, instances: 5 });
  const at = plan.settings.findIndex(({ column }) => column.name === 'echelon_cost_2');
  for (let i = 0; i < 5; i++) {
    const { system, after } = plan.subjectAt(i);
    expect(1 + after[at]).toBeCloseTo(system.holdingCosts[1], 12);
  }
  const [, long] = costsOf(withEchelonCosts({ each: { uniform: [1, 2] } }));
  const added = long.map((cost, j) => cost - (long[j - 1] ?? 0));
  expect(new Set(added.filter((cost) => cost >= 1 && cost <= 2)).size).toBe(4);
});

test('echelon costs must leave every local cost above 0, and replace local ones', () => {
  expect(() => withEchelonCosts([1, { uniform: [-1, 1] }], { stages: 2 })).toThrow(/running total/);
  expect(() => planOf({ echelonHoldingCosts: 1 })).toThrow(/either holdingCosts or/);
  expect(() => withEchelonCosts(undefined)).toThrow(/either holdingCosts or/);
});

test('a parameter may still have the name of a column of echelon costs', () => {
  expect(planOf({ parameters: { echelon_cost_1: [1, 2] } }).columns).toContain('echelon_cost_1');
});
