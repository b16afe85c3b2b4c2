// What some platforms lack. A test that needs it is skipped, with a word.
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export function skipping(what) {
  process.stderr.write(`Skipped the tests that need ${what}.\n`);
  return true;
}

export const lacksPosix = () =>
  process.platform === 'win32' && skipping('POSIX signals or a POSIX shell');

/** Whether Windows, or Wine, fails at what `attempt` does in an empty folder. */
function lacks(what, attempt) {
  if (process.platform !== 'win32') return false;
  const folder = mkdtempSync(join(tmpdir(), 'probe-'));
  try {
    return !attempt(folder) && skipping(what);
  } catch {
    return skipping(what);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Windows always makes a junction, but a symbolic link only in developer mode. Wine makes neither. */
export const lacksLinks = (type = 'dir') =>
  lacks(type === 'junction' ? 'junctions' : 'symbolic links', (folder) => {
    mkdirSync(join(folder, 'target'));
    symlinkSync(join(folder, 'target'), join(folder, 'link'), type);
    return lstatSync(join(folder, 'link')).isSymbolicLink();
  });

/** Wine leaves the name as it was. */
export const lacksCaseRenames = () =>
  lacks("to change the case of a file's name", (folder) => {
    mkdirSync(join(folder, 'A'));
    renameSync(join(folder, 'A'), join(folder, 'a'));
    return readdirSync(folder).includes('a');
  });
