import { expect, test } from 'vitest';
import { lowerBoundOn } from '../model/least-stock.js';
import { Budget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { assess } from '../model/policy.js';
import { expectClose } from '../../testing/cases.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';
import { findHull } from '../pricing/hull.js';
import { optimize } from './optimize.js';
import { searchPruned } from './pruned.js';

// Systems small enough to check never need boxes, so the first tree search is switched off here.
test.each([false, true])('splitting boxes alone finds the optimum (lumpy: %s)', (lumpy) => {
  forAll(randomSystems({ stages: lumpy ? 4 : 6, rate: lumpy ? 3 : 8, lumpy }), 200, (system) => {
    const chain = new Chain(system);
    const best = optimize(system, { method: 'exhaustive' });
    const tight = Math.max(best.totalStock - 1, lowerBoundOn(chain));
    for (const maxTotalStock of [Infinity, tight]) {
      const { local, proven } = searchPruned(
        findHull(chain, 0),
        { most: maxTotalStock },
        new Budget(),
        0,
      );
      expect(proven).toBe(true);
      expectClose(
        assess(chain, local).cost,
        optimize(system, { method: 'exhaustive', maxTotalStock }).cost,
      );
    }
  });
});

test('splits on the last stage when its cost dwarfs all the others', () => {
  const orderSizes = [0.97, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.03];
  const system = {
    demandRate: 2.2,
    leadTimes: [0.19, 0.39, 1e-9, 0],
    holdingCosts: [0.22, 0.31, 0.43, 1e6],
    fillRate: 0.9,
    orderSizes,
  };
  const optimum = optimize(system, { budget: 1e8 });
  expect(optimum.proven).toBe(true);
  expectClose(optimum.cost, optimize(system, { method: 'exhaustive' }).cost);
});
