import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Classes } from './classes.js';
import { Grouping, Measure } from './grouping.js';
import { NO_INTERVAL } from './intervals.js';

const measureOf = (name) => new Measure({ name, type: 'number', title: name }, (row) => row[name]);
const [a, b] = ['a', 'b'].map(measureOf);

function groupsOf(rows, options) {
  const grouping = new Grouping([{ levelOf: (row) => row.key }], [a, b], options);
  for (const row of rows) grouping.add({ isSampled: true, ...row });
  return grouping.sorted();
}

test('numbers ascend, texts keep their order, and the empty level is last', () => {
  const groups = groupsOf(['', 'z', 10, 'm', 9, 10].map((key) => ({ key, a: 1, b: 1 })));
  expect(groups.map(({ levels, systems }) => [levels[0], systems])).toEqual([
    [9, 1],
    [10, 2],
    ['z', 1],
    ['m', 1],
    ['', 1],
  ]);
});

test('compared measures rest on the same systems, unless one has no values at all', () => {
  const rows = [
    { key: 1, a: 1, b: 10 },
    { key: 1, a: 100, b: Infinity },
    { key: 1, a: null, b: 1000 },
    { key: 2, a: 5, b: null },
  ];
  const seen = groupsOf(rows, { sameSystems: true }).map((group) => [
    group.of(a).mean,
    group.of(b).mean,
    group.systems,
    group.leftOut,
  ]);
  expect(seen).toEqual([
    [1, 10, 1, 2],
    [5, undefined, 1, 0],
  ]);
});

test('paired rows get no interval unless the grouping allows for their dependence', () => {
  const arm = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
  const rows = [...arm, ...arm].map((pair) => ({ key: 1, a: pair, b: 0, pair }));
  expect(groupsOf(rows)[0].of(a).meanInterval).toBeUndefined();
  // Ten independent values with a variance of 55/6.
  expect(groupsOf(rows, { intervals: 'pooled' })[0].of(a).meanInterval.high).toBeCloseTo(
    5.5 + 2.262157163 * Math.sqrt(55 / 60),
    7,
  );
});

test('a value lies within the edges that label its class', () => {
  const positive = fc.double({ min: 1e-3, max: 1e3, noNaN: true });
  const share = fc.double({ min: 0, max: 1, noNaN: true });
  const property = fc.property(
    positive,
    positive,
    share,
    fc.boolean(),
    (low, width, part, isLog) => {
      const classes = Classes.ofEqualWidth(low, low + width, 6, isLog);
      const value = low + part * width;
      const [from, to] = classes.label(classes.indexOf(value)).split(' to ').map(Number);
      expect(from < to && from <= value * (1 + 1e-11) && value <= to * (1 + 1e-11)).toBe(true);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('only a group that mixes studies loses its interval', () => {
  const rows = [
    { key: 1, study: 'one' },
    { key: 1, study: 'other' },
    { key: 2, study: 'other' },
    { key: 2, study: 'other' },
  ].map((row) => ({ ...row, a: 1, b: 1 }));
  expect(groupsOf(rows).map((group) => group.of(a).whyNoRateInterval)).toEqual([
    NO_INTERVAL.severalStudies,
    undefined,
  ]);
});

test('on request, an infinite value counts even in a system that is left out', () => {
  const rows = [
    { key: 1, a: 1, b: 10 },
    { key: 1, a: Infinity, b: null },
  ];
  const [group] = groupsOf(rows, { sameSystems: true, keepsInfinite: true });
  expect([group.leftOut, group.of(a).mean, group.of(b).mean]).toEqual([1, Infinity, 10]);
});
