import { expect, test } from 'vitest';
import { evenSystem } from '../../apps/erratum/examples.js';
import { Budget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { evaluate } from '../model/evaluate.js';
import { lastStageOnly } from '../model/least-stock.js';
import { large, small, systems } from '../../testing/cases.js';
import { exactRoute } from '../../testing/exact-route.js';
import {
  batchedSystems,
  forAll,
  randomSystems,
  roundSystems,
  tiedSystems,
} from '../../testing/random-systems.js';
import { BoxSearch } from './box-search.js';
import { CandidateTree } from './candidate-tree.js';
import { beamSearch } from './corrected-beam.js';
import { correctedBound } from './corrected.js';
import { workOfBoxes } from './estimates.js';
import { LargestCandidate } from './largest-candidate.js';
import { StageScan } from './stage-scan.js';

test.each(systems)('both routes match $name', ({ system, corrected, candidates }) => {
  expect(correctedBound(system)).toMatchObject({ value: corrected, proven: true });
  expect(correctedBound(system, { method: 'literal' })).toMatchObject({
    value: corrected,
    candidates,
  });
});

test.each(large.filter((entry) => entry.corrected))('matches $name', ({ system, corrected }) => {
  expect(correctedBound(system)).toMatchObject({ value: corrected, proven: true });
});

function searchBy(Search, system) {
  const chain = new Chain(system);
  const largest = new LargestCandidate(lastStageOnly(chain));
  const budget = new Budget();
  return { search: new Search(chain, largest, budget), largest, budget };
}

function totalBy(Search, system) {
  const { search, largest } = searchBy(Search, system);
  search.run();
  return largest.total;
}

function expectSameValue(system) {
  const fast = correctedBound(system);
  expect(fast.value).toBe(correctedBound(system, { method: 'literal' }).value);
  if (system.leadTimes.length > 1 && system.leadTimes[0] > 0) {
    expect([BoxSearch, StageScan].map((Search) => totalBy(Search, system))).toEqual([
      fast.value,
      fast.value,
    ]);
  }
  const attained = evaluate(system, fast.local);
  expect(attained.totalStock).toBe(fast.value);
  expect(attained.fillRate).toBeGreaterThanOrEqual(system.fillRate - 1e-12);
}

test('the fast route equals the literal one', () => {
  forAll(randomSystems({ stages: 6, rate: 8 }), 400, expectSameValue);
  forAll(randomSystems({ stages: 3, rate: 500 }), 30, expectSameValue);
  forAll(randomSystems({ stages: 4, rate: 4, lumpy: true }), 200, expectSameValue);
});

test('they also agree when the target ties a policy or a limit of policies', () => {
  forAll(tiedSystems(), 400, expectSameValue);
  forAll(tiedSystems(batchedSystems({ stages: 6, rate: 3 })), 400, expectSameValue);
  const unled = { demandRate: 4.57, leadTimes: [0, 0.469, 0], holdingCosts: [1, 2, 3] };
  const tied = { ...unled, batchSizes: [2, 1, 1], fillRate: 0.9855852899104462 };
  expect(correctedBound(tied).value).toBe(8);
});

test('they agree with batches, and on round numbers, which need exact arithmetic', () => {
  forAll(batchedSystems({ stages: 5, lumpy: true, rate: 3 }), 60, expectSameValue);
  forAll(roundSystems({ stages: 4, batches: [5, 10] }), 60, expectSameValue);
});

test('the two searches agree on chains too long for the literal route', () => {
  const delayed = randomSystems({ stages: 12, rate: 2 }).filter(
    ({ leadTimes }) => leadTimes.length > 6 && leadTimes[0] > 0,
  );
  forAll(delayed, 30, (system) =>
    expect(totalBy(BoxSearch, system)).toBe(totalBy(StageScan, system)),
  );
});

test('nine stages at rate 64 are proven, and the estimate of that work is within a factor of 2', () => {
  const system = evenSystem(9, 64);
  const { value, proven, local } = correctedBound(system);
  expect([value, proven, exactRoute(system).isCandidate(local)]).toEqual([116, true, true]);
  const shorter = searchBy(BoxSearch, evenSystem(8, 64));
  shorter.search.run();
  const { spent } = shorter.budget;
  const ratio = spent / workOfBoxes(shorter.search, 16, Infinity);
  expect(Math.abs(Math.log2(ratio))).toBeLessThan(1);
});

test('a budget of 0 gives a lower value that a true candidate attains', () => {
  const system = evenSystem(24, 16);
  const { value, proven, local } = correctedBound(system, { budget: 0 });
  expect([proven, exactRoute(system).isCandidate(local)]).toEqual([false, true]);
  expect(value).toBeGreaterThan(35);
});

test.each(['fast', 'literal'])(
  'a %s search that runs out of budget says so, repeatably',
  (method) => {
    const result = correctedBound(large[2].system, { method, budget: 1e5 });
    expect(result).toMatchObject({ proven: false, candidates: null });
    expect(result.value).toBeLessThanOrEqual(large[2].corrected);
    expect(correctedBound(large[2].system, { method, budget: 1e5 })).toEqual(result);
  },
);

test('refuses unknown options', () => {
  expect(() => correctedBound(small, { budjet: 1 })).toThrow(/did you mean budget/);
  expect(() => correctedBound(small, { budget: NaN })).toThrow(/budget is NaN/);
});

test('a lower value is attained by a feasible policy, and never passes the proven bound', () => {
  forAll(randomSystems({ stages: 7, rate: 20 }), 60, (system) => {
    const delayed = {
      ...system,
      leadTimes: [0.2, ...system.leadTimes],
      holdingCosts: [1, ...system.holdingCosts],
    };
    const local = beamSearch(new CandidateTree(new Chain(delayed)), 1e6);
    const { totalStock, fillRate } = evaluate(delayed, local);
    expect(fillRate).toBeGreaterThanOrEqual(system.fillRate - 1e-12);
    const { value, proven } = correctedBound(delayed, { budget: 2e7 });
    if (proven) expect(totalStock).toBeLessThanOrEqual(value);
  });
});

test('a long chain gets a lower value that is no artefact of rounding', () => {
  const system = { ...evenSystem(64, 64), fillRate: 0.975 };
  const { value, proven, local } = correctedBound(system);
  expect([proven, evaluate(system, local).totalStock]).toEqual([false, value]);
  expect(value).toBeGreaterThan(140);
  // A stage's own demand has a mean of 1, so a level of 20 is the end of a table.
  expect(Math.max(...local)).toBeLessThan(15);
});
