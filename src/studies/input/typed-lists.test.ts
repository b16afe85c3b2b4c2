import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { optimize } from '../../inventory/policies/optimize.js';
import { reading, sample } from '../../testing/reading.js';
import { groupWarnings } from './flag-fields.js';

const commas = (times, costs) =>
  `demand_rate,lead_time,holding_cost,fill_rate\n4,"${times}","${costs}",0.9`;
const semicolons = (times, costs) =>
  `demand_rate;lead_time;holding_cost;fill_rate\n4;"${times}";"${costs}";0,9`;
const costsIn = (text) => reading(text).systems.at(-1).holdingCosts;

test.each([
  'c(1, 2.5, 10)',
  'c(1L,2.5,10L)',
  '1 5/2 10',
  '[np.float64(1.0), np.float64(2.5), np.int64(10)]',
  'array([ 1. ,  2.5, 10. ])',
  '[ 1.   2.5 10. ]',
  "['1', '2.5', '10']",
  '(1, 2.5, 10,)',
  '{1,2.5,10}',
])('reads the list %s', (costs) => {
  expect(reading(commas('1/4', costs))).toMatchObject({
    systems: [{ leadTimes: [0.25, 0.25, 0.25], holdingCosts: [1, 2.5, 10] }],
    warnings: '',
  });
});

test.each([
  [sample('thousands-comma.csv'), '1,200.50', [1200.5], [1, 200.5]],
  [semicolons('1', '1 200,50'), '1 200,50', [1200.5], [1, 200.5]],
  [semicolons('1', '1 200'), '1 200', [1200], [1, 200]],
  [commas('1', '1,200,300'), '1,200,300', [1200300], [1, 200, 300]],
  [commas('1', '1 1/2'), '1 1/2', [1.5], [1, 0.5]],
])(
  'a number or a list is refused, and each reading advised is read (%#)',
  (text, typed, one, list) => {
    let message = '';
    try {
      reading(text);
    } catch (error) {
      ({ message } = error);
    }
    const [, asOne, asList] = /write (\S+) for one stage, or "(.*)" for/.exec(message);
    expect(costsIn(text.replace(typed, asOne))).toEqual(one);
    expect(costsIn(text.replace(typed, asList))).toEqual(list);
  },
);

test('with a column of stages, the motor is one stage', () => {
  const text = sample('thousands-comma.csv')
    .replace('name', 'stages')
    .replace(/Bolt|Motor/g, '1');
  expect(optimize(reading(text).systems[1]).cost).toBeCloseTo(3628.5, 1);
});

test.each([
  [commas('1 1', '1 200'), [1, 200]],
  [commas('1', '1 2 100'), [1, 2, 100]],
  [commas('1', "1'200.50"), [1200.5]],
  [commas('1', '900 1,200.50'), [900, 1200.5]],
  [sample('thousands-space.csv'), [1200.5]],
  [semicolons('1', '1.200,50'), [1200.5]],
  [semicolons('1', '1\u202f200 2\u202f400'), [1200, 2400]],
  [semicolons('1', '1 200; 2 400,5'), [1200, 2400.5]],
  [
    'stage,demand_rate,lead_time,holding_cost,fill_rate\n1,4,1,900,0.9\n2,4,1,"1,200.50",0.9',
    [900, 1200.5],
  ],
  [
    'stage;demand_rate;lead_time;holding_cost;fill_rate\n1;4;1;900;0,9\n2;4;1;1 200,50;0,9',
    [900, 1200.5],
  ],
])('what only reads one way draws no word (%#)', (text, costs) => {
  expect([costsIn(text), reading(text).warnings]).toEqual([costs, '']);
});

test('spaces that are read as a list but may group digits draw a warning', () => {
  expect(reading(commas('1', '1 200')).warnings).toMatch(
    /write 1200 for one stage, or "\[1 200\]"/,
  );
  expect(reading(commas('1', '900 1 200')).warnings).toMatch(/each space in "900 1 200"/);
  expect(reading(commas('1', '[1 200]')).warnings).toBe('');
  const flags = { 'lead-times': '1', 'holding-costs': '1,200.50' };
  expect(groupWarnings(flags)).toEqual([expect.stringContaining('write 1200.50')]);
  expect(groupWarnings({ ...flags, 'lead-times': '1,1' })).toEqual([]);
});

test('no way of grouping digits silently gives another number', () => {
  const locales = ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE', 'es-MX'];
  fc.assert(
    fc.property(
      fc.integer({ min: 1e5, max: 1e9 }),
      fc.constantFrom(...locales),
      fc.constantFrom(0, 2),
      fc.boolean(),
      (cents, locale, digits, isRetyped) => {
        const value = Number((cents / 100).toFixed(digits));
        const shown = value.toLocaleString(locale, { minimumFractionDigits: digits });
        const table = (0.5).toLocaleString(locale).includes(',') ? semicolons : commas;
        let read;
        try {
          read = reading(table('1', isRetyped ? shown.replace(/\s/g, ' ') : shown));
        } catch (error) {
          expect(error.name).toBe('InputError');
          return;
        }
        const advised = /write (\S+) for one stage/.exec(read.warnings);
        expect(advised ? [Number(advised[1])] : read.systems[0].holdingCosts).toEqual([value]);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['[950, 1,200, 2,500]', /line 2: .* as 5 numbers.*For 3 numbers, write "950, 1200, 2500"/],
  ['[1,200.50, 2,500]', /write "1200.50, 2500"/],
  ['[1,5, 2,5]', /write "1.5, 2.5"/],
  ['[1,200,300]', /^$/],
  ['[1, 200, 300]', /^$/],
])('commas that may stand within numbers are named in %s', (list, warning) => {
  const text = `{"demandRate": 4, "leadTimes": 1, "fillRate": 0.9,\n"holdingCosts": ${list}}`;
  for (const name of ['a.yaml', 'a.json']) expect(reading(text, name).warnings).toMatch(warning);
  const [ofFlag = ''] = groupWarnings({ 'holding-costs': list, 'lead-times': '1,1' });
  expect(ofFlag.replace('--holding-costs', 'line 2:')).toMatch(warning);
});

test('a flag with decimal commas between spaces names both readings', () => {
  expect(groupWarnings({ 'holding-costs': '1,5 2,5' })).toEqual([
    expect.stringMatching(/"1,5 2,5" was read as 4 numbers.*write "1.5, 2.5"/),
  ]);
  expect(groupWarnings({ 'holding-costs': '1 200,50' })).toEqual([
    expect.stringContaining('For one stage'),
  ]);
});

test('in a row for each stage, each cell such as 1,200 is one fault', () => {
  const text =
    'stage,demand_rate,lead_time,holding_cost,fill_rate\n1,,1,950,\n2,,1,"1,200",\n3,4,1,"2,500",0.9';
  expect(() => reading(text)).toThrow(
    /^2 problems:\n.*line 3.*write 1200 for thousands or 1.2 for.*\n.*line 4.*write 2500 for .*$/,
  );
  const mended = reading(text.replace('1,200', '1200').replace('2,500', '2500'));
  expect(mended.systems).toMatchObject([{ holdingCosts: [950, 1200, 2500] }]);
});

test('a stage column beside lists is said to join nothing', () => {
  const text = 'stage,demand_rate,lead_time,holding_cost,fill_rate\n1,4,1,9,0.9\n2,4,1,[1 200],0.9';
  expect(reading(text).warnings).toMatch(/each row was read as a system of its own/);
});
