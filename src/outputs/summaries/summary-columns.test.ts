import { expect, test } from 'vitest';
import { RowPlan } from '../../studies/plans/plan.js';
import { parseCsv } from '../../testing/command.js';
import { planOf, reportOf } from '../../testing/experiments.js';
import { tallyOf } from './summary-columns.js';
import { Summary } from './summary.js';

const _ = undefined;
const near = (value) => expect.closeTo(value, 9);

/** The cell's line of summary.csv, from columns that have an entry for each system. */
function summaryOf(columns, changes = {}) {
  const study = planOf({
    instances: 1,
    stages: 2,
    holdingCosts: { shape: 'late' },
    heuristics: ['two-stage', 'greedy', 'backorder', 'implied-backorder'],
    ...changes,
  });
  const [solved] = reportOf(study).rows;
  const plan = new RowPlan({
    ...study.definition,
    methods: { sha256: '', bounds: ['mine'], heuristics: ['last'] },
  });
  const tally = tallyOf(new Summary(plan));
  for (const i of columns.unproven.keys()) {
    const cells = Object.entries(columns).map(([name, values]) => [name, values[i]]);
    tally.add(solved.with({ instance: i + 1, ...Object.fromEntries(cells) }));
  }
  const [line] = parseCsv([...tally.summaryLines()].join(''));
  return Object.fromEntries(
    Object.entries(line).map(([name, text]) => [name, text === '' ? _ : Number(text)]),
  );
}

/** Wilson's ends are the roots of (hits − count · p)² = z² · count · p · (1 − p). */
function wilson(hits, count) {
  const zSquared = 3.841458820694124;
  const [a, b, c] = [count + zSquared, 2 * hits + zSquared, hits ** 2 / count];
  const [low, high] = [-1, 1].map((side) => (b + side * Math.sqrt(b * b - 4 * a * c)) / (2 * a));
  return { low: near(low), high: near(high) };
}

const PROVEN = {
  unproven: ['', '', '', '', ''],
  lower_bound: [5, 5, 5, 5, 5],
  optimal_total: [10, 12, 8, 20, 15],
  optimal_cost: [30, 40, 20, 70, 50],
  original_bound: [9, 10.9, 11, Infinity, 19],
  original_fails: [true, true, false, false, false],
  extra_cost: [0.1, 0.3, 0, 0, 0],
  corrected_bound: [14, 15, 13, 26, 17],
  corrected_at_least: [14, 15, 13, 26, 17],
  original_below_corrected: [true, true, true, false, false],
  priced_bound: [11, 13, 10, 21, 16],
  mixed_saving: [0.01, 0, 0.07, 0.02, 0.05],
  heuristic_two_stage_gap: [0, 0.1, 0.2, 0, 0.3],
  heuristic_greedy_gap: [0.05, 0, 0, 0, 0.1],
  heuristic_backorder_gap: [0, 0, 0.4, 0, 0],
  heuristic_implied_backorder_gap: [0.5, 0.25, 0, 0, 0],
  mine_bound: [9, 14, 9, _, 18],
  mine_fails: [true, false, false, _, false],
  mine_extra_cost: [0.2, 0, 0, _, 0],
  heuristic_last_feasible: [true, false, _, true, true],
  heuristic_last_gap: [0.3, _, _, 0, 0.6],
};

// The sixth system lacks only its corrected bound. The last two have no optimum and no verdict.
const OPEN = {
  unproven: ['corrected', 'optimal corrected mixed greedy', 'optimal corrected mixed'],
  lower_bound: [5, 5, 5],
  optimal_total: [10, _, _],
  optimal_cost: [30, _, _],
  original_bound: [9, 30, 40],
  original_fails: [true, _, _],
  extra_cost: [0.2, _, _],
  corrected_at_least: [11, 25, 31],
  original_below_corrected: [true, _, _],
  priced_bound: [16, 50, 50],
  mixed_saving: [0.03, _, _],
  mine_bound: [12, 30, _],
  mine_fails: [false, _, _],
  mine_extra_cost: [0, _, _],
  heuristic_last_feasible: [false, true, _],
};

/** The proven systems, and the first few of the others. */
const withOpen = (count) =>
  Object.fromEntries(
    Object.entries(PROVEN).map(([name, values]) => [
      name,
      [...values, ...(OPEN[name] ?? [_, _, _]).slice(0, count)],
    ]),
  );

test('every statistic of five proven systems', () => {
  expect(summaryOf(PROVEN)).toMatchObject({
    instances: 5,
    systems: 5,
    unproven: 0,
    decided: 5,
    failures: 2,
    failure_rate: 0.4,
    failure_rate_low: wilson(2, 5).low,
    failure_rate_high: wilson(2, 5).high,
    failure_rate_at_least: 0.4,
    failure_rate_at_most: 0.4,
    mean_extra_cost: near(0.4 / 5),
    mean_extra_cost_when_failing: near(0.4 / 2),
    max_extra_cost: 0.3,
    corrected_proven: 5,
    original_below_corrected: 3,
    original_below_corrected_at_least: 3,
    original_below_corrected_at_most: 3,
    original_infinite: 1,
    // A bound of 10.9 allows 10 units, and the infinite one is left out.
    mean_original_slack: (-1 - 2 + 3 + 4) / 4,
    mean_corrected_slack: (4 + 3 + 5 + 6 + 2) / 5,
    mean_corrected_slack_at_least: 4,
    mean_corrected_at_least: 85 / 5,
    mean_priced_slack: 6 / 5,
    mean_mixed_saving: near(0.15 / 5),
    max_mixed_saving: 0.07,
    mean_heuristic_two_stage_gap: near(0.6 / 5),
    mean_heuristic_greedy_gap: near(0.15 / 5),
    mean_heuristic_backorder_gap: near(0.4 / 5),
    mean_heuristic_implied_backorder_gap: near(0.75 / 5),
    optimal_proven: 5,
    mean_optimal_total: 65 / 5,
    mean_optimal_cost: 210 / 5,
  });
});

