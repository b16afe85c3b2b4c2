import { existsSync, rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { merge, plot, readResults, sweep } from './study.js';
import { casePath, small } from '../testing/cases.js';
import { workspace } from '../testing/command.js';
import { STUDY } from '../testing/experiments.js';

const { path, read, write, rows, contents, run, copy } = workspace();
/** A shard draws no figures, which keeps a test about its rows. */
const rowsOnly = (out, options) => ({ out: path(out), shard: '1/2', jobs: 1, ...options });
let own;

beforeAll(async () => {
  copy('cases/studies/own-methods.js', 'own-methods.js');
  write('package.json', '{ "type": "module" }');
  copy('cases/studies/own-systems.csv', 'own-systems.csv');
  // Through the command, since the test runner would load the module in its own way.
  own = run('sweep own-systems.csv --out own --group-by family --methods own-methods.js');
});

test("a user's systems, columns and methods get the same treatment as ours", async () => {
  const { instances, summary } = await readResults(path('own'));
  expect(instances).toMatchObject([
    {
      name: 'Gear box',
      family: 'spares',
      guess_bound: 6,
      guess_fails: true,
      guess_extra_cost: instances[0].extra_cost,
      plus_one_bound: 7,
      plus_one_fails: false,
      heuristic_guess_gap: instances[0].extra_cost,
      optimal_policy: [1, 3, 3],
    },
    { guess_fails: false, heuristic_guess_gap: 0, heuristic_all_at_the_end_feasible: true },
    {
      guess_bound: null,
      guess_fails: null,
      heuristic_guess_feasible: false,
      heuristic_guess_gap: null,
    },
  ]);
  expect(summary).toMatchObject([
    { family: 'spares', guess_failure_rate: 0.5, failure_rate_low: null },
    { family: 'seals', guess_answered: 0 },
  ]);
  expect(own.stdout).toMatch(
    /Your bound guess[^]*\$ serial-bounds solve --demand-rate 1 [^]*not drawn at random/,
  );
});

test('shards of a list merge to the same bytes, and plot needs neither the list nor the module', async () => {
  for (const index of [1, 2])
    run(
      `sweep own-systems.csv --out part${index} --shard ${index}/2 --group-by family --methods own-methods.js`,
    );
  write('own-methods.js', `${read('own-methods.js')}// changed\n`);
  expect(
    run('sweep own-systems.csv --out own --group-by family --methods own-methods.js').stderr,
  ).toMatch(/hash has changed/);
  for (const name of ['own-systems.csv', 'own-methods.js']) rmSync(path(name));
  await merge([path('part*')], { out: path('merged') });
  rmSync(path('merged/report.html'));
  await plot(path('merged'));
  expect(contents('merged')).toEqual(contents('own'));
});

test('our own output columns are never taken for answers', async () => {
  await sweep(path('own/instances.csv'), rowsOnly('again'));
  const { manifest } = await readResults(path('again'));
  expect(manifest.listing.answers).toEqual({
    bounds: ['guess', 'plus_one'],
    heuristics: ['guess'],
  });
});

test('a larger sweep solves only the missing rows, gives fresh bytes, and leaves the old folder', async () => {
  await sweep({ ...STUDY, instances: 8 }, rowsOnly('old'));
  const before = contents('old');
  const larger = { ...STUDY, stages: [2, 3, 4] };
  expect(await sweep(larger, rowsOnly('larger', { reuse: path('old') }))).toMatchObject({
    rows: 60,
    solved: 44,
  });
  await sweep(larger, rowsOnly('fresh'));
  expect([contents('larger'), contents('old')]).toEqual([contents('fresh'), before]);
  await expect(sweep(larger, rowsOnly('other', { reuse: path('old'), seed: 1 }))).rejects.toThrow(
    /different value of seed/,
  );
});

test('a sweep reports progress, stops at a signal, and carries on', async () => {
  const controller = new AbortController();
  const study = { ...STUDY, instances: 1500 };
  const onProgress = ({ done }) => done > 0 && controller.abort(new Error('enough'));
  await expect(
    sweep(study, rowsOnly('stopped', { onProgress, signal: controller.signal })),
  ).rejects.toThrow('enough');
  const seen = [];
  const { solved } = await sweep(
    study,
    rowsOnly('stopped', { onProgress: (progress) => seen.push(progress) }),
  );
  expect(seen[0].resumed).toBeGreaterThan(0);
  expect([solved + seen[0].resumed, seen.at(-1).done]).toEqual([3000, 3000]);
});

test('bad input is thrown before anything is written', async () => {
  await expect(sweep([{ ...small, fillRate: 2 }], { out: path('bad') })).rejects.toThrow(
    /fillRate is 2/,
  );
  await expect(
    sweep(casePath('systems.csv'), { out: path('bad'), groupBy: 'colour' }),
  ).rejects.toThrow(/no column "colour"/);
  await expect(sweep(STUDY, { out: path('bad'), job: 2 })).rejects.toThrow(/did you mean jobs/);
  expect(existsSync(path('bad'))).toBe(false);
});

test('a run that the first release began is finished with the bytes of a fresh one', async () => {
  copy('unfinished-v1', 'begun');
  const file = path('begun/experiment.yaml');
  expect((await sweep(file, { out: path('begun') })).solved).toBeLessThan(120);
  await sweep(file, { out: path('anew') });
  for (const name of ['instances.csv', 'summary.csv', 'manifest.json'])
    expect(read('begun', name)).toBe(read('anew', name));
});

test("the first release's shards merge, even with one of today's, and keep their figures", async () => {
  copy('shards-v1', 'shards');
  await sweep(path('shards/experiment.yaml'), rowsOnly('today'));
  await merge([path('today'), path('shards/2')], { out: path('mixed') });
  const stored = rows('shards/2/instances.csv');
  const merged = rows('mixed/instances.csv').filter((_, i) => i % 2 === 1);
  expect(merged).toMatchObject(
    stored.map((row) => Object.fromEntries(Object.entries(row).filter(([, text]) => text))),
  );
  expect(merged.every((row) => Number(row.corrected_at_least) >= Number(row.lower_bound))).toBe(
    true,
  );
  expect((await readResults(path('shards/1'))).instances).toHaveLength(6);
});

test('a study without a name is titled by its file, and stays the same study under another', async () => {
  const names = [];
  const onProgress = ({ name }) => names.push(name);
  for (const file of ['first try.yaml', 'renamed.yaml'])
    write(file, JSON.stringify({ ...STUDY, instances: 1 }));
  await sweep(path('first try.yaml'), rowsOnly('titled', { onProgress }));
  expect(names[0]).toBe('first try');
  expect((await sweep(path('renamed.yaml'), rowsOnly('titled'))).solved).toBe(0);
  expect((await readResults(path('titled'))).manifest).toMatchObject({
    title: 'renamed',
    experiment: { name: 'sweep' },
  });
});
