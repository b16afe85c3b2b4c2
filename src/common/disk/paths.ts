import { statSync } from 'node:fs';
import { relative, sep } from 'node:path';

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** With forward slashes, so that a manifest is the same on every system. */
export function portablePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

/** Some disks ignore case, and how an accent is encoded. */
export function foldedName(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

export function isSameName(one: string, other: string): boolean {
  return foldedName(one) === foldedName(other);
}

export function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Whether two paths lead to one file, as two spellings do on a disk that ignores case. */
export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [one, other].map((path) =>
    statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

/** In words that follow the name. Nothing if every system can have a file of that name. */
export function deviceNameFault(name: string): string | undefined {
  return /^(?:con|prn|aux|nul|(?:com|lpt)\d)$/i.test(name)
    ? 'is a device on Windows, and can name no file there: choose another name.'
    : undefined;
}

/** Double quotes suit every shell, cmd.exe too, unless the word has a sign that is special inside them. */
export function shellWord(word: string): string {
  if (/^[\w./,+-]+$/.test(word)) return word;
  return /["“”„$`!]|\\(?:\\|\n|$)/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** Reads a command that was written with `shellWord`. */
export function shellWords(command: string): string[] {
  const words = [...command.matchAll(/"([^"]*)"|'((?:'\\''|[^'])*)'|\S+/g)];
  return words.map(([bare, double, single]) => double ?? single?.replaceAll("'\\''", "'") ?? bare);
}
