import { expect, test } from 'vitest';
import { solve } from '../../inventory/index.js';
import { small } from '../../testing/cases.js';
import { recordOf } from './records.js';
import { solutionColumns } from './solution-columns.js';

test('a failure settles that the original bound is below the corrected one', () => {
  const solution = { ...solve(small), correctedSearch: { value: 6, proven: false } };
  const isBelow = (originalFails) =>
    recordOf(solutionColumns(), { ...solution, originalFails }).original_below_corrected;
  expect([true, null].map(isBelow)).toEqual([true, undefined]);
});
