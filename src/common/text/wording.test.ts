import { expect, test } from 'vitest';
import { besideInterval, percent } from './wording.js';

test.each([
  [0, 1, '0.0%'],
  [0.0002, 1, '0.02%'],
  [0.122, 1, '12.2%'],
  [0.996, 0, '99.6%'],
  [0.9998, 1, '99.98%'],
  [0.9999999, 1, '99.99999%'],
  [1, 1, '100.0%'],
])('only none and all read as 0 and 100 per cent: %d', (fraction, decimals, text) => {
  expect(percent(fraction, decimals)).toBe(text);
});

test('a miss of an interval is not rounded into a hit', () => {
  const text = (value, more) => value.toFixed(3 + more);
  const interval = { low: 26.17077, high: 26.1917955 };
  expect(besideInterval(26.19196, interval, text)).toEqual(['26.1920', '26.1708', '26.1918']);
  expect(besideInterval(26.1917, interval, text)).toEqual(['26.192', '26.171', '26.192']);
});
