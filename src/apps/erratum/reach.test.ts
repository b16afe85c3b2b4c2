// The results of docs/proofs.md on the mixed policy, and the search for costs, by other routes.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { mixText } from '../../common/text/solution.js';
import { correctedBound, evaluate, mixedPolicy, optimize, solve } from '../../inventory/index.js';
import { small } from '../../testing/cases.js';
import { attainingCosts } from './attaining-costs.js';
import { MIX_ABOVE, NEVER_TIGHT } from './examples.js';

test('the mix outgrows the corrected bound as stage 1 gets cheaper, and the verdict says so', () => {
  const solutions = [1, 0.1, 0.001, 0.00001].map((cost) =>
    solve({ ...MIX_ABOVE, holdingCosts: [cost, 10] }),
  );
  expect(solutions.map(({ mixed }) => mixed.parts[1].totalStock)).toEqual([10, 12, 14, 17]);
  expect(mixText(solutions[0])).toMatch(/10 units, above .*the corrected bound \(9\)/);
  expect(
    mixText(solve({ ...small, holdingCosts: [1, 1, 1], leadTimes: [0, 0, 1] })),
  ).toBeUndefined();
});

test('one more unit at the last stage makes the lower policy of a Poisson mix feasible', () => {
  const stage = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 30 }));
  const holds = (stages, target) => {
    const [leadTimes, holdingCosts] = [0, 1].map((i) => stages.map((numbers) => numbers[i] / 10));
    const system = { demandRate: 3, leadTimes, holdingCosts, fillRate: target / 100 };
    const { parts, cost } = mixedPolicy(system);
    const raised = evaluate(
      system,
      parts[0].local.with(stages.length - 1, parts[0].local.at(-1) + 1),
    );
    return raised.fillRate >= system.fillRate && raised.cost < cost + holdingCosts.at(-1);
  };
  fc.assert(
    fc.property(
      fc.array(stage, { minLength: 1, maxLength: 5 }),
      fc.integer({ min: 1, max: 99 }),
      holds,
    ),
    { seed: 1, numRuns: 200 },
  );
});

test("the costs that are found put the erratum's own optimum on its bound", () => {
  const [holdingCosts] = attainingCosts(small).costs;
  expect(holdingCosts).toEqual(holdingCosts.toSorted((a, b) => a - b));
  expect(holdingCosts[2] / holdingCosts[0]).toBeLessThan(10.000001);
  expect(optimize({ ...small, holdingCosts }, { method: 'exhaustive' }).totalStock).toBe(7);
});

test('where none are found, a grid of rising costs finds none either', () => {
  expect(attainingCosts(NEVER_TIGHT).costs).toEqual([undefined, undefined, undefined]);
  const grid = Array.from({ length: 20 }, (_, i) => 0.7 ** i);
  const totals = grid.flatMap((second) =>
    grid.map(
      (share) => optimize({ ...NEVER_TIGHT, holdingCosts: [share * second, second, 1] }).totalStock,
    ),
  );
  expect(Math.max(...totals)).toBeLessThan(correctedBound(NEVER_TIGHT).value);
});
