import { expect, test } from 'vitest';
import { small } from '../../testing/cases.js';
import { InputError } from './input-error.js';
import { checkSystem } from './system.js';

const ones = (length) => Array.from({ length }, () => 1);

test.each([
  [{ leadTimes: [1, 1] }, /leadTimes has length 2 but holdingCosts has length 3/],
  [{ fillRate: 95 }, /fillRate is 95: .* such as 0.95/],
  [{ fillRate: 1 }, /fillRate is 1:/],
  [{ fillRate: undefined }, /fillRate is missing/],
  [{ fillRate: '0.9' }, /fillRate is "0.9"/],
  [{ fillRate: 0.9999999 }, /0.999999\./],
  [{ leadTimes: [1, -1, 1] }, /leadTimes at stage 2 is -1: give a lead time of 0 or more/],
  [{ leadTimes: [] }, /leadTimes is an empty list/],
  [{ holdingCosts: [1, 0, 1] }, /holdingCosts at stage 2 is 0/],
  [{ holdingCosts: [1, 1, 1e300] }, /rescale/],
  [{ demandRate: NaN }, /demandRate is NaN/],
  [{ demandRate: 40_000 }, /120000 units .* limit is 100000/],
  [{ leadTimes: ones(129), holdingCosts: ones(129) }, /129 stages: the limit is 128/],
  [{ orderSizes: [0.5, 0.4] }, /adds up to 0.9/],
  [{ orderSizes: [1.5, -0.5] }, /orderSizes at size 1 is 1.5/],
  [{ demandRate: 30, orderSizes: ones(1000).map(() => 0.001) }, /spreads demand too widely/],
  [{ order_sizes: [1] }, /did you mean orderSizes/],
])('refuses %j', (change, message) => {
  expect(() => checkSystem({ ...small, ...change })).toThrow(message);
  expect(() => checkSystem({ ...small, ...change })).toThrow(InputError);
});

test('accepts a system at every limit at once, and fields of the caller’s own', () => {
  const leadTimes = ones(128).map(() => 1 / 128);
  const system = {
    name: 'a',
    demandRate: 1e5,
    leadTimes,
    holdingCosts: ones(128),
    fillRate: 0.999999,
  };
  expect(() => checkSystem(system)).not.toThrow();
});
