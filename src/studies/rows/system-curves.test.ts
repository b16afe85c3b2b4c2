import { expect, test } from 'vitest';
import { solve } from '../../inventory/analyses/solve.js';
import { allPolicies, cheapest } from '../../testing/brute-force.js';
import { expectClose } from '../../testing/cases.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';
import { curvesOf } from './system-curves.js';

test("the data of a system's figures agrees with brute force", () => {
  forAll(randomSystems({ stages: 3, rate: 4 }), 60, (system) => {
    const curves = curvesOf(solve(system), 4e9);
    const most = Math.max(...curves.frontier.map(({ policy }) => policy.reduce((a, b) => a + b)));
    const policies = allPolicies(
      system,
      Math.max(most + 2, curves['cost-by-total'].at(-1).total_stock),
    );
    for (const { total_stock: total, cost } of curves['cost-by-total']) {
      expectClose(
        cost,
        cheapest(
          policies.filter((p) => p.total === total),
          system.fillRate,
        ).cost,
      );
    }
    for (const { step_from: from, cost, hull_cost: hullCost } of curves.frontier) {
      if (from !== undefined) expectClose(cost, cheapest(policies, from).cost);
      expect(hullCost).toBeLessThanOrEqual(cost * (1 + 1e-9));
    }
  });
});
