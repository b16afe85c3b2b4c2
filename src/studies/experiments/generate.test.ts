import { expect, test } from 'vitest';
import { shapedLeadTimes } from './generate.js';

test('lead times are in proportion to the stage, from either end', () => {
  expect(shapedLeadTimes('increasing', 4, 1)).toEqual([0.1, 0.2, 0.3, 0.4]);
  expect(shapedLeadTimes('decreasing', 3, 2)).toEqual([1, 2 / 3, 1 / 3]);
  expect(shapedLeadTimes('equal', 3, 1)).toEqual([1 / 3, 1 / 3, 1 / 3]);
});
