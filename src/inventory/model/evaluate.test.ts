import { expect, test } from 'vitest';
import { allPolicies } from '../../testing/brute-force.js';
import { expectClose, published, small } from '../../testing/cases.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';
import { evaluate } from './evaluate.js';
import { localLevels } from './policy.js';

test.each(published.rows)('gives the published total cost of row $row', (row) => {
  const system = { ...published, holdingCosts: row.holdingCosts };
  const { cost, pipelineCost, backorders } = evaluate(system, localLevels(row.optimalEchelon));
  expect(cost + pipelineCost + row.backorderCost * backorders).toBeCloseTo(row.totalCost, 3);
});

test.each([false, true])('agrees with brute force on every small policy (lumpy: %s)', (lumpy) => {
  forAll(randomSystems({ stages: 3, rate: 3, lumpy }), 25, (system) => {
    for (const { local, cost, fillRate } of allPolicies(system, 6)) {
      const result = evaluate(system, local);
      expectClose(result.cost, cost);
      expect(result.fillRate).toBeCloseTo(fillRate, 13);
    }
  });
});

test('stock is conserved at each stage, also where exp(−mean) underflows', () => {
  const system = { demandRate: 4000, leadTimes: [1, 0.5, 2], holdingCosts: [1, 2, 3] };
  const local = [3990, 2050, 8100];
  const { stages, cost } = evaluate(system, local);
  stages.forEach(({ onHand, backorders }, j) => {
    const owed = (stages[j - 1]?.backorders ?? 0) + 4000 * system.leadTimes[j];
    expect(onHand - backorders).toBeCloseTo(local[j] - owed, 8);
  });
  expectClose(
    cost,
    stages.reduce((total, stage, j) => total + (j + 1) * stage.onHand, 0),
  );
});

test('extreme policies keep their exact figures', () => {
  expect(evaluate(small, [5, 5, 0]).fillRate).toBe(0);
  expect(evaluate(small, [1e9, 1e9, 1e9]).fillRate).toBe(1);
  expectClose(evaluate(small, [0, 0, 0]).backorders, 3);
});

test('echelon levels that are not nested give the equivalent policy', () => {
  expect(localLevels([5, 9, 3])).toEqual([0, 2, 3]);
  expect(localLevels([2, 9, 7])).toEqual([0, 0, 2]);
});

test.each([[[1, 3]], [[1, -1, 3]], [[1, 1.5, 3]], [undefined]])(
  'refuses the policy %j',
  (local) => {
    expect(() => evaluate(small, local)).toThrow(/^policy/);
  },
);

test('ample stock gives the limit of ever more stock', () => {
  const system = { demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10] };
  // P(D_2 + D_3 < 5) = 7 / e².
  expect(evaluate(system, [Infinity, 0, 5]).fillRate).toBeCloseTo(7 / Math.E ** 2, 14);
  const lumpy = { ...system, orderSizes: [0, 0.5, 0, 0.5], batchSizes: [3, 3, 1] };
  for (const stage of [0, 1, 2]) {
    const [ample, large] = [Infinity, 1e6].map((level) =>
      evaluate(lumpy, [2, 1, 4].with(stage, level)),
    );
    expect(ample).toMatchObject({ cost: Infinity, backorders: large.backorders });
    expect(ample.fillRate).toBeCloseTo(large.fillRate, 14);
  }
});