test("the statistics of a user's methods rest on the systems that they answered", () => {
  expect(summaryOf(PROVEN)).toMatchObject({
    mean_mine_slack: (-1 + 2 + 1 + 3) / 4,
    mine_answered: 4,
    mine_decided: 4,
    mine_failures: 1,
    mine_failure_rate: 0.25,
    mine_failure_rate_low: wilson(1, 4).low,
    mine_failure_rate_high: wilson(1, 4).high,
    mine_failure_rate_at_least: 0.25,
    mine_failure_rate_at_most: 0.25,
    mean_mine_extra_cost: near(0.2 / 4),
    mean_mine_extra_cost_when_failing: 0.2,
    max_mine_extra_cost: 0.2,
    heuristic_last_answered: 4,
    heuristic_last_feasible: 3,
    mean_heuristic_last_gap: near(0.9 / 3),
  });
});

test('an unproven corrected bound leaves only lower limits', () => {
  expect(summaryOf(withOpen(1))).toMatchObject({
    unproven: 1,
    optimal_proven: 6,
    corrected_proven: 5,
    original_below_corrected: 3,
    original_below_corrected_at_least: 4,
    original_below_corrected_at_most: 4,
    mean_corrected_slack: _,
    mean_corrected_slack_at_least: (20 + 1) / 6,
    mean_corrected_at_least: (85 + 11) / 6,
    mean_priced_slack: (6 + 6) / 6,
  });
});

test('undecided systems widen each rate, and empty each mean and maximum', () => {
  expect(summaryOf(withOpen(3))).toMatchObject({
    instances: 8,
    systems: 8,
    unproven: 3,
    decided: 6,
    failures: 3,
    failure_rate: 3 / 6,
    failure_rate_low: wilson(3, 8).low,
    failure_rate_high: wilson(5, 8).high,
    failure_rate_at_least: 3 / 8,
    failure_rate_at_most: 5 / 8,
    mean_extra_cost: _,
    mean_extra_cost_when_failing: _,
    max_extra_cost: _,
    corrected_proven: 5,
    original_below_corrected: 3,
    original_below_corrected_at_least: 4,
    original_below_corrected_at_most: 6,
    original_infinite: 1,
    mean_original_slack: _,
    mean_corrected_slack: _,
    mean_corrected_slack_at_least: _,
    mean_corrected_at_least: (85 + 11 + 25 + 31) / 8,
    mean_priced_slack: _,
    mean_mixed_saving: _,
    max_mixed_saving: _,
    mean_heuristic_two_stage_gap: _,
    mean_heuristic_greedy_gap: _,
    mean_heuristic_backorder_gap: _,
    mean_heuristic_implied_backorder_gap: _,
    optimal_proven: 6,
    mean_optimal_total: _,
    mean_optimal_cost: _,
    mean_mine_slack: _,
    mine_answered: 6,
    mine_decided: 5,
    mine_failures: 1,
    mine_failure_rate: 1 / 5,
    mine_failure_rate_low: wilson(1, 6).low,
    mine_failure_rate_high: wilson(2, 6).high,
    mine_failure_rate_at_least: 1 / 6,
    mine_failure_rate_at_most: 2 / 6,
    mean_mine_extra_cost: _,
    mean_mine_extra_cost_when_failing: _,
    max_mine_extra_cost: _,
    heuristic_last_answered: 6,
    heuristic_last_feasible: 4,
    mean_heuristic_last_gap: _,
  });
});

test('with no verdict there is no rate, and any is possible', () => {
  expect(summaryOf({ ...PROVEN, original_fails: [] })).toMatchObject({
    decided: 0,
    failure_rate: _,
    failure_rate_low: 0,
    failure_rate_high: 1,
    failure_rate_at_least: 0,
    failure_rate_at_most: 1,
  });
});

test('a bound that allows no feasible policy has no extra cost to print', () => {
  const tooLow = { mine_bound: [4, 14], mine_fails: [true, false], mine_extra_cost: [_, 0] };
  expect(summaryOf({ ...PROVEN, ...tooLow })).toMatchObject({
    mine_failure_rate: 0.5,
    mean_mine_extra_cost: _,
    mean_mine_extra_cost_when_failing: _,
    max_mine_extra_cost: _,
  });
});

test('a cell of a paired study keeps its interval, since its own systems are independent', () => {
  expect(summaryOf(PROVEN, { paired: true, stages: [2, 3] })).toMatchObject({
    failure_rate_low: wilson(2, 5).low,
    failure_rate_high: wilson(2, 5).high,
  });
});

test('where nothing is random, the first row is the one system, and there is no interval', () => {
  const fixed = { demandRate: 2, fillRate: 0.9, leadTimes: [1, 1] };
  expect(summaryOf(PROVEN, fixed)).toMatchObject({
    instances: 5,
    systems: 1,
    failures: 1,
    failure_rate: 1,
    failure_rate_low: _,
    failure_rate_high: _,
    mean_optimal_cost: 30,
  });
});
