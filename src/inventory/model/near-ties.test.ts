import { expect, test } from 'vitest';
import { unprovenIn } from '../analyses/solve.js';
import { evenSystem } from '../../apps/erratum/examples.js';
import { correctedBound, evaluate, frontier, optimize, originalBound, solve } from '../index.js';
import { METHODS } from '../policies/optimize.js';
import { expectClose, nearTies } from '../../testing/cases.js';
import { exactRoute } from '../../testing/exact-route.js';
import { forAll, roundSystems } from '../../testing/random-systems.js';
import { unprovenText, verdictText } from '../../common/text/solution.js';
import { Chain } from './chain.js';
import { sum } from './numbers.js';

const [{ system: round }] = nearTies;

test.each(nearTies)('decides a margin of $closestMargin', (entry) => {
  const { system, original, corrected, local, originalFails } = entry;
  const solution = solve(system);
  expect(solution).toMatchObject({
    bounds: { original, corrected },
    optimal: { local },
    originalFails,
  });
  expect(unprovenIn(solution)).toEqual([]);
  expectClose(solution.optimal.cost, entry.cost);
  expectClose(solution.withinOriginal.cost, entry.costWithinOriginal);
  expect(correctedBound(system, { method: 'literal' }).value).toBe(corrected);
});

function expectDefinitions(system) {
  const route = exactRoute(system);
  const candidates = route.candidates();
  const costUpTo = (most) =>
    Math.min(
      ...candidates
        .filter((local) => sum(local) <= most)
        .map((local) => evaluate(system, local).cost),
    );
  const solution = solve(system);
  const { bounds, optimal, withinOriginal, mixed, heuristics } = solution;
  const totals = candidates.map(sum);
  expect(unprovenIn(solution)).toEqual([]);
  expect([bounds.lower, bounds.original ?? Infinity, bounds.corrected]).toEqual([
    Math.min(...totals),
    route.original(),
    Math.max(...totals),
  ]);
  expect(correctedBound(system, { method: 'literal' }).candidates).toBe(candidates.length);
  expect(bounds.priced).toBeGreaterThanOrEqual(optimal.totalStock);
  expectClose(withinOriginal.cost, costUpTo(route.original()));
  for (const method of METHODS) {
    expectClose(optimize(system, { method }).cost, costUpTo(Infinity));
    expectClose(
      optimize(system, { method, maxTotalStock: bounds.corrected }).cost,
      costUpTo(Infinity),
    );
  }
  for (const { local, fillRate } of [optimal, withinOriginal, mixed.parts.at(-1), ...heuristics]) {
    expect(route.sideOf(local)).toBeGreaterThanOrEqual(0);
    expect(fillRate).toBeGreaterThanOrEqual(system.fillRate);
  }
  expect(mixed.parts.every(({ weight }) => weight > 0)).toBe(true);
  if (system.leadTimes.length === 2) expectClose(heuristics[0].cost, optimal.cost);
}

test('every figure follows the definitions, on round numbers', () => {
  forAll(roundSystems(), 30, expectDefinitions);
});

test.each([
  { leadTimes: [1, 1], holdingCosts: [0.001, 50], batchSizes: 40 },
  { leadTimes: [1, 1, 1], holdingCosts: [0.02, 0.03, 50], batchSizes: 30 },
])('an optimum may need more stock than floating point can tell from ample (%#)', (chain) => {
  const system = { demandRate: 1, fillRate: 0.9, ...chain };
  expect(optimize(system).totalStock).toBeGreaterThan(new Chain(system).ampleStock);
  expectDefinitions(system);
});

test('so does every figure at a true tie, where the last stages have no lead time', () => {
  const tied = roundSystems({ batches: [4, 10] }).map((system) => ({
    ...system,
    leadTimes: system.leadTimes.map((time, j) => (j === 0 ? time : 0)),
    fillRate: system.batchSizes.at(-1) === 4 ? 0.75 : system.fillRate,
  }));
  forAll(tied, 60, expectDefinitions);
  const chain = { demandRate: 1, leadTimes: [1, 0], holdingCosts: [1, 2] };
  expect(originalBound({ ...chain, batchSizes: 4, fillRate: 0.75 })).toBe(Infinity);
  const lumpy = { ...chain, demandRate: 8, orderSizes: [0.25, 0.25, 0.25, 0.25], fillRate: 0.9 };
  expect(solve(lumpy).bounds.printed).toBe(3);
});

