import { expect, test } from 'vitest';
import { Proportion } from './statistics.js';

const estimateOf = (hits, count) =>
  Object.assign(new Proportion(), { hits, count, decided: count }).interval;

test.each([
  [3, 10],
  [81, 263],
  [1, 1000],
])('the Wilson ends for %d of %d are 1.96 standard errors away', (hits, count) => {
  const { low, high } = estimateOf(hits, count);
  const score = (p) => (hits / count - p) / Math.sqrt((p * (1 - p)) / count);
  expect(score(low)).toBeCloseTo(1.959964, 5);
  expect(score(high)).toBeCloseTo(-1.959964, 5);
});

test('the ends stay within 0 and 1, and no trials give no estimate', () => {
  expect(estimateOf(0, 20).low).toBe(0);
  expect(estimateOf(20, 20).high).toBe(1);
  expect(estimateOf(0, 0)).toBeUndefined();
});
