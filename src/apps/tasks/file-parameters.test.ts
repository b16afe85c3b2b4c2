import { beforeAll, expect, test } from 'vitest';
import { parseCsv, workspace } from '../../testing/command.js';

const { run, write, rows, read } = workspace();
const PARAMETERS = 'k=[0,2],mode=[a,b]';
const sweep = (flags, parameters = PARAMETERS) =>
  run(`sweep bed.csv --methods plus.mjs --parameters ${parameters} --figures none ${flags}`);

beforeAll(() => {
  const lines = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(
    (i) => `${i},0.5 0.5,1 ${i + 1},0.9,${i % 2 ? 'odd' : 'even'},${i < 3 ? '' : i / 4},p${i}`,
  );
  write(
    'bed.csv',
    `demand_rate,lead_times,holding_costs,fill_rate,family,cv,part\n${lines.join('\n')}\n`,
  );
  write(
    'plus.mjs',
    `export const bounds = { plus: (system, { k, mode }) => 100 * system.demandRate + k + (mode === 'a' ? 0 : 10) };`,
  );
  expect(sweep('--out whole').status).toBe(0);
});

test('each listed system has a row for each combination, and its methods get the values', () => {
  const all = rows('whole/instances.csv');
  expect(all.length).toBe(40);
  for (const { plus_bound, instance, k, mode } of all)
    expect(Number(plus_bound)).toBe(100 * instance + Number(k) + (mode === 'a' ? 0 : 10));
  expect(rows('whole/summary.csv').map(({ k, mode, systems }) => k + mode + systems)).toEqual([
    '0a10',
    '0b10',
    '2a10',
    '2b10',
  ]);
  expect(run('replicate whole --methods').status).toBe(0);
});

test('--methods is advised only where adding it would do', () => {
  write('one.mjs', 'export const bounds = { one: () => 1 };');
  run('sweep bed.csv --out one --methods one.mjs --figures none');
  expect(run('sweep bed.csv --out one').stderr).toContain('add --methods, or choose');
  expect(run('sweep bed.csv --out one --budget 1e6').stderr).toContain('budget: choose another');
});

test('shards, and a sweep that reuses fewer values, give the same bytes', () => {
  for (const shard of [1, 2, 3]) sweep(`--out part${shard} --shard ${shard}/3`);
  run('merge part1 part2 part3 --out merged --figures none');
  sweep('--out few', 'k=2,mode=b');
  sweep('--out more --reuse few');
  for (const folder of ['merged', 'more'])
    expect(read(folder, 'instances.csv')).toBe(read('whole/instances.csv'));
});

test('the kept command reads the rows of one system as one', () => {
  expect(read('whole/made-from/command.txt')).toContain(`--parameters "${PARAMETERS}"`);
  run(
    `sweep whole/instances.csv --methods plus.mjs --parameters ${PARAMETERS} --out again --figures none`,
  );
  const bounds = (folder) => rows(folder, 'instances.csv').map((row) => row.plus_bound);
  expect(bounds('again')).toEqual(bounds('whole'));
});

test('a parameter cannot take the name of a column, and a bad one is named', () => {
  expect(sweep('--out bad', 'cv=[1,2]').stderr).toMatch(/two columns would be named cv/);
  expect(sweep('--out bad', 'k=[1,a]').stderr).toMatch(/k has both 1 and "a"/);
});

test("the flag replaces an experiment's parameters one by one", () => {
  write(
    'e.yaml',
    'demandRate: 1\nfillRate: 0.9\nleadTimes: 1\nholdingCosts: [1, 2]\nparameters: { k: 1, mode: [a, b] }',
  );
  run('sweep e.yaml --parameters k={from:1,to:2,step:1} --out e --figures none');
  expect(rows('e/instances.csv').map(({ k, mode }) => k + mode)).toEqual(['1a', '1b', '2a', '2b']);
  expect(run('replicate e').status).toBe(0);
});

test("a file's design has each setting and column, by its values or its range", () => {
  const { stdout } = run('table whole --design --format csv');
  expect(Object.fromEntries(parseCsv(stdout).map(Object.values))).toEqual({
    stages: '2',
    demandRate: 'from 1 to 10',
    fillRate: '0.9',
    leadTimes: '(0.5, 0.5)',
    holdingCosts: 'entries from 1 to 11',
    family: 'odd, even',
    cv: '0.75, 1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, missing',
    part: '10 values',
    k: '0, 2',
    mode: 'a, b',
    systems: '10',
    rows: '40',
  });
});

test('a count is of rows wherever it takes in a system twice', () => {
  const { stdout, stderr } = run(
    `sweep bed.csv --methods plus.mjs --parameters ${PARAMETERS} --out drawn`,
  );
  const others = ['table drawn --y cv --by k,mode', 'plot drawn --y cv --kind cdf'].map(
    (args) => run(args).stdout,
  );
  const text = [stdout, stderr, ...others, read('drawn/report.html')].join('\n');
  expect(text.match(/\b(?:20|40) (?:listed )?(?:systems|instances)/g)).toBeNull();
  expect(stdout).toContain('Each of 10 systems has 4 rows');
  expect(others[0]).toMatch(/Systems[^]*over 40 rows/);
  expect(run('table drawn --y cv --where k=0,mode=a').stdout).toContain('over 10 systems');
});

test("lists are read rightly after PowerShell's launchers, unless a name has that space", () => {
  const table = (folder, ...flags) => run(['table', folder, '--format', 'csv', ...flags]);
  expect(
    table('whole', '--y', 'cv k', '--by', 'family mode', '--stat', 'max cv=mean min').stdout,
  ).toBe(
    table('whole', '--y', 'cv,k', '--by', 'family,mode', '--stat', 'max,cv=mean,min').stdout ||
      'nothing',
  );
  for (const where of [
    'k=0 2',
    'family=odd even',
    'k>0 stages=2',
    'family!=odd even',
    'family!=odd k=2',
  ])
    expect(table('whole', '--y', 'cv', '--where', where)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('in quotation marks'),
    });
  expect(table('whole', '--y', 'cv', '--where', 'family!=no such').status).toBe(0);
  write('spaced.csv', 'demand_rate,lead_times,holding_costs,fill_rate,unit price\n1,1,1,0.9,7\n');
  run('sweep spaced.csv --out spaced --figures none');
  expect(table('spaced', '--y', 'unit price').stdout).toContain('1,7');
});
