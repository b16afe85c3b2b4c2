// An error's text goes into rows and reports, which must not tell where their author keeps files.
import { homedir } from 'node:os';
import { parse } from 'node:path';
import { pathToFileURL } from 'node:url';

const ROOT = String.raw`(?:file:\/\/\/?|[A-Za-z]:[\\/]|\\\\|\/)`;
/** Between quotation marks a path may hold spaces. */
const QUOTED_FOLDER = new RegExp(String.raw`(?<=['"\x60])${ROOT}[^'"\x60\n]*[\\/]`, 'g');
const WORD = String.raw`[^\s'"\x60\\/:]+`;
/** Elsewhere a folder's name may have up to three words. */
const BARE_FOLDER = new RegExp(
  String.raw`(?<![\w.)\]/\\]|\w\w:(?=\/\/))${ROOT}(?:${WORD}(?: (?!-)${WORD}){0,2}[\\/]+)+`,
  'g',
);

/**
 * Cuts every absolute path down to its last name.
 * @param folders Known ones, which are found even if they hold spaces.
 */
export function withoutFolders(text: string, folders: readonly string[]): string {
  const known = [...folders, process.cwd(), homedir()].filter((path) => path !== parse(path).root);
  let cut = text;
  for (const folder of known.toSorted((a, b) => b.length - a.length))
    cut = cut.replaceAll(pathToFileURL(folder).href, '/folder').replaceAll(folder, '/folder');
  return cut.replace(QUOTED_FOLDER, '').replace(BARE_FOLDER, '');
}
