// Two-way tables, ranked systems, several folders and labels, against the rows behind them.
import { beforeAll, expect, test } from 'vitest';
import { expectClose } from '../../testing/cases.js';
import { parseCsv, workspace } from '../../testing/command.js';
import { STUDY } from '../../testing/experiments.js';
import { readResults, sweep, table } from '../study.js';

const { path, write, run } = workspace();
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const rows = {};
const GRID = { ...STUDY, instances: 6, fillRate: [0.85, 0.97] };

beforeAll(async () => {
  const studies = {
    a: { ...GRID, heuristics: ['greedy', 'two-stage'] },
    b: { ...GRID, stages: [2, 3], leadTimes: { shape: 'equal', total: 2 } },
    open: { ...GRID, instances: 2, stages: [1, 8], budget: 100 },
  };
  for (const [name, experiment] of Object.entries(studies)) {
    await sweep(experiment, { out: path(name), jobs: 1, figures: 'none' });
    rows[name] = (await readResults(path(name))).instances;
  }
});

test('a two-way table has its unit once, and its CSV stays long', async () => {
  const request = { y: 'mixed_saving', by: 'stages', stat: 'mean,max' };
  const result = await table(path('a'), { ...request, across: 'fill_rate', digits: 1 });
  const entry = (stages, target) => {
    const values = rows.a
      .filter((row) => row.stages === stages && row.fill_rate === target)
      .map((row) => 100 * row.mixed_saving);
    return `${mean(values).toFixed(1)} (${Math.max(...values).toFixed(1)})`;
  };
  for (const stages of [2, 4])
    expect(result.tabular).toContain(
      `\n${stages} & ${entry(stages, 0.85)} & ${entry(stages, 0.97)} \\\\`,
    );
  expect(result.tabular.match(/%/g)).toHaveLength(1);
  expect(result.tabular).not.toMatch(/caption|\{table\}/);
  expect(result.latex).toContain('\\label{tab:mixed-saving-by-stages-fill-rate}');
  expect(result.csv).toBe((await table(path('a'), { ...request, by: 'stages,fill_rate' })).csv);
});

test('a tabular goes to standard output, and what its caption would say to standard error', () => {
  const { stdout, stderr } = run('table open --y optimal_cost --by stages --format tabular');
  expect(stdout).toMatch(/^\\begin\{tabular\}[^]*\\end\{tabular\}\n$/);
  expect(stderr.replaceAll('\n', ' ')).toMatch(/budget left “Optimal cost” unknown/);
});

test('several folders add a column, and a study has no value where it lacks one', async () => {
  const result = await table([path('a'), path('b')], {
    columns: { safety: 'optimal_total - demand_rate * total_lead_time' },
    y: 'safety,heuristic_greedy_gap',
    by: 'study',
  });
  expect(result.rows.map(({ study }) => study)).toEqual(['a', 'b']);
  for (const [i, name] of ['a', 'b'].entries())
    expectClose(
      result.rows[i].mean_safety,
      mean(rows[name].map((row) => row.optimal_total - row.demand_rate * (i + 1))),
    );
  expect(result.rows[1].count_heuristic_greedy_gap).toBe(0);
  expect(result.caption).not.toContain('budget');
  await expect(table([path('a'), path('b/../a')], { y: 'stages' })).rejects.toThrow(/named twice/);
});

test.each([
  ['Saving at a 95% target', 'Saving at a 95% target, mean (%)'],
  ['Saving (%)', 'Saving (%), mean'],
])('the label %s leaves the unit said once', async (label, heading) => {
  const { markdown } = await table(path('a'), {
    y: 'mixed_saving',
    labels: { mixed_saving: label },
  });
  expect(markdown).toContain(` ${heading} `);
});

test('a method takes its label under the spelling of its columns too', async () => {
  const request = { y: 'heuristic_two_stage_gap', labels: { two_stage: 'Pairs' } };
  expect(await table(path('a'), request)).toMatchObject({
    tabular: expect.stringContaining('Gap of Pairs'),
    warnings: [],
  });
});

test('a count is a lower limit where values are unknown, and may be zero', async () => {
  const known = rows.open.filter((row) => row.optimal_cost !== null).length;
  const open = await table(path('open'), { y: 'optimal_cost', stat: 'count' });
  expect(open.markdown).toContain(`≥ ${known} `);
  expect(open.caption).toContain('its count is a lower limit');
  const count = (where) => table(path('a'), { y: 'stages', stat: 'count', where });
  expect((await count('stages=2,original_fails=true')).rows).toEqual([
    { systems: 0, count_stages: 0 },
  ]);
  await expect(count('cost_shape=lat')).rejects.toThrow(/no system/);
});

test.each(['unproven=', 'optimal_cost!=unproven'])(
  '%s is said to pick the easy systems',
  async (where) => {
    expect((await table(path('open'), { y: 'optimal_cost', where })).caption).toContain(
      'no fair sample',
    );
  },
);

test('rows that pool studies get no interval, and an entry without systems is blank', async () => {
  const both = [path('a'), path('b')];
  const pooled = await table(both, { y: 'optimal_cost', by: 'stages', stat: 'ci' });
  expect(pooled.rows.map((row) => row.mean_optimal_cost_low === null)).toEqual([
    true,
    false,
    false,
  ]);
  expect(pooled.caption).toMatch(/pool the values of the study.*may share systems/);
  const twoWay = await table(both, { y: 'stages', by: 'stages', across: 'study', stat: 'count' });
  expect(twoWay.tabular).toContain('3 &  & 24');
});

