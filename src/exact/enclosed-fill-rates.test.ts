import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, optimizeBackorders } from '../index.js';
import { exactChainOf } from '../model/near-ties.js';
import { echelonLevels } from '../model/policy.js';
import { TOLERANCE } from '../model/tolerance.js';
import { batchedSystems, forAll } from '../testing/random-systems.js';
import { ClosedFormReader, difference } from './closed-form.js';
import { EnclosedFillRates } from './enclosed-fill-rates.js';
import { ZERO } from './fraction.js';
import { policyForms } from './policy-forms.js';

const work = { spent: 0, limit: Infinity };

function enclose(system, local, bits) {
  const limits = echelonLevels(local)
    .map((level, stage) => ({ stage, level }))
    .filter(({ stage }) => stage === 0 || local[stage - 1] > 0);
  return new EnclosedFillRates(exactChainOf(system), bits).of(limits, work);
}

test.each([false, true])('the closed form lies in a narrow enclosure (lumpy: %s)', (lumpy) => {
  const levels = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 4, maxLength: 4 });
  const cases = fc.tuple(batchedSystems({ lumpy }), levels, fc.constantFrom(32, 128, 512));
  forAll(cases, 80, ([system, drawn, bits]) => {
    const local = drawn.slice(0, system.leadTimes.length);
    const { low, high } = enclose(system, local, bits);
    const { fillRate } = policyForms(exactChainOf(system), local, work);
    const sideOf = (top) => {
      const end = { coefficient: { top, bottom: 1n << BigInt(bits) }, exponent: ZERO };
      return new ClosedFormReader(work).signOf(difference([fillRate], [end]));
    };
    expect(sideOf(low)).toBeGreaterThanOrEqual(0);
    expect(sideOf(high)).toBeLessThanOrEqual(0);
    expect(high - low).toBeLessThan(20_000n);
  });
});

test.each([
  { stages: 128, demandRate: 64 },
  { stages: 3, demandRate: 20_000 },
  { stages: 4, demandRate: 300, orderSizes: [0.5, 0.3, 0, 0, 0.2], batchSizes: 40 },
])('floating point errs by far less than a near tie: %j', ({ stages, ...rest }) => {
  const holdingCosts = Array.from({ length: stages }, (_, j) => j + 1);
  const system = { leadTimes: holdingCosts.map(() => 1 / stages), holdingCosts, ...rest };
  const { local } = optimizeBackorders(system, stages);
  const exact = Number(enclose(system, local, 128).low) / 2 ** 128;
  expect(Math.abs(evaluate(system, local).fillRate - exact)).toBeLessThan(TOLERANCE / 20);
});
