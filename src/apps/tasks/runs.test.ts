import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { merge, sweep } from '../study.js';

const { path, write, rows, read } = workspace();
const systems = [1, 2].map((demandRate) => ({
  demandRate,
  leadTimes: [1],
  holdingCosts: [1],
  fillRate: 0.9,
}));
const run = (out, options) =>
  sweep(systems, {
    methods: path('mine.mjs'),
    jobs: 1,
    figures: 'none',
    out: path(out),
    ...options,
  });
const column = (folder, name) => rows(folder, 'instances.csv').map((row) => row[name]);

// Both methods depend on something outside the module, as on a program in PATH.
write(
  'mine.mjs',
  `import { appendFileSync, statSync } from 'node:fs';
  const isMended = () => statSync(${JSON.stringify(path('world'))}).size === 'mended'.length;
  export const bounds = {
    slow() {
      appendFileSync(${JSON.stringify(path('calls'))}, 'x');
      for (const end = Date.now() + 100; Date.now() < end; );
      return 9;
    },
    needy() { if (!isMended()) throw new Error('no program | bound slow x'); return 8; },
  };`,
);

test('a call that threw is tried on every run, and one that timed out when its limit changes', async () => {
  write('world', 'not mended');
  await run('a', { methodTimeout: 0.05, figures: 'bound-slack' });
  const calls = read('calls');
  write('world', 'mended');
  await run('a', { methodTimeout: 0.05 });
  expect([column('a', 'needy_bound'), column('a', 'slow_bound'), read('calls')]).toEqual([
    ['8', '8'],
    ['', ''],
    calls,
  ]);
  // It was drawn from the old rows.
  expect(existsSync(path('a/figures/bound-slack.svg'))).toBe(false);
  await run('a', { methodTimeout: 60 });
  await run('fresh', { methodTimeout: 60 });
  for (const file of [
    'instances.csv',
    'summary.csv',
    'summary.tex',
    'manifest.json',
    'made-from/command.txt',
  ])
    expect(read('a', file)).toBe(read('fresh', file));
});

test('a merge takes the answers that its shards have gained', async () => {
  for (const world of ['not mended', 'mended']) {
    write('world', world);
    await run('shard');
    await merge([path('shard')], { out: path('merged'), figures: 'none' });
  }
  expect(column('merged', 'needy_bound')).toEqual(['8', '8']);
});
