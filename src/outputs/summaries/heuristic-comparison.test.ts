import { expect, test } from 'vitest';
import { RowPlan } from '../../studies/plans/plan.js';
import { planOf, reportOf } from '../../testing/experiments.js';
import { Measure } from '../statistics/grouping.js';
import { heuristicRecords, pairRecords } from '../tables/heuristics-tables.js';
import { HeuristicComparison } from './heuristic-comparison.js';
import { StudyRows } from './study-rows.js';
import { Summary } from './summary.js';

const study = planOf({ instances: 1, holdingCosts: { shape: 'late' }, heuristics: ['greedy'] });
const [twoStages, fourStages] = reportOf(study).rows;
const plan = new RowPlan({
  ...study.definition,
  methods: { sha256: '', bounds: [], heuristics: ['last'] },
});
const _ = undefined;
const near = (value) => expect.closeTo(value, 8);

/** A system whose optimum costs 100, with the costs of the two heuristics. */
function costing(last, greedy, changes = {}) {
  return {
    heuristic_last_feasible: true,
    heuristic_last_cost: last,
    heuristic_last_gap: last && last / 100 - 1,
    heuristic_greedy_cost: greedy,
    heuristic_greedy_gap: greedy && greedy / 100 - 1,
    ...changes,
  };
}

const NO_GAPS = { heuristic_last_gap: _, heuristic_greedy_gap: _, unproven: 'optimal' };
const PROVEN = [
  costing(100, 110),
  costing(100, 120),
  costing(110, 140),
  costing(100, 100),
  costing(130, 120),
  costing(120, 100),
  costing(90, 130, { heuristic_last_feasible: false, heuristic_last_gap: _ }),
  costing(_, 100, { heuristic_last_feasible: _ }),
];
const OPEN = [
  costing(105, 115, NO_GAPS),
  costing(100, _, { unproven: 'greedy' }),
  costing(90, 115, { ...NO_GAPS, heuristic_last_feasible: false }),
];

/** The proven systems have two stages, and the others four. */
function compared(open) {
  const seconds = new Measure(
    { name: 'seconds', type: 'number', method: { kind: 'heuristics', name: 'greedy' } },
    ({ stored }) => stored.number('stages'),
  );
  const comparison = new HeuristicComparison(new Summary(plan), [seconds]);
  const rows = new StudyRows(plan, comparison.readers);
  for (const cells of PROVEN) rows.add(twoStages.with(cells));
  for (const cells of open) rows.add(fourStages.with(cells));
  const records = heuristicRecords(comparison, (name) => `worst of ${name}`);
  return {
    line: (name, factor) => records.find((one) => one.heuristic === name && one.factor === factor),
    pairs: pairRecords(comparison.pairs()),
  };
}

test('shares are of the answers, and gaps of the feasible ones', () => {
  const last = {
    systems: 8,
    answered: 7,
    feasible: 6,
    optimal: 3,
    unproven: 0,
    share_feasible: 6 / 7,
    share_optimal: 3 / 7,
    mean_gap: near(0.6 / 6),
    max_gap: near(0.3),
    mean_seconds: _,
  };
  expect(compared([]).line('last', 'all')).toMatchObject({
    ...last,
    worst_system: 'worst of last',
  });
  // What is unproven at one level does not touch another.
  expect(compared(OPEN).line('last', 'stages')).toMatchObject({ ...last, worst_system: _ });
  expect(compared([]).line('greedy', 'all')).toMatchObject({
    answered: 8,
    feasible: 8,
    optimal: 3,
    share_feasible: 1,
    share_optimal: 3 / 8,
    mean_gap: near(1.2 / 8),
    max_gap: near(0.4),
    mean_seconds: 2,
  });
});

test('an unproven gap empties what rests on it, but a policy that misses is never optimal', () => {
  const { line } = compared(OPEN);
  const empty = { systems: 11, share_optimal: _, mean_gap: _, max_gap: _, worst_system: _ };
  expect(line('last', 'all')).toMatchObject({
    ...empty,
    answered: 10,
    feasible: 8,
    optimal: 4,
    unproven: 1,
    share_feasible: 0.8,
  });
  expect(line('greedy', 'all')).toMatchObject({
    ...empty,
    answered: 11,
    feasible: 11,
    optimal: 3,
    unproven: 3,
    share_feasible: 1,
    mean_seconds: near((8 * 2 + 3 * 4) / 11),
  });
});

test('a pair is compared where both meet the target', () => {
  // The differences are −10, −20, −30, 0, 10 and 20 points, with squared deviations of 1750 in all.
  const halfWidth = (2.570581836 * Math.sqrt(1750 / 5 / 6)) / 100;
  expect(compared([]).pairs).toMatchObject([
    {
      heuristic: 'last',
      against: 'greedy',
      systems: 6,
      wins: 3,
      ties: 1,
      losses: 2,
      unproven: 0,
      mean_difference: near(-0.05),
      mean_difference_low: near(-0.05 - halfWidth),
      mean_difference_high: near(-0.05 + halfWidth),
      only_heuristic_feasible: 0,
      only_against_feasible: 1,
    },
  ]);
});

test('costs settle a win without the optimum, but not against a rival that was cut short', () => {
  expect(compared(OPEN).pairs).toMatchObject([
    {
      systems: 8,
      wins: 4,
      ties: 1,
      losses: 2,
      unproven: 1,
      mean_difference: _,
      mean_difference_low: _,
      mean_difference_high: _,
      only_heuristic_feasible: 0,
      only_against_feasible: 2,
    },
  ]);
});
