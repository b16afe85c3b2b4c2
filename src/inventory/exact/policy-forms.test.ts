import { expect, test } from 'vitest';
import { exactChainOf } from '../model/near-ties.js';
import { closedForms } from '../../testing/cases.js';
import { ClosedFormReader, closedFormText } from './closed-form.js';
import { fractionOf, fractionText, ZERO } from './fraction.js';
import { policyForms } from './policy-forms.js';

const work = { spent: 0, limit: Infinity };
const reader = new ClosedFormReader(work);

test.each(closedForms)('gives $fillRate', ({ system, local, fillRate, onHand, decimals }) => {
  const forms = policyForms(exactChainOf(system), local, work);
  expect(closedFormText([forms.fillRate])).toBe(fillRate);
  expect(forms.onHand.map((term) => closedFormText([term]))).toEqual(onHand);
  expect(reader.digitsOf([forms.fillRate], 40).slice(0, 38)).toBe(decimals.fillRate.slice(0, 38));
  expect(reader.digitsOf(forms.cost, 40).slice(0, 38)).toBe(decimals.cost.slice(0, 38));
});

test('a number means its shortest decimal', () => {
  expect([0.1, 0.95, 1e-7, 2.5e21, 0].map((value) => fractionText(fractionOf(value)))).toEqual([
    '1/10',
    '19/20',
    '1/10000000',
    '2500000000000000000000',
    '0',
  ]);
});

test.each([
  [0.9996, '1.00'],
  [-0.012345, '-0.0123'],
  [123.4, '123'],
  [98765, '9.88e4'],
  [2e-40, '2.00e-40'],
])('rounds %d to %s', (value, text) => {
  expect(reader.digitsOf([{ coefficient: fractionOf(value), exponent: ZERO }], 3)).toBe(text);
});
