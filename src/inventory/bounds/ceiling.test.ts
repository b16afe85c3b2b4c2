import { expect, test } from 'vitest';
import { evenSystem } from '../../apps/erratum/examples.js';
import { ClosedFormReader, difference } from '../exact/closed-form.js';
import { policyForms } from '../exact/policy-forms.js';
import { evaluate, optimize, solve } from '../index.js';
import { Budget } from '../model/budget.js';
import { exactChainOf } from '../model/near-ties.js';
import { small } from '../../testing/cases.js';
import { batchedSystems, forAll, randomSystems } from '../../testing/random-systems.js';
import { safetyText } from '../../common/text/solution.js';
import { extraCostCeiling } from './ceiling.js';

test.each([
  [[3], 0],
  [[1, 50], 0],
  [[1, 2, 10], 4],
  [[9, 4, 2, 3], 0.5],
  [[0.083333333333333, 0.16666666666667, 1], 5],
  [[0.01, 7, 5, 5], 0],
])('the costs %j have the ceiling %d', (holdingCosts, ceiling) => {
  expect(extraCostCeiling({ holdingCosts })).toBe(ceiling);
});

test('no extra cost passes the ceiling, with or without batches and order sizes', () => {
  let failures = 0;
  const check = (system) => {
    const { extraCost, extraCostCeiling: ceiling } = solve(system, { heuristics: [] });
    expect(extraCost).toBeLessThanOrEqual(ceiling);
    if (extraCost > 0) failures++;
  };
  forAll(randomSystems({ stages: 5, rate: 20 }), 600, check);
  forAll(batchedSystems({ stages: 5, lumpy: true }), 300, check);
  expect(failures).toBeGreaterThan(20);
});

test('the systems of the proof come close to the ceiling', () => {
  const chainFor = (n) => ({
    demandRate: 1,
    leadTimes: [0, 0, n, 0.001],
    holdingCosts: [5, 3, 2, 4],
  });
  // The bound allows one policy, as even the next best misses that one's fill rate.
  const work = new Budget();
  const [only, nextBest] = [
    [0, 0, 0, 21],
    [0, 0, 1, 20],
  ].map((local) => [policyForms(exactChainOf(chainFor(20)), local, work).fillRate]);
  expect(new ClosedFormReader(work).signOf(difference(nextBest, only))).toBe(-1);

  const [short, long] = [100, 10_000].map((n) => {
    const { fillRate, cost } = evaluate(chainFor(n), [0, 0, 0, n + 1]);
    return cost / optimize({ ...chainFor(n), fillRate }).cost - 1;
  });
  expect([short < long, long > 0.9, long < 1]).toEqual([true, true, true]);
});

test('a ceiling of 0 settles a verdict that no search did', () => {
  const even = evenSystem(24, 64);
  const holdingCosts = even.holdingCosts.map((_, j) => (j === 0 ? 0.001 : 1));
  const solution = solve({ ...even, holdingCosts }, { budget: 0, heuristics: [] });
  expect(solution).toMatchObject({ originalFails: false, extraCost: 0, extraCostCeiling: 0 });
  expect(safetyText(solution.system)).toMatch(/can never cut off the best single policy/);
  expect(safetyText(small)).toBeUndefined();
});
