import { expect, test } from 'vitest';
import { echelonLevels } from '../model/policy.js';
import { allPolicies, batchedPolicy } from '../../testing/brute-force.js';
import { closedForms, expectClose, nearTies, small } from '../../testing/cases.js';
import { batchedSystems, forAll } from '../../testing/random-systems.js';
import { certify } from './certify.js';
import { solve } from './solve.js';

test('proves the small counterexample', () => {
  const [optimum, within] = closedForms.map(({ local, fillRate, onHand }) => ({
    local,
    fillRate,
    onHand,
  }));
  const certificate = certify(small);
  expect(certificate).toMatchObject({ fails: true, bound: 6, optimum, bestWithin: within });
  expect(certificate.boundSteps.map(({ first, last }) => [first, last])).toEqual([
    [null, 4],
    [null, 5],
    [0, 5],
    [1, 5],
  ]);
  expectClose(certificate.extraCost, solve(small).extraCost);
  expect(JSON.parse(JSON.stringify(certificate))).toEqual(certificate);
});

test.each([
  [7, false],
  [6.9, true],
  [Infinity, false],
  [() => 3, true],
  [0, true],
])('judges the bound %s', (bound, fails) => {
  expect(certify(small, { bound }).fails).toBe(fails);
});

test.each(nearTies.slice(0, 9))(
  'agrees at a margin of $closestMargin',
  ({ system, original, local, originalFails }) => {
    expect(certify(system)).toMatchObject({
      bound: original,
      fails: originalFails,
      optimum: { local },
    });
  },
);

test('the policies listed rule out every other within the bound', () => {
  let failures = 0;
  forAll(batchedSystems({ stages: 4, rate: 3 }), 25, (drawn) => {
    const system = { ...drawn, fillRate: Math.min(drawn.fillRate, 0.93) + 0.0001234 };
    const { optimal } = solve(system, { heuristics: [] });
    const bound = optimal.totalStock - 1;
    const { fails, optimum, feasible, infeasible } = certify(system, { bound });
    expectClose(Number(optimum.decimals.cost), optimal.cost);
    if (!fails) return;
    failures++;
    const isBelow = (lower, higher) => lower.every((level, j) => level <= higher[j]);
    for (const { local } of allPolicies(system, Math.min(bound, 7))) {
      const covering =
        batchedPolicy(system, local).fillRate >= system.fillRate
          ? feasible.some((listed) => isBelow(listed.local, local))
          : infeasible.some((listed) => isBelow(echelonLevels(local), echelonLevels(listed.local)));
      expect(covering).toBe(true);
    }
    expect(feasible.every((policy) => policy.feasible && Number(policy.decimals.excess) > 0)).toBe(
      true,
    );
    expect(infeasible.some((policy) => policy.feasible)).toBe(false);
  });
  expect(failures).toBeGreaterThan(15);
});

test('refuses what it cannot prove, with advice', () => {
  expect(() => certify({ ...small, demandRate: 500 }, { budget: 1e7 })).toThrow(
    /too large.*fewer stages/,
  );
  expect(() => certify({ ...small, leadTimes: [1, 0, 1], fillRate: 2.5 / Math.E })).toThrow(
    /Round it to 12 digits/,
  );
  expect(() => certify(small, { bound: -1 })).toThrow(/bound is -1/);
  expect(() => certify(small, { bound: () => null })).toThrow(/bound is null/);
  expect(certify({ ...small, fillRate: 0.9 + 1e-15 }).fails).toBe(true);
});
