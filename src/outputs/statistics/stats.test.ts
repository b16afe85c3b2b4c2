import { expect, test } from 'vitest';
import { Statistic } from './statistic.js';
import { needsOf, POINT_STATS, statisticValue, statKind } from './stats.js';

/** Every listed statistic, so that a new one fails here until it is pinned. */
function statsOf(values) {
  const read = (stat) => {
    const statistic = new Statistic();
    if (needsOf([stat]).keepsValues) statistic.values = [];
    for (const value of values) statistic.add(value, true);
    return statisticValue(statistic, stat);
  };
  return Object.fromEntries(POINT_STATS.map((stat) => [stat, read(stat)]));
}

// In order 1, 2, 4, 7, 16, whose squared deviations from 6 are 25, 16, 4, 1 and 100.
const VALUES = [7, 1, null, 16, 4, 2];

test('each statistic of five values', () => {
  expect(statsOf(VALUES)).toEqual({
    mean: 6,
    median: 4,
    min: 1,
    max: 16,
    sd: expect.closeTo(Math.sqrt(146 / 4), 12),
    sum: 30,
    count: 5,
    p90: expect.closeTo(7 + 0.6 * 9, 12),
  });
});

test('an unproven value leaves only the count of the others', () => {
  expect(statsOf([...VALUES, undefined])).toEqual({ count: 5 });
});

test('an infinite value takes its place in the order, and leaves no spread', () => {
  expect(statsOf([...VALUES, Infinity])).toEqual({
    mean: Infinity,
    median: 5.5,
    min: 1,
    max: Infinity,
    sum: Infinity,
    count: 6,
    p90: Infinity,
  });
  expect(statsOf([...VALUES, -Infinity])).toEqual({
    mean: -Infinity,
    median: 3,
    min: -Infinity,
    max: 16,
    sum: -Infinity,
    count: 6,
    p90: 11.5,
  });
});

test('beside an unproven value, an infinite one settles only what it must', () => {
  expect(statsOf([3, undefined, Infinity])).toEqual({
    mean: Infinity,
    max: Infinity,
    sum: Infinity,
    count: 2,
  });
});

test('opposite infinities have no sum, and nothing between them', () => {
  expect(statsOf([Infinity, -Infinity])).toEqual({ min: -Infinity, max: Infinity, count: 2 });
});

test('one value has no spread, and no values have only a count', () => {
  expect(statsOf([3])).toEqual({ mean: 3, median: 3, min: 3, max: 3, sum: 3, count: 1, p90: 3 });
  expect(statsOf([null])).toEqual({ count: 0 });
});

test.each([
  ['p0', '0th', 0],
  ['p1', '1st', 2],
  ['p2.5', '2.5th', 5],
  ['p12', '12th', 24],
  ['p23', '23rd', 46],
  ['p100', '100th', 200],
])('%s is the %s percentile', (stat, ordinal, expected) => {
  const statistic = Object.assign(new Statistic(), { values: [] });
  for (const value of [200, 0]) statistic.add(value, true);
  expect(statisticValue(statistic, stat)).toBeCloseTo(expected, 12);
  expect(statKind(stat).word).toBe(`${ordinal} percentile`);
});

test('a grouping keeps no more than its statistics need', () => {
  expect(needsOf(['mean', 'min', 'max', 'sd', 'sum', 'count'])).toEqual({ keepsValues: false });
  expect(needsOf(['median', 'ci'])).toEqual({ keepsValues: true, intervals: 'pooled' });
});
