import { expect, test } from 'vitest';
import { mixedPolicy } from '../policies/mixed.js';
import { allPolicies } from '../../testing/brute-force.js';
import { expectClose, longChains, small } from '../../testing/cases.js';
import { batchedSystems, forAll, randomSystems } from '../../testing/random-systems.js';
import { frontier } from './frontier.js';

const onEdge = (low, high, fillRate) =>
  low.cost + ((high.cost - low.cost) * (fillRate - low.fillRate)) / (high.fillRate - low.fillRate);

test.each([false, true])(
  'spans its range, and no policy lies under an edge (lumpy: %s)',
  (lumpy) => {
    forAll(randomSystems({ stages: 3, rate: lumpy ? 1 : 4, lumpy }), 40, (system) => {
      const corners = frontier(system, { from: 0.3, to: 0.97 });
      const rates = corners.map(({ fillRate }) => fillRate);
      expect(rates).toEqual([...new Set(rates)].toSorted((a, b) => a - b));
      expect([
        rates[0] < 0.3,
        rates[1] >= 0.3 - 1e-12,
        rates.at(-2) < 0.97,
        rates.at(-1) >= 0.97 - 1e-12,
      ]).not.toContain(false);
      const policies = allPolicies(system, corners.at(-1).totalStock + 3);
      corners.slice(1).forEach((high, i) => {
        expect(high.proven).toBe(true);
        expect(
          policies.filter((p) => p.cost < onEdge(corners[i], high, p.fillRate) - 1e-8 * high.cost),
        ).toEqual([]);
      });
    });
  },
);

test('with batches too, it passes through the mixed policy', () => {
  forAll(batchedSystems({ stages: 5, rate: 10 }), 40, (system) => {
    const corners = frontier(system, { from: 0.04, to: 0.9999 });
    const above = corners.findIndex(({ fillRate }) => fillRate >= system.fillRate - 1e-12);
    expectClose(
      onEdge(corners[above - 1], corners[above], system.fillRate),
      mixedPolicy(system).cost,
      1e-8,
    );
  });
});

test('what the budget leaves open is marked', () => {
  expect(frontier(longChains[0].system, { budget: 0 }).some(({ proven }) => !proven)).toBe(true);
});

test('refuses a range that is back to front', () => {
  expect(() => frontier(small, { from: 0.9, to: 0.8 })).toThrow(/to is 0.8/);
});
