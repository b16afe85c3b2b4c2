import {
  appendFileSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { expectClose } from '../../testing/cases.js';
import { copyTree, workspace } from '../../testing/command.js';
import { STUDY } from '../../testing/experiments.js';
import { paper, plot, readResults, replicate, sweep, table } from '../study.js';
import { macroLine } from './macros.js';

const { path, read, write, run, copy, contents, rows, start } = workspace();

/** It notes each time that it is loaded. */
const moduleWith = (body) => `import { appendFileSync } from 'node:fs';
export const dependsOn = [];
appendFileSync(${JSON.stringify(path('loads.log'))}, 'x');
export const heuristics = { mine: (system) => ${body} };
`;
const ample = (units) => `system.leadTimes.map(() => ${units})`;
const PAPER = `style: small.yaml
studies:
  main: { experiment: study.yaml, methods: mine.mjs }
  plain: { experiment: study.yaml, seed: 9 }
labels: { mine: "R&D 100%" }
figures:
  gap: { from: main, y: heuristic_mine_gap, x: stages }
  cost: { from: plain, y: optimal_cost, x: stages }
tables:
  gap: { from: main, y: heuristic_mine_gap, by: stages }
numbers:
  meanGap: { from: main, y: heuristic_mine_gap, digits: 1 }
  meanCost: { from: plain, y: optimal_cost }
`;
const update = (name, options) =>
  paper(path(name, 'paper.yaml'), { out: path(name, 'out'), jobs: 1, ...options });

/** A copy of a paper that is up to date. */
function project(name) {
  copyTree(path('base'), path(name));
  return (file, change) => write(`${name}/${file}`, change(read(name, file)));
}

beforeAll(async () => {
  mkdirSync(path('base'));
  write('base/study.yaml', JSON.stringify({ ...STUDY, instances: 3 }));
  write('base/mine.mjs', moduleWith(ample(30)));
  write('base/paper.yaml', PAPER);
  write('base/small.yaml', 'dpi: 50');
  await update('base');
});

test('the example gives its reference values, and a second run does nothing', () => {
  for (const name of [
    'paper.yaml',
    'heuristic-random.yaml',
    'heuristic-bed.yaml',
    'newsvendor.mjs',
  ])
    copy(`cases/studies/${name}`, name);
  const first = run('paper paper.yaml --out example');
  expect(first.stderr.match(/Running your module newsvendor\.mjs/g)).toHaveLength(1);
  expect(read('example/numbers.tex')).toContain('\\newcommand{\\meanGap}{5.6\\%}');
  expect(read('example/tables/gaps.tex')).toMatch(
    /\n2 & 1\.7 \(7\.8\) [^]* 1\.2 \(4\.3\) \\\\\n\\bottomrule/,
  );
  expectClose(Number(rows('example/figures/safety.csv')[0].mean_safety_stock), 5.813, 1e-4);
  expectClose(Number(rows('example/tables/worst.csv')[0].heuristic_newsvendor_gap), 0.444, 1e-3);
  expect(existsSync(path('example/studies/bed/figures'))).toBe(false);
  const before = contents('example');
  expect(run('paper paper.yaml --out example')).toMatchObject({
    status: 0,
    stderr: 'Running your module newsvendor.mjs.\n',
    stdout: expect.stringMatching(/^Nothing/),
  });
  expect(contents('example')).toEqual(before);
});

test('its outputs are those of table, and its studies are ordinary folders', async () => {
  const folder = path('base/out/studies/main');
  const request = { y: 'heuristic_mine_gap', labels: { mine: 'R&D 100%' } };
  expect(read('base/out/tables/gap.tex').replace(/^% serial-bounds \w+\n/, '')).toBe(
    (await table(folder, { ...request, by: 'stages' })).tabular,
  );
  const gaps = (await readResults(folder)).instances.map((row) => row.heuristic_mine_gap);
  expectClose(
    JSON.parse(read('base/out/numbers.json')).meanGap,
    gaps.reduce((a, b) => a + b) / gaps.length,
  );
  expect(read('base/out/report.html')).toContain('\\includegraphics{out/figures/gap.pdf}');
  expect(read('base/out/report.html')).toContain('systems of plain.');
  expect((await replicate(folder, { jobs: 1 })).agrees).toBe(true);
});

test('each edit redoes only what it touches, and ends as a fresh run would', async () => {
  const edit = project('edits');
  edit('paper.yaml', (text) => text.replace('R&D', 'Ours'));
  expect(await update('edits')).toMatchObject({
    swept: [],
    written: expect.not.arrayContaining(['figures/cost.pdf']),
  });
  const age = statSync(path('edits/out/studies/plain/instances.csv')).mtimeMs;
  write('edits/out/studies/main/notes.txt', 'mine');
  write('edits/mine.mjs', moduleWith(ample(40)));
  expect((await update('edits')).swept).toEqual([{ name: 'main', rows: 12, solved: 0 }]);
  expect(statSync(path('edits/out/studies/plain/instances.csv')).mtimeMs).toBe(age);
  edit('study.yaml', (text) => text.replace('"instances":3', '"instances":4'));
  edit('paper.yaml', (text) => text.replace(/ {2}cost: .*\n/, ''));
  const result = await update('edits');
  expect(result.swept.map(({ solved }) => solved)).toEqual([4, 4]);
  expect(result.removed).toContain('figures/cost.pdf');
  expect(read('edits/out/studies/main/notes.txt')).toBe('mine');
  rmSync(path('edits/out/studies/main/notes.txt'));
  renameSync(path('edits/out'), path('edits/edited'));
  await update('edits');
  // The record alone remembers earlier contents.
  for (const folder of ['edited', 'out']) rmSync(path('edits', folder, '.written.json'));
  expect(contents('edits/edited')).toEqual(contents('edits/out'));
});

test.each([
  ['does not parse', 'system.(', /could not be loaded/],
  ['throws', `(system.leadTimes.length > 2 ? nothing : ${ample(30)})`, /now fails on 6 systems/],
])('a module that %s costs no row and no output', async (name, body, message) => {
  project(name);
  write(`${name}/mine.mjs`, moduleWith(body));
  await expect(update(name)).rejects.toThrow(message);
  expect(contents(`${name}/out`)).toMatchObject(contents('base/out'));
  write(`${name}/mine.mjs`, moduleWith(ample(31)));
  expect((await update(name)).swept).toEqual([{ name: 'main', rows: 12, solved: 0 }]);
});

test('a kill keeps the old rows, and the same command carries on', async () => {
  const edit = project('killed');
  edit('study.yaml', (text) => text.replace('"instances":3', '"instances":100'));
  const { child, ended } = start('paper killed/paper.yaml --out killed/out --jobs 1');
  child.stderr.on('data', (text) => String(text).includes('instances') && child.kill('SIGKILL'));
  expect((await ended).signal).toBe('SIGKILL');
  expect(contents('killed/out')).toMatchObject(contents('base/out'));
  expect(run('paper killed/paper.yaml --out killed/out').status).toBe(0);
  expect(rows('killed/out/studies/main/instances.csv')).toHaveLength(400);
});

test('a swap that was cut short is finished', async () => {
  project('swap');
  copyTree(path('swap/out/studies/main'), path('swap/out/studies/.main.new'));
  renameSync(path('swap/out/studies/main'), path('swap/out/studies/.main.old'));
  expect((await update('swap')).swept).toEqual([]);
  expect(contents('swap/out')).toEqual(contents('base/out'));
});

test('check writes nothing, runs no module, and names what is stale or edited', async () => {
  const edit = project('check');
  const loads = read('loads.log');
  expect(run('paper check/paper.yaml --out check/out --check').status).toBe(0);
  appendFileSync(path('check/out/figures/cost.png'), 'x');
  edit('out/numbers.tex', (text) => text.replace(/meanCost\}\{\d/, 'meanCost}{99'));
  edit('mine.mjs', (text) => `${text}// edited`);
  const before = contents('check');
  const { status, stdout } = run('paper check/paper.yaml --out check/out --check');
  expect(status).toBe(1);
  for (const name of ['figures/cost.png', 'figures/gap', 'tables/gap', '\\meanGap', '\\meanCost'])
    expect(stdout).toContain(join(name));
  expect(stdout).not.toContain('cost.pdf');
  expect(contents('check')).toEqual(before);
  expect(
    (await update('check', { check: true, out: path('nowhere') })).stale.length,
  ).toBeGreaterThan(5);
  expect(existsSync(path('nowhere'))).toBe(false);
  expect(read('loads.log')).toBe(loads);
});

test('a finished folder is only read, and its module is not run', async () => {
  mkdirSync(path('cluster'));
  write(
    'cluster/paper.yaml',
    'studies: { a: { folder: ../base/out/studies/main } }\nnumbers: { meanGap: { y: heuristic_mine_gap } }',
  );
  const loads = read('loads.log');
  expect((await update('cluster')).numbers.meanGap).toBe(
    JSON.parse(read('base/out/numbers.json')).meanGap,
  );
  expect(read('loads.log')).toBe(loads);
});

test("somebody else's sweep is never replaced", async () => {
  project('foreign');
  rmSync(path('foreign/out/studies/plain'), { recursive: true });
  await sweep(
    { ...STUDY, instances: 1 },
    { out: path('foreign/out/studies/plain'), jobs: 1, figures: 'none' },
  );
  await expect(update('foreign')).rejects.toThrow(/was not made by paper/);
});

test('what a caption would say is a warning every time, and an unsettled number is an error', async () => {
  mkdirSync(path('open'));
  write('open/study.yaml', JSON.stringify({ ...STUDY, instances: 2, stages: [1, 8], budget: 100 }));
  const head =
    'studies: { a: { experiment: study.yaml } }\ntables: { cost: { y: optimal_cost, by: stages } }\n';
  write('open/paper.yaml', head);
  await update('open');
  expect((await update('open')).warnings).toEqual([
    expect.stringMatching(/^the table cost: The budget left/),
  ]);
  expect(read('open/out/report.html')).toContain('The budget left');
  for (const options of [
    'y: optimal_cost',
    'y: original_fails',
    'y: stages, stat: count, where: optimal_cost>0',
    'y: original_fails, stat: count',
    'y: extra_cost_when_failing, stat: count',
  ]) {
    write('open/paper.yaml', `${head}numbers: { x: { ${options} } }`);
    await expect(update('open')).rejects.toThrow(
      /line 3.*number x, the rows do not settle it.*Raise the study's budget/,
    );
  }
});

test.each(['line', 'heat'])('a %s figure of an undecided rate draws a warning', async (kind) => {
  const figure = `{ kind: ${kind}, y: original_fails, x: stages, by: cost_shape }`;
  write('open/paper.yaml', `studies: { a: { experiment: study.yaml } }\nfigures: { f: ${figure} }`);
  expect((await update('open')).warnings).toEqual([
    expect.stringMatching(/^the figure f: .*budget/),
  ]);
});

test('a renamed study keeps its rows, and one that is dropped is named', async () => {
  const edit = project('renamed');
  edit('paper.yaml', (text) => text.replaceAll('plain', 'other'));
  expect(await update('renamed')).toMatchObject({
    swept: [{ name: 'other', solved: 0 }],
    warnings: [],
  });
  expect(existsSync(path('renamed/out/studies/plain'))).toBe(false);
  edit('paper.yaml', (text) => text.replace(/^.*other.*\n/gm, ''));
  for (const check of [false, true])
    expect((await update('renamed', { check })).warnings).toEqual([
      expect.stringMatching(/other is no longer in the paper file/),
    ]);
  expect(existsSync(path('renamed/out/studies/other/instances.csv'))).toBe(true);
});

test("new rows never stand beside an old table, nor end a study's figures without a word", async () => {
  const edit = project('aside');
  await plot(path('aside/out/studies/plain'), { y: 'optimal_cost', x: 'stages', figures: 'none' });
  edit('out/studies/plain/summary.tex', (text) => `${text}% mine`);
  edit('paper.yaml', (text) => text.replace('seed: 9', 'seed: 10'));
  const { warnings } = await update('aside');
  expect(warnings.join()).toMatch(/edited summary\.tex .* moved to.*plot draws them again/);
  expect(read('aside/out/studies/plain/before-redrawing/summary.tex')).toContain('% mine');
  expect((await replicate(path('aside/out/studies/plain'), { jobs: 1 })).agrees).toBe(true);
});

test('a finished folder whose rows were edited is refused', async () => {
  const edit = project('forged');
  edit('out/studies/plain/instances.csv', (text) => text.replace(',false,', ',true,'));
  write('forged/paper.yaml', 'studies: { a: { folder: out/studies/plain } }');
  await expect(update('forged', { out: path('forged/new') })).rejects.toThrow(/has changed since/);
});

test.each([
  ['tables: { a: { y: stages,fill_rate } }', /put that whole value in quotation marks/],
  ['figure: {}', /line 2, .*did you mean figures/],
  ['figures: { a: { y: stages, x: stages, knd: box } }', /did you mean kind/],
  ['figures: { a: { from: mian, y: stages, x: stages } }', /line 2, column 17: "mian" is no study/],
  ['tables:\n  a:\n    y: stages\n    by: stagez', /line 5, .*`by` names "stagez"/],
  ['columns: { x: stages + nothing }', /line 2, .*"nothing"/],
  ['numbers: { gap2: { y: stages } }', /cannot be a LaTeX macro/],
  ['numbers: { max: { y: stages } }', /command of LaTeX already/],
  ['numbers: { x: { y: stages, by: stages } }', /not a key/],
  ['tables: { ../a: { y: stages } }', /cannot name a file/],
  ['tables: { a: { y: stages }, A: { y: stages } }', /same file as a/],
  ['tables: { Aux: { y: stages } }', /a device on Windows/],
  ['style: nope.yaml', /line 2, .*nope\.yaml/],
])('%j is refused before anything is solved', async (lines, message) => {
  writeFileSync(path('base/bad.yaml'), `studies: { main: { experiment: study.yaml } }\n${lines}\n`);
  await expect(paper(path('base/bad.yaml'), { out: path('never') })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
  expect(existsSync(path('never'))).toBe(false);
});

test('a macro works inside mathematics', () => {
  expect(macroLine('x', { text: '−1,234.5%', isWords: false })).toBe(
    '\\newcommand{\\x}{\\ensuremath{-}1{,}234.5\\%}\n',
  );
});

test('replicate names an edited figure', async () => {
  await sweep({ ...STUDY, instances: 1 }, { out: path('drawn'), jobs: 1, figures: 'bound-slack' });
  appendFileSync(path('drawn/figures/bound-slack.svg'), ' ');
  expect((await replicate(path('drawn'), { jobs: 1 })).faults).toEqual([
    expect.stringContaining('bound-slack.svg has changed'),
  ]);
});
