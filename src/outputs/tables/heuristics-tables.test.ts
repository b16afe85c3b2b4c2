import { expect, test } from 'vitest';
import { evaluate, solve } from '../../inventory/index.js';
import { RowPlan } from '../../studies/plans/plan.js';
import { expectClose } from '../../testing/cases.js';
import { planOf, reportOf } from '../../testing/experiments.js';
import { heuristicRecords, heuristicsTable, pairRecords, pairsTable } from './heuristics-tables.js';

/** All stock at the end. It gives no answer at low rates, and one unit too few at high targets. */
function last(system) {
  if (system.demandRate < 3) return null;
  const local = system.leadTimes.map(() => 0);
  while (evaluate(system, local).fillRate < system.fillRate) local[local.length - 1]++;
  if (system.fillRate > 0.95) local[local.length - 1]--;
  return local;
}

const { definition } = planOf({ instances: 10, heuristics: ['two-stage', 'greedy'] });
const plan = new RowPlan({
  ...definition,
  methods: { sha256: '', bounds: [], heuristics: ['last'] },
});
const { report, rows, finding } = reportOf(plan, { heuristics: { last } });
const gapOf = (row, name) => row.optional(`heuristic_${name}_gap`);
const feasible = rows.filter((row) => row.flag('heuristic_last_feasible'));
const answered = rows.filter((row) => row.text('heuristic_last_feasible'));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

test("a heuristic's line has its shares of what it answered, and its worst system", () => {
  expect(feasible.length < answered.length && answered.length < rows.length).toBe(true);
  const records = heuristicRecords(report.comparison, (name) =>
    report.findings.heuristics.worstCommand(name),
  );
  const [mine, , greedy] = records.filter(({ factor }) => factor === 'all');
  const gaps = feasible.map((row) => gapOf(row, 'last'));
  expect(mine).toMatchObject({
    heuristic: 'last',
    systems: 40,
    answered: answered.length,
    share_feasible: feasible.length / answered.length,
    share_optimal: gaps.filter((gap) => gap === 0).length / answered.length,
    mean_gap: mean(gaps),
    max_gap: Math.max(...gaps),
  });
  const worst = rows.find((row) =>
    greedy.worst_system.includes(`--demand-rate ${row.text('demand_rate')} `),
  );
  expect(solve(worst.system, { heuristics: ['greedy'] }).heuristics[0].gap).toBe(greedy.max_gap);
  expect(heuristicsTable({ name: 'it', noun: 'system' }, report.comparison).caption).toContain(
    "the heuristics' systems differ",
  );
});

test('pairs, and the sentence on mean gaps, rest on the systems where all meet the target', () => {
  const pair = pairRecords(report.comparison.pairs()).find(({ against }) => against === 'greedy');
  const differences = feasible.map((row) => gapOf(row, 'last') - gapOf(row, 'greedy'));
  expect(pair).toMatchObject({
    heuristic: 'last',
    wins: differences.filter((difference) => difference < 0).length,
    ties: differences.filter((difference) => difference === 0).length,
    losses: differences.filter((difference) => difference > 0).length,
    only_against_feasible: answered.length - feasible.length,
  });
  expectClose(pair.mean_difference, mean(differences));
  expectClose(pair.mean_difference_low + pair.mean_difference_high, 2 * mean(differences));
  const common = (100 * mean(feasible.map((row) => gapOf(row, 'two_stage')))).toFixed(1);
  expect(finding('Heuristics')).toMatch(`Over the ${feasible.length} of 40 systems`);
  expect(finding('Heuristics')).toMatch(`${common}% for two-stage`);
});

const ample = (system) => system.leadTimes.map(() => 40);

function reportWith(heuristics, changes) {
  const methods = { sha256: '', bounds: [], heuristics: Object.keys(heuristics) };
  const study = planOf({ instances: 3, heuristics: ['greedy'], ...changes }).definition;
  return reportOf(new RowPlan({ ...study, methods }), { heuristics });
}

test.each([0, 1e5])('a rival that a budget of %d cuts short is unknown, not absent', (budget) => {
  const study = reportWith({ ample }, { budget });
  const cutShort = study.rows.filter((row) => row.text('unproven').includes('greedy')).length;
  expect(cutShort).toBeGreaterThan(0);
  const pairs = study.report.comparison.pairs();
  expect(pairRecords(pairs)[0]).toMatchObject({
    systems: 12,
    unproven: cutShort,
    ties: 0,
    losses: 12 - cutShort,
    mean_difference: undefined,
    mean_difference_low: undefined,
  });
  expect(pairsTable({ name: 'it', noun: 'system' }, pairs).caption).toContain(
    'the budget cut a heuristic short',
  );
  expect(study.finding('ample against the others')).toContain('the budget cut a heuristic short');
});

test('a heuristic that seldom answers does not shrink the finding on the others', () => {
  const picky = (system) => (system.demandRate < 4 ? ample(system) : null);
  const study = reportWith({ ample, picky });
  const answers = study.rows.filter((row) => row.number('demand_rate') < 4).length;
  const greedy = (100 * mean(study.rows.map((row) => gapOf(row, 'greedy')))).toFixed(1);
  expect(answers).toBeGreaterThan(0);
  expect(study.finding('Heuristics')).toMatch(`The mean cost above the optimum is ${greedy}`);
  expect(study.finding('Heuristics')).toMatch(`to compare picky (${answers}).`);
});