test('the fast route equals the literal one on longer chains of round numbers', () => {
  forAll(roundSystems({ stages: 5, batches: [5, 10] }), 60, (system) => {
    expect(correctedBound(system).value).toBe(correctedBound(system, { method: 'literal' }).value);
  });
});

test('a reported fill rate lies on its true side of the target', () => {
  expect(evaluate(round, [20, 20]).fillRate).toBeGreaterThanOrEqual(0.95);
  expect(evaluate(round, [19, 20]).fillRate).toBeLessThan(0.95);
  expect(evaluate(round, [19, 20]).fillRate).toBeCloseTo(0.95, 14);
  const lone = { demandRate: 100, leadTimes: [1], holdingCosts: [1], batchSizes: 1000 };
  // At 1,000 units the fill rate is 0.9 and a little; at 1,050 it is 0.95 less a little.
  expect(frontier(lone, { from: 0.899, to: 0.9 }).at(-1).local).toEqual([1000]);
});

test('twelve digits are a decimal, and thirteen a computed number', () => {
  // 5 / (2e) = 0.91969860292860…
  const chain = { demandRate: 1, leadTimes: [1, 1], holdingCosts: [1, 2] };
  const bounds = [0.919698602928, 0.919698602929, 0.9196986029286].map((fillRate) =>
    originalBound({ ...chain, fillRate }),
  );
  expect(bounds).toEqual([
    exactRoute({ ...chain, fillRate: 0.919698602928 }).original(),
    5,
    Infinity,
  ]);
  expect(bounds[0]).toBeLessThan(20);
});

test('a near tie that outlasts the budget is named, and the policy is feasible', () => {
  const solution = solve(round, { budget: 1.5e5 });
  expect(solution.optimal).toMatchObject({ proven: false, nearTie: true });
  expect(solution.optimal.lowerBound).toBeLessThanOrEqual(495.25);
  expect(exactRoute(round).sideOf(solution.optimal.local)).toBe(1);
  expect(solve(nearTies[9].system, { budget: 1e6 }).reasons.corrected).toMatch(/near tie/);
  expect(unprovenText(solution)).toMatch(/the optimum.*near tie/);
});

test('any budget gives the true figure or an unproven one', () => {
  const beyondAmpleStock = {
    system: { ...round, leadTimes: [1, 0.5], holdingCosts: [0.01, 10], fillRate: 0.975 },
    corrected: 45,
    cost: evaluate({ ...round, leadTimes: [1, 0.5], holdingCosts: [0.01, 10] }, [25, 20]).cost,
    originalFails: false,
  };
  for (const { system, corrected, cost, originalFails } of [
    beyondAmpleStock,
    nearTies[0],
    nearTies[7],
    nearTies[10],
  ]) {
    const route = exactRoute(system);
    for (const budget of [0, 1e4, 1e5, 1e6, 1e7]) {
      const { optimal, correctedSearch, ...solution } = solve(system, { budget });
      expect([corrected, null]).toContain(solution.bounds.corrected);
      expect([originalFails, null]).toContain(solution.originalFails);
      expect(solution.bounds.priced).toBeGreaterThanOrEqual(optimize(system).totalStock);
      expect(route.isCandidate(correctedSearch.local)).toBe(true);
      expect(route.sideOf(optimal.local)).toBe(1);
      expect(optimal.lowerBound).toBeLessThanOrEqual(cost * (1 + 1e-12));
    }
  }
});

test('even the original bound is marked where its tie is too deep', () => {
  const solution = solve(
    { ...round, fillRate: 0.9, batchSizes: 1000 },
    { budget: 0, heuristics: [] },
  );
  expect(solution).toMatchObject({ bounds: { lower: 902, original: null }, originalFails: false });
  expect(unprovenIn(solution)).toContain('original');
  expect(solution.reasons.original).toMatch(/near tie/);
  expect(verdictText(solution)).toMatch(/original bound \(unproven\) admits/);
});

test.each([16, 32])('the lower value for %d stages is attained by a true candidate', (stages) => {
  const system = evenSystem(stages, 16);
  const { value, proven, local } = correctedBound(system);
  expect([proven, sum(local)]).toEqual([false, value]);
  expect(exactRoute(system).isCandidate(local)).toBe(true);
});
