import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, optimizeBackorders } from '../index.js';
import { roundingError } from '../model/margin.js';
import { exactChainOf } from '../model/near-ties.js';
import { echelonLevels } from '../model/policy.js';
import { batchedSystems, forAll } from '../../testing/random-systems.js';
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
  { stages: 12, demandRate: 0.001, orderSizes: Array(100).fill(0.01) },
])('floating point errs by far less than its margin (%#)', ({ stages, ...rest }) => {
  const holdingCosts = Array.from({ length: stages }, (_, j) => j + 1);
  const system = { leadTimes: holdingCosts.map(() => 1 / stages), holdingCosts, ...rest };
  const { local } = optimizeBackorders(system, stages);
  const exact = Number(enclose(system, local, 128).low) / 2 ** 128;
  const error = Math.abs(evaluate(system, local).fillRate - exact);
  expect(error).toBeLessThan(roundingError(system, 1 - exact) / 20);
});

test('an error of over 1e-12 does not decide a verdict', () => {
  const ones = Array(128).fill(1);
  const orderSizes = Array(400).fill(1 / 400);
  const system = { demandRate: 3e-7, leadTimes: ones, holdingCosts: ones, orderSizes };
  const local = ones.map((_, j) => (j === 127 ? 1 : 0));
  // No order may come within the lead time, and the unit must be the first of its own order.
  const exact = Math.exp(-128 * 3e-7) / 200.5;
  expect(Math.abs(evaluate(system, local).fillRate - exact)).toBeGreaterThan(1e-12);
  for (const fillRate of [0.00498733965, 0.0049873396543, 0.004987339656, 0.00498733966]) {
    expect(evaluate({ ...system, fillRate }, local).fillRate >= fillRate).toBe(exact >= fillRate);
  }
});
