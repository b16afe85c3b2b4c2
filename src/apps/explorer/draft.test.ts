import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { COUNTEREXAMPLE } from '../erratum/examples.js';
import { commandFor } from '../../studies/input/flag-fields.js';
import { fitDemand } from '../../inventory/model/fitted-demand.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';
import { addressOf, check, draftOf, readAddress } from './draft.js';

const CHAIN = 'lead-times=1&holding-costs=1,2,10&fill-rate=0.9';
const typed = (changes, stageChanges = {}) => {
  const draft = { ...draftOf(COUNTEREXAMPLE), ...changes };
  Object.assign(draft.stages[1], stageChanges);
  return check(draft);
};

test('a system survives the form and the address', () => {
  const roundTrip = (system) => check(readAddress(addressOf(draftOf(system))).draft).system;
  forAll(randomSystems({ stages: 5, rate: 30 }), 50, (system) => {
    expect(commandFor(roundTrip(system))).toBe(commandFor(system));
  });
  const lumpy = { ...COUNTEREXAMPLE, ...fitDemand(12, 3), batchSizes: [4, 2, 1] };
  expect(draftOf(lumpy)).toMatchObject({ demandRate: '12', varianceToMean: '3', orderSizes: '' });
  expect(roundTrip(lumpy)).toEqual(lumpy);
});

test('whatever the form accepts or refuses, it does the same after a reload', () => {
  const signs = fc.string({ unit: fc.constantFrom(...'0125 ,./%+-e"\\[]()c&=#;\t'), maxLength: 7 });
  const text = fc.oneof(
    fc.constantFrom('1', '1 / 52', '1,5/52', '2,5/12', '1,200', '0,95', ''),
    signs,
  );
  const stage = fc.record({
    leadTimes: text,
    holdingCosts: text,
    batchSizes: fc.oneof(fc.constant('1'), text),
  });
  const drafts = fc.record({
    demandRate: text,
    fillRate: text,
    varianceToMean: text,
    orderSizes: text,
    stages: fc.array(stage, { minLength: 1, maxLength: 3 }),
  });
  forAll(drafts, 500, (draft) => {
    const { hash } = new URL(`file:///explorer.html${addressOf(draft)}`);
    expect(check(readAddress(hash).draft)).toEqual(check(draft));
  });
});

test('a ratio of variance to mean keeps the mean demand in units', () => {
  const { system, warnings } = typed({ demandRate: '12', varianceToMean: '3' });
  // q = (3 − 1) / (3 + 1), so half the orders are for one unit and they average two.
  expect([system.demandRate, ...system.orderSizes.slice(0, 2)]).toEqual([6, 0.5, 0.25]);
  expect(warnings).toEqual([expect.stringMatching(/^The variance-to-mean ratio 3.*6 orders/)]);
  expect(typed({ varianceToMean: '1' }).system).toEqual(COUNTEREXAMPLE);
});

test.each([
  [{ demandRate: '0' }, {}, 'demandRate', /^The demand rate is 0/],
  [{ demandRate: 'fillRate' }, {}, 'demandRate', /^The demand rate is "fillRate"/],
  [{ demandRate: '1e9' }, {}, 'demandRate', /^The demand rate 1000000000 gives/],
  [{ fillRate: '95' }, {}, 'fillRate', /^The fill-rate target is 95/],
  [{ varianceToMean: '199' }, {}, 'varianceToMean', /^The variance-to-mean ratio is 199/],
  [{ orderSizes: '0.5,0.2' }, {}, 'orderSizes', /^The list of order sizes /],
  [{}, { leadTimes: '-1' }, 'leadTimes-2', /^The lead time at stage 2 is -1/],
  [{}, { holdingCosts: '' }, 'holdingCosts-2', /^The holding cost at stage 2 is missing/],
  [{}, { batchSizes: '2' }, 'batchSizes-2', /^The batch size at stage 2 is 2/],
])('marks the control at fault, in its own words: %j %j', (changes, stage, id, message) => {
  const { system, faults } = typed(changes, stage);
  expect(system).toBeUndefined();
  expect([...faults]).toEqual([[id, expect.stringMatching(message)]]);
  expect(faults.get(id).replace(/".*"/, '')).not.toMatch(/[a-z][A-Z]/);
});

test('warns of what it ignores or reinterprets', () => {
  expect(typed({ demandRate: '1,5' }).warnings).toEqual([
    '"1,5" was read as the one number 1.5, with a decimal comma.',
  ]);
  expect(typed({ varianceToMean: '9', orderSizes: '0.5,0.5' }).warnings[0]).toMatch(/ignored/);
  expect(readAddress(`#demand-rate=1&${CHAIN}&colour=red&demand-rate=2`)).toEqual({
    draft: draftOf(COUNTEREXAMPLE),
    notice: expect.stringContaining('"colour", "demand-rate"'),
  });
  expect(readAddress(`#demand-mean=9&demand-sd=1&${CHAIN}`).notice).toMatch(/overstocks/);
});

test("an address may use the command line's other forms", () => {
  const draftAt = (address) => readAddress(address).draft;
  expect(draftAt('#demand-rate=1&lead-times=1&echelon-holding-costs=1,1,8&fill-rate=90%')).toEqual(
    draftOf(COUNTEREXAMPLE),
  );
  expect(draftAt(`#demand-mean=12&demand-sd=6&${CHAIN}`)).toMatchObject({
    demandRate: '12',
    varianceToMean: '3',
  });
});
