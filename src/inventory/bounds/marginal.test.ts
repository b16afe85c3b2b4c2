import { expect, test } from 'vitest';
import { marginal, small } from '../../testing/cases.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';
import { marginalBound, mixedPolicy, optimize, solve } from '../index.js';

const mixedTotal = (system) => Math.max(...mixedPolicy(system).parts.map((one) => one.totalStock));

test('the bound, the last level and the overshoot are those of a separate implementation', () => {
  for (const { system, ...expected } of marginal.systems) {
    const { bounds, originalLastLevel, originalOvershoot } = solve(system, { heuristics: [] });
    expect([bounds.marginal, mixedTotal(system), bounds.original, originalLastLevel]).toEqual([
      expected.marginal,
      expected.mixedTotal,
      expected.original,
      expected.lastLevel,
    ]);
    expect(originalOvershoot).toBeCloseTo(expected.overshoot, 8);
  }
});

test('it can cut off the best single policy', () => {
  const { optimal, verdicts } = solve(marginal.systems[2].system);
  expect([optimal.totalStock, verdicts.marginal.fails]).toEqual([10, true]);
});

test('it covers the mix, and with positive lead times costs less than a unit at the last stage', () => {
  forAll(randomSystems({ stages: 5, rate: 20 }), 400, (system) => {
    const bound = marginalBound(system);
    expect(mixedTotal(system)).toBeLessThanOrEqual(bound);
    if (system.leadTimes.includes(0)) return;
    const loss = optimize(system, { maxTotalStock: bound }).cost - optimize(system).cost;
    expect(loss).toBeLessThan(system.holdingCosts.at(-1));
  });
});

test('an optimum with the original last level or more lies within the original bound', () => {
  forAll(randomSystems({ stages: 5, rate: 20 }), 300, (system) => {
    const { optimal, originalLastLevel, originalFails } = solve(system, { heuristics: [] });
    expect(originalFails && optimal.local.at(-1) >= originalLastLevel).toBe(false);
  });
});

test('it follows its definition past the tails that tables drop', () => {
  const chances = [Math.exp(-3)];
  for (let n = 1; n < 200; n++) chances.push((chances[n - 1] * 3) / n);
  const cdf = (y) => chances.slice(0, y).reduce((a, b) => a + b, 0);
  // F(5) < 0.9 < F(6).
  const ratio = (cdf(6) + ((0.9 - cdf(5)) / chances[5]) * chances[6]) / 0.9;
  for (const cost of [1, 1e-6, 1e-30, 1e-90]) {
    const last = chances.findLastIndex((p, n) => p / cdf(n) >= ((ratio - 1) * cost) / 10) + 1;
    expect(marginalBound({ ...small, holdingCosts: [cost, 2, 10] })).toBe(last);
  }
});

test('without lead times one unit is enough', () => {
  expect(marginalBound({ ...small, leadTimes: [0, 0, 0] })).toBe(1);
});

test('with order sizes or batches it has no value, and says why', () => {
  for (const more of [{ orderSizes: [0.5, 0.5] }, { batchSizes: [2, 2, 1] }]) {
    const { bounds, reasons } = solve({ ...small, ...more });
    expect([bounds.marginal, reasons.marginal]).toEqual([null, expect.stringMatching(/batches/)]);
    expect(() => marginalBound({ ...small, ...more })).toThrow(/one unit, and no batches/);
  }
  expect(marginalBound({ ...small, orderSizes: [1], batchSizes: [1, 1, 1] })).toBe(9);
});
