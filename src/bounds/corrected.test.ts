import { expect, test } from 'vitest';
import { evenSystem } from '../erratum/examples.js';
import { Chain } from '../model/chain.js';
import { evaluate } from '../model/evaluate.js';
import { large, small, systems } from '../testing/cases.js';
import { forAll, randomSystems, tiedSystems } from '../testing/random-systems.js';
import { CandidateTree } from './candidate-tree.js';
import { beamSearch } from './corrected-beam.js';
import { correctedBound } from './corrected.js';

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

function expectSameValue(system) {
  const fast = correctedBound(system);
  expect(fast.value).toBe(correctedBound(system, { method: 'literal' }).value);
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
