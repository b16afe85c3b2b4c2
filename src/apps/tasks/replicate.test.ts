import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { beforeAll, expect, test } from 'vitest';
import { sampleOf } from '../../studies/runs/trial.js';
import { copyTree, workspace } from '../../testing/command.js';
import { studyFile } from '../../testing/experiments.js';
import { replicate, sweep } from '../study.js';

const { path, copy, read, write, rows, run, contents } = workspace();
const fixture = (name) => fileURLToPath(new URL(`../../testing/${name}`, import.meta.url));
const check = (folder, options) => replicate(folder, { jobs: 1, ...options });

beforeAll(async () => {
  mkdirSync(path('code/src'), { recursive: true });
  write('code/package.json', '{ "type": "commonjs" }');
  write('code/level.js', 'module.exports = 40;');
  write(
    'code/src/mine.js',
    `const level = require('../level');
    require('node:fs').writeFileSync(${JSON.stringify(path('ran'))}, '');
    exports.heuristics = { mine: (system) => system.leadTimes.map(() => level) };`,
  );
  write('study.yaml', studyFile({ instances: 2 }));
  const options = { shard: '1/2', jobs: 1, seed: 8, methods: path('code/src/mine.js') };
  await sweep(path('study.yaml'), { out: path('made'), ...options });
  for (const name of ['code', 'study.yaml', 'ran']) rmSync(path(name), { recursive: true });
});

function altered(name, change) {
  copyTree(path('made'), path(name));
  const records = rows(name, 'instances.csv');
  change(records);
  write(`${name}/instances.csv`, Papa.unparse(records));
  return path(name);
}

test('a folder is enough to check itself, and its code runs only when asked', async () => {
  const before = contents('made');
  expect(await check(path('made'))).toMatchObject({
    agrees: true,
    checked: 4,
    unchecked: ['heuristic_mine_levels', 'method_errors'],
  });
  expect(existsSync(path('ran'))).toBe(false);
  expect(await check(path('made'), { methods: true })).toMatchObject({
    agrees: true,
    unchecked: [],
  });
  expect(existsSync(path('ran'))).toBe(true);
  expect(contents('made')).toEqual(before);
  expect(read('made/made-from/command.txt')).toContain(
    'sweep made-from/study.yaml --seed 8 --methods made-from/methods/src/mine.js',
  );
});

test("each altered cell is named, a user's gap too, and so is a missing row", async () => {
  const folder = altered('altered', (records) => {
    records[0].demand_rate = '3';
    records[1].optimal_cost *= 1 + 1e-6;
    records[2].optimal_cost *= 1 + 1e-12;
    records[2].heuristic_mine_gap = '0';
    records.pop();
  });
  const { agrees, differences, faults, rounded } = await check(folder);
  expect(differences.map(({ row, column, corrected }) => [row, column, corrected])).toEqual([
    [1, 'demand_rate', false],
    [2, 'optimal_cost', false],
    [3, 'heuristic_mine_gap', false],
  ]);
  expect(faults.join()).toMatch(/has changed since.*has 3 rows, not 4/);
  expect([agrees, rounded]).toEqual([false, 1]);
  write('altered/made-from/methods/level.js', 'module.exports = 41;');
  await expect(check(folder, { methods: true })).rejects.toThrow(/level.js is not the file/);
});

test("a measure's last digits may differ, as between versions of Python, but no others", async () => {
  write('third.mjs', 'export const measures = { third: (system) => system.demandRate / 3 };');
  write('third.yaml', studyFile({ instances: 1 }));
  await sweep(path('third.yaml'), {
    out: path('third'),
    jobs: 1,
    figures: 'none',
    methods: path('third.mjs'),
  });
  const records = rows('third', 'instances.csv');
  records[0].third *= 1 + 1e-15;
  records[1].third *= 1 + 1e-6;
  write('third/instances.csv', Papa.unparse(records));
  expect(await check(path('third'), { methods: true })).toMatchObject({
    rounded: 1,
    differences: [{ row: 2, column: 'third' }],
  });
});

test.each(['releases/1.0.0/folder', 'releases/1.1.0/listed'])('%s replicates', async (name) => {
  expect(await check(fixture(name), { sample: 3 })).toMatchObject({ agrees: true, checked: 3 });
});

test('a result that we have since corrected is named as such, and the exit status is 1', () => {
  const { status, stdout } = run(['replicate', fixture('releases/1.1.0/ties'), '--jobs', '1']);
  expect(status).toBe(1);
  expect(stdout).toContain('optimal_policy is 1 21, and should be 20 20 (corrected since');
});

test('an edit to the kept experiment or code is a fault, but a comment is none', async () => {
  copyTree(path('made'), path('kept'));
  write('kept/made-from/study.yaml', `# Mine\n${studyFile({ instances: 2 })}`);
  expect((await check(path('kept'), { sample: 1 })).faults).toEqual([]);
  write('kept/made-from/study.yaml', studyFile({ instances: 3 }));
  write('kept/made-from/methods/level.js', 'module.exports = 41;');
  expect((await check(path('kept'), { sample: 1 })).faults).toEqual([
    expect.stringMatching(/study.yaml .* a different value of instances/),
    expect.stringMatching(/level.js is not the file/),
  ]);
});

test("an edited or deleted table is named, and so is an earlier release's edited summary", async () => {
  copy('releases/1.1.0/listed', 'tables');
  const summary = rows('tables', 'summary.csv');
  summary[0].mean_optimal_cost = '99';
  write('tables/summary.csv', Papa.unparse(summary));
  write('tables/summary.tex', 'other numbers');
  write('tables/timings.csv', '');
  rmSync(path('tables/instances.tex'));
  const { faults, uncheckedFiles } = await check(path('tables'), { sample: 1 });
  expect(faults).toEqual([
    expect.stringMatching(/summary.csv, row 1: mean_optimal_cost is 99/),
    expect.stringMatching(/instances.tex is missing/),
    expect.stringMatching(/summary.tex has changed/),
  ]);
  expect(uncheckedFiles).toContain(path('tables/timings.csv'));
});

test('a sample has its size, and meets every value of an axis that divides its stride', () => {
  for (const size of [1, 7, 99]) expect(sampleOf(100, size).size).toBe(size);
  expect(new Set([...sampleOf(80, 20)].map((position) => position % 4)).size).toBe(4);
});

const fixtures = workspace();

test('line ends that git changed are no difference, and draw one hint', async () => {
  fixtures.copy('releases/1.2.0/methods', 'windows');
  for (const [name, text] of Object.entries(fixtures.contents('windows')))
    fixtures.write(`windows${name}`, Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1'));
  expect(await replicate(fixtures.path('windows'), { jobs: 1, methods: true })).toMatchObject({
    agrees: true,
    warnings: expect.arrayContaining([expect.stringMatching(/line ends.*gitattributes/)]),
  });
});
