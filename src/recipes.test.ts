// Follows the recipes of docs/architecture.md on a copy of the source, as the next release would.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test as anyTest } from 'vitest';
import { TODAY } from './studies/rows/releases.js';
import { parseCsv, workspace } from './testing/command.js';
import { studyFile } from './testing/experiments.js';
import { lacksLinks } from './testing/platform.js';

// The copy borrows our node_modules through a link.
const test = anyTest.skipIf(lacksLinks('junction'));
const { path, read, write, rows, copy, run } = workspace();
const since = TODAY.format + 1;

function edit(file, from, to) {
  expect(read('next/src', file)).toMatch(from);
  write(`next/src/${file}`, read('next/src', file).replace(from, to));
}

function node(args, cwd) {
  return spawnSync(process.execPath, args.split(' '), { cwd, encoding: 'utf8' });
}

const next = (args) => node(`next/dist/bin/serial-bounds.js ${args}`, path('.'));
const SWEEP = 'sweep study.yaml --figures none --jobs 1 --out';

beforeAll(() => {
  for (const name of ['src', 'scripts', 'package.json', 'package-lock.json', 'tsconfig.json'])
    copy(`../../${name}`, `next/${name}`);
  const modules = fileURLToPath(new URL('../node_modules', import.meta.url));
  symlinkSync(modules, path('next/node_modules'), 'junction');

  write(
    'next/src/inventory/bounds/trial.ts',
    `import { lowerBoundOn } from '../model/least-stock.js';
    import type { Bound } from './bound.js';
    export const trial: Bound = {
      name: 'trial', label: 'Trial', role: 'tested', since: ${since}, needsNoSearch: true,
      find: ({ chain }) => lowerBoundOn(chain) + 1,
    };`,
  );
  edit(
    'inventory/methods/methods.ts',
    /const BOUNDS = \[(.*)\]/,
    "import { trial } from '../bounds/trial.js';\nconst BOUNDS = [$1, trial]",
  );
  edit(
    'studies/rows/releases.ts',
    /\];\s+export const EARLIER/,
    `{ format: ${since}, version: '9.0.0' }$&`,
  );
  edit(
    'studies/rows/solution-columns.ts',
    /const LATER_COLUMNS: SolutionColumn\[\] = \[/,
    `$& { name: 'examined', since: ${since}, type: 'number', title: 'Examined',
      read: ({ correctedSearch }) => correctedSearch.examined },`,
  );
  expect(node('scripts/build.js', path('next'))).toMatchObject({ status: 0 });

  write('study.yaml', studyFile({ instances: 6, parameters: { k: [1, 2] } }));
  write('mine.mjs', 'export const measures = { twice: (_, row) => 2 * row.k };');
  expect(run(`${SWEEP} old --methods mine.mjs`).status).toBe(0);
  expect(next(`${SWEEP} fresh --methods mine.mjs`).status).toBe(0);
});

test('new columns end the row, and reuse gives the bytes of a fresh run', () => {
  for (const file of ['instances.csv', 'summary.csv']) {
    const [old, fresh] = ['old', 'fresh'].map((folder) => read(folder, file).split('\n'));
    expect(fresh.map((line, i) => line.slice(0, old[i].length))).toEqual(old);
  }
  expect(Object.keys(rows('fresh/instances.csv')[0]).slice(-4).join()).toBe(
    'trial_bound,trial_fails,trial_extra_cost,examined',
  );
  expect(next(`${SWEEP} reused --methods mine.mjs --reuse old`).status).toBe(0);
  for (const file of ['instances.csv', 'summary.csv', 'manifest.json'])
    expect(read('reused', file)).toBe(read('fresh', file));
});

test('an older folder has the bound at once, and is refused the column that needs a search', () => {
  const table = (folder) =>
    next(`table ${folder} --y trial_fails,trial_extra_cost --by stages --format csv`).stdout;
  expect(table('old')).toBe(table('fresh'));
  expect(Number(parseCsv(table('old'))[1].mean_trial_extra_cost)).toBeGreaterThan(0);
  expect(next('table old --y examined').stderr).toContain('did not keep that');
  expect(next('plot old --figures bound-slack').status).toBe(0);
  expect(next('replicate old --jobs 1').status).toBe(0);
});

test("a user's bound and measure keep the names that ours now have", () => {
  write(
    'taken.mjs',
    'export const bounds = { trial: () => 99 }, measures = { examined: () => -1 };',
  );
  run(`${SWEEP} taken --methods taken.mjs`);
  const { stderr } = next(`${SWEEP} still --methods taken.mjs --reuse taken`);
  expect(stderr).toContain('does without our trial_bound');
  expect(read('still/instances.csv')).toBe(read('taken/instances.csv'));
  // Without the module, the user's values must not pass for ours.
  next(`${SWEEP} ours --reuse still`);
  expect(read('fresh/instances.csv')).toContain(
    read('ours/instances.csv').split('\n')[1].split(',').slice(-4).join(),
  );
});

test("a file of our own rows is swept again as ours, and a user's column as theirs", () => {
  next('sweep fresh/instances.csv --figures none --jobs 1 --out again');
  expect(JSON.parse(read('again/manifest.json')).listing).toMatchObject({
    answers: { bounds: [] },
    columns: expect.not.arrayContaining(['examined', 'trial_fails']),
  });
  const [header, ...lines] = read('old/instances.csv').trimEnd().split('\n');
  write('added.csv', [`${header},trial_bound`, ...lines.map((line) => `${line},99`)].join('\n'));
  next('sweep added.csv --figures none --jobs 1 --out added');
  expect(new Set(rows('added/instances.csv').map((row) => row.trial_bound))).toEqual(
    new Set(['99']),
  );
});
