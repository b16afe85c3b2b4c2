import { existsSync, rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { merge, plot, readResults, replicate, sweep, table } from './study.js';
import { casePath, small } from '../testing/cases.js';
import { parseCsv, workspace } from '../testing/command.js';
import { STUDY } from '../testing/experiments.js';

const { path, read, write, contents, run, copy } = workspace();
/** A shard draws no figures, which keeps a test about its rows. */
const rowsOnly = (out, options) => ({ out: path(out), shard: '1/2', jobs: 1, ...options });
let own;

beforeAll(async () => {
  copy('cases/studies/own-methods.js', 'own-methods.js');
  write('package.json', '{ "type": "module" }');
  copy('cases/studies/own-systems.csv', 'own-systems.csv');
  own = run(
    'sweep own-systems.csv --out own --group-by family --methods own-methods.js --figures none',
  );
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
  expect(parseCsv(read('own/instances.csv'))[0].heuristic_guess_levels).toBe('0 2 4');
  expect(summary).toMatchObject([
    { family: 'spares', guess_failure_rate: 0.5, failure_rate_low: null },
    { family: 'seals', guess_answered: 0 },
  ]);
  expect(own.stdout).toMatch(
    /Your bound guess[^]*\$ serial-bounds solve --demand-rate 1 [^]*not drawn at random/,
  );
});

test('shards of a list merge to the same bytes, and plot needs neither the list nor the module', async () => {
  const options = { groupBy: 'family', methods: path('own-methods.js') };
  for (const index of [1, 2])
    await sweep(
      path('own-systems.csv'),
      rowsOnly(`part${index}`, { ...options, shard: `${index}/2` }),
    );
  write('own-methods.js', `${read('own-methods.js')}// changed\n`);
  await expect(sweep(path('own-systems.csv'), { ...options, out: path('own') })).rejects.toThrow(
    /hash has changed.*`reuse`/,
  );
  for (const name of ['own-systems.csv', 'own-methods.js']) rmSync(path(name));
  await merge([path('part*')], { out: path('merged'), figures: 'none' });
  rmSync(path('merged/report.html'));
  await plot(path('merged'), { figures: 'none' });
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
  const study = { ...STUDY, instances: 400 };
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
  expect([solved + seen[0].resumed, seen.at(-1).done]).toEqual([800, 800]);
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

test('an edit to an imported file is noticed, and reuse then runs only the module', async () => {
  write('margin.mjs', 'export const margin = 0;');
  write(
    'padded.mjs',
    `import { originalBound } from 'serial-bounds'; import { margin } from './margin.mjs';
    export const bounds = { padded: (system) => originalBound(system) + margin };`,
  );
  const study = { ...STUDY, instances: 4 };
  const into = (out, options) =>
    sweep(study, rowsOnly(out, { methods: path('padded.mjs'), ...options }));
  expect((await into('unpadded')).keptCode).toBe(path('unpadded/made-from/methods'));
  write('margin.mjs', 'export const margin = 2;');
  await expect(into('unpadded')).rejects.toThrow(/margin.mjs, which it uses, has changed/);
  expect((await into('padded', { reuse: path('unpadded') })).solved).toBe(0);
  for (const row of (await readResults(path('padded'))).instances)
    expect(row.padded_bound).toBe(row.original_bound + 2);
  expect(read('padded/made-from/methods/margin.mjs')).toBe(read('margin.mjs'));
});

test('timing changes no other file, and covers the rows that an untimed run had saved', async () => {
  const study = { ...STUDY, instances: 3, heuristics: ['greedy'] };
  const controller = new AbortController();
  const onProgress = ({ done }) => done > 0 && controller.abort(new Error('enough'));
  const stopping = rowsOnly('timed', { onProgress, signal: controller.signal });
  await expect(sweep(study, stopping)).rejects.toThrow('enough');
  await sweep(study, rowsOnly('timed', { timing: true }));
  await sweep(study, rowsOnly('untimed'));
  const { '/timings.csv': timings, ...others } = contents('timed');
  const command = '/made-from/command.txt';
  expect(others).toEqual({
    ...contents('untimed'),
    [command]: expect.stringContaining('--timing'),
  });
  const times = parseCsv(timings);
  expect(times.map(({ cell, instance }) => [cell, instance])).toEqual(
    parseCsv(others['/instances.csv']).map(({ cell, instance }) => [cell, instance]),
  );
  for (const column of ['optimal_seconds', 'corrected_bound_seconds', 'heuristic_greedy_seconds'])
    expect(times.every((row) => Number(row[column]) > 0)).toBe(true);
});

test('a study of the implied cost, without the corrected bound, replicates', async () => {
  const experiment = {
    ...STUDY,
    instances: 2,
    correctedBudget: 0,
    heuristics: ['implied-backorder'],
  };
  await sweep(experiment, { out: path('implied'), jobs: 1, figures: 'none' });
  const { instances, summary } = await readResults(path('implied'));
  for (const row of instances) {
    expect(row.unproven).toBe(row.stages > 2 ? 'corrected' : null);
    expect(row.implied_backorder_cost).toBeGreaterThan(0);
  }
  expect(summary[0].mean_heuristic_implied_backorder_gap).toBeGreaterThanOrEqual(0);
  expect((await replicate(path('implied'), { jobs: 1 })).agrees).toBe(true);
  await expect(
    sweep(
      { ...experiment, correctedBudget: undefined },
      rowsOnly('more', { reuse: path('implied') }),
    ),
  ).rejects.toThrow(/correctedBudget/);
});

test("a user's heuristic may keep the name implied_backorder, unless ours is named too", async () => {
  write('twin.js', 'export const heuristics = { implied_backorder: () => [1, 3, 3] };');
  const options = { methods: path('twin.js') };
  await sweep([small], rowsOnly('twin', options));
  expect((await readResults(path('twin'))).instances[0].heuristic_implied_backorder_gap).toBe(0);
  await expect(
    sweep([small], rowsOnly('twins', { ...options, heuristics: ['implied-backorder'] })),
  ).rejects.toThrow(/is taken by one of ours/);
});

test('a module that reads files is run again, copies only what it lists, and leaks no path', async () => {
  const code = `import { readFileSync } from 'node:fs';
    // The key is in 'secret.json'.
    const read = (name) => JSON.parse(readFileSync(new URL(name, import.meta.url)));
    export const bounds = { told: () => read('told.json'), lost: () => read('lost.json') };`;
  write('secret.json', '1');
  write('told.json', '6');
  write('reads.js', code);
  const options = { methods: path('reads.js') };
  const first = await sweep([small], rowsOnly('reads', options));
  expect(first.keptFiles).toEqual(['package.json', 'reads.js']);
  expect(first.warnings).toEqual([expect.stringContaining('export const dependsOn = [')]);
  expect(read('reads/instances.csv')).toMatch(/open 'lost.json'/);

  write('told.json', '7');
  await sweep([small], rowsOnly('reads-again', { ...options, reuse: path('reads') }));
  expect((await readResults(path('reads-again'))).instances[0].told_bound).toBe(7);

  write('reads.js', `${code} export const dependsOn = ['told.json'];`);
  expect(await sweep([small], rowsOnly('lists', options))).toMatchObject({
    keptFiles: ['package.json', 'reads.js', 'told.json'],
    warnings: [],
  });
});

test('labels that a spreadsheet would run, missing values and commas all survive a sweep', async () => {
  const system = '1,1 1 1,1 2 10,0.9';
  write(
    'plus.csv',
    `+/- days,@site,demand_rate,lead_times,holding_costs,fill_rate\n2,"Leeds, UK",${system}\n<NA>,"Leeds, UK",${system}\n9,York,${system}\n`,
  );
  await sweep(path('plus.csv'), { out: path('plus'), jobs: 1, figures: 'none' });
  expect((await replicate(path('plus'), { jobs: 1 })).agrees).toBe(true);
  const { rows } = await table(path('plus'), { y: '+/- days', where: '@site="Leeds, UK"' });
  expect(rows).toMatchObject([{ systems: 2, 'mean_+/- days': 2 }]);
  await sweep(path('plus/instances.csv'), rowsOnly('plus-again'));
  expect((await readResults(path('plus-again'))).instances[0]['+/- days']).toBe('2');

  const figure = { y: 'optimal_cost', x: 'stages', figures: 'none' };
  await plot(path('plus'), { ...figure, name: 'fam' });
  await expect(plot(path('plus'), { ...figure, name: 'FAM' })).rejects.toThrow(
    /`name: fam` to replace/,
  );
});

test('adding --timing on resuming says that the saved rows are solved again', async () => {
  copy('releases/1.2.0/unfinished', 'halted');
  const options = { out: path('halted'), methods: path('halted/own-methods.mjs'), figures: 'none' };
  const { warnings } = await sweep(path('halted/experiment.yaml'), { ...options, timing: true });
  expect(warnings).toContainEqual(expect.stringMatching(/`timing` solves 38 saved rows again/));
});

test('JSON that Node has no memory for is refused in our words', () => {
  write('many.jsonl', `${JSON.stringify(small)}\n`.repeat(120_000));
  const inSmallHeap = (file) =>
    run(['solve', file], '', { NODE_OPTIONS: '--max-old-space-size=64' });
  const { status, stderr } = inSmallHeap('many.jsonl');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/too large to read as JSON.*CSV/)]);
  write('slip.json', JSON.stringify([...Array(30_000).fill(small), { ...small, demandRate: -1 }]));
  expect(inSmallHeap('slip.json').stderr).toMatch(/entry 30001.*demandRate is -1/);
});
