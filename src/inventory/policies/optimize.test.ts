import { expect, test } from 'vitest';
import { correctedBound } from '../bounds/corrected.js';
import { allPolicies, cheapest } from '../../testing/brute-force.js';
import { expectClose, large, longChains, small, systems } from '../../testing/cases.js';
import { forAll, randomSystems, tiedSystems } from '../../testing/random-systems.js';
import { METHODS, optimize } from './optimize.js';

test.each(systems)('every method matches $name', (entry) => {
  for (const method of METHODS) {
    const optimum = optimize(entry.system, { method });
    expect(optimum).toMatchObject({ proven: true, lowerBound: optimum.cost });
    expectClose(optimum.cost, entry.cost);
    if (entry.local) expect(optimum.local).toEqual(entry.local);
    const within = optimize(entry.system, { method, maxTotalStock: entry.original });
    expectClose(within.cost, entry.costWithinOriginal);
  }
});

test.each([...large, ...longChains])('proves $name', ({ system, cost, costAtMost }) => {
  const optimum = optimize(system);
  expect(optimum.proven).toBe(true);
  if (cost) expectClose(optimum.cost, cost);
  else expect(optimum.cost).toBeLessThanOrEqual(costAtMost);
});

test.each([false, true])('agrees with brute force under every cap (lumpy: %s)', (lumpy) => {
  forAll(randomSystems({ stages: 3, rate: lumpy ? 1 : 5, lumpy }), 60, (system) => {
    const most = correctedBound(system).value + 3;
    const policies = allPolicies(system, most);
    expectClose(optimize(system).cost, cheapest(policies, system.fillRate).cost);
    for (
      let cap = most;
      policies.some((p) => p.total <= cap && p.fillRate >= system.fillRate);
      cap--
    ) {
      const within = optimize(system, { maxTotalStock: cap });
      expectClose(within.cost, cheapest(policies, system.fillRate, cap).cost);
    }
  });
});

function expectSameOptimum(system) {
  const [pruned, ...literal] = METHODS.map((method) =>
    optimize(system, { method, budget: Infinity }),
  );
  for (const other of literal) {
    expectClose(pruned.cost, other.cost);
    expect([pruned.totalStock, pruned.proven, other.proven]).toEqual([
      other.totalStock,
      true,
      true,
    ]);
  }
}

test('the pruned search equals the literal ones', () => {
  forAll(randomSystems({ stages: 6, rate: 6 }), 300, expectSameOptimum);
  forAll(randomSystems({ stages: 3, rate: 200 }), 20, expectSameOptimum);
  forAll(randomSystems({ stages: 4, rate: 3, lumpy: true }), 150, expectSameOptimum);
});

test('they also agree when the target ties a policy or a limit of policies', () => {
  forAll(tiedSystems(), 400, expectSameOptimum);
});

test.each(METHODS)('%s never reaches a tied limit by rounding', (method) => {
  const system = {
    demandRate: 1,
    leadTimes: [1, 1],
    holdingCosts: [1e-6, 1],
    fillRate: 2.5 / Math.E,
  };
  expect(optimize(system, { method }).local[1]).toBe(4);
  expect(optimize({ ...system, leadTimes: [0, 1] }, { method }).local).toEqual([0, 3]);
});

test.each(METHODS)('%s brackets the optimum when its budget runs out', (method) => {
  const { system, cost } = longChains[0];
  const result = optimize(system, { method, budget: 1000 });
  expect(result.proven).toBe(false);
  expect(result.fillRate).toBeGreaterThanOrEqual(system.fillRate);
  expect(result.cost).toBeGreaterThanOrEqual(cost * (1 - 1e-9));
  expect(result.lowerBound).toBeLessThanOrEqual(cost);
  expect(result.lowerBound).toBeGreaterThan(0.99 * cost);
});

test('the unit of cost does not change the policy', () => {
  for (const scale of [1e-60, 1e60]) {
    const holdingCosts = small.holdingCosts.map((cost) => cost * scale);
    expect(optimize({ ...small, holdingCosts }).local).toEqual([1, 3, 3]);
  }
});

test('refuses a cap that no feasible policy fits, and an unknown method', () => {
  expect(() => optimize(small, { maxTotalStock: 5 })).toThrow(/maxTotalStock is 5: .* at least 6/);
  expect(() => optimize(small, { method: 'topdown' })).toThrow(/did you mean top-down/);
});
