import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { foldersMatching } from './patterns.js';
import { lacksLinks } from '../../testing/platform.js';

const { path, write } = workspace();
const hasLinks = !lacksLinks();

test.each(['run (1)', 'run [2]', '{a,b}', '!x+(y)'])('finds the shards under %s', (parent) => {
  for (const name of ['sh (1)', 'sh (2)', 'other'])
    mkdirSync(path(parent, name), { recursive: true });
  if (hasLinks) symlinkSync('other', path(parent, 'sh (3)'));
  else mkdirSync(path(parent, 'sh (3)'));
  write(`${parent}/sh (4).log`, '');
  const shards = [1, 2, 3].map((index) => path(parent, `sh (${index})`));
  for (const pattern of ['sh*', 'sh (?)/', 'sh ([1-4])*', 'sh ({1,2,3})'])
    expect(foldersMatching(path(parent, pattern))).toEqual(shards);
  expect(foldersMatching(path(parent, '**', 'sh (1)'))).toEqual([shards[0]]);
  expect(() => foldersMatching(path(parent, 'none*'))).toThrow('matches no folder');
});
