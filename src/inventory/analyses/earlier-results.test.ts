import { expect, test } from 'vitest';
import { evenSystem } from '../../apps/erratum/examples.js';
import { nearTies, small } from '../../testing/cases.js';
import { correctedBound } from '../bounds/corrected.js';
import { stillStands } from './earlier-results.js';

const stands = (system, more) =>
  stillStands({ system, policies: [], correctedBound: correctedBound(system).value, ...more }, 4e9);

test('a result from before 1.2.0 stands only where no near tie can have decided it', () => {
  const policies = [[1, 3, 3]];
  expect(stands(small, { policies })).toBe(true);
  expect(nearTies.some(({ system }) => stands(system))).toBe(false);
  // β(1, 3, 3) = 0.9007310452219…, so that policy falls short of this target by 1e-13.
  expect(stands({ ...small, fillRate: 0.900731045222 }, { policies })).toBe(false);
  expect(stands(evenSystem(16, 16))).toBe(false);
  // Without a lead time at the last stage, one unit there serves exactly 80% with ample stock upstream.
  const tied = { ...small, leadTimes: [1, 1, 0], orderSizes: [0.75, 0.25], fillRate: 0.8 };
  expect(stands(tied)).toBe(false);
});

test('one of 1.2.0 stands despite a near tie, unless a fraction has a part in it', () => {
  const hadExactTies = true;
  expect(stands(nearTies[0].system, { hadExactTies })).toBe(true);
  expect(stands(evenSystem(3, 4), { hadExactTies })).toBe(true);
  expect(stands({ ...evenSystem(3, 3), batchSizes: 40 }, { hadExactTies })).toBe(false);
  expect(stands({ ...small, demandRate: 0.1 + 0.2 }, { hadExactTies })).toBe(false);
  expect(stands(small, { hadExactTies, correctedBound: 6 })).toBe(false);
});
