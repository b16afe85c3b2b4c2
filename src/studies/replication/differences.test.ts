import { expect, test } from 'vitest';
import { cellsOf, headerOf, StoredRow } from '../rows/stored-row.js';
import { linesOf, planOf } from '../../testing/experiments.js';
import { RowPlan } from '../plans/plan.js';
import { RowComparer } from './differences.js';

/** With a target of 0.9, the batches make near ties. */
function verdicts(fillRate, changes) {
  const system = { stages: 2, demandRate: 1, leadTimes: 1, holdingCosts: [1, 50], batchSizes: 20 };
  const plan = new RowPlan({
    ...planOf({ ...system, fillRate, instances: 1 }).definition,
    methods: { sha256: '', bounds: ['own'], heuristics: ['mine'] },
  });
  const own = { bounds: { own: () => 50 }, heuristics: { mine: () => [5, 25] } };
  const fresh = new StoredRow(headerOf(plan.columns), cellsOf(linesOf(plan, own)[0]));
  const found = new RowComparer(plan, plan.columns, true).differences(fresh.with(changes), fresh);
  return found.map(({ verdict }) => verdict);
}

test('a bound is called corrected only in a system that has a near tie', () => {
  expect(verdicts(0.9, { lower_bound: 3 })).toEqual(['corrected']);
  expect(verdicts(0.9137, { lower_bound: 3 })).toEqual(['differs']);
});

test.each([
  { optimal_cost: 99 },
  { optimal_policy: [7, 30] },
  { mixed_saving: 0.5 },
  { own_bound: 3, own_fails: true },
  { heuristic_mine_cost: 7, heuristic_mine_feasible: false },
])('no near tie explains %o', (changes) => {
  expect(verdicts(0.9, changes)).toEqual(Object.keys(changes).map(() => 'differs'));
});
