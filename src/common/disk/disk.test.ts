import { lstatSync, statSync, symlinkSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { workspace } from '../../testing/command.js';
import { readLines, renameWithRetries, writeWhole } from './disk.js';
import { startHeartbeat } from './heartbeat.js';
import { lacksLinks } from '../../testing/platform.js';

const { path, read, write } = workspace();

const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

test('a rename waits for a file that is busy, and for nothing else', () => {
  const busy = vi
    .fn()
    .mockImplementationOnce(failing('EPERM'))
    .mockImplementationOnce(failing('EBUSY'));
  renameWithRetries('a', 'b', busy);
  expect(busy).toHaveBeenCalledTimes(3);
  expect(() => renameWithRetries('a', 'b', failing('ENOENT'))).toThrow('ENOENT');
});

test('the heartbeat goes on while a long read keeps timers from firing', () => {
  write('lock', '');
  write('rows', 'a\n');
  onTestFinished(startHeartbeat(path('lock')));
  const later = Date.now() + 600_000;
  const clock = vi.spyOn(Date, 'now').mockReturnValue(later);
  onTestFinished(() => clock.mockRestore());
  expect([...readLines(path('rows'))]).toEqual(['a\n']);
  expect(statSync(path('lock')).mtimeMs).toBeCloseTo(later, -1);
});

test.skipIf(lacksLinks())(
  'writing to a symbolic link writes its target, even one that does not exist yet',
  () => {
    symlinkSync('paper/figure.svg', path('inner'));
    symlinkSync('inner', path('outer'));
    for (const text of ['first', 'second']) {
      writeWhole(path('outer'), text);
      expect(read('paper/figure.svg')).toBe(text);
    }
    expect(['inner', 'outer'].every((name) => lstatSync(path(name)).isSymbolicLink())).toBe(true);
    symlinkSync('circle', path('circle'));
    expect(() => writeWhole(path('circle'), '')).toThrow('ELOOP');
  },
);