test.each([
  ['top', -1],
  ['bottom', 1],
])('--%s lists the right systems, and each command gives its row again', (flag, sign) => {
  const listed = parseCsv(run(`table b --y optimal_cost --${flag} 3 --format csv`).stdout);
  const expected = rows.b.toSorted((one, other) => sign * (one.optimal_cost - other.optimal_cost));
  expect(listed.map(({ cell, instance }) => [cell, Number(instance)])).toEqual(
    expected.slice(0, 3).map(({ cell, instance }) => [cell, instance]),
  );
  const { command } = listed[0];
  expect(command).toMatch(/--lead-times [\d.]+ /);
  const solved = JSON.parse(run(`${command.replace('serial-bounds ', '')} --format json`).stdout);
  expect(solved.optimal.cost).toBe(expected[0].optimal_cost);
});

test('a list of systems says what it may lack', async () => {
  const { warnings } = await table(path('open'), { y: 'optimal_cost', top: 1 });
  expect(warnings.join()).toContain('may belong in this list');
  const tied = await table(path('a'), { y: 'stages', by: 'fill_rate', top: 2 });
  expect(tied.rows.map((row) => [row.fill_rate, row.stages, row.instance])).toEqual([
    [0.85, 4, 1],
    [0.85, 4, 2],
    [0.97, 4, 1],
    [0.97, 4, 2],
  ]);
  expect(tied.warnings.join()).toContain('tie with the last');
});

test('an unproven input leaves a computed statistic unproven', async () => {
  const result = await table(path('open'), {
    columns: { x: '2 * optimal_cost' },
    y: 'x',
    by: 'stages',
  });
  expect(result.rows.map((row) => row.mean_x === null)).toEqual([false, true]);
});

test('infinite values of either sign keep their places in the order', async () => {
  const columns = { x: '(stages - 3) / (instance > 1)' };
  const result = await table(path('a'), {
    columns,
    y: 'x',
    each: 'stages',
    stat: 'min,median,max,mean',
  });
  expect(result.rows.map((row) => [row.min_x, row.median_x, row.max_x, row.mean_x])).toEqual([
    [-Infinity, -1, -1, -Infinity],
    [1, 1, Infinity, Infinity],
    [-Infinity, 0, Infinity, null],
  ]);
});

test('labels rename columns, methods and values, stay text, and leave the CSV alone', async () => {
  const request = { y: 'heuristic_greedy_gap,heuristic_two_stage_gap', by: 'cost_shape' };
  const labels = {
    greedy: 'Ours & 50%',
    cost_shape: 'Shape',
    'cost_shape.late': '\\late',
    lat: 'x',
  };
  const result = await table(path('a'), { ...request, labels });
  expect(result.tabular).toMatch(
    /Shape & Systems & Ours \\& 50\\% & two-stage[^]*textbackslash\{\}late/,
  );
  expect(result.csv).toBe((await table(path('a'), request)).csv);
  expect(result.warnings).toEqual([expect.stringContaining('`labels` names "lat"')]);
});

test('a percentage that rounds to nothing is pointed out', async () => {
  const columns = { x: 'percent(mixed_saving / 1000)' };
  const { warnings } = await table(path('a'), { columns, y: 'x', digits: 1 });
  expect(warnings).toEqual([expect.stringContaining('only because it is rounded')]);
});

test('five systems make one table in LaTeX', () => {
  const lines = [2, 3, 4, 5, 6].map(
    (n) =>
      `Plant ${n},${n},${'1 '.repeat(n).trim()},${[1, 2, 3, 5, 8, 13].slice(0, n).join(' ')},0.9${n}\n`,
  );
  write('five.csv', `name,demand_rate,lead_times,holding_costs,fill_rate\n${lines.join('')}`);
  const { stdout } = run('solve five.csv --format latex');
  expect(stdout.match(/\\caption/g)).toHaveLength(1);
  expect(stdout).toContain('\\label{tab:systems}');
});

test('an entry rests only on the systems that have a value', async () => {
  const columns = { x: 'sqrt(2 - instance)' };
  const { caption } = await table(path('a'), {
    columns,
    y: 'x',
    by: 'stages',
    across: 'fill_rate',
  });
  expect(caption).toContain('An entry rests on 4 systems.');
});

test('a text that no system has, and an empty cell that passes !=, are pointed out', async () => {
  const columns = { x: 'cost_shape == "Late"', y: 'sqrt(2 - instance)' };
  const { warnings } = await table(path('a'), { columns, y: 'x', where: 'y!=0' });
  expect(warnings.join()).toMatch(/compares cost_shape with "Late".*no value of y count too/);
  expect(
    (await table(path('a'), { columns, y: 'stages', where: 'y!=0,y!=' })).rows[0].systems,
  ).toBe(8);
});

test('stages that are drawn stay whole numbers', async () => {
  await sweep(
    { ...STUDY, stages: { uniform: [2, 4] } },
    { out: path('drawn'), jobs: 1, figures: 'none' },
  );
  expect(
    (await table(path('drawn'), { y: 'optimal_cost', by: 'stages' })).rows.map(
      ({ stages }) => stages,
    ),
  ).toEqual([2, 3, 4]);
});

test('an unknown column gets a short error', () => {
  const { status, stderr } = run('table a --y zzz');
  expect(status).toBe(2);
  expect(stderr.length).toBeLessThan(200);
});
