// Batches change only the chain's laws, so they are tested here against routes that move real batches.
import { expect, test } from 'vitest';
import { correctedBound, evaluate, optimize, optimizeBackorders, solve } from '../index.js';
import { unprovenIn } from '../analyses/solve.js';
import { allPolicies, batchedPolicy, cheapest, hullCost } from '../../testing/brute-force.js';
import { batches, expectClose, publishedBatches, small } from '../../testing/cases.js';
import { batchedSystems, forAll } from '../../testing/random-systems.js';

test.each(batches)('matches $name', (entry) => {
  const solution = solve(entry.system);
  const { lower, original, corrected, originalFails } = entry;
  expect(solution).toMatchObject({ bounds: { lower, original, corrected }, originalFails });
  expect(unprovenIn(solution)).toEqual([]);
  expectClose(solution.optimal.cost, entry.cost);
  expectClose(solution.withinOriginal.cost, entry.costWithinOriginal);
  expectClose(solution.mixed.cost, entry.mixedCost);
  const { cost, backorders } = optimizeBackorders(entry.system, entry.backorderCost);
  expectClose(cost + entry.backorderCost * backorders, entry.holdingPlusBackorderCost);
});

test.each(publishedBatches)(
  'gives the published cost of $name',
  ({ inputs, published, tolerance }) => {
    const { demandRate, leadTimes, holdingCosts, backorderCost, fixedCost, r, Q } = inputs;
    const result = evaluate({ demandRate, leadTimes, holdingCosts, batchSizes: Q }, [r + Q]);
    expect(result.reorderPoints).toEqual([r]);
    expectClose(
      result.cost + backorderCost * result.backorders + (fixedCost * demandRate) / Q,
      published.totalCost,
      tolerance,
    );
  },
);

test.each([false, true])('agrees with brute force (lumpy: %s)', (lumpy) => {
  forAll(batchedSystems({ stages: 3, rate: lumpy ? 0.5 : 3, lumpy }), lumpy ? 12 : 30, (drawn) => {
    const system = { ...drawn, fillRate: Math.min(drawn.fillRate, lumpy ? 0.8 : 0.95) };
    const { bounds, optimal, mixed, heuristics } = solve(system);
    const most = Math.max(bounds.corrected, ...mixed.parts.map((part) => part.totalStock)) + 2;
    const policies = allPolicies(system, most).map(({ local }) => batchedPolicy(system, local));
    for (const { local, cost, fillRate } of policies.filter((_, i) => i % 7 === 0)) {
      expectClose(evaluate(system, local).cost, cost);
      expect(evaluate(system, local).fillRate).toBeCloseTo(fillRate, 12);
    }
    expectClose(optimal.cost, cheapest(policies, system.fillRate).cost);
    expectClose(mixed.cost, hullCost(policies, system.fillRate));
    for (const { local } of heuristics)
      expect(batchedPolicy(system, local).fillRate).toBeGreaterThan(system.fillRate - 1e-11);
  });
});

test('the fast routes equal the literal ones', () => {
  forAll(batchedSystems({ stages: 4, rate: 5 }), 150, (system) => {
    expect(correctedBound(system).value).toBe(correctedBound(system, { method: 'literal' }).value);
    expectClose(optimize(system).cost, optimize(system, { method: 'exhaustive' }).cost);
  });
});

test('batches of one change no figure', () => {
  const { system: _, ...plain } = solve(small);
  expect(solve({ ...small, batchSizes: 1 })).toMatchObject(plain);
});

test.each([
  [{ batchSizes: [6, 4, 2] }, /must nest/],
  [{ batchSizes: [4, 2] }, /length 2/],
  [{ batchSizes: 2.5 }, /whole number/],
  [{ batchSizes: 20_000 }, /limit of 10000/],
  [{ batchSizes: 4, orderSizes: [0, 0.5, 0, 0.5] }, /shares the factor 2/],
])('refuses %j', (change, message) => {
  expect(() => solve({ ...small, ...change })).toThrow(message);
});
