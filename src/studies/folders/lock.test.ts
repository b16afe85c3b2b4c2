import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../../testing/command.js';
import { withLock } from './lock.js';
import { lacksLinks } from '../../testing/platform.js';

const { path } = workspace();
const work = async () => 'done';

test.skipIf(lacksLinks())(
  'a link to a missing folder is refused until that folder is made',
  async () => {
    symlinkSync('gone', path('link'));
    for (const folder of [path('link'), path('link', 'inner')])
      await expect(withLock(folder, work)).rejects.toThrow(/link to gone, .* create that folder/);
    mkdirSync(path('gone'));
    expect(await withLock(path('link', 'inner'), work)).toBe('done');
  },
);
