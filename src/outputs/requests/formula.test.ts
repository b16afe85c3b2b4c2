import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { StoredRow } from '../../studies/rows/stored-row.js';
import { planOf } from '../../testing/experiments.js';
import { settled } from './formula-operations.js';
import { RequestColumns } from './request-columns.js';

const ROW = {
  stages: 3,
  demand_rate: 30,
  lead_times: [0.1, 0.2, 0.3],
  holding_costs: [1, 2, 10],
  order_sizes: null,
  cost_shape: 'late',
  optimal_total: 25,
  optimal_policy: [5, 8, 12],
  original_bound: Infinity,
  original_fails: false,
  corrected_bound: null,
  best_found_cost: null,
  policy_within_original: null,
  unproven: 'corrected',
};

function measureOf(formula, others = {}) {
  const studies = [{ name: 's', plan: planOf(), timed: [] }];
  return new RequestColumns(studies, { columns: { x: formula, ...others } }).find('y', 'x').measure;
}
const valueOf = (formula, others) =>
  measureOf(formula, others).valueIn({ stored: StoredRow.of(ROW) });

test.each([
  ['optimal_total - demand_rate * sum(lead_times)', 7],
  ['2 + 3 * 4 ** 2 / 8 - -1', 9],
  ['last(holding_costs) / min(holding_costs)', 10],
  ['max(stages, 7, holding_costs)', 10],
  ['sum(holding_costs * optimal_policy)', 141],
  ['sum(lead_times > 0.15)', 2],
  ['abs(1 - sqrt(16)) + log(1)', 3],
  ['optimal_policy_2 + sum(order_sizes)', 9],
  ['`optimal_total` + total_lead_time', 26],
  ['sum(lead_times) == 0.6', 1],
  ['stages >= 3 && !original_fails', 1],
  ['stages < 3 || cost_shape != "late"', 0],
  ['(stages <= 3) == (stages > 2)', 1],
  ['optimal_total - original_bound', -Infinity],
  ['corrected_bound - optimal_total', undefined],
  ['0 * corrected_bound', undefined],
  ['max(1, corrected_bound) > 0', undefined],
  ['sum(2 * policy_within_original)', undefined],
  ['best_found_cost + corrected_bound', null],
  ['original_fails && best_found_cost < 1', 0],
  ['corrected_bound > 1 || stages == 3', 1],
  ['corrected_bound > 1 && stages == 3', undefined],
  ['original_fails || best_found_cost < 1', null],
  ['0 / 0', null],
  ['sqrt(-stages) > 1', null],
])('%s is %s', (formula, value) => expect(valueOf(formula)).toBe(value));

test('a comparison is a flag, percent only sets the format, and columns build on each other', () => {
  expect(measureOf('stages > 2').column.type).toBe('flag');
  expect(measureOf('percent(stages / 4)').column.format).toBe('percent');
  expect(valueOf('percent(half / 2)', { half: 'stages / 2' })).toBe(0.75);
  expect(() => measureOf('y + 1', { y: 'x' })).toThrow(/depends on itself/);
  expect(() => measureOf('stages', { stages: '1' })).toThrow(/already/);
});

test.each([
  ['stages ^ 2', /\*\*/],
  ['stages // 2', /single \//],
  ['stages = 2', /==/],
  ['2 < stages < 5', /chains/],
  ['lead_times[0]', /name an entry/],
  ['lead_times * 2', /is a list/],
  ['max(optimal_total)', /one system at a time/],
  ['sqr(4)', /did you mean sqrt/],
  ['log(8, 2)', /one argument/],
  ['1 + percent(2)', /around all/],
  ['cost_shape + 1', /holds text/],
  ['stagez', /did you mean stages/],
  ['(1 + 2', /to its end/],
  ['1; 2', /not one formula/],
  ['1,5', /not offered/],
  ['process.exit(1)', /no function/],
  ['constructor', /no column/],
  ['(() => 1)()', /holds =>/],
  ['`${stages}`', /only a name/],
])('%s is refused', (formula, message) => expect(() => measureOf(formula)).toThrow(message));

test('settling moves a number by no more than rounding', () => {
  const numbers = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(numbers, (value) => Math.abs(settled(value) - value) <= 1e-14 * Math.abs(value)),
    { seed: 1, numRuns: 2000 },
  );
});
