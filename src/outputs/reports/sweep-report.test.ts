// Statistics, sentences and curves, against the rows behind them.
import { expect, test } from 'vitest';
import { Theme } from '../figures/theme.js';
import { optimize } from '../../inventory/index.js';
import { RowPlan } from '../../studies/plans/plan.js';
import { expectClose } from '../../testing/cases.js';
import { planOf, reportOf, studyCase } from '../../testing/experiments.js';

const meanOf = (rows, column) =>
  rows.reduce((total, row) => total + row.number(column), 0) / rows.length;
const failures = (rows) => rows.filter((row) => row.flag('original_fails')).length;

test('a small budget gives a range that holds the true rate, and no mean of the easy systems', () => {
  const {
    rows,
    cells: [cell],
    finding,
    points,
  } = reportOf(studyCase('out-of-budget'));
  const truth = rows.map((row) => {
    const within = optimize(row.system, { maxTotalStock: row.number('original_bound') });
    return within.cost > optimize(row.system).cost * (1 + 1e-9);
  });
  expect(truth.filter(Boolean)).toHaveLength(35);
  rows.forEach((row, i) => expect([truth[i], undefined]).toContain(row.flag('original_fails')));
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
  expect(table.caption).toMatch(/rate .λ. = 1; target .β. = 0.9/);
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
  for (const { x, y, value: extraCost } of points('failure-map')) {
    const own = rows.filter(
      (row) => row.text('demand_rate') === x && `${100 * row.number('fill_rate')}%` === y,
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

test("the range of the cells' rates counts no undecided system as a failure", () => {
  const { cells, finding } = reportOf(
    studyCase('out-of-budget', { instances: 6, stages: [8, 10], budget: 1e6 }),
  );
  const [low, high] = cells
    .map((cell) => 100 * cell.failure_rate_at_least)
    .toSorted((a, b) => a - b);
  expect(cells.some((cell) => cell.decided !== cell.systems)).toBe(true);
  expect(finding('Failure')).toContain(
    `proven failure run from ${low.toFixed(1)}% to ${high.toFixed(1)}%`,
  );
});

test.each([
  ['uneven-rates', 'cost-by-demand', 'log scale', 'x'],
  ['uneven-targets', 'cost-by-target', 'scale of nines', 'shortfall'],
])(
  '%s gets a true axis that names its scale, and no line is shifted',
  (study, name, words, field) => {
    const { encoding } = reportOf(studyCase(study)).figure(name).spec(new Theme());
    expect(encoding).toEqual({ x: expect.objectContaining({ field, type: 'quantitative' }) });
    expect([encoding.x.scale.type, encoding.x.title.replace('\n', ' ').endsWith(words)]).toEqual([
      'log',
      true,
    ]);
  },
);

test('where bounds run close to the optimum, the report shows their slack', () => {
  const { report, rows, points } = reportOf(studyCase('uneven-rates'));
  expect(report.presets.figures().shown.map(({ name }) => name)).toEqual([
    'cost-by-demand',
    'slack-by-demand',
  ]);
  const corrected = points('slack-by-demand').filter(({ series }) => series === 'Corrected bound');
  expect(corrected.map(({ y }) => y)).toEqual(
    rows.map((row) => row.number('corrected_bound') - row.number('optimal_total')),
  );
});

test('the report does not show the same points twice, transposed', () => {
  const { shown, folded } = reportOf(
    studyCase('readme', { instances: 10 }),
  ).report.presets.figures();
  expect(shown.map(({ name }) => name)).toEqual([
    'failure-by-stages',
    'cost-by-stages',
    'stock-by-stages',
  ]);
  expect(folded.map(({ name }) => name)).toContain('failure-by-cost-shape');
});

test("six bounds of a user's are all drawn, each over the systems where all are finite", () => {
  const names = [1, 2, 3, 4, 5, 6].map((n) => `plus${n}`);
  const bound = (n) => (system) => (n === 6 && system.demandRate > 8 ? Infinity : 30 + n);
  const own = {
    bounds: Object.fromEntries(names.map((name, i) => [name, bound(i + 1)])),
  };
  const { definition } = planOf({ instances: 8, holdingCosts: { shape: 'late' } });
  const plan = new RowPlan({
    ...definition,
    methods: { sha256: '', bounds: names, heuristics: [] },
  });
  const { rows, points, figure, finding } = reportOf(plan, own);
  const finite = rows.filter((row) => row.number('plus6_bound') < Infinity);
  const atFour = points('stock-by-stages').filter(({ x }) => x === 4);
  expect(atFour).toHaveLength(10);
  expect(atFour[0].y).toBe(
    meanOf(
      finite.filter((row) => row.number('stages') === 4),
      'optimal_total',
    ),
  );
  expect(figure('stock-by-stages').caption).toContain(
    `leave out ${rows.length - finite.length} systems`,
  );
  const slack = meanOf(finite, 'corrected_bound') - meanOf(finite, 'optimal_total');
  expect(finding('Tightness')).toMatch(
    new RegExp(`Over the ${finite.length} of 16 .* ${slack.toFixed(2)} for the corrected bound.$`),
  );
});

test('a rate that pools fixed systems with drawn ones is said to have no interval', () => {
  const text = reportOf(studyCase('pooled-interval', { instances: 10 })).finding('Lumpy demand');
  expect(text).toMatch(
    /late costs[^;]*\(no interval\); with random costs[^;]*\(no clear difference\)/,
  );
});

test("a factorial's summary prints its margins", () => {
  const { report, rows } = reportOf(studyCase('factorial', { heuristics: [] }));
  const table = report.summaryTable.table();
  expect(table.rows).toHaveLength(3 + 3 + 2 + 2 + 1);
  expect(table.rows.at(-1).slice(0, 4)).toEqual([
    'All',
    '',
    '36',
    `${((100 * failures(rows)) / 36).toFixed(1)}%`,
  ]);
});

test('a paired study gives the mean difference of its arms, with the interval of the pairs', () => {
  const { rows, finding, report } = reportOf(studyCase('paired'));
  const differences = rows
    .slice(25)
    .map((row, i) => row.number('optimal_cost') - rows[i].number('optimal_cost'));
  const mean = differences.reduce((a, b) => a + b) / 25;
  const error = Math.sqrt(differences.reduce((a, b) => a + (b - mean) ** 2, 0) / 24 / 25);
  const stated = /optimal cost by (\S+) \((\S+) to (\S+)\)/.exec(
    finding('Paired effect of the batch sizes').replaceAll('−', '-'),
  );
  const ends = [0, -1, 1].map((side) => mean + side * 2.0638986 * error);
  const decimals = Math.max(...ends.map(Math.abs))
    .toPrecision(3)
    .split('.')[1].length;
  expect(stated.slice(1).map((text) => text.replace('+', ''))).toEqual(
    ends.map((end) => end.toFixed(decimals)),
  );
  expect(finding('Paired effect of the batch sizes')).not.toContain('mixing');
  expect(report.findings.paired.table().rows.map(([, noun]) => noun)).toContain(
    'the saving from mixing',
  );
});

test('a setting that is drawn from a list has no paired effect', () => {
  const { report } = reportOf(
    planOf({ instances: 3, paired: true, stages: [2, 3], demandRate: { choice: [1.5, 3, 4] } }),
  );
  const topics = report.findings.paired.all().map(({ topic }) => topic);
  expect(topics).toEqual([
    'Paired effect of the cost shape',
    'Paired effect of the number of stages',
  ]);
});
