import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { COMMAND, workspace } from '../../testing/command.js';

const { path, write } = workspace();

test('a module that leaves a timer open does not keep a command from ending', () => {
  write('timer.mjs', 'setInterval(() => {}, 1000); export const bounds = { mine: () => 6 };');
  const words =
    'solve --demand-rate 1 --lead-times 1 --holding-costs 1 --fill-rate 0.9 --format csv --columns mine_bound';
  const { status, stdout } = spawnSync(
    process.execPath,
    [COMMAND, ...words.split(' '), '--methods', path('timer.mjs')],
    { encoding: 'utf8', timeout: 60_000 },
  );
  expect([status, stdout]).toEqual([0, 'mine_bound\n6\n']);
});
