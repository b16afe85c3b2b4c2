// Folders, shards and interrupted runs as earlier releases wrote them.
import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeWhole } from '../../common/disk/disk.js';
import { journalEntry } from '../../studies/folders/journal.js';
import { RowPlan } from '../../studies/plans/plan.js';
import { TODAY } from '../../studies/rows/releases.js';
import { parseCsv, workspace } from '../../testing/command.js';
import { linesOf } from '../../testing/experiments.js';
import { merge, plot, readResults, replicate, sweep, table } from '../study.js';

const { path, read, rows, copy, write } = workspace();

/** Copies a fixture, and returns a function that sweeps it again. */
function fixture(name, file = 'experiment.yaml') {
  copy(`releases/${name}`, name);
  const module = path(name, 'own-methods.mjs');
  const methods = existsSync(module) ? module : undefined;
  return (out, options) =>
    sweep(path(name, file), { out: path(out), jobs: 1, figures: 'none', methods, ...options });
}

const manifestOf = (folder) => JSON.parse(read(folder, 'manifest.json'));

/** Our own columns of a folder's experiment, solved here. */
function freshRows(folder, shard = manifestOf(folder).shard) {
  const plan = new RowPlan({ experiment: manifestOf(folder).experiment }, shard);
  return parseCsv(plan.header + linesOf(plan).join(''));
}

test('reuse corrects the rows that a tolerance decided, and says that it solved them again', async () => {
  const again = fixture('1.1.0/ties');
  expect(rows('1.1.0/ties/instances.csv')[3].optimal_policy).toBe('1 21');
  const { solved, warnings } = await again('ties', { reuse: path('1.1.0/ties') });
  expect(rows('ties/instances.csv')[3]).toMatchObject({
    optimal_policy: '20 20',
    original_bound: '40',
  });
  expect(rows('ties/instances.csv')).toEqual(freshRows('ties'));
  expect([solved, warnings]).toEqual([4, [expect.stringMatching(/4 rows of an earlier release/)]]);
  expect(manifestOf('ties')).not.toHaveProperty('earlierRelease');
});

test('wrong rows are not resumed, and a finished folder of them stays marked', async () => {
  const again = fixture('1.1.0/ties');
  const { warnings } = await again('1.1.0/ties');
  expect(warnings).toContainEqual(expect.stringMatching(/solved by serial-bounds 1.1.0/));
  expect(manifestOf('1.1.0/ties')).toMatchObject({ formatVersion: 2, packageVersion: '1.1.0' });

  const lines = read('1.1.0/ties/instances.csv')
    .split(/(?<=\n)/)
    .slice(1, 6);
  const started = JSON.stringify({ ...manifestOf('1.1.0/ties'), sha256: undefined });
  writeWhole(path('halted/.unfinished/started.json'), started);
  write('halted/.unfinished/rows.log', lines.map(journalEntry).join(''));
  expect((await again('halted')).solved).toBe(5);
  expect(rows('halted/instances.csv')).toEqual(freshRows('halted'));
});

test.each([
  '1.0.0/folder',
  '1.1.0/folder',
  '1.1.0/methods',
  '1.1.0/listed',
  '1.2.0/paired',
  '1.2.0/methods',
])('the sound rows of %s are reused', async (name) => {
  const isListed = name === '1.1.0/listed';
  const again = fixture(name, isListed ? 'systems.csv' : undefined);
  const options = { shard: '1/2', groupBy: manifestOf(name).listing?.groupBy };
  const { solved, rows: count } = await again(`${name}-reused`, {
    ...options,
    reuse: path(name),
  });
  await again(`${name}-fresh`, options);
  for (const file of ['instances.csv', 'manifest.json'])
    expect(read(`${name}-reused`, file)).toBe(read(`${name}-fresh`, file));
  expect(solved).toBeLessThan(count);
});

test.each([
  '1.0.0/unfinished',
  '1.1.0/unfinished',
  '1.2.0/unfinished',
  '1.3.0/unfinished',
  '1.4.0/unfinished',
])('%s is finished as a fresh run', async (name) => {
  const { solved, rows: count } = await fixture(name)(name);
  expect(solved).toBeLessThan(count);
  const finished = rows(name, 'instances.csv');
  expect(finished.filter((_, i) => i % 7 === 0)).toMatchObject(
    freshRows(name, { index: 1, count: 7 }),
  );
  expect(finished.some((row) => row.heuristic_all_at_the_end_levels === '')).toBe(false);
  expect(manifestOf(name).formatVersion).toBe(TODAY.format);
  expect(manifestOf(name)).not.toHaveProperty('earlierRelease');
});

