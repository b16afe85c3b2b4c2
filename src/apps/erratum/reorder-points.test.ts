import { expect, test } from 'vitest';
import { echelonLevels } from '../../inventory/model/policy.js';
import { kindOfMix } from './reorder-points.js';

test.each([
  ['one_policy', [[1, 2, 3]]],
  [
    'one_point',
    [
      [1, 2, 3],
      [0, 3, 3],
    ],
  ],
  [
    'one_binding_point',
    [
      [0, 2, 3],
      [0, 3, 3],
    ],
  ],
  [
    'several_points',
    [
      [1, 2, 3],
      [1, 3, 3],
    ],
  ],
])('%s', (kind, policies) => {
  expect(kindOfMix(policies.map((local) => ({ local, echelon: echelonLevels(local) })))).toBe(kind);
});
