// Lists, designs, figures of one system and macros, on a study small enough to read.
import { readFileSync, rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { paper, plot, readResults, replicate, table } from '../study.js';

const { path, read, write, run } = workspace();
const study = path('built/studies/grid');
const ONE = 'fill_rate=0.9,demand_rate=1';
let numbers;
let rows;

beforeAll(async () => {
  write(
    'grid.yaml',
    'demandRate: [1, 2, 500]\nfillRate: [0.8, 0.9]\nleadTimes: [1, 1, 1]\nholdingCosts: [1, 2, 10]',
  );
  write('named.csv', 'name,site,demand_rate,lead_times,holding_costs,fill_rate\n007,$x$,1,1,1,0.9');
  write(
    'paper.yaml',
    `
studies: { grid: { experiment: grid.yaml }, named: { experiment: named.csv } }
labels: { optimal_policy: $s^*$ }
figures:
  stock: { from: grid, kind: stock-by-stage, where: '${ONE}', y: [optimal_policy, policy_within_original], style: { width: 6in } }
  totals: { from: grid, kind: cost-by-total, where: '${ONE}' }
tables:
  sites: { from: named, list: true, y: [site, optimal_policy] }
numbers:
  policy: { from: grid, y: optimal_policy, where: '${ONE}' }
  most: { from: grid, y: optimal_total, where: 'demand_rate=500,fill_rate=0.9' }
  rates: { from: grid, setting: demandRate }
  highest: { from: grid, setting: fillRate, stat: max }
  systems: { from: grid, setting: systems }
  article: { from: named, y: name }
  site: { from: named, y: site }
`,
  );
  ({ numbers } = await paper(path('paper.yaml'), { out: path('built'), jobs: 1 }));
  rows = (await readResults(study)).instances;
});

test('a macro may be a list, a text or a setting, and keeps its type when nothing is to do', async () => {
  const most = rows.at(-1).optimal_total;
  expect(numbers).toEqual({
    policy: [1, 3, 3],
    most,
    rates: [1, 2, 500],
    highest: 0.9,
    systems: 6,
    article: '007',
    site: '$x$',
  });
  expect(read('built/numbers.tex')).toContain(
    `{\\policy}{(1, 3, 3)}\n\\newcommand{\\most}{1{,}${most - 1000}}`,
  );
  expect((await paper(path('paper.yaml'), { out: path('built') })).numbers).toEqual(numbers);
});

test("a label is mathematics, and a file's value never is", () => {
  expect(read('built/tables/sites.tex')).toContain(
    'site & $s^{*}$ \\\\\n\\midrule\n$\\$$x$\\$$ & (3)',
  );
});

test('the figures of one system hold its rows, and one has a width of its own', async () => {
  expect(read('built/figures/stock.csv')).toMatch(/^policy,stage,level,on_hand\ns\*,1,1,0.3678/);
  expect(read('built/figures/totals.csv')).toMatch(/,7,1 3 3,23.346/);
  const widths = ['stock', 'totals'].map((name) =>
    Number(/width="(\d+)pt/.exec(read(`built/figures/${name}.svg`))[1]),
  );
  expect([widths[0] > 415 && widths[0] <= 432, widths[1]]).toEqual([true, 252]);
  await expect(plot(study, { kind: 'frontier', out: path('other') })).rejects.toThrow(
    /of one system, and there are 6/,
  );
});

test('render gives the same PDF of a spec that holds mathematics', () => {
  const pdf = readFileSync(path('built/figures/stock.pdf'));
  expect(run('render built/figures/stock.vl.json').status).toBe(0);
  expect(readFileSync(path('built/figures/stock.pdf')).equals(pdf)).toBe(true);
});

test('a list has exactly its columns, with their own digits', () => {
  const { stdout } = run(
    `table built/studies/grid --list --y fill_rate,optimal_policy,optimal_cost,extra_cost --digits 1,optimal_cost=2 --where ${ONE} --format markdown`,
  );
  expect(stdout.split('\n').slice(0, 3)).toEqual([
    '| Target $\\beta$ | Optimal policy | Optimal cost | Extra cost (%) |',
    '| ---: | --- | ---: | ---: |',
    '| 0.9 | (1, 3, 3) | 23.35 | 12.2 |',
  ]);
});

test('a ranked list prints no cell, and its CSV keeps it', async () => {
  const { tabular, csv } = await table(study, { y: 'optimal_cost', top: 1 });
  expect([tabular.includes(rows[5].cell), csv.includes(rows[5].cell)]).toEqual([false, true]);
});

test('a statistic may be for one column, and a percentile lies between two values', async () => {
  const request = { y: 'optimal_cost,optimal_total', stat: { optimal_cost: 'p90' }, counts: false };
  const {
    rows: [found],
    markdown,
  } = await table(study, request);
  const costs = rows.map((row) => row.optimal_cost).toSorted((a, b) => a - b);
  expect(Object.keys(found)).toEqual(['systems', 'p90_optimal_cost', 'mean_optimal_total']);
  expect(found.p90_optimal_cost).toBeCloseTo((costs[4] + costs[5]) / 2, 9);
  expect(markdown).not.toContain('| Systems');
  await expect(table(study, { ...request, digits: { optimal_cots: 1 } })).rejects.toThrow(
    /did you mean optimal_cost/,
  );
});

test('the row and the column for all systems are those of the one-way tables', async () => {
  const means = async (request) => (await table(study, { y: 'optimal_cost', ...request })).rows;
  const all = await means({ by: 'demand_rate', across: 'fill_rate', all: true });
  expect(all.filter((row) => row.fill_rate === 'all')).toMatchObject([
    ...(await means({ by: 'demand_rate' })),
    ...(await means({})),
  ]);
  expect(all.filter((row) => row.demand_rate === 'all').slice(0, 2)).toMatchObject(
    await means({ by: 'fill_rate' }),
  );
});

test('the design has each setting, and a dry run leads with its estimate', async () => {
  const design = (await table(study, { design: true })).rows.map(
    ({ setting, values }) => `${setting}: ${values}`,
  );
  expect(design).toEqual([
    'stages: 3',
    'demandRate: 1, 2, 500',
    'fillRate: 0.8, 0.9',
    'leadTimes: (1, 1, 1)',
    'holdingCosts: (1, 2, 10)',
    'cells: 6',
    'instances: 1',
    'systems: 6',
  ]);
  expect(run('sweep grid.yaml --dry-run').stdout).toMatch(/^6 cells.*\nRoughly/);
});

test("replicate checks all of a paper's studies", async () => {
  expect(await replicate(path('built'), { jobs: 1, methods: true })).toMatchObject({
    agrees: true,
    checked: 7,
  });
  rmSync(path('built/studies/named'), { recursive: true });
  await expect(replicate(path('built'), { jobs: 1 })).rejects.toThrow(/named/);
});

test('a setting is never rounded or summarised into something that no system has', async () => {
  for (const [entry, fault] of [
    ['setting: holdingCosts, stat: max', /only if it is a number/],
    ['setting: fillRate, stat: max, digits: 0', /can only add zeros/],
  ]) {
    write(
      'odd.yaml',
      `studies: { grid: { folder: built/studies/grid } }\nnumbers: { odd: { ${entry} } }`,
    );
    await expect(paper(path('odd.yaml'), { out: path('odd') })).rejects.toThrow(fault);
  }
});
