import { expect, test } from 'vitest';
import { fitDemand } from '../../inventory/model/fitted-demand.js';
import { optimize } from '../../inventory/policies/optimize.js';
import { reading, sample } from '../../testing/reading.js';
import { describeChain } from '../../common/text/settings.js';
import { describeSystem } from '../../common/text/solution.js';
import { commandFor, flagsOf, rowOfFlags } from './flag-fields.js';
import { Problems } from './problems.js';
import { toSystem } from './system-fields.js';

const CHAIN = { leadTimes: [1, 1], holdingCosts: [1, 2], fillRate: 0.9 };
const withDemand = (labels, cells, options) =>
  reading(`${labels},lead_times,holding_costs,fill_rate\n${cells},1 1,1 2,0.9`, 'a.csv', options);

test('a mean and a deviation give the reference optima, and a notice names the law', () => {
  const { systems, warnings } = reading(sample('mean-and-deviation.csv'));
  const optima = systems.map((system) => optimize(system));
  expect(optima.map(({ local, cost }) => [local, cost.toPrecision(5)])).toEqual([
    [[14, 10, 16], '83.003'],
    [[276, 148, 89, 85], '438.68'],
  ]);
  expect(warnings).toMatch(
    /^[^\n]*\(demand_sd\).*6 orders.*geometric, mean 2\. Likewise for 1 other system\.$/,
  );
  expect(describeChain(systems[1])).toContain('geometric, mean 4.25');
  expect(describeSystem(systems[1])).toContain(
    '28.2353, fill-rate target 0.98, order sizes geometric, mean 4.25.',
  );
  expect(commandFor(systems[1])).toContain('--demand-mean 120 --demand-sd 30 --lead-times');
});

test.each([
  ['Mean demand,Std dev', '12,6'],
  ['demand_rate,demand_std', '12,6'],
  ['demand_rate,demand_mean,demand_sd', '12,12,6'],
  ['demand_mean,demand_variance', '12,36'],
  ['demand_mean,demand_cv', '12,50%'],
  ['demand_mean,variance_to_mean', '12,3'],
  ['demand_mean,demand_sd,demand_variance', '12,6,36.1'],
])('%s say the same', (labels, cells) => {
  const { systems, warnings } = withDemand(labels, cells);
  expect(systems).toEqual([{ ...CHAIN, ...fitDemand(12, 3) }]);
  expect(warnings).not.toContain('ignored');
});

test('documents and rows of stages take a deviation too', () => {
  const stages =
    'stage,lead_time,holding_cost,demand_mean,demand_sd,fill_rate\n1,1,1,0,0,\n2,1,2,12,6,0.9';
  const json = JSON.stringify({ ...CHAIN, demandMean: 12, demandSd: 6 });
  for (const { systems } of [reading(stages), reading(json, 'a.json')])
    expect(systems).toEqual([{ ...CHAIN, ...fitDemand(12, 3) }]);
  const [{ columns }] = reading(stages, 'a.csv', { keepsColumns: true }).entries;
  expect([...columns.values()]).toEqual(['12', '6']);
  expect(reading(stages.replace('12,6', '12,0')).warnings).toContain('overstocks');
});

test("another quantity's deviation is not taken for demand's", () => {
  const { systems, warnings } = withDemand('demand_mean,lead_time_sd', '12,6');
  expect(systems).toEqual([{ ...CHAIN, demandRate: 12 }]);
  expect(warnings).toMatch(/ignored: "lead_time_sd".*lead times here are fixed/);
  expect(withDemand('demand_mean,weekly_sd', '12,6').warnings).toMatch(/name it demand_sd/);
});

test('a blank deviation draws a warning', () => {
  expect(withDemand('demand_mean,demand_sd', '12,NaN').warnings).toMatch(
    /\(demand_sd\).*taken as Poisson/,
  );
});

test('smooth demand is solved as Poisson, with a warning', () => {
  const { systems, warnings } = withDemand('demand_mean,demand_sd', '16,2');
  expect(systems).toEqual([{ ...CHAIN, demandRate: 16 }]);
  expect(warnings).toMatch(
    /Poisson demand, whose spread by that measure is 4, and that overstocks/,
  );
  expect(withDemand('demand_mean,demand_sd', '16,4').warnings).toBe('');
});

test('beside order sizes, a deviation changes nothing and a mean counts units', () => {
  const expected = [{ ...CHAIN, demandRate: 10, orderSizes: [0.5, 0.5] }];
  const [same, other] = [5, 9].map((sd) =>
    withDemand('demand_rate,order_sizes,demand_sd', `10,.5 .5,${sd}`),
  );
  expect([same.systems, other.systems, same.warnings]).toEqual([expected, expected, '']);
  expect(other.warnings).toMatch(/demandSd is 9, which disagrees with the 5 /);
  const inUnits = withDemand('demand_mean,order_sizes', '15,.5 .5');
  expect([inUnits.systems, inUnits.warnings]).toEqual([
    expected,
    expect.stringContaining('counts units'),
  ]);
});

test.each([
  ['demand_mean,demand_sd', '12,-1', /\(demand_sd\): demandSd is -1/],
  ['demand_mean,demand_sd', ',1', /\(demand_mean\): demandMean is missing/],
  ['demand_mean,demand_sd', '0,1', /\(demand_mean\): demandMean is 0/],
  ['demand_rate,demand_mean,demand_sd', '3,12,6', /demandMean is 12 but demandRate is 3/],
  ['demand_mean,demand_sd', '60000,1000', /\(demand_mean\).*120000 units/],
])('refuses %s of %s', (labels, cells, message) => {
  expect(() => withDemand(labels, cells)).toThrow(message);
});

test('the packs advised for too wide a spread are within the limit', () => {
  expect(() => withDemand('demand_mean,demand_sd', '1000,400')).toThrow(
    /160 times the mean.*packs of 2, in which the mean is 500 and demandSd is 200/,
  );
  expect(withDemand('demand_mean,demand_sd', '500,200').systems[0].orderSizes).toHaveLength(1474);
});

test('a sweep carries the mean and the deviation as they were given', () => {
  const columnsOf = (labels, cells) => [
    ...withDemand(labels, cells, { keepsColumns: true }).entries[0].columns,
  ];
  expect(columnsOf('demand_mean,demand_std', '12,6')).toEqual([
    ['demand_mean', '12'],
    ['demand_std', '6'],
  ]);
  expect(columnsOf('demand_mean', '12')).toEqual([]);
});

test.each([
  fitDemand(120, 7.5),
  fitDemand(7, 25 / 7),
  fitDemand(0.123456789, Math.PI),
  { ...fitDemand(4, 2), demandRate: 1 / 3 },
])('flags give back the same system (%#)', (demand) => {
  const system = { ...CHAIN, ...demand };
  const context = { needs: 'target', customerFirst: false, problems: new Problems(), warn() {} };
  expect(toSystem(rowOfFlags(flagsOf(system)), context).system).toEqual(system);
});

test("Stockpyl's normal demand is fitted, where calling it Poisson would lose its spread", () => {
  const network = sample('stockpyl-two-costs.json')
    .replaceAll(/"local_holding_cost":\d,/g, '')
    .replace('"type":"P","mean":6', '"type":"N","mean":12,"standard_deviation":6');
  expect(reading(network, 'a.json')).toMatchObject({
    systems: [fitDemand(12, 3)],
    warnings: expect.stringContaining('geometric'),
  });
});
