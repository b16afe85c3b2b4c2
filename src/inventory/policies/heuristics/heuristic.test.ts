import { expect, test } from 'vitest';
import { evenSystem } from '../../../apps/erratum/examples.js';
import { evaluate } from '../../model/evaluate.js';
import { solve } from '../../analyses/solve.js';
import { allPolicies, cheapest } from '../../../testing/brute-force.js';
import { expectClose, longChains, small } from '../../../testing/cases.js';
import { forAll, randomSystems } from '../../../testing/random-systems.js';
import { optimizeBackorders } from '../backorders.js';

const only = (name, system) => solve(system, { heuristics: [name], budget: 2e8 }).heuristics[0];

test.each([false, true])(
  'every heuristic is feasible and no better than optimal (lumpy: %s)',
  (lumpy) => {
    forAll(randomSystems({ stages: 5, rate: 8, lumpy }), 150, (system) => {
      const { heuristics, optimal } = solve(system);
      expect(heuristics).toHaveLength(3);
      for (const { local, gap, cost } of heuristics) {
        expect(evaluate(system, local).fillRate).toBeGreaterThanOrEqual(system.fillRate - 1e-12);
        expect(gap).toBeGreaterThanOrEqual(0);
        expectClose(cost, optimal.cost * (1 + gap), 2e-9);
      }
    });
  },
);

test('two-stage is the best policy with at most one other stocked stage', () => {
  forAll(randomSystems({ stages: 4, rate: 3 }), 60, (system) => {
    const { cost, totalStock } = only('two-stage', system);
    const pairs = allPolicies(system, totalStock + 4).filter(
      ({ local }) => local.slice(0, -1).filter(Boolean).length <= 1,
    );
    expectClose(cost, cheapest(pairs, system.fillRate).cost);
  });
});

test('greedy reaches the optimum of the small example, which needs three stocked stages', () => {
  expect(only('greedy', small).local).toEqual([1, 3, 3]);
});

test('greedy equals moving one unit at a time', () => {
  forAll(randomSystems({ stages: 5, rate: 8 }), 150, (system) => {
    const { bounds, heuristics } = solve(system, { heuristics: ['greedy'] });
    const stages = system.leadTimes.length;
    const firstDelayed = [...system.leadTimes, 1].findIndex((time) => time > 0);
    const costs = [];
    for (let total = bounds.lower; total <= bounds.priced; total++) {
      let local = system.leadTimes.map((_, j) => (j === stages - 1 ? total : 0));
      costs.push(evaluate(system, local).cost);
      for (let j = stages - 1; j > firstDelayed; j--) {
        while (local[j] > 0) {
          const moved = local.with(j, local[j] - 1).with(j - 1, local[j - 1] + 1);
          if (evaluate(system, moved).fillRate < system.fillRate) break;
          local = moved;
        }
        costs.push(evaluate(system, local).cost);
      }
    }
    expectClose(heuristics[0].cost, Math.min(...costs));
  });
});

test('backorder keeps the upstream levels of the implied cost, and spares no unit', () => {
  const { system } = longChains[1];
  const { local } = only('backorder', system);
  const implied = optimizeBackorders(system, system.fillRate / (1 - system.fillRate));
  expect(local.slice(0, -1)).toEqual(implied.local.slice(0, -1));
  expect(evaluate(system, local.with(15, local.at(-1) - 1)).fillRate).toBeLessThan(system.fillRate);
});

test('a heuristic that is cut short stays feasible and claims no gap', () => {
  for (const result of solve(longChains[0].system, { budget: 0 }).heuristics) {
    expect(result).toMatchObject({ complete: false, gap: null });
    expect(result.fillRate).toBeGreaterThanOrEqual(longChains[0].system.fillRate);
  }
});

test('greedy finishes on the hardest system of the test bed', () => {
  const holdingCosts = Array.from({ length: 64 }, (_, j) => (j < 63 ? (j + 1) / 256 : 1));
  const system = { ...evenSystem(64, 64), holdingCosts, fillRate: 0.975 };
  expect(solve(system, { heuristics: ['greedy'] }).heuristics[0].complete).toBe(true);
});
