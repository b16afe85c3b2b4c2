import { expect, test } from 'vitest';
import { checkSystem } from '../../inventory/model/system.js';
import { parseCsv } from '../../testing/command.js';
import { linesOf, planOf, studyCase } from '../../testing/experiments.js';

const systemsOf = (plan) => plan.systems();
const total = (values) => values.reduce((a, b) => a + b);

test('a wider grid, more instances or another name leave existing rows as they were', () => {
  const before = linesOf(planOf({ stages: 4, instances: 5 }));
  const wider = planOf({
    name: 'other',
    stages: [3, 4],
    instances: 8,
    orderSizes: [[0.5, 0.5], [1]],
    holdingCosts: { shape: ['random', 'linear', 'late'], share: [0.5, 0.75] },
  });
  expect(linesOf(wider)).toEqual(expect.arrayContaining(before));
  expect(linesOf(planOf({ stages: 4, instances: 5, seed: 6 }))).not.toContain(before[0]);
});

test.each([2, 7, 100])('%d shards hold every row once', (count) => {
  const shards = Array.from({ length: count }, (_, i) =>
    systemsOf(planOf({}, { index: i + 1, count })),
  );
  const whole = systemsOf(planOf());
  expect(total(shards.map((shard) => shard.length))).toBe(whole.length);
  whole.forEach((system, i) => expect(shards[i % count][Math.floor(i / count)]).toEqual(system));
});

test('cost shapes follow their formulas', () => {
  const plan = planOf({
    stages: 4,
    instances: 1,
    holdingCosts: { shape: ['linear', 'early', 'late', 'constant', 'kink', 'jump'] },
  });
  expect(systemsOf(plan).map((system) => system.holdingCosts)).toEqual([
    [0.25, 0.5, 0.75, 1],
    [0.8125, 0.875, 0.9375, 1],
    [0.0625, 0.125, 0.1875, 1],
    [1, 1, 1, 1],
    [0.0625, 0.125, 0.5625, 1],
    [0.0625, 0.125, 0.9375, 1],
  ]);
});

test('draws are valid systems that follow their distributions', () => {
  const systems = systemsOf(
    planOf({
      stages: { uniform: [1, 4] },
      instances: 4000,
      leadTimes: { shape: 'random', total: 3 },
      holdingCosts: { shape: 'random' },
    }),
  );
  for (const system of systems) {
    checkSystem(system);
    expect(total(system.leadTimes)).toBeCloseTo(3, 12);
    expect(system.holdingCosts).toEqual([
      ...system.holdingCosts.slice(0, -1).toSorted((a, b) => a - b),
      1,
    ]);
  }
  const mean = (read) => total(systems.map(read)) / systems.length;
  expect(mean((system) => system.leadTimes.length)).toBeCloseTo(2.5, 1);
  expect(mean((system) => Math.log2(system.demandRate))).toBeCloseTo(2.5, 1);
  expect(mean((system) => system.fillRate)).toBeCloseTo(0.895, 2);
});

test('lists can be given outright, and a rate can count units', () => {
  const plan = planOf({
    stages: undefined,
    instances: 1,
    demandRate: 6,
    demandUnit: 'units',
    orderSizes: [0.5, 0.5],
    leadTimes: 2,
    holdingCosts: [
      [1, 2],
      [1, 2, 3],
    ],
  });
  expect(systemsOf(plan)).toMatchObject([
    { demandRate: 4, leadTimes: [2, 2], holdingCosts: [1, 2] },
    { demandRate: 4, leadTimes: [2, 2, 2], holdingCosts: [1, 2, 3] },
  ]);
});

test('one entry of a list can be an axis, and gets a column', () => {
  const plan = studyCase('one-cost');
  expect(systemsOf(plan).map(({ holdingCosts }) => holdingCosts)).toEqual(
    Array.from({ length: 10 }, (_, i) => [1, 2, 2 * i + 2]),
  );
  expect(parseCsv(plan.header + linesOf(plan)[3])[0].holding_cost_3).toBe('8');
});

test('an axis of batches leaves the cell without batches, and its draws, as they were', () => {
  const plan = planOf({ stages: 4, batchSizes: { each: [1, 4] } });
  expect(systemsOf(plan).filter(({ batchSizes }) => !batchSizes)).toEqual(
    systemsOf(planOf({ stages: 4 })),
  );
  expect(plan.source.keyAt(0)).toBe(planOf({ stages: 4 }).source.keyAt(0));
});

test('paired arms hold the same systems, apart from what the arms set', () => {
  const systems = systemsOf(studyCase('paired'));
  expect(systems.slice(25)).toEqual(
    systems.slice(0, 25).map((system) => ({ ...system, batchSizes: [2, 2, 1] })),
  );
  expect(new Set(systems.map(({ demandRate }) => demandRate)).size).toBe(25);
  expect(systemsOf(planOf({ paired: false }))).toEqual(systemsOf(planOf()));
});

test('a paired cell that draws more for one setting leaves the others as they were', () => {
  const plan = planOf({
    paired: true,
    instances: 1,
    stages: 3,
    leadTimes: { shape: ['equal', 'random'], total: { uniform: [1, 2] } },
    holdingCosts: { shape: 'random' },
  });
  const [equal, random] = systemsOf(plan);
  expect(random.leadTimes).not.toEqual(equal.leadTimes);
  expect(total(random.leadTimes)).toBeCloseTo(total(equal.leadTimes), 12);
  expect({ ...random, leadTimes: [] }).toEqual({ ...equal, leadTimes: [] });
});

test('paired settings are independent of each other, and of the next instance', () => {
  const changes = { paired: true, instances: 2000, stages: 1, holdingCosts: 1 };
  const systems = systemsOf(planOf(changes));
  const highRate = systems.map(({ demandRate }) => demandRate > Math.sqrt(2 * 16));
  const highTarget = systems.map(({ fillRate }) => fillRate > 0.895);
  // Three standard errors of a fair coin are 67.
  for (const other of [highTarget, highRate.map((_, i) => highRate.at(i - 1))])
    expect(Math.abs(highRate.filter((high, i) => high === other[i]).length - 1000)).toBeLessThan(
      67,
    );
});

test.each([[[1, 2.5, 8]], [{ uniform: [1, 9] }]])(
  'varianceToMean %j keeps the mean, and gives the variance that its column says',
  (varianceToMean) => {
    const plan = planOf({ stages: 2, instances: 3, demandRate: 6, varianceToMean });
    const place = plan.settings.findIndex(({ column }) => column.name === 'variance_to_mean');
    const ratios = new Set();
    for (let position = 0; position < plan.rows; position++) {
      const { system, after } = plan.subjectAt(position);
      const { demandRate, orderSizes = [1] } = system;
      const moment = (power) => total(orderSizes.map((chance, i) => chance * (i + 1) ** power));
      expect(demandRate * moment(1)).toBeCloseTo(6, 10);
      expect(demandRate * moment(2)).toBeCloseTo(6 * after[place], 10);
      ratios.add(after[place]);
    }
    expect(ratios.size).toBeGreaterThan(2);
  },
);

test('an axis of varianceToMean leaves the Poisson cells as they were', () => {
  const systems = systemsOf(planOf({ varianceToMean: [1, 3] }));
  expect(systems.filter(({ orderSizes }) => !orderSizes)).toEqual(systemsOf(planOf()));
});
