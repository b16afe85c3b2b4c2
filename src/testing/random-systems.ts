import * as fc from 'fast-check';
import { evaluate } from '../inventory/model/evaluate.js';

const hundredths = (min, max) => fc.integer({ min, max }).map((value) => value / 100);
const LUMPY = [
  [0.5, 0.3, 0.2],
  [0, 1],
  [0.6, 0, 0, 0, 0.4],
  [0.9, 0, 0, 0, 0, 0, 0, 0.1],
];

/** Systems with zero lead times, equal and unordered costs, and targets from 0.05 to 0.9999. */
export function randomSystems({ stages = 4, rate = 8, lumpy = false } = {}) {
  return fc.integer({ min: 1, max: stages }).chain((count) => {
    const list = (item) => fc.array(item, { minLength: count, maxLength: count });
    const costs = list(hundredths(2, 200));
    return fc.record(
      {
        demandRate: hundredths(5, 100 * rate),
        leadTimes: list(
          fc.oneof(
            { arbitrary: fc.constant(0), weight: 1 },
            { arbitrary: hundredths(3, 60), weight: 5 },
          ),
        ),
        holdingCosts: fc.oneof(
          costs,
          costs.map((values) => values.toSorted((a, b) => a - b)),
          costs.map((values) => values.toSorted((a, b) => a - b).with(count - 1, 10)),
          list(fc.constantFrom(1, 2)),
        ),
        fillRate: fc.oneof(hundredths(5, 99), hundredths(80, 99), fc.constantFrom(0.999, 0.9999)),
        ...(lumpy ? { orderSizes: fc.constantFrom(...LUMPY) } : {}),
      },
      { noNullPrototype: true },
    );
  });
}

/** The same with nested batches, which are odd where orders may all be even. */
export function batchedSystems(options) {
  const factors = fc.array(fc.constantFrom(1, 1, 2, 3), { minLength: 6, maxLength: 6 });
  return fc.tuple(randomSystems(options), factors).map(([system, steps]) => {
    const batchSizes = [];
    for (let j = system.leadTimes.length - 1; j >= 0; j--) {
      const factor = system.orderSizes?.[0] === 0 && steps[j] === 2 ? 1 : steps[j];
      batchSizes[j] = (batchSizes[j + 1] ?? 1) * (batchSizes[j + 1] > 3 ? 1 : factor);
    }
    return { ...system, batchSizes };
  });
}

/** Systems whose target is exactly the fill rate of a policy, or of a limit of policies. */
export function tiedSystems(systems = randomSystems({ rate: 4 })) {
  const levels = fc.array(fc.constantFrom(0, 0, 1, 2, 3, 1000), { minLength: 6, maxLength: 6 });
  return fc
    .tuple(systems, levels, fc.integer({ min: 1, max: 6 }))
    .map(([system, upstream, last]) => {
      const local = [...upstream.slice(0, system.leadTimes.length - 1), last];
      return { ...system, fillRate: evaluate(system, local).fillRate };
    })
    .filter(({ fillRate }) => fillRate > 0.01 && fillRate < 0.9999);
}

/** Seeded. PROPERTY_RUNS=50 runs fifty times as many cases. */
export function forAll(arbitrary, runs, check) {
  const numRuns = runs * Number(process.env.PROPERTY_RUNS ?? 1);
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 2003, numRuns, unbiased: true },
  );
}

/** Round numbers with batches or with no lead time, where fill rates all but equal the target. */
export function roundSystems({ stages = 3, batches = [10, 20] } = {}) {
  return fc.integer({ min: 1, max: stages }).chain((count) => {
    const list = (...values) =>
      fc.array(fc.constantFrom(...values), { minLength: count, maxLength: count });
    const parts = {
      demandRate: fc.constantFrom(0.01, 0.1, 1),
      leadTimes: list(0, 0.1, 0.2, 1, 1),
      holdingCosts: list(0.001, 1, 2, 50),
      fillRate: fc.constantFrom(0.5, 0.8, 0.9, 0.95),
      batch: fc.constantFrom(...batches),
      doubled: fc.integer({ min: -2, max: count - 1 }),
      orderSizes: fc.constantFrom(undefined, undefined, [0.5, 0.5]),
    };
    return fc.record(parts).map(({ batch, doubled, orderSizes, ...system }) => ({
      ...system,
      ...(orderSizes && { orderSizes }),
      batchSizes: system.leadTimes.map((_, j) => (j < doubled ? 2 * batch : batch)),
    }));
  });
}
