// Statistics, sentences and curves, against the rows behind them.
import { expect, test } from 'vitest';
import { expectClose } from '../testing/cases.js';
import { planOf, reportOf, studyCase } from '../testing/experiments.js';

const failures = (rows) => rows.filter((row) => row.flag('original_fails')).length;

test('a small budget gives a range that holds the true rate, and no mean of the easy systems', () => {
  const {
    rows,
    cells: [cell],
    finding,
    points,
  } = reportOf(studyCase('out-of-budget'));
  const truth = reportOf(studyCase('out-of-budget', { budget: 3e7 })).rows;
  expect(failures(truth)).toBe(35);
  rows.forEach((row, i) =>
    expect([truth[i].flag('original_fails'), undefined]).toContain(row.flag('original_fails')),
  );
  const above = rows.filter((row) => row.optional('optimal_total') > row.number('original_bound'));
  expect([above.length > 10, failures(above)]).toEqual([true, above.length]);
  expect(Number(cell.failure_rate_at_least)).toBe(failures(rows) / 40);
  expect(Number(cell.failure_rate_at_most)).toBe(
    1 - rows.filter((row) => row.flag('original_fails') === false).length / 40,
  );
  expect(cell).toMatchObject({
    mean_extra_cost: '',
    mean_original_slack: '',
    mean_mixed_saving: '',
  });
  expect(finding('Failure')).toMatch(/between \d+ and \d+ of 40/);
  expect(points('failure-by-demand').some(({ y, upTo }) => upTo > y)).toBe(true);
});

test('copies of a system count once, and get no interval', () => {
  const { cells, finding } = reportOf(studyCase('copies'));
  expect(cells.map((cell) => [cell.instances, cell.systems, cell.failure_rate_low !== ''])).toEqual(
    [
      ['200', '1', false],
      ['200', '1', false],
      ['200', '200', true],
    ],
  );
  expect(finding('Failure')).toContain('of 202 systems');
  expect(finding('Copies')).toContain('counts once');
});

test('a curve runs along what the user set, with a series for each number of stages', () => {
  const { rows, points, finding } = reportOf(studyCase('share'));
  expect(points('failure-by-share')).toHaveLength(9);
  for (const { series, x, y } of points('failure-by-share')) {
    const own = rows.filter(
      (row) => `${row.text('stages')} stages` === series && row.number('cost_share') === x,
    );
    expect([own.length, failures(own) / 100]).toEqual([100, y]);
  }
  const below = rows.filter((row) => row.number('original_bound') < row.number('corrected_bound'));
  expect(finding('No guarantee')).toContain(`fail in ${failures(below)} of those ${below.length}`);
});

test('where a cell is one system, figures and the table show its values', () => {
  const { rows, points, figure, report } = reportOf(studyCase('one-cost'));
  expect(points('cost-by-holding-cost-3').map(({ x, y }) => [x, y])).toEqual(
    rows.map((row) => [row.number('holding_cost_3'), row.number('optimal_cost')]),
  );
  expect(figure('failure-by-holding-cost-3')).toBeUndefined();
  const table = report.instancesTable();
  expect(table.caption).toMatch(/rate λ = 1; target β = 0.9/);
  expect(table.rows.filter((cells) => cells.some((cell) => cell.endsWith('†')))).toHaveLength(
    failures(rows),
  );
});

test("the map keeps the user's grid, and says that it shows means", () => {
  const { rows, points, figure } = reportOf(
    planOf({
      stages: 4,
      demandRate: [2, 3, 30],
      fillRate: [0.8, 0.9],
      holdingCosts: { shape: 'late' },
    }),
  );
  expect(figure('failure-map').finding).toContain('mean extra cost');
  expect(points('failure-map')).toHaveLength(6);
  for (const { rate, target, extraCost } of points('failure-map')) {
    const own = rows.filter(
      (row) => row.number('demand_rate') === rate && row.number('fill_rate') === target,
    );
    expectClose(extraCost, own.reduce((total, row) => total + row.number('extra_cost'), 0) / 20);
  }
});

test('nothing is drawn of failures where there are none', () => {
  const names = reportOf(planOf({ stages: 2 }))
    .report.figures()
    .map(({ name }) => name);
  expect(names).toContain('bound-slack');
  expect(names.filter((name) => /^failure|^extra/.test(name))).toEqual([]);
});

test('a corrected bound that is not proven shows as a limit', () => {
  const { rows, report, points } = reportOf(
    planOf({
      stages: [3, 16],
      instances: 1,
      demandRate: 16,
      fillRate: 0.9,
      leadTimes: { shape: 'equal' },
      holdingCosts: { shape: 'linear' },
    }),
  );
  const limit = `≥ ${rows[1].text('corrected_at_least')}`;
  expect([rows[1].text('corrected_bound'), rows[1].flag('original_below_corrected')]).toEqual([
    '',
    true,
  ]);
  expect(report.instancesTable().rows[1]).toContain(limit);
  expect(points('stock-by-stages').flatMap(({ tag }) => tag ?? [])).toEqual([limit]);
});
