import { expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { sweep } from '../study.js';

const { path, write, rows } = workspace();

test('a finished folder says how to fill the cells that timed out, and that way works', async () => {
  write(
    'slow.mjs',
    'export const bounds = { slow() { for (const end = Date.now() + 200; Date.now() < end; ); return 9; } };',
  );
  const systems = [{ demandRate: 1, leadTimes: [1], holdingCosts: [1], fillRate: 0.9 }];
  const options = { methods: path('slow.mjs'), jobs: 1, figures: 'none', out: path('first') };
  await sweep(systems, { ...options, methodTimeout: 0.001 });
  const { warnings } = await sweep(systems, options);
  expect(warnings.join()).toMatch(/timed out on 1 system.*new folder with `reuse/);
  await sweep(systems, { ...options, out: path('second'), reuse: path('first') });
  expect(rows('second', 'instances.csv')[0].slow_bound).toBe('9');
});