test.each([
  ['1.0.0/shards', '1.0.0'],
  ['1.1.0/shards', '1.1.0'],
  ['1.2.0/shards', '1.2.0'],
  ['1.3.0/shards', '1.3.0'],
  ['1.4.0/shards', '1.4.0'],
])("%s merge with one of today's, and stay marked", async (name, release) => {
  const again = fixture(name);
  expect((await readResults(path(name, '1'))).instances).toHaveLength(6);
  rmSync(path(name, '1'), { recursive: true });
  await again(`${name}/1`, { shard: '1/2' });
  const { warnings } = await merge([path(name, '[12]')], {
    out: path(name, 'merged'),
    figures: 'none',
  });
  // Only those before 1.3.0 could misjudge a tie.
  const notice = expect.stringContaining(`solved by serial-bounds ${release}`);
  expect(warnings).toEqual(release < '1.3.0' ? [notice] : []);
  expect(manifestOf(`${name}/merged`)).toMatchObject({
    formatVersion: TODAY.format,
    earlierRelease: release,
  });
  const merged = rows(name, 'merged/instances.csv');
  expect(merged.filter((_, i) => i % 2 === 1)).toMatchObject(
    rows(name, '2/instances.csv').map((row) =>
      Object.fromEntries(Object.entries(row).filter(([, text]) => text)),
    ),
  );
  expect(merged.every((row) => Number(row.corrected_at_least) >= Number(row.lower_bound))).toBe(
    true,
  );
});

test('wrong rows that were merged are still screened', async () => {
  const again = fixture('1.1.0/ties');
  await merge([path('1.1.0/ties')], { out: path('passed-on'), figures: 'none' });
  await again('screened', { reuse: path('passed-on'), shard: '2/2' });
  expect(rows('screened/instances.csv')).toEqual(freshRows('screened'));
  expect(rows('screened/instances.csv')[1]).not.toEqual(rows('passed-on/instances.csv')[3]);
});

test('rows of 1.2.0 that took a third for its decimal are named and corrected', async () => {
  const again = fixture('1.2.0/thirds');
  const { differences, faults } = await replicate(path('1.2.0/thirds'), { jobs: 1 });
  expect([faults, differences.every(({ corrected }) => corrected)]).toEqual([[], true]);
  expect(differences).toContainEqual(
    expect.objectContaining({ column: 'corrected_bound', stored: '36', recomputed: '99' }),
  );
  await again('thirds', { reuse: path('1.2.0/thirds') });
  expect(rows('thirds/instances.csv')).toEqual(freshRows('thirds'));
});

test('a bound that 1.2.0 left unproven is no difference, and its folder opens whole', async () => {
  copy('releases/1.2.0/paired', 'paired');
  const result = await replicate(path('paired'), { jobs: 1 });
  expect(result).toMatchObject({ agrees: true, checked: 12 });
  expect(result.provenSince).toBeGreaterThan(0);
  const ceilings = await table(path('paired'), {
    y: 'extra_cost_ceiling',
    by: 'stages',
    stat: 'max',
  });
  // Late costs on three stages are (1/12, 1/6, 1).
  expect(ceilings.rows[0].max_extra_cost_ceiling).toBeCloseTo(5, 9);
  await plot(path('paired'), { figures: 'saving' });
  expect(existsSync(path('paired/figures/saving.svg'))).toBe(true);
  expect(manifestOf('paired')).toMatchObject({ formatVersion: 3, packageVersion: '1.2.0' });
});

test('the module and the times of 1.2.0 are still taken', async () => {
  copy('releases/1.2.0/methods', 'timed');
  const result = await replicate(path('timed'), { jobs: 1, methods: true });
  expect(result).toMatchObject({ agrees: true, unchecked: [] });
  const times = await table(path('timed'), { y: 'optimal_seconds' });
  expect(times.rows[0].mean_optimal_seconds).toBeGreaterThan(0);
});

test('rows of 1.3.0 refuse the columns that it lacked, until reuse adds them', async () => {
  const again = fixture('1.3.0/shards');
  await merge([path('1.3.0/shards/[12]')], { out: path('v4'), figures: 'none' });
  await expect(table(path('v4'), { y: 'mixed_total' })).rejects.toThrow(/1.3.0 did not keep that/);
  expect((await again('v5', { reuse: path('v4') })).solved).toBe(0);
  await again('v5-fresh');
  expect(read('v5/instances.csv')).toBe(read('v5-fresh/instances.csv'));
});

test('rows of 1.4.0 have the marginal bound at once, and reuse solves nothing', async () => {
  const again = fixture('1.4.0/shards');
  await merge([path('1.4.0/shards/[12]')], { out: path('merged'), figures: 'none' });
  expect((await again('reused', { reuse: path('merged') })).solved).toBe(0);
  await again('afresh');
  for (const folder of ['merged', 'reused'])
    expect(read(folder, 'instances.csv')).toBe(read('afresh/instances.csv'));
});

test("a user's bound, measure, parameter and column keep the names that ours now have", async () => {
  const names = '1.4.0/names';
  const generated = fixture(names);
  const { warnings } = await generated('theirs', { reuse: path(names, 'generated') });
  expect(warnings).toContainEqual(expect.stringMatching(/does without our marginal_bound/));
  expect(read('theirs/instances.csv')).toBe(read(names, 'generated/instances.csv'));
  expect(read('theirs/summary.csv')).toBe(read(names, 'generated/summary.csv'));

  await fixture(names, 'systems.csv')('listed', { methods: undefined });
  expect(rows('listed/instances.csv')).toMatchObject([
    { marginal_bound: '6', original_overshoot: 'large', original_last_level: '5' },
    { marginal_bound: '20', original_overshoot: 'small' },
  ]);
  expect((await replicate(path(names, 'listed'), { jobs: 1 })).agrees).toBe(true);
});
