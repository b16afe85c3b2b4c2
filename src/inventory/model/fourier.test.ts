import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { small } from '../../testing/cases.js';
import { pricedBoundFrom } from '../bounds/priced.js';
import { mixedPolicyOn } from '../policies/mixed.js';
import { searchPruned } from '../policies/pruned.js';
import { findHull } from '../pricing/hull.js';
import { Budget } from './budget.js';
import { Chain } from './chain.js';
import { poissonLaw } from './demand.js';
import { convolutionFromBelow } from './fourier.js';
import { slidingSums } from './vectors.js';

test.each([700, 3000, 100_000])(
  'each entry is just below the direct sum, at a mean of %i',
  (mean) => {
    const random = seedrandom(String(mean));
    const { mass } = poissonLaw(mean);
    const values = Float64Array.from({ length: 2 * mass.length + 5 }, (_, i) =>
      i < mass.length ? 1e4 * random() : 0,
    );
    const direct = slidingSums(values, mass);
    const rough = convolutionFromBelow(values, mass, mass.length - 1, values.length);
    const shortfalls = direct.map((sum, i) => sum - rough[i]);
    expect(Math.min(...shortfalls)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...shortfalls)).toBeLessThan(1e-8);
  },
);

test.each([
  { ...small, demandRate: 700 },
  { ...small, demandRate: 600, fillRate: 0.3, batchSizes: [20, 10, 1] },
  { ...small, demandRate: 150, fillRate: 0.9999, orderSizes: [0.5, 0, 0, 0.5] },
])('the FFT changes no policy of %j', (system) => {
  const searched = (isRough) => {
    const chain = Object.assign(new Chain(system), { isRough });
    const hull = findHull(chain, Infinity);
    return [
      searchPruned(hull, { most: Infinity }, new Budget()),
      mixedPolicyOn(chain, hull),
      pricedBoundFrom(hull),
    ];
  };
  expect(new Chain(system).isRough).toBe(true);
  expect(searched(true)).toEqual(searched(false));
});
