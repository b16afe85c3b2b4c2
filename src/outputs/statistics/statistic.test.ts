import * as fc from 'fast-check';
import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { NO_INTERVAL, tQuantile } from './intervals.js';
import { pairedDifference, Statistic } from './statistic.js';

function statisticOf(values, instanceOf = () => undefined) {
  const statistic = new Statistic();
  statistic.values = [];
  values.forEach((value, i) => statistic.add(value, true, instanceOf(i)));
  return statistic;
}

const flags = (hits, count) => Array.from({ length: count }, (_, i) => Number(i < hits));
const estimateOf = (hits, count) => statisticOf(flags(hits, count)).rateInterval;

test.each([
  [3, 10],
  [81, 263],
  [1, 1000],
])('the Wilson ends for %d of %d are 1.96 standard errors away', (hits, count) => {
  const { low, high } = estimateOf(hits, count);
  const score = (p) => (hits / count - p) / Math.sqrt((p * (1 - p)) / count);
  expect(score(low)).toBeCloseTo(1.959964, 5);
  expect(score(high)).toBeCloseTo(-1.959964, 5);
});

test('the ends stay within 0 and 1, and no trials give no estimate', () => {
  expect(estimateOf(0, 20).low).toBe(0);
  expect(estimateOf(20, 20).high).toBe(1);
  expect(estimateOf(0, 0)).toBeUndefined();
});

// Model-computed, as roots of the incomplete beta function in mpmath.
test.each([
  [1, 12.706204736],
  [2, 4.30265273],
  [5, 2.570581836],
  [24, 2.063898562],
  [359, 1.966593938],
  [5000, 1.960438552],
])("Student's point with %d degrees of freedom", (degrees, point) => {
  expect(tQuantile(degrees)).toBeCloseTo(point, 7);
});

test('statistics agree with their definitions, whole or joined from two parts', () => {
  const numbers = fc.array(
    fc.integer({ min: -50, max: 50 }).map((n) => 1e6 + n / 8),
    { minLength: 2 },
  );
  const property = fc.property(numbers, fc.nat(), (values, cut) => {
    const joined = statisticOf(values.slice(0, cut % values.length));
    joined.merge(statisticOf(values.slice(cut % values.length)));
    const mean = values.reduce((a, b) => a + b) / values.length;
    const sd = Math.sqrt(values.reduce((a, b) => a + (b - mean) ** 2, 0) / (values.length - 1));
    const sorted = values.toSorted((a, b) => a - b);
    for (const statistic of [statisticOf(values), joined]) {
      expect(statistic.mean).toBe(mean);
      expect(statistic.sd).toBeCloseTo(sd, 7);
      expect([statistic.min, statistic.max]).toEqual([sorted[0], sorted.at(-1)]);
      expect(statistic.quantile(0.5)).toBe(
        (sorted[values.length >> 1] + sorted[(values.length - 1) >> 1]) / 2,
      );
    }
  });
  fc.assert(property, { seed: 1 });
});

test('an unknown value empties a statistic, an infinite one settles it, and none changes nothing', () => {
  expect(statisticOf([1, 3, null])).toMatchObject({ mean: 2, count: 2 });
  const open = statisticOf([1, 3, undefined]);
  expect([open.mean, open.max, open.min, open.quantile(0.5), open.sd, open.meanOfKnown]).toEqual([
    ...Array(5),
    2,
  ]);
  const infinite = statisticOf([1, 3, Infinity]);
  expect([infinite.mean, infinite.max, infinite.quantile(0.5), infinite.meanOfFinite]).toEqual([
    Infinity,
    Infinity,
    3,
    2,
  ]);
});

test('arms that repeat each other give the interval of one arm', () => {
  const arm = flags(11, 25);
  const pooled = statisticOf([...arm, ...arm, ...arm], (i) => i % 25);
  const single = statisticOf(arm);
  for (const end of ['low', 'high']) {
    expect(pooled.rateInterval[end]).toBeCloseTo(single.rateInterval[end], 12);
    expect(pooled.meanInterval[end]).toBeCloseTo(single.meanInterval[end], 12);
  }
});

test('with dependent arms, pooled and paired intervals cover the truth about 95% of the time', () => {
  const random = seedrandom('coverage');
  const covered = { rate: 0, naive: 0, difference: 0 };
  const covers = ({ low, high }, truth) => Number(low <= truth && truth <= high);
  for (let run = 0; run < 1000; run++) {
    const shared = Array.from({ length: 150 }, random);
    // Each arm mostly reuses the instance's draw, so it is uniform too.
    const arms = [0.2, 0.3, 0.3, 0.4].map((rate) =>
      shared.map((draw) => Number((random() < 0.9 ? draw : random()) < rate)),
    );
    covered.rate += covers(statisticOf(arms.flat(), (i) => i % 150).rateInterval, 0.3);
    covered.naive += covers(statisticOf(arms.flat()).rateInterval, 0.3);
    const [first, last] = [arms[0], arms[3]].map((arm) => statisticOf(arm, (i) => i));
    covered.difference += covers(pairedDifference(last, first).meanInterval, 0.2);
  }
  expect(Math.abs(covered.rate - 950)).toBeLessThan(25);
  expect(Math.abs(covered.difference - 950)).toBeLessThan(25);
  expect(covered.naive).toBeLessThan(850);
});

