// Each kind of figure against the rows behind it, and what a folder remembers of it.
import { existsSync, rmSync, statSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { expectClose } from '../../testing/cases.js';
import { workspace } from '../../testing/command.js';
import { STUDY } from '../../testing/experiments.js';
import { plot, readResults, sweep } from '../study.js';

const { path, read, run, contents } = workspace();
const GRID = {
  ...STUDY,
  instances: 12,
  fillRate: [0.85, 0.97],
  heuristics: ['greedy', 'two-stage'],
};
const GAPS = 'heuristic_greedy_gap,heuristic_two_stage_gap';
const quick = (out, more) => ({ out: path(out), jobs: 1, figures: 'none', ...more });
const rows = {};

async function drawn(from, options) {
  const { figure, warnings } = await plot(path(from), { figures: 'none', name: 'f', ...options });
  const spec = JSON.parse(read(from, 'figures/f.vl.json'));
  return { ...figure, warnings, spec, marks: spec.data.values, svg: read(from, 'figures/f.svg') };
}

beforeAll(async () => {
  const studies = {
    a: GRID,
    b: { ...GRID, seed: 6, instances: 3 },
    open: { ...GRID, instances: 4, stages: [1, 4, 8], budget: 2e4 },
  };
  for (const [name, experiment] of Object.entries(studies)) {
    await sweep(experiment, quick(name));
    rows[name] = (await readResults(path(name))).instances;
  }
});

test('our own box without outliers renders without a warning', async () => {
  await drawn('b', { kind: 'box', y: 'instance' });
  expect(run('render b/figures/f.vl.json')).toMatchObject({ status: 0, stderr: '' });
});

test('a box has the quartiles of its rows, and whiskers that stop before the outliers', async () => {
  // 48 values: 1 to 11 and 100, four times each.
  const columns = { v: 'instance + 88 * (instance == 12)' };
  const figure = await drawn('a', { kind: 'box', columns, y: 'v', x: 'stages' });
  expect(figure.rows[0]).toMatchObject({
    systems: 48,
    min_v: 1,
    low_whisker_v: 1,
    q1_v: 3.75,
    median_v: 6.5,
    q3_v: 9.25,
    high_whisker_v: 11,
    max_v: 100,
    outliers_v: 4,
  });
  expect(
    figure.marks.filter(({ x }) => x === '2').map(({ part, y, upTo }) => [part, y, upTo]),
  ).toEqual([
    ['whisker', 1, 3.75],
    ['whisker', 9.25, 11],
    ['box', 3.75, 9.25],
    ['median', 6.5, undefined],
    ['outlier', 100, undefined],
  ]);
});

test('a distribution function counts the rows at or below each value', async () => {
  const figure = await drawn('a', { kind: 'cdf', y: GAPS, by: 'stages' });
  expect(figure.rows.length).toBeGreaterThan(20);
  for (const { stages, column, value, share } of figure.rows) {
    const own = rows.a.filter((row) => row.stages === stages);
    expect(share).toBe(own.filter((row) => row[column] <= value).length / own.length);
  }
  const own = rows.a.filter((row) => row.stages === 4);
  const markers = figure.marks.filter(
    ({ series, isUnmarked }) => series === 'two-stage, 4 stages' && !isUnmarked,
  );
  expect(markers).toHaveLength(5);
  for (const { x, y } of markers)
    expect(y).toBe(own.filter((row) => row.heuristic_two_stage_gap <= x).length / own.length);
});

test('a scatter plot has a mark for each system', async () => {
  const figure = await drawn('a', { kind: 'scatter', y: 'optimal_cost', x: 'demand_rate' });
  expect(figure.rows.map(({ x, y }) => [x, y])).toEqual(
    rows.a.map((row) => [row.demand_rate, row.optimal_cost]),
  );
});

test('a tile has the statistic of its rows, in the band that holds it', async () => {
  const figure = await drawn('a', {
    kind: 'heat',
    y: 'optimal_cost',
    x: 'stages',
    by: 'fill_rate',
    stat: 'max',
  });
  expect(figure.marks).toHaveLength(4);
  for (const { x, y, value, band } of figure.marks) {
    const own = rows.a.filter((row) => String(row.stages) === x && `${100 * row.fill_rate}%` === y);
    expectClose(value, Math.max(...own.map((row) => row.optimal_cost)));
    const [from, to] = band.split('–').map(Number);
    expect(value >= from && value <= to).toBe(true);
  }
});

test('no kind shows an unproven value as proven, or drops it without a word', async () => {
  const unknown = rows.open.filter((row) => row.optimal_cost === null).length;
  expect(unknown).toBeGreaterThan(0);
  const y = 'optimal_cost';
  const box = await drawn('open', { kind: 'box', y, x: 'stages' });
  expect(box.marks.filter(({ x }) => x === '8')).toEqual([]);
  expect(box.caption).toMatch(/no mark at .*8 stages/);
  const cdf = await drawn('open', { kind: 'cdf', y });
  expect(cdf.rows.at(-1)).toMatchObject({ share: null, share_at_most: 1 });
  expectClose(cdf.rows.at(-1).share_at_least, 1 - unknown / rows.open.length);
  const scatter = await drawn('open', { kind: 'scatter', y, x: 'demand_rate' });
  expect(scatter.caption).toContain(`unknown in ${unknown} systems`);
  const heat = await drawn('open', { kind: 'heat', y, x: 'stages', by: 'fill_rate' });
  expect(heat.marks.filter(({ x }) => x === '8').map(({ sign }) => sign)).toEqual(['×', '×']);
});

test('infinite values count in a box and a curve, and get a sign in a map', async () => {
  const request = { columns: { v: 'instance / (instance < 12)' }, y: 'v' };
  const box = await drawn('a', { ...request, kind: 'box' });
  expect(box.rows[0]).toMatchObject({ median_v: 6.5, max_v: Infinity });
  expect(box.caption).toContain('In 8 systems');
  expectClose((await drawn('a', { ...request, kind: 'cdf' })).rows.at(-1).share, 11 / 12);
  const heat = await drawn('a', { ...request, kind: 'heat', x: 'instance', by: 'stages' });
  expect(heat.marks.filter(({ sign }) => sign).map(({ x, sign }) => x + sign)).toEqual([
    '12∞',
    '12∞',
  ]);
});

test('labels and a range reach the axes and the legend, as text', async () => {
  const labels = { greedy: 'Ours <b>&', stages: 'J', y: 'Loss' };
  const figure = await drawn('a', { y: GAPS, x: 'stages', labels, yRange: [0, 0.5] });
  for (const text of ['Ours &lt;b&gt;&amp;', 'two-stage', 'J', 'Loss', '50%'])
    expect(figure.svg).toContain(`>${text}<`);
  expect(read('a/figures/f.vl.json').split('\n').length).toBeGreaterThan(50);
  const cut = await drawn('a', { y: 'stages', x: 'stages', yRange: [0, 3] });
  expect(cut.marks).toHaveLength(1);
  expect(cut.caption).toContain('1 mark beyond the ends');
});

test('marks keep one size, and those that coincide stand side by side', async () => {
  const figure = await drawn('a', { columns: { same: 'stages' }, y: 'stages,same', x: 'stages' });
  expect(figure.marks.map(({ nudge }) => nudge)).toEqual([-0.5, -0.5, 0.5, 0.5]);
  expect(figure.spec.layer.some(({ encoding }) => encoding.size)).toBe(false);
  expect(figure.caption).toContain('side by side');
});

test.each([
  [{ kind: 'pie', y: 'stages', x: 'stages' }, /use one of line/],
  [{ kind: 'cdf', y: 'extra_cost', x: 'stages' }, /`x` has no use/],
  [{ kind: 'box', y: 'original_fails' }, /true or false/],
  [{ kind: 'heat', y: 'extra_cost', x: 'stages' }, /one column of `by`/],
  [{ kind: 'scatter', y: 'extra_cost', x: 'cost_shape' }, /holds text/],
  [{ kind: 'scatter', y: 'extra_cost', x: 'stages', logY: true }, /above 0/],
  [{ y: 'stages', x: 'stages', yRange: [3, 1] }, /lower end first/],
  [{ y: 'stages', x: 'stages', yRange: [8, 9] }, /nothing to draw/],
])('the figure %j is refused', (options, message) =>
  expect(drawn('b', options)).rejects.toThrow(message),
);

test('a figure of two folders goes to a third, which remembers all of it', () => {
  const words = [
    'plot',
    'a',
    'b',
    '--y',
    'x',
    '--x',
    'stages',
    '--by',
    'study',
    '--name',
    'both',
    '--out',
    'both',
  ];
  expect(
    run([...words, '--column', 'x=2*stages', '--label', 'a=First', '--label', 'b=Second']).status,
  ).toBe(0);
  expect(run('plot both --style journal')).toMatchObject({ status: 0, stderr: '' });
  expect(read('both/figures/both.svg')).toMatch(/Tinos[^]*>First<[^]*>Second</);
  expect(read('both/figures/both.csv')).toContain('\n4,b,12,8,');
  expect(run('plot both --forget both').status).toBe(0);
  expect(existsSync(path('both/figures/both.pdf'))).toBe(false);
});

test('reuse carries the style and the figures along', async () => {
  await sweep({ ...GRID, instances: 1 }, quick('old', { style: 'journal' }));
  await plot([path('old'), path('b')], {
    kind: 'box',
    y: 'stages',
    x: 'study',
    name: 'kept',
    figures: 'none',
  });
  await sweep(
    { ...GRID, instances: 2 },
    quick('deep/new', { reuse: path('old'), figures: 'kept' }),
  );
  expect(read('deep/new/figures/kept.svg')).toContain('Tinos');
  expect(read('deep/new/figures/kept.csv')).toMatch(/\nnew,16,.*\nb,24,/);
});

test('a figure stays when a folder that it was drawn from has gone', async () => {
  for (const name of ['stays', 'goes']) await sweep({ ...GRID, instances: 1 }, quick(name));
  await plot([path('stays'), path('goes')], {
    y: 'stages',
    x: 'study',
    name: 'two',
    figures: 'none',
  });
  rmSync(path('goes'), { recursive: true });
  expect((await plot(path('stays'))).warnings).toEqual([
    expect.stringContaining('two was not drawn'),
  ]);
  expect(existsSync(path('stays/figures/two.pdf'))).toBe(true);
});

test('only what is out of date is drawn again, and the report is as a fresh one', async () => {
  await plot(path('b'));
  const age = () => statSync(path('b/figures/bound-slack.pdf')).mtimeMs;
  const before = age();
  await plot(path('b'), { y: 'stages', x: 'fill_rate' });
  expect(age()).toBe(before);
  const quickly = contents('b');
  await plot(path('b'), { force: true });
  expect(contents('b')).toEqual(quickly);
  await plot(path('b'), { style: 'slides', figures: 'bound-slack' });
  expect(age()).toBeGreaterThan(before);
});
