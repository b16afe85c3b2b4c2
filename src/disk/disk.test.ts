import { expect, test, vi } from 'vitest';
import { renameWithRetries } from './disk.js';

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
