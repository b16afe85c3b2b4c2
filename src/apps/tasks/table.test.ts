// Tables and figures on request, against the rows behind them.
import { existsSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { expectClose } from '../../testing/cases.js';
import { parseCsv, workspace } from '../../testing/command.js';
import { STUDY } from '../../testing/experiments.js';
import { merge, plot, readResults, sweep, table } from '../study.js';

const { path, read, write, run } = workspace();
const quick = (out, options) => ({ out: path(out), jobs: 1, figures: 'none', ...options });
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const drawn = (folder, options) => plot(path(folder), { figures: 'none', ...options });
let rows;

const SYSTEMS = `name,part,price,urgent,demand_rate,lead_times,holding_costs,fill_rate,half_bound
a,007,12.5,TRUE,1,1 1 1,1 2 10,0.9,6.9
b,007,3,false,1.0909090909091,1 1 1,1 2 10,0.9,1
c,7,,true,2,1 2,1 5,0.95,Infinity
d,7,100,false,4,1 1,1 2,0.95,
`;

beforeAll(async () => {
  write('systems.csv', SYSTEMS);
  await sweep(STUDY, quick('study'));
  await sweep(path('systems.csv'), quick('own', { groupBy: 'part', heuristics: [] }));
  rows = (await readResults(path('study'))).instances;
});

test('the command prints a row for each group, with the statistics of its rows', () => {
  const { stdout } = run(
    'table study --y mixed_saving,extra_cost --by stages --stat mean,max --format csv',
  );
  expect(stdout.split('\n')[0]).toBe(
    'stages,systems,mean_mixed_saving,max_mixed_saving,mean_extra_cost,max_extra_cost',
  );
  expect(parseCsv(stdout).map(({ stages }) => stages)).toEqual(['2', '4']);
  for (const line of parseCsv(stdout)) {
    const own = rows.filter(({ stages }) => stages === Number(line.stages));
    expectClose(Number(line.mean_mixed_saving), mean(own.map((row) => row.mixed_saving)));
    expect(Number(line.max_extra_cost)).toBe(Math.max(...own.map((row) => row.extra_cost)));
  }
});

test('each factor gets a block, a drawn one in classes, and a flag is a rate', async () => {
  const result = await table(path('study'), {
    y: 'original_fails',
    each: ['cost_shape', 'fill_rate'],
    where: 'stages>2',
  });
  expect(result.rows.map(({ factor }) => factor)).toEqual([
    ...Array(2).fill('cost_shape'),
    ...Array(4).fill('fill_rate'),
    'all',
  ]);
  for (const { factor, value, systems, mean_original_fails: rate } of result.rows) {
    const [from, to] = String(value).split(' to ').map(Number);
    const isIn = (row) =>
      factor === 'all' || row[factor] === value || (row[factor] >= from && row[factor] < to);
    const own = rows.filter((row) => row.stages > 2 && isIn(row));
    expect([systems, rate]).toEqual([
      own.length,
      mean(own.map((row) => Number(row.original_fails))),
    ]);
  }
  expect(result.latex.match(/\\midrule/g)).toHaveLength(3);
  expect(result.markdown).toContain('Only systems with stages \\> 2');
});

test("a user's columns keep their types, and what they lack is counted", async () => {
  const result = await table(path('own'), {
    y: 'price,urgent,half_extra_cost,half_slack',
    by: 'part',
  });
  expect(result.rows).toMatchObject([
    { part: 7, systems: 2, mean_price: 100, count_price: 1, mean_half_extra_cost: 0 },
    {
      part: '007',
      mean_price: 7.75,
      mean_urgent: 0.5,
      mean_half_extra_cost: Infinity,
      mean_half_slack: -3.5,
    },
  ]);
  expect(result.warnings.join()).toMatch(
    /only 3 of 4 systems.*In 1 system the half bound allows no feasible policy/,
  );
  const { instances, summary } = await readResults(path('own'));
  expect(instances[2]).toMatchObject({
    part: '7',
    half_bound: Infinity,
    lead_times: [1, 2],
    half_fails: false,
    price: null,
  });
  expect(summary[0]).toMatchObject({
    part: '007',
    systems: 2,
    mean_half_slack: -3.5,
    mean_half_extra_cost: null,
  });
  expect(read('own/instances.tex')).toMatch(/1\.09091 [^]*no policy/);
  expect(read('own/summary.tex')).toContain('allows no feasible policy');
});

test.each([
  [{ y: 'mixed_savings' }, /did you mean mixed_saving\?/],
  [{ y: 'cost_shape' }, /holds text/],
  [{ y: 'heuristic_greedy_gap' }, /did not run greedy/],
  [{ y: 'extra_cost', stat: 'average' }, /`stat` is "average"/],
  [{ y: 'extra_cost', by: 'stages', each: 'stages' }, /only one of the two/],
  [{ y: 'extra_cost', where: 'stages=3' }, /stages = 3, which no system .* has: use one of 2, 4/],
  [{ y: 'extra_cost', where: 'fill_rate>high' }, /plain number/],
  [{ y: 'extra_cost', where: 'original_fails=yes' }, /true or false/],
  [{ y: 'extra_cost', where: 'stages' }, /give conditions/],
  [{ y: 'optimal_policy_5' }, /no chain .* more than 4 stages/],
  [{ by: 'stages' }, /`y` is missing/],
])('the table %j is refused', async (options, message) => {
  await expect(table(path('study'), options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

test('a list gives a series for each stage, and the folder remembers the figure until it forgets', async () => {
  const { figure } = await drawn('study', { y: 'optimal_policy', x: 'stages', name: 'where' });
  const long = rows.filter(({ stages }) => stages === 4);
  expect(figure.rows.map((row) => row.mean_optimal_policy_4)).toEqual([
    null,
    mean(long.map((row) => row.optimal_policy[3])),
  ]);
  expect(parseCsv(read('study/figures/where.csv'))).toHaveLength(2);
  const points = JSON.parse(read('study/figures/where.vl.json')).data.values;
  expect(points.map(({ series, x }) => `${series}/${x}`).join()).toBe(
    'Stage 1/2,Stage 1/4,Stage 2/2,Stage 2/4,Stage 3/4,Stage 4/4',
  );
  await drawn('study', { figures: 'where', style: 'journal' });
  expect(read('study/figures/where.svg')).not.toContain('#6699CC');
  expect(read('study/report.html')).toContain('figures/where.csv');
  await drawn('study', { forget: 'where' });
  expect(existsSync(path('study/figures/where.pdf'))).toBe(false);
  await expect(drawn('study', { figures: 'where' })).rejects.toThrow(/no figure of this sweep/);
});

test.each([
  [{ y: 'extra_cost' }, /`x` is missing/],
  [{ y: 'extra_cost', x: 'stages', name: '../out' }, /no folder or extension/],
  [{ y: 'extra_cost', x: 'stages', name: 'Bound-Slack' }, /another name/],
  [{ y: 'extra_cost', x: 'stages', logY: true }, /numbers above 0/],
  [{ y: 'extra_cost,optimal_cost', x: 'stages' }, /cannot share an axis/],
  [{ y: 'best_found_cost', x: 'stages' }, /nothing to draw/],
  [{ y: 'extra_cost', x: 'stages', by: 'lead_times' }, /has room for 16/],
])('the figure %j is refused, and not remembered', async (options, message) => {
  await expect(drawn('study', options)).rejects.toThrow(message);
  expect(existsSync(path('study/.figures.json'))).toBe(false);
});

test("an experiment's figures change no result, are checked first, and pass through shards", async () => {
  const figures = [{ y: 'mixed_saving', x: 'fill_rate', by: 'stages', name: 'saving' }];
  const manifest = read('study/manifest.json');
  expect(await sweep({ ...STUDY, figures }, quick('study'))).toMatchObject({ solved: 0 });
  expect(read('study/manifest.json')).toBe(manifest);
  await expect(
    sweep({ ...STUDY, figures: [{ y: 'saving', x: 'stages' }] }, quick('never')),
  ).rejects.toThrow(/no column/);
  expect(existsSync(path('never/instances.csv'))).toBe(false);
  for (const shard of [1, 2])
    await sweep({ ...STUDY, figures }, quick(`s${shard}`, { shard: `${shard}/2` }));
  await merge([path('s1'), path('s2')], { out: path('merged'), figures: 'saving' });
  for (const line of parseCsv(read('merged/figures/saving.csv'))) {
    const own = rows.filter(
      (row) =>
        row.stages === Number(line.stages) &&
        row.fill_rate >= line.fill_rate_from &&
        row.fill_rate < line.fill_rate_to,
    );
    expectClose(Number(line.fill_rate), mean(own.map((row) => row.fill_rate)));
    expectClose(Number(line.mean_mixed_saving), mean(own.map((row) => row.mixed_saving)));
  }
  expect((await drawn('merged', { forget: 'saving' })).warnings).toEqual([
    expect.stringContaining('the experiment lists the figure saving'),
  ]);
});

test("times join the heuristics' table, and can be tabulated like any column", async () => {
  await sweep({ ...STUDY, instances: 3 }, quick('timed', { heuristics: ['greedy'], timing: true }));
  const seconds = mean(
    parseCsv(read('timed/timings.csv')).map((row) => Number(row.heuristic_greedy_seconds)),
  );
  expectClose(Number(parseCsv(read('timed/heuristics.csv')).at(-1).mean_seconds), seconds);
  expect(read('timed/heuristics.tex')).toContain('Time,');
  expectClose(
    (await table(path('timed'), { y: 'heuristic_greedy_seconds' })).rows[0]
      .mean_heuristic_greedy_seconds,
    seconds,
  );
});

test('classes of equal size hold what their labels say, and uneven ones draw a warning', async () => {
  await sweep({ ...STUDY, stages: 2, fillRate: 0.9, instances: 80 }, quick('skewed'));
  const request = { y: 'instance', by: 'v', columns: { v: '1 - 1 / instance' } };
  const ask = (classes) => table(path('skewed'), { ...request, classes });
  expect((await ask()).warnings).toEqual([expect.stringMatching(/one class of v has over 10/)]);
  await expect(ask('1')).rejects.toThrow('give a number from 2 to 60, or none');
  const { rows: even, warnings } = await ask(4);
  const values = (await ask('none')).rows.map(({ v }) => v);
  expect([values.length, warnings]).toEqual([80, []]);
  for (const { v } of even) {
    const [from, to] = v.split(' to ').map(Number);
    expect(values.filter((value) => value >= from && value < to + 1e-9)).toHaveLength(20);
  }
  expect(even.map((cell) => cell.mean_instance)).toEqual([10.5, 30.5, 50.5, 70.5]);
});

test('the time of a search that gave up is only a lower limit', async () => {
  const study = { ...STUDY, instances: 2, stages: [1, 6], correctedBudget: 0 };
  const { findings } = await sweep(study, quick('gave-up', { timing: true }));
  const y = ['corrected_bound_seconds', 'corrected_bound_seconds_at_least', 'optimal_seconds'];
  const { rows: cells } = await table(path('gave-up'), { y, by: 'stages' });
  expect(cells.map((cell) => y.map((name) => typeof cell[`mean_${name}`] === 'number'))).toEqual([
    [true, true, true],
    [false, true, true],
  ]);
  const { markdown } = await table(path('gave-up'), {
    y: y[0],
    by: 'stages',
    stat: ['mean', 'sd'],
  });
  const [short, long] = markdown
    .replaceAll('|', '')
    .split('\n')
    .filter((line) => /^ *[16] /.test(line));
  expect(long).toMatch(/≥ [\d.]+ +– *$/);
  const { markdown: rounded } = await table(path('gave-up'), {
    y: y[0],
    where: 'stages=6',
    digits: 4,
  });
  expect(Number(/≥ ([\d.]+)/.exec(rounded)[1])).toBeLessThanOrEqual(cells[1][`mean_${y[1]}`]);
  // One precision all down a column.
  expect(new Set(`${short} ${long}`.match(/\.\d+/g).map(({ length }) => length)).size).toBe(1);
  // The user turned that search off.
  expect(findings.map(({ topic }) => topic)).not.toContain('Unproven');
  await expect(table(path('gave-up'), { y: 'corrected_seconds' })).rejects.toThrow(
    'did you mean corrected_bound_seconds?',
  );
});

test('a mean that would miss an unproven value is not drawn, and the sentence says so', async () => {
  await sweep({ ...STUDY, instances: 3, stages: [1, 8], budget: 100 }, quick('open'));
  const { rows: cells, warnings } = await table(path('open'), { y: 'optimal_cost', by: 'stages' });
  expect(cells.map((cell) => cell.mean_optimal_cost === null)).toEqual([false, true]);
  expect(warnings.join()).toContain('unknown in');
  const { figure } = await drawn('open', { y: 'optimal_cost', x: 'stages' });
  expect(figure.finding).toMatch(/\(1 stage\)\. That leaves out the values that are unproven/);
});

test('names that look like numbers stay as they were written', async () => {
  const lines = ['1.10,2.50', '12E3,1.0', '1.1,10.0'].map((start) => `${start},1,1,1,0.9\n`);
  write(
    'names.csv',
    `family,weeks,demand_rate,lead_times,holding_costs,fill_rate\n${lines.join('')}`,
  );
  await sweep(path('names.csv'), quick('names', { groupBy: 'family' }));
  const column = async (name, options) =>
    (await table(path('names'), { y: 'weeks', ...options })).rows.map((row) => row[name]);
  expect(await column('family', { by: 'family' })).toEqual(['1.10', 1.1, '12E3']);
  expect(await column('mean_weeks', { where: 'family=1.10' })).toEqual([2.5]);
  expect(await column('weeks', { by: 'weeks', where: 'weeks>=2.0,fill_rate=0.90' })).toEqual([
    '2.50',
    '10.0',
  ]);
  expect(
    parseCsv(read('names/heuristics.csv'))
      .slice(0, 3)
      .map(({ value }) => value),
  ).toEqual(['1.10', '1.1', '12E3']);
});

test('where the rate was set in units, a table by the rate of orders says so', async () => {
  const experiment = {
    ...STUDY,
    instances: 1,
    stages: 2,
    demandRate: [2, 4],
    varianceToMean: [1, 2],
  };
  await sweep(experiment, quick('units'));
  const { warnings } = await table(path('units'), { y: 'optimal_cost', where: 'demand_rate=4' });
  expect(warnings).toEqual([expect.stringMatching(/counts orders.*unit_demand_rate/)]);
  expect(new Set(parseCsv(read('units/summary.csv')).map((row) => row.variance_to_mean))).toEqual(
    new Set(['1', '2']),
  );
});

test('a value of a condition that no system has gets a warning', async () => {
  const where = 'stages=2,4,99,cost_shape!=lat,fill_rate>0.5';
  expect((await table(path('study'), { y: 'optimal_cost', where })).warnings).toEqual([
    expect.stringContaining('stages = 99, which no system'),
    expect.stringContaining('cost_shape = lat, which no system'),
  ]);
});

test('NA is a missing value among numbers, and a name among names', async () => {
  const lines = ['NA,NA', 'NA,3', 'EU,5'].map((start) => `${start},1,1,1,0.9\n`);
  write('na.csv', `region,price,demand_rate,lead_times,holding_costs,fill_rate\n${lines.join('')}`);
  await sweep(path('na.csv'), quick('na', { heuristics: [] }));
  const result = await table(path('na'), { y: 'price', by: 'region' });
  expect(result.rows).toEqual([
    { region: 'NA', systems: 2, mean_price: 3, count_price: 1 },
    { region: 'EU', systems: 1, mean_price: 5, count_price: 1 },
  ]);
  expect(result.warnings[0]).toBe('In price, NA is read as a missing value.');
  const byPrice = await table(path('na'), { y: 'optimal_cost', by: 'price' });
  expect(byPrice.rows.map(({ price }) => price)).toEqual([3, 5, null]);
});