test.each([2, 9, 10])('a paired study gets intervals only from 10 instances: %d', (instances) => {
  const pooled = statisticOf(flags(7, 3 * instances), (i) => i % instances);
  const other = statisticOf(flags(0, instances), (i) => i);
  const { meanInterval } = pairedDifference(pooled, other);
  for (const interval of [pooled.meanInterval, pooled.rateInterval, meanInterval])
    expect(interval !== undefined).toBe(instances === 10);
});

test('each kind of value is counted apart, whole or joined from two parts', () => {
  const values = [2, undefined, Infinity, 7, null, -Infinity, undefined, 0, Infinity, undefined, 3];
  const joined = statisticOf(values.slice(0, 4));
  joined.merge(statisticOf(values.slice(4)));
  for (const statistic of [statisticOf(values), joined]) {
    expect(statistic).toMatchObject({
      known: 4,
      unknown: 3,
      infinite: 3,
      negativeInfinite: 1,
      count: 10,
      total: 12,
      meanOfKnown: 3,
      meanOfFinite: undefined,
      sortedValues: Float64Array.of(0, 2, 3, 7),
    });
  }
});

/** How many standard errors a share of `count` systems lies above the rate p. */
const scoreOf = (share, count, p) => (share - p) / Math.sqrt((p * (1 - p)) / count);

test("a rate's interval runs from no undecided flag being true to all being so", () => {
  const { rate, rateInterval } = statisticOf([...flags(3, 8), undefined, undefined, null]);
  expect(rate).toEqual({ hits: 3, mostHits: 5, count: 10 });
  expect(scoreOf(0.3, 10, rateInterval.low)).toBeCloseTo(1.959964, 5);
  expect(scoreOf(0.5, 10, rateInterval.high)).toBeCloseTo(-1.959964, 5);
  expect(statisticOf([undefined, undefined]).rateInterval).toEqual({ low: 0, high: 1 });
});

test('with an undecided flag, each instance of a paired study counts as one system', () => {
  const arms = [...flags(5, 12), ...flags(4, 9).toReversed(), ...Array(3).fill(undefined)];
  const { low, high } = statisticOf(arms, (i) => i % 12).rateInterval;
  expect(scoreOf(9 / 24, 12, low)).toBeCloseTo(1.959964, 5);
  expect(scoreOf(12 / 24, 12, high)).toBeCloseTo(-1.959964, 5);
});

test('arms that partly agree are worth more than their instances and less than their systems', () => {
  // Totals of 2, 1 and 0 occur 4, 2 and 4 times, so the variance is 8 · (10/9) / 20² = 1/45.
  const { low, high } = statisticOf([...flags(6, 10), ...flags(4, 10)], (i) => i % 10).rateInterval;
  expect(scoreOf(0.5, 45 / 4, low)).toBeCloseTo(1.959964, 5);
  expect(scoreOf(0.5, 45 / 4, high)).toBeCloseTo(-1.959964, 5);
});

test("a mean's interval is Student's, unless a value only stands in for an unproven one", () => {
  // The squared deviations from 4 add up to 28.
  const statistic = statisticOf([1, 2, 3, 5, 6, 7]);
  const halfWidth = 2.570581836 * Math.sqrt(28 / 5 / 6);
  expect(statistic.meanInterval).toEqual({
    low: expect.closeTo(4 - halfWidth, 7),
    high: expect.closeTo(4 + halfWidth, 7),
  });
  statistic.unproven = 1;
  expect(statistic).toMatchObject({
    meanInterval: undefined,
    whyNoMeanInterval: NO_INTERVAL.unknown,
  });
});

test('each missing interval of a rate has its reason', () => {
  const reasonWith = (changes) => Object.assign(statisticOf([1, 0]), changes).whyNoRateInterval;
  expect(reasonWith({ unknown: 1 })).toBeUndefined();
  expect(reasonWith({ isSample: false })).toBe(NO_INTERVAL.notDrawn);
  expect(reasonWith({ mixesStudies: true })).toBe(NO_INTERVAL.severalStudies);
  expect(statisticOf([null]).whyNoRateInterval).toBe(NO_INTERVAL.unknown);
  expect(statisticOf([1, 0], (i) => i).whyNoRateInterval).toBe(NO_INTERVAL.fewInstances);
});

test('stand-ins and pooled studies are not forgotten in a join or a difference', () => {
  const [first, second] = [1, 2].map((unproven) =>
    Object.assign(
      statisticOf([1, 2, 3], (i) => i),
      { unproven },
    ),
  );
  expect(pairedDifference(first, second).unproven).toBe(3);
  second.mixesStudies = true;
  first.merge(second);
  expect(first).toMatchObject({ unproven: 3, whyNoRateInterval: NO_INTERVAL.severalStudies });
});
