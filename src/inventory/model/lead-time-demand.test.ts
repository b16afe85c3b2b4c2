import { expect, test } from 'vitest';
import { demandMass } from '../../testing/brute-force.js';
import { small } from '../../testing/cases.js';
import { leadTimeDemand } from './lead-time-demand.js';
import { sum } from './numbers.js';

test.each([undefined, [0.5, 0, 0.5]])(
  'is the law over a span of stages (order sizes %j)',
  (orderSizes) => {
    const law = leadTimeDemand(
      { ...small, leadTimes: [4, 1.5, 1], batchSizes: 5, orderSizes },
      2,
      3,
    );
    const mass = demandMass(2.5, orderSizes);
    for (let units = 0; units < 15; units++) {
      expect(law.pmf(units)).toBeCloseTo(mass[units], 14);
      expect(law.cdf(units + 0.5)).toBeCloseTo(sum(mass.slice(0, units + 1)), 14);
      expect(law.quantile(law.cdf(units) - mass[units] / 2)).toBe(units);
    }
    expect(law.mean).toBeCloseTo(sum(mass.map((chance, n) => n * chance)), 10);
    expect(law.variance).toBeCloseTo(
      sum(mass.map((chance, n) => (n - law.mean) ** 2 * chance)),
      10,
    );
    expect([law.cdf(-1), law.cdf(Infinity), law.pmf(0.5), law.quantile(1)]).toEqual([
      0,
      1,
      0,
      Infinity,
    ]);
  },
);

test('spans the chain unless told, and refuses stages that count from 0', () => {
  expect(leadTimeDemand(small).mean).toBe(3);
  expect(leadTimeDemand({ ...small, demandRate: 100 }, 1, 1).quantile(1e-16)).toBe(30);
  expect(() => leadTimeDemand(small).cdf(NaN)).toThrow(/units is NaN/);
  expect(() => leadTimeDemand(small, 0, 2)).toThrow(/from is 0: give a stage from 1/);
  expect(() => leadTimeDemand(small, 2, 4)).toThrow(/to is 4/);
});
