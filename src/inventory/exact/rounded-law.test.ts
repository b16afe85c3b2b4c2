import { expect, test } from 'vitest';
import { total } from './fraction.js';
import { roundedSum, withLag } from './rounded-law.js';

const work = { spent: 0, limit: Infinity };

test('what rounding down loses is always counted as missing', () => {
  const law = { min: 0, mass: [20_000n, 30_001n, 15_535n], missing: 0 };
  for (const { mass, missing } of [
    withLag(law, { step: 2, count: 7 }, 16, work),
    roundedSum(law, law, 16, work),
  ]) {
    const lost = Number(65_536n - total(mass));
    expect([lost > 0, missing >= lost]).toEqual([true, true]);
  }
});
