import { expect, test } from 'vitest';
import { demandMass } from '../../testing/brute-force.js';
import { expectClose } from '../../testing/cases.js';
import { compoundPoissonLaw, poissonLaw, unitsAheadLaw } from './demand.js';

const moment = ({ min, mass }, f) => mass.reduce((total, p, i) => total + p * f(min + i), 0);

test.each([0, 1e-9, 0.3, 7, 746, 1e5])(
  'Poisson law with mean %d has that mean and variance',
  (mean) => {
    const law = poissonLaw(mean);
    expectClose(
      moment(law, () => 1),
      1,
      1e-13,
    );
    expectClose(
      moment(law, (n) => n),
      mean,
      1e-12,
    );
    expectClose(
      moment(law, (n) => (n - mean) ** 2),
      mean,
      1e-10,
    );
  },
);

test('a table grows with the spread of demand, not with its mean', () => {
  const ratio = poissonLaw(1e5).mass.length / poissonLaw(1e3).mass.length;
  expect(ratio).toBeGreaterThan(9);
  expect(ratio).toBeLessThan(11);
});

test.each([[[0.5, 0.3, 0.2]], [[0, 0, 1]], [[0.9, 0, 0, 0, 0, 0, 0, 0.1]]])(
  'compound law for sizes %j is the mixture over the number of orders',
  (sizes) => {
    const law = compoundPoissonLaw(1.7, sizes);
    demandMass(1.7, sizes).forEach((p, n) => expect(law.mass[n - law.min] ?? 0).toBeCloseTo(p, 14));
  },
);

test.each([800, 50_000])('compound law does not underflow at %d orders', (orders) => {
  const law = compoundPoissonLaw(orders, [0.5, 0.3, 0.2]);
  expectClose(
    moment(law, (n) => n),
    1.7 * orders,
    1e-12,
  );
  expectClose(
    moment(law, (n) => (n - 1.7 * orders) ** 2),
    3.5 * orders,
    1e-9,
  );
});

test('half of the units in orders of two have one unit ahead of them', () => {
  expect([...unitsAheadLaw([0, 1]).mass]).toEqual([0.5, 0.5]);
});
