import { expect, test } from 'vitest';
import { evenSystem } from '../erratum/examples.js';
import { nearTies, small } from '../testing/cases.js';
import { standsUnderExactRule } from './earlier-results.js';

test('an earlier result stands only where no near tie can have decided it', () => {
  expect(standsUnderExactRule(small, [[1, 3, 3]], 4e9)).toBe(true);
  expect(nearTies.some(({ system }) => standsUnderExactRule(system, [], 4e9))).toBe(false);
  // β(1, 3, 3) = 0.9007310452219…, so that policy falls short of this target by 1e-13.
  expect(standsUnderExactRule({ ...small, fillRate: 0.900731045222 }, [[1, 3, 3]], 4e9)).toBe(
    false,
  );
  expect(standsUnderExactRule(evenSystem(16, 16), [], 4e9)).toBe(false);
  // Without a lead time at the last stage, one unit there serves exactly 80% with ample stock upstream.
  const tied = { ...small, leadTimes: [1, 1, 0], orderSizes: [0.75, 0.25], fillRate: 0.8 };
  expect(standsUnderExactRule(tied, [], 4e9)).toBe(false);
});
