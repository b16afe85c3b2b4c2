import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../model/evaluate.js';
import { mixedPolicy } from '../policies/mixed.js';
import { small } from '../../testing/cases.js';
import { batchedSystems, forAll } from '../../testing/random-systems.js';
import { isFarOutside, simulate } from './simulate.js';

/** Twice the 95% interval, so that a correct simulator passes many comparisons at once. */
function expectNear({ mean, low, high }, exact) {
  expect(Math.abs(mean - exact)).toBeLessThanOrEqual(high - low + 1e-9);
  expect(high - low).toBeLessThan(0.03 * Math.max(1, exact));
}

test.each([
  [small, [1, 3, 3]],
  [{ ...small, orderSizes: [0.5, 0.3, 0.2] }, [2, 0, 7]],
  [{ ...small, leadTimes: [0, 2, 0] }, [1, 2, 1]],
  [{ ...small, batchSizes: [8, 4, 2] }, [5, 3, 4]],
  [{ ...small, batchSizes: [6, 3, 3], orderSizes: [0.5, 0.3, 0.2] }, [0, 7, 5]],
  [{ ...small, batchSizes: [4, 4, 1] }, [1, 0, 5]],
  [{ demandRate: 50, leadTimes: [1], holdingCosts: [2] }, [58]],
])('confirms the exact figures of %j at %j', (system, local) => {
  const simulated = simulate(system, local, { orders: 3e6 });
  const exact = evaluate(system, local);
  for (const figure of ['fillRate', 'cost', 'backorders'])
    expectNear(simulated[figure], exact[figure]);
  exact.stages.forEach((stage, j) => {
    expectNear(simulated.stages[j].onHand, stage.onHand);
    expectNear(simulated.stages[j].backorders, stage.backorders);
  });
});

test.each([false, true])('confirms random policies under falling batches (lumpy: %s)', (lumpy) => {
  const levels = fc.array(fc.constantFrom(0, 0, 1, 2, 3, 5, 9), { minLength: 5, maxLength: 5 });
  forAll(fc.tuple(batchedSystems({ stages: 5, rate: 4, lumpy }), levels), 60, ([system, drawn]) => {
    const local = drawn.slice(0, system.leadTimes.length);
    const simulated = simulate(system, local, { orders: 20_000 });
    const exact = evaluate(system, local);
    const pairs = exact.stages.flatMap((stage, j) => [
      [simulated.stages[j].onHand, stage.onHand],
      [simulated.stages[j].backorders, stage.backorders],
    ]);
    for (const [estimate, value] of [[simulated.fillRate, exact.fillRate], ...pairs]) {
      expect(
        isFarOutside(system, 20_000, estimate, value),
        `${value} against ${JSON.stringify(estimate)}`,
      ).toBe(false);
    }
  });
});

test('tells an exact figure that lies far outside its interval', () => {
  const estimate = { mean: 0.962, low: 0.961, high: 0.963 };
  expect([0.647, 0.9632, 0.97].map((exact) => isFarOutside(small, 1e6, estimate, exact))).toEqual([
    true,
    false,
    true,
  ]);
});

test.each([0.9, 0.97, 0.1, 0.001])('a mixed policy meets a target of %d on average', (fillRate) => {
  const mixed = mixedPolicy({ ...small, fillRate });
  const simulated = simulate(small, mixed);
  expectNear(simulated.fillRate, fillRate);
  expect(simulated.fillRate.mean / fillRate).toBeCloseTo(1, 1);
  expectNear(simulated.cost, mixed.cost);
});

test('about 95% of intervals cover the exact cost', () => {
  const { cost } = evaluate(small, [1, 3, 3]);
  const runs = Array.from({ length: 400 }, (_, seed) =>
    simulate(small, [1, 3, 3], { seed, orders: 6000 }),
  );
  const covered = runs.filter((run) => run.cost.low <= cost && cost <= run.cost.high).length / 400;
  expect(covered).toBeGreaterThan(0.92);
  expect(covered).toBeLessThan(0.98);
});

test('the seed alone decides the run', () => {
  const run = (seed) => simulate(small, [1, 3, 3], { seed, orders: 3000 });
  expect(run(7)).toEqual(run(7));
  expect(run(7).cost).not.toEqual(run(8).cost);
});

test('refuses too few orders and bad weights', () => {
  expect(() => simulate(small, [1, 3, 3], { orders: 10 })).toThrow(/orders is 10: .* from 900/);
  expect(() => simulate(small, { parts: [{ local: [1, 3, 3], weight: 0.5 }] })).toThrow(
    /add up to 1/,
  );
});

test.each([
  [small, [2, 3, 10], 3e4],
  [small, [2, 3, 7], 3e4],
  [{ demandRate: 100, leadTimes: [1], holdingCosts: [1] }, [137], 6e4],
])('intervals cover rare stockouts, and stay in range (%#)', (system, local, orders) => {
  const exact = evaluate(system, local);
  const runs = Array.from({ length: 100 }, (_, seed) => simulate(system, local, { seed, orders }));
  for (const figure of ['fillRate', 'backorders']) {
    const covering = runs.filter(
      (run) => run[figure].low <= exact[figure] && exact[figure] <= run[figure].high,
    );
    expect(covering.length).toBeGreaterThanOrEqual(90);
  }
  expect(runs.filter((run) => run.fillRate.high > 1 || run.backorders.low < 0)).toEqual([]);
  expect(runs.every((run) => run.batchesWithStockouts < run.batches)).toBe(true);
});
