import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { solve } from '../../inventory/index.js';
import { planOf } from '../../testing/experiments.js';
import { InstanceTotals, missingIntervalsText, NO_INTERVAL, studentInterval } from './intervals.js';
import { pairedDifference, Statistic } from './statistic.js';

const solutions = planOf({
  instances: 400,
  stages: [3, 5],
  demandRate: { logUniform: [2, 32] },
  fillRate: { uniform: [0.8, 0.99] },
  leadTimes: { shape: 'random' },
  holdingCosts: { shape: ['late', 'random'] },
})
  .systems()
  .map((system) => solve(system, { heuristics: ['greedy'] }));

function statisticOf(values, isPaired = false) {
  const statistic = new Statistic();
  for (const [i, value] of values.entries()) statistic.add(value, true, isPaired ? i : undefined);
  return statistic;
}

/** The share of the intervals given that hold the population's mean. */
function coverage(population, size, intervalOf) {
  const random = seedrandom('coverage');
  const { mean } = statisticOf(population);
  const draw = () => population[Math.floor(random() * population.length)];
  const intervals = Array.from({ length: 4000 }, () =>
    intervalOf(Array.from({ length: size }, draw)),
  ).filter(Boolean);
  expect(intervals.length).toBeGreaterThan(100);
  return intervals.filter(({ low, high }) => low <= mean && mean <= high).length / intervals.length;
}

const ours = (values) => statisticOf(values).meanInterval;
const paired = (values) =>
  pairedDifference(
    statisticOf(values, true),
    statisticOf(
      values.map(() => 0),
      true,
    ),
  ).meanInterval;

test.each([20, 35, 50])('intervals of mostly zeros cover the mean, with %d systems', (size) => {
  const extraCosts = solutions.map(({ extraCost }) => extraCost);
  const gaps = solutions.map(({ heuristics }) => heuristics[0].gap);
  expect(coverage(extraCosts, size, ours)).toBeGreaterThanOrEqual(0.9);
  expect(coverage(extraCosts, size, paired)).toBeGreaterThanOrEqual(0.9);
  expect(coverage(gaps, size, ours)).toBeGreaterThanOrEqual(0.9);
});

test("Student's interval alone would not", () => {
  const always = (values) => {
    const { mean, sd, known } = statisticOf(values);
    return sd > 0 && studentInterval(mean, sd ** 2 / known, known);
  };
  expect(
    coverage(
      solutions.map(({ extraCost }) => extraCost),
      20,
      always,
    ),
  ).toBeLessThan(0.88);
});

test('each missing interval has its reason', () => {
  const reasonFor = (values, isPaired) => statisticOf(values, isPaired).whyNoMeanInterval;
  expect(reasonFor([0, 0, 1, 2, 3, 4, 5])).toBeUndefined();
  expect(reasonFor([0, 0, 0, 2, 3, 4, 5])).toBe(NO_INTERVAL.few);
  expect(reasonFor([...Array(10).fill(0), 1, 2, 3, 4, 5, 6, 7, 8, 9])).toBe(
    NO_INTERVAL.mostlyZeros,
  );
  expect(reasonFor([...Array(90).fill(0), 1, 2, 3, 4, 5, 6, 7, 8, 9, 9])).toBeUndefined();
  expect(reasonFor([2, 2, 2, 2, 2])).toBe(NO_INTERVAL.equal);
  expect(reasonFor([1, 2, 3, 4, 5, undefined])).toBe(NO_INTERVAL.unknown);
  expect(reasonFor([1, 2, 3, 4, 5, Infinity])).toBe(NO_INTERVAL.unknown);
  expect(reasonFor([1, 2, 3, 4, 5], true)).toBe(NO_INTERVAL.fewInstances);
  expect(missingIntervalsText([undefined])).toBe(false);
  expect(missingIntervalsText([NO_INTERVAL.few, undefined, NO_INTERVAL.few])).toBe(
    'There is no interval where fewer than 5 values differ from 0.',
  );
});

test('systems that share their draws count once among the values other than 0', () => {
  const statistic = new Statistic();
  for (let instance = 0; instance < 12; instance++)
    for (const arm of [1, 2, 3]) statistic.add(instance < 4 ? arm : 0, true, instance);
  expect(statistic.whyNoMeanInterval).toBe(NO_INTERVAL.few);
});

test('totals by instance take no room for the instances that a group lacks', () => {
  const totals = new InstanceTotals();
  totals.add(1e12, 6, 2);
  expect([[...totals], totals.meanOf(1e12), totals.meanOf(3)]).toEqual([
    [{ instance: 1e12, total: 6, count: 2 }],
    3,
    undefined,
  ]);
});

test('an undecided flag may or may not be a hit', () => {
  expect(statisticOf([1, 0, undefined]).rate).toEqual({ hits: 1, mostHits: 2, count: 3 });
});

test('a median counts infinite values as the largest', () => {
  const medianOf = (values) => {
    const statistic = Object.assign(new Statistic(), { values: [] });
    for (const value of values) statistic.add(value, true);
    return statistic.quantile(0.5);
  };
  expect(
    [
      [Infinity, 3, 1],
      [Infinity, 5, 3, 1],
      [Infinity, 1],
    ].map(medianOf),
  ).toEqual([3, 4, Infinity]);
});

test('a paired difference is unknown if a value of either arm is', () => {
  const [whole, open] = [
    [1, 2, 3],
    [1, undefined, 3],
  ].map((values) => statisticOf(values, true));
  const means = [
    [whole, open],
    [open, whole],
    [whole, whole],
  ].map((arms) => pairedDifference(...arms).mean);
  expect(means).toEqual([undefined, undefined, 0]);
});

test('joining two statistics gives what all their values would', () => {
  const [some, others] = [
    [0, 3, 1, 0],
    [9, 0, 2, 7],
  ];
  const figuresOf = ({ mean, sd, min, max, meanInterval: { low, high } }) =>
    [mean, sd, min, max, low, high].map((value) => value.toFixed(10));
  const joined = statisticOf(some);
  joined.merge(statisticOf(others));
  expect(figuresOf(joined)).toEqual(figuresOf(statisticOf([...some, ...others])));
  const listed = new Statistic();
  listed.add(4, false);
  joined.merge(listed);
  expect(joined.whyNoMeanInterval).toBe(NO_INTERVAL.notDrawn);
});

test('arms that offset each other are worth no more than their number of systems', () => {
  const [pooled, independent] = [new Statistic(), new Statistic()];
  for (let instance = 0; instance < 20; instance++) {
    for (const flag of [1, instance === 0 ? 1 : 0]) {
      pooled.add(flag, true, instance);
      independent.add(flag, true);
    }
  }
  expect(pooled.rateInterval).toEqual(independent.rateInterval);
});
