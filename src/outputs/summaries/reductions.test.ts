import { expect, test } from 'vitest';
import { Grouping, Measure } from '../statistics/grouping.js';
import { hidesRemainder, recordMaker, reductionText } from './reductions.js';

const measureOf = (column, standIn = undefined) =>
  new Measure({ name: 'x', title: 'x', type: 'number', ...column }, ({ x }) => x, standIn);
const flag = measureOf({ type: 'flag' });
const stock = measureOf({ format: 'stock' });
const gap = measureOf({ format: 'percent' });
/** Its values above 5 only stand in for unproven ones. */
const limited = (sign) => measureOf({ format: 'stock' }, { sign, isIn: ({ x }) => x > 5 });
const _ = undefined;

function groupOf(measure, values) {
  const grouping = new Grouping([], [measure], { keepsValues: true });
  for (const x of values) grouping.add({ x, isSampled: true });
  return grouping.whole;
}

const textsOf = (measure, values, stats) =>
  stats.map((stat) => reductionText(groupOf(measure, values), { measure, stat }));

function recordsOf(measure, stats, ...lists) {
  const groups = lists.map((values) => groupOf(measure, values));
  const reductions = stats.map((stat) => ({ measure, stat }));
  return groups.map(recordMaker(groups, reductions));
}

// Wilson's interval is 10.78% to 60.32% for 3 of 10, and 23.66% to 76.34% for 5 of 10.
const DECIDED = [1, 1, 1, 0, 0, 0, 0, 0, 0, 0];
const UNDECIDED = [1, 1, 1, 0, 0, 0, 0, 0, _, _, null];
// The mean is 4, the variance 5.6, and the half-width 2.5706 · √(5.6/6) = 2.4834.
const STOCKS = [1, 2, 3, 5, 6, 7];

test('flags print as a rate, a count or an answer', () => {
  const stats = ['mean', 'ci', 'sum', 'count', 'min', 'median', 'max'];
  expect(textsOf(flag, DECIDED, stats)).toEqual([
    '30.0%',
    '[10.8%, 60.3%]',
    '3',
    '10',
    'no',
    'no',
    'yes',
  ]);
  expect(textsOf(flag, [0, 1], ['median'])).toEqual(['half']);
  expect(textsOf(flag, UNDECIDED, stats.slice(0, -1))).toEqual([
    '30.0%–50.0%',
    '[10.8%, 76.3%]',
    '–',
    '≥ 8',
    '–',
    '–',
  ]);
});

test('numbers print in the format of their column, or not at all if one is unproven', () => {
  const stats = ['mean', 'ci', 'sd', 'max', 'count'];
  expect(textsOf(stock, STOCKS, stats)).toEqual(['4.00', '[1.52, 6.48]', '2.37', '7', '6']);
  expect(textsOf(stock, [...STOCKS, _], stats)).toEqual(['–', '–', '–', '–', '≥ 6']);
  expect(textsOf(gap, [-0.01, 0.035], ['mean', 'min', 'count'])).toEqual(['1.25%', '−1.00%', '2']);
});

test.each([
  ['≥', '≥ 3.60'],
  ['≤', 'at most 3.67'],
  ['≈', '3.67 (unproven)'],
])('a mean of 11/3 with a stand-in (%s) prints as %s', (sign, text) => {
  expect(textsOf(limited(sign), [1, 4, 6], ['mean'])).toEqual([text]);
  expect(textsOf(limited(sign), [1, 4], ['mean'])).toEqual(['2.50']);
});

test('one undecided rate gives every group a range and a count', () => {
  const [decided, undecided, absent] = recordsOf(flag, ['mean', 'ci'], DECIDED, UNDECIDED, [null]);
  expect(decided).toEqual({
    systems: 10,
    mean_x: 0.3,
    mean_x_low: expect.closeTo(0.1078, 4),
    mean_x_high: expect.closeTo(0.6032, 4),
    mean_x_at_least: 0.3,
    mean_x_at_most: 0.3,
    count_x: 10,
  });
  expect(undecided).toEqual({
    systems: 11,
    mean_x_low: expect.closeTo(0.1078, 4),
    mean_x_high: expect.closeTo(0.7634, 4),
    mean_x_at_least: 0.3,
    mean_x_at_most: 0.5,
    count_x: 8,
  });
  expect(absent).toEqual({ systems: 1, count_x: 0 });
  expect(recordsOf(flag, ['mean'], DECIDED)).toEqual([{ systems: 10, mean_x: 0.3 }]);
});

test('a statistic of stand-ins gets a CSV cell only as a lower limit, under that name', () => {
  const stats = ['mean', 'max', 'ci'];
  expect(recordsOf(stock, stats, STOCKS)).toEqual([
    {
      systems: 6,
      mean_x: 4,
      max_x: 7,
      mean_x_low: expect.closeTo(4 - 2.4834, 4),
      mean_x_high: expect.closeTo(4 + 2.4834, 4),
    },
  ]);
  expect(recordsOf(limited('≥'), [...stats, 'sd'], STOCKS)).toEqual([
    { systems: 6, mean_x_at_least: 4, max_x_at_least: 7 },
  ]);
  for (const sign of ['≤', '≈'])
    expect(recordsOf(limited(sign), stats, STOCKS)).toEqual([{ systems: 6 }]);
});

test('too few decimals are noticed where they show some as none, or most as all', () => {
  const hides = (measure, values) =>
    values.map((value) => hidesRemainder(value, { measure, stat: 'mean' }, 0));
  expect(hides(flag, [0, 0.004, 0.006, 0.996, 1])).toEqual([false, true, false, true, false]);
  expect(hides(gap, [0.004, 0.996])).toEqual([true, false]);
});
