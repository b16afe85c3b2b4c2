// What some platforms lack. A test that needs it is skipped, with a word.
import { lstatSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function skipping(what) {
  process.stderr.write(`Skipped the tests that need ${what}.\n`);
  return true;
}

export const lacksPosix = () =>
  process.platform === 'win32' && skipping('POSIX signals or a POSIX shell');

/** Windows makes them only in developer mode, and Wine not at all. */
export function lacksLinks() {
  if (process.platform !== 'win32') return false;
  const folder = mkdtempSync(join(tmpdir(), 'links-'));
  try {
    symlinkSync('target', join(folder, 'link'));
    return !lstatSync(join(folder, 'link')).isSymbolicLink() && skipping('symbolic links');
  } catch {
    return skipping('symbolic links');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
