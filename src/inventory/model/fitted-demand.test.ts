import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { compoundPoissonLaw } from './demand.js';
import { evaluate } from './evaluate.js';
import {
  fitBehind,
  fitDemand,
  geometricSizes,
  HIGHEST_VARIANCE_TO_MEAN,
  varianceToMeanOf,
} from './fitted-demand.js';
import { tidy } from './numbers.js';
import { checkOrderSizes, LIMITS } from './system.js';

test.each([
  [12, 3],
  [120, 7.5],
  [0.3, 1.01],
  [40, HIGHEST_VARIANCE_TO_MEAN],
])('demand fitted to a mean of %d and a ratio of %d has those moments', (mean, ratio) => {
  const { demandRate, orderSizes } = fitDemand(mean, ratio);
  checkOrderSizes(orderSizes);
  const { min, mass } = compoundPoissonLaw(demandRate, orderSizes);
  const expected = (of) => mass.reduce((total, chance, i) => total + chance * of(min + i), 0);
  expect(expected((units) => units) / mean).toBeCloseTo(1, 11);
  expect(expected((units) => (units - mean) ** 2) / mean / ratio).toBeCloseTo(1, 11);
});

test('a ratio of 1 is Poisson demand, even after rounding', () => {
  expect(fitDemand(2, Math.SQRT2 ** 2 / 2)).toEqual({ demandRate: 2 });
});

test('the limit on the ratio is what the limit on the largest order allows', () => {
  expect(geometricSizes(HIGHEST_VARIANCE_TO_MEAN).length).toBeLessThanOrEqual(LIMITS.largestOrder);
  for (const ratio of [0.99, HIGHEST_VARIANCE_TO_MEAN + 0.01, NaN])
    expect(() => geometricSizes(ratio)).toThrow(/from 1, which is Poisson demand, to the limit/);
});

test('a tail three times as long changes neither fill rate nor cost', () => {
  const chain = { ...fitDemand(120, 7.5), leadTimes: [2, 1], holdingCosts: [1, 2] };
  const longer = Array.from({ length: 400 }, (_, k) => (4 / 17) * (13 / 17) ** k);
  const [cut, whole] = [chain, { ...chain, orderSizes: longer }].map((system) =>
    evaluate(system, [270, 330]),
  );
  expect(cut.fillRate).toBeCloseTo(whole.fillRate, 13);
  expect(cut.cost / whole.cost).toBeCloseTo(1, 13);
});

test('a fitted law gives back numbers that fit it exactly again', () => {
  const means = fc.double({ min: 1e-3, max: 1e5, noNaN: true });
  const ratios = fc.double({ min: 1.000001, max: HIGHEST_VARIANCE_TO_MEAN, noNaN: true });
  fc.assert(
    fc.property(means, ratios, (mean, ratio) => {
      const byOrders = { demandRate: tidy(mean), orderSizes: geometricSizes(ratio) };
      for (const demand of [fitDemand(mean, ratio), byOrders]) {
        const found = fitBehind(demand);
        expect(fitDemand(found.mean, found.varianceToMean)).toEqual(demand);
      }
    }),
    { seed: 1, numRuns: 100 },
  );
  expect(fitBehind(fitDemand(120, 7.5))).toEqual({ mean: 120, varianceToMean: 7.5 });
});

test('other laws are not taken for fitted ones', () => {
  const altered = geometricSizes(3).with(5, 0);
  for (const sizes of [undefined, [1], [0, 1], [0.5, 0.25, 0.25], altered])
    expect(varianceToMeanOf(sizes)).toBeUndefined();
});

test('a deviation in a system is refused, and the fit that is advised takes its place', () => {
  const chain = { leadTimes: [1], holdingCosts: [1] };
  for (const demand of [{ demandRate: 12, demandSd: 6 }, { demandMean: 12 }])
    expect(() => evaluate({ ...chain, ...demand }, [20])).toThrow(/fitDemand\(mean, sd/);
  const fillRate = (demand) => evaluate({ ...chain, ...demand }, [20]).fillRate;
  expect(fillRate(fitDemand(12, 6 ** 2 / 12))).toBeLessThan(fillRate({ demandRate: 12 }) - 0.1);
  expect(() => fitDemand(12)).toThrow(/varianceToMean is missing/);
});
