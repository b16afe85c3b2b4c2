// Folders by a pattern, for shells and scripts that hand one over as it was typed.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';
import { InputError } from '../../inventory/model/input-error.js';
import { isFolder } from './paths.js';

const WILDCARD = /[*?[{]/;
const SEPARATOR = process.platform === 'win32' ? /[\\/]/ : '/';

/** A folder that has exactly this name is meant, whatever signs are in it. */
function matchesIn(parent: string, name: string): string[] {
  if (isFolder(join(parent, name))) return [join(parent, name)];
  if (!WILDCARD.test(name) || !isFolder(parent)) return [];
  const entries = readdirSync(parent, { withFileTypes: true });
  if (name === '**') {
    const below = entries.filter((entry) => entry.isDirectory() && !entry.name.startsWith('.'));
    return [parent, ...below.flatMap((entry) => matchesIn(join(parent, entry.name), name))];
  }
  // As in a shell, round brackets and the like are plain signs.
  const matches = picomatch(name.replace(/[()|+@]|^!/g, '\\$&'));
  return entries
    .filter((entry) => matches(entry.name))
    .map((entry) => join(parent, entry.name))
    .filter(isFolder);
}

export function foldersMatching(pattern: string): string[] {
  if (existsSync(pattern) || !WILDCARD.test(pattern)) return [pattern];
  const names = pattern.split(SEPARATOR);
  const fixed = names.findIndex((name) => WILDCARD.test(name));
  let folders = [fixed === 0 ? '.' : `${names.slice(0, fixed).join('/')}/`];
  for (const name of names.slice(fixed).filter(Boolean))
    folders = folders.flatMap((parent) => matchesIn(parent, name));
  if (folders.length === 0) throw new InputError(`${pattern} matches no folder: check the path.`);
  return folders.toSorted();
}
