import { appendFileSync, existsSync, rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { sweep } from '../../study.js';
import { casePath, expectClose } from '../../../testing/cases.js';
import { copyTree, parseCsv, workspace } from '../../../testing/command.js';
import { studyFile } from '../../../testing/experiments.js';

const { run, write, read, rows, path, contents } = workspace();
const NAME = '<script>alert(1)</script> 50% $x_1$ \\input{a}';
const mean = (values) => values.reduce((total, value) => total + Number(value), 0) / values.length;

beforeAll(async () => {
  write(
    'study.yaml',
    studyFile({
      name: NAME,
      demandRate: 6,
      fillRate: 0.9,
      heuristics: ['two-stage', 'greedy', 'backorder'],
    }),
  );
  // Painting at full resolution would be most of these tests' time. Each folder remembers the style.
  write('coarse.yaml', 'dpi: 36');
  expect(run('sweep study.yaml --out whole --jobs 2 --style coarse.yaml').status).toBe(0);
  for (const index of [1, 2, 3])
    await sweep(path('study.yaml'), {
      out: path(`s${index}`),
      shard: `${index}/3`,
      jobs: 1,
      style: path('coarse.yaml'),
    });
});

test('the sample experiment runs as it is', () => {
  const figures = ['failure-by-stages', 'total-against-bounds'];
  expect(
    run(['sweep', casePath('sweep.yaml'), '--out', 'sample', '--figures', figures.join()]).status,
  ).toBe(0);
  expect(rows('sample/instances.csv')).toHaveLength(1200);
  expect(rows('sample/summary.csv')).toHaveLength(12);
  expect(JSON.parse(read('sample/manifest.json'))).toMatchObject({
    formatVersion: 6,
    experiment: { seed: 2003 },
  });
  for (const name of figures) expect(read(`sample/figures/${name}.svg`)).toContain('<svg');
});

test('solve reads instances.csv back to the same results', () => {
  const again = parseCsv(run('solve whole/instances.csv --format csv').stdout);
  expect(rows('whole/instances.csv').map((row) => ({ ...row, name: '' }))).toMatchObject(again);
});

test('the summary is what the rows add up to', () => {
  const instances = rows('whole/instances.csv');
  expect(instances.some((row) => row.original_fails === 'true')).toBe(true);
  for (const cell of rows('whole/summary.csv')) {
    const own = instances.filter((row) => row.cell === cell.cell);
    expect(own.map((row) => `${row.stages} ${row.cost_shape}`)).toEqual(
      Array(20).fill(`${cell.stages} ${cell.cost_shape}`),
    );
    expectClose(Number(cell.failure_rate), mean(own.map((row) => row.original_fails === 'true')));
    expectClose(
      Number(cell.mean_extra_cost),
      mean(own.map((row) => row.cost_within_original / row.optimal_cost - 1)),
    );
    expectClose(
      Number(cell.mean_corrected_slack),
      mean(own.map((row) => row.corrected_bound - row.optimal_total)),
    );
    expectClose(
      Number(cell.mean_mixed_saving),
      mean(own.map((row) => 1 - row.mixed_cost / row.optimal_cost)),
    );
  }
});

test('rows that exhaust the budget are marked, and give the rate a range', () => {
  write('hard.yaml', studyFile({ stages: 6, budget: 0, instances: 5 }));
  expect(run('sweep hard.yaml --out hard --figures none --jobs 1').stdout).toMatch(
    /between \d+ and \d+ of 10 systems[^]*the\s+optimum\s+in\s+10/,
  );
  const [cell] = rows('hard/summary.csv');
  expect(cell).toMatchObject({ instances: '5', unproven: '5', mean_extra_cost: '' });
  expect(Number(cell.decided)).toBeLessThan(5);
  expectClose(cell.failure_rate_at_most - cell.failure_rate_at_least, 1 - cell.decided / 5);
});

test('merged shards have the bytes of one run, in every file', () => {
  expect(run('merge s3 s1 s2 --out merged').status).toBe(0);
  expect(contents('merged')).toEqual(contents('whole'));
});

test('merge names missing, repeated, foreign and altered shards', () => {
  run('sweep study.yaml --out foreign --shard 2/3 --seed 6 --jobs 1');
  copyTree(path('s3'), path('altered'));
  appendFileSync(path('altered/instances.csv'), 'x');
  const { status, stderr } = run('merge foreign s1 s1 altered --out refused');
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /foreign: this shard is foreign.*seed[^]*1\/3 is repeated[^]*altered: instances.csv has changed[^]*missing shards: 2\/3\./,
  );
  expect(existsSync(path('refused'))).toBe(false);
});

test('a folder that holds anything else is refused and left alone', () => {
  const before = contents('whole');
  expect(run('sweep study.yaml --out whole --seed 6')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/another experiment.*seed/),
  });
  expect(run('sweep study.yaml --out whole --shard 1/2').stderr).toMatch(/holds shard 1\/1/);
  expect(run('reproduce --out whole').stderr).toMatch(/holds a sweep/);
  expect(run('sweep study.yaml --out whole').stderr).toMatch(/already finished/);
  expect(contents('whole')).toEqual(before);
  write('summary.csv', 'mine');
  expect(run('sweep study.yaml --out .').stderr).toMatch(/holds summary.csv but no manifest/);
  expect(read('summary.csv')).toBe('mine');
});

test('plot redraws the same bytes from the CSV files', () => {
  copyTree(path('whole'), path('redrawn'));
  for (const name of ['figures', 'report.html', 'summary.tex'])
    rmSync(path('redrawn', name), { recursive: true });
  expect(run('plot redrawn').status).toBe(0);
  expect(contents('redrawn')).toEqual(contents('whole'));

  write('redrawn/instances.csv', read('whole/instances.csv').replaceAll(',true,', ',false,'));
  expect(run('plot redrawn')).toMatchObject({
    stdout: expect.stringMatching(/optimum in 0 of 80/),
    stderr: expect.stringMatching(/has changed/),
  });
  expect(existsSync(path('redrawn/figures/extra-cost.svg'))).toBe(false);
  write('redrawn/instances.csv', read('whole/instances.csv').replace(',true,', ',maybe,'));
  expect(run('plot redrawn')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/line \d+: original_fails is "maybe"/),
  });
  write('redrawn/instances.csv', '');
  expect(run('plot redrawn').stderr).toMatch(/has no rows/);
  expect(run('plot s1').stderr).toMatch(/merge the shards first/);
});

test('a name stays text in HTML and LaTeX', () => {
  expect(read('whole/report.html')).not.toContain('<script>alert');
  expect(read('whole/report.html')).toContain('&#60;script&#62;alert');
  expect(read('whole/summary.tex')).toContain(
    '50\\% $\\$$x\\_\\allowbreak{}1$\\$$ \\textbackslash{}input\\{a\\}',
  );
});

test('a dry run prints the count, a time and the design, and writes nothing', () => {
  expect(run('sweep study.yaml --dry-run --instances 1000 --out dry').stdout).toMatch(
    /^4 cells × 1,000 = 4,000 instances\.\nRoughly \d+[^]*late, random/,
  );
  expect(existsSync(path('dry'))).toBe(false);
});
