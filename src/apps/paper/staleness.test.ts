// After a build that exits with 0, every output is that of a fresh build, or an edit of that.
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { expect, test } from 'vitest';
import { copyTree, workspace } from '../../testing/command.js';
import { paper } from '../study.js';
import { lacksLinks } from '../../testing/platform.js';

const { path, read, write, run, copy } = workspace();
const build = (name, options) =>
  paper(path(name, 'paper.yaml'), { out: path(name, 'built'), jobs: 1, ...options });
const edit = (file, from, to) => write(file, read(file).replace(from, to));

function project(name, module, study = '') {
  mkdirSync(path(name));
  write(`${name}/s.csv`, 'demand_rate,lead_times,holding_costs,fill_rate\n1,1,1,0.9\n2,1,1,0.9\n');
  write(
    `${name}/m.mjs`,
    `import { readdirSync, readFileSync } from 'node:fs';\nconst at = (name) => new URL(name, import.meta.url);\n${module}`,
  );
  write(
    `${name}/paper.yaml`,
    `studies: { main: { experiment: s.csv, methods: m.mjs${study} } }\nnumbers: { mine: { y: a_bound } }`,
  );
}

test('a paper of 1.3.0 opens whole with Windows line ends, and follows a new seed', async () => {
  copy('releases/1.3.0/paper', 'clone');
  for (const name of readdirSync(path('clone'), { recursive: true })) {
    const file = path('clone', name);
    if (statSync(file).isFile() && !readFileSync(file).includes(0))
      writeFileSync(file, readFileSync(file, 'utf8').replaceAll('\n', '\r\n'));
  }
  const checked = await build('clone', { check: true });
  expect(checked.stale.join()).not.toMatch(/The study|edited|numbers|tables/);
  expect(await build('clone')).toMatchObject({ swept: [], stale: [], numbers: checked.numbers });
  expect((await build('clone', { check: true })).stale).toEqual([]);

  const older = readFileSync(path('clone/built/figures/gaps.pdf'));
  edit('clone/built/tables/safety.tex', 'Stages', 'Mine');
  edit('clone/experiment.yaml', 'seed: 12', 'seed: 13');
  const { status, stderr } = run('paper clone/paper.yaml --out clone/built');
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/kept tables\/safety.tex in .*out of date/),
  ]);
  expect(read('clone/built/numbers.tex')).not.toContain('33.2');
  rmSync(path('clone/built/tables/safety.tex'));
  write('clone/built/figures/gaps.pdf', older);
  expect(await build('clone')).toMatchObject({
    stale: [],
    written: ['figures/gaps.pdf', 'tables/safety.tex'],
  });
});

test('check fails while a method does, and the next build tries it again', async () => {
  project(
    'path',
    `export const dependsOn = [];\nexport const bounds = { a: ({ demandRate }) => demandRate > 1 ? Number(readFileSync(at('../tool'))) : 10 };`,
  );
  expect((await build('path')).numbers.mine).toBe(10);
  expect((await build('path', { check: true })).stale[0]).toMatch(
    /where a method failed, in 1 row/,
  );
  write('tool', '30');
  expect((await build('path')).numbers.mine).toBe(20);
  expect((await build('path', { check: true })).stale).toEqual([]);
});

test('while one method times out, an edit that makes another throw costs no row', async () => {
  project(
    'slip',
    `export const dependsOn = [];\nexport const bounds = { a: () => 10, slow() { for (;;); } };`,
    ', methodTimeout: 0.05',
  );
  await build('slip');
  edit('slip/m.mjs', '=> 10', '=> nothing');
  await expect(build('slip')).rejects.toThrow(/the bound a now fails on 2 systems/);
});

test.skipIf(lacksLinks())(
  'a file added to a folder in dependsOn, and a link that points elsewhere, are edits',
  async () => {
    project(
      'deps',
      `export const dependsOn = ['data', 'link'];\nexport const bounds = { a: () => readdirSync(at('data')).length + Number(readFileSync(at('link'))) };`,
    );
    mkdirSync(path('deps/data'));
    for (const name of ['10', '20']) write(`deps/${name}`, name);
    symlinkSync('10', path('deps/link'));
    expect((await build('deps')).numbers.mine).toBe(10);
    const changes = [
      [() => copyTree(path('deps/10'), path('deps/data/new')), 11],
      [() => (rmSync(path('deps/link')), symlinkSync('20', path('deps/link'))), 21],
    ];
    for (const [change, value] of changes) {
      expect((await build('deps', { check: true })).stale).toEqual([]);
      change();
      expect((await build('deps', { check: true })).stale[0]).toMatch(/before an edit to m.mjs/);
      expect((await build('deps')).numbers.mine).toBe(value);
    }
  },
);

test('an edit of an older table is stale, even if it is put back later', async () => {
  project('back', 'export const dependsOn = [];\nexport const bounds = { a: () => 10 };');
  await build('back');
  const mine = `${read('back/built/numbers.tex')}% Mine\n`;
  edit('back/m.mjs', '=> 10', '=> 20');
  await build('back');
  const current = read('back/built/numbers.tex');
  write('back/built/numbers.tex', mine);
  expect((await build('back')).stale).toEqual([expect.stringMatching(/numbers.tex/)]);
  write('back/built/numbers.tex', `${current}% Mine\n`);
  expect((await build('back')).stale).toEqual([]);
});

test('the folder keeps a copy of the paper file, which follows even a new comment', async () => {
  project(
    'copy',
    'export const bounds = { a: (system, { k }) => k };',
    ', parameters: { k: [10, 30] }',
  );
  expect((await build('copy')).numbers.mine).toBe(20);
  edit('copy/paper.yaml', 'numbers', '# For the referee\r\nnumbers');
  expect((await build('copy', { check: true })).stale.join()).toContain('not today');
  expect((await build('copy')).written).toEqual(['made-from/paper.yaml']);
  expect(read('copy/built/made-from/paper.yaml')).toContain('# For the referee\nnumbers');
  expect((await build('copy', { check: true })).stale).toEqual([]);
});
