import { expect, test } from 'vitest';
import { correctedBound } from '../bounds/corrected.js';
import { evaluate } from '../model/evaluate.js';
import { allPolicies, hullCost } from '../../testing/brute-force.js';
import { expectClose, large, longChains, small, systems } from '../../testing/cases.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';
import { mixedPolicy } from './mixed.js';

test.each([...systems, ...large, ...longChains])('matches $name', ({ system, mixedCost }) => {
  const mixed = mixedPolicy(system);
  expect(mixed.proven).toBe(true);
  expectClose(mixed.cost, mixedCost);
  expectClose(mixed.fillRate, system.fillRate, 1e-12);
  expectClose(mixed.certificate.lowerBound, mixedCost);
});

test.each([false, true])('is the hull of all policies, as certified (lumpy: %s)', (lumpy) => {
  forAll(randomSystems({ stages: 3, rate: lumpy ? 1 : 5, lumpy }), 80, (system) => {
    const { cost, certificate, parts } = mixedPolicy(system);
    const most = Math.max(correctedBound(system).value, ...parts.map((part) => part.totalStock));
    const policies = allPolicies(system, most + 4);
    expectClose(cost, hullCost(policies, system.fillRate));
    const line = (p) => certificate.lowerBound + certificate.price * (p.fillRate - system.fillRate);
    expect(policies.filter((p) => p.cost < line(p) - 1e-8 * cost)).toEqual([]);
  });
});

test('a target that a corner of the hull meets exactly needs one policy', () => {
  const { local } = mixedPolicy(small).parts[1];
  const { parts } = mixedPolicy({ ...small, fillRate: evaluate(small, local).fillRate });
  expect(parts).toMatchObject([{ local, weight: 1 }]);
});
