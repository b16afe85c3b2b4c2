// The files that a module of methods consists of, and those that it was seen to use.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { distinct } from '../../common/collections.js';
import { hasChecksum, textHashOf } from '../../common/disk/hashes.js';
import { isFile, isFolder, portablePath } from '../../common/disk/paths.js';

export interface ModuleFiles {
  /** By path, the module's own file first. */
  contents: Map<string, Uint8Array>;
  /** The installed packages that they import, with their versions. */
  packages: Record<string, string>;
  /** The files behind names such as #rules, and TypeScript's options. A copy needs both to run. */
  aliases?: Record<string, string>;
  compilerOptions?: object;
}

/** A name that one file imported, and the file that it led to. */
export interface Import {
  name: string;
  from: string;
  file: string;
  mayBeUnloaded?: true;
}

/** What a module did, beyond working out its answers. */
export interface Used {
  files: string[];
  startsPrograms: boolean;
}

/** Marks the name of a package among those of files. */
const PACKAGE = 'package ';
/** Stands for any program that a module started, among the names of files. */
export const PROGRAM = '';
/** The field of a kept package.json that holds the aliases. */
export const KEPT_ALIASES = 'serialBoundsAliases';

/** A field of a package.json, if there is such a file. */
export function packageField(folder: string, field: string): unknown {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))[field] ?? '';
  } catch {
    return undefined;
  }
}

/** What an editor or an interpreter leaves in a folder. */
const LITTER = /^(?:__pycache__|\.git|\.DS_Store|Thumbs\.db|desktop\.ini)$/;

function filesAt(path: string): string[] {
  if (!isFolder(path)) return isFile(path) ? [path] : [];
  const names = readdirSync(path).filter((name) => !LITTER.test(name));
  return names.toSorted().flatMap((name) => filesAt(join(path, name)));
}

/**
 * @param own The real path of the module.
 * @param declared The files and folders that it says it depends on, from its folder.
 */
export function moduleContents(
  own: string,
  imported: readonly string[],
  declared: readonly string[] = [],
): ModuleFiles['contents'] {
  // A link that is declared keeps its own name, so that pointing it elsewhere is an edit.
  const listed = declared.flatMap((name) => filesAt(resolve(dirname(own), name)));
  const paths = distinct([own, ...imported.filter(isFile), ...listed]);
  return new Map(paths.map((path) => [path, readFileSync(path)]));
}

/** The folder of the installed package that holds a file. A linked package is edited like any file. */
function packageFolderOf(file: string): string | undefined {
  return /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
}

/** Of a module in JavaScript or TypeScript: what its own file leads to. */
export function filesImported(
  own: string,
  imports: readonly Import[],
  declared?: readonly string[],
): ModuleFiles {
  const found = new Set([own]);
  const packages: Record<string, string> = {};
  const aliases: Record<string, string> = {};
  for (const importer of found) {
    for (const { name, file } of imports.filter(({ from }) => from === importer)) {
      if (/^serial-bounds(?:\/|$)/.test(name)) continue;
      const isPath = /^(?:\.|file:)/.test(name) || isAbsolute(name);
      const folder = isPath ? undefined : packageFolderOf(file);
      if (folder)
        packages[/^(?:@[^/]+\/)?[^/]+/.exec(name)?.[0] ?? name] = String(
          packageField(folder, 'version'),
        );
      else found.add(file);
      if (!isPath && !folder) aliases[name] = portablePath(dirname(own), file);
    }
  }
  return { contents: moduleContents(own, [...found], declared), packages, aliases };
}

/** What libraries read for themselves: the system's files, settings, caches and their own code. */
const NOT_THE_USERS =
  /^\/(?:proc|sys|dev|etc|usr|lib\w*|System|Library)\/|^\w:\\(?:Windows|Program)|[\\/](?:\.cache|\.config|\.matplotlib|node_modules|tsx-[^\\/]+)[\\/]/;

/**
 * What a module used that its files do not include: their paths from its folder, or `PROGRAM`.
 * @param isDeclared Whether it lists what it depends on, which then stands for any program's files.
 */
export function unlistedIn(
  { files, startsPrograms }: Used,
  known: readonly string[],
  isDeclared: boolean,
): string[] {
  const folder = dirname(known[0]);
  const isUsers = (path: string): boolean =>
    !NOT_THE_USERS.test(path.startsWith(folder + sep) ? `.${path.slice(folder.length)}` : path);
  const read = files
    .filter((path) => isFile(path) && isUsers(path))
    .map((path) => realpathSync(path));
  const listed = new Set(
    read.length > 0 ? known.filter(isFile).map((path) => realpathSync(path)) : [],
  );
  return [
    ...read.filter((path) => !listed.has(path)).map((path) => portablePath(folder, path)),
    ...(startsPrograms && !isDeclared ? [PROGRAM] : []),
  ];
}

/** The hash of each file but the module's own, by its path from there, and each package's version. */
export function importsOf({ contents, packages }: ModuleFiles): Record<string, string> {
  const [[own], ...others] = contents;
  const hashes = others.map(([path, content]) => [
    portablePath(dirname(own), path),
    textHashOf(content),
  ]);
  const versions = Object.entries(packages).map(([name, version]) => [PACKAGE + name, version]);
  return Object.fromEntries([...hashes, ...versions].toSorted(([a], [b]) => (a < b ? -1 : 1)));
}

export function isPackage(importName: string): boolean {
  return importName.startsWith(PACKAGE);
}

export function packageNamed(importName: string): string | undefined {
  return isPackage(importName) ? importName.slice(PACKAGE.length) : undefined;
}

export function hashesOf({ contents }: ModuleFiles): Map<string, string> {
  return new Map([...contents].map(([path, content]) => [path, textHashOf(content)]));
}

/** The files that no longer have these hashes. */
export function changedAmong(hashes: ReadonlyMap<string, string>): string[] {
  return [...hashes]
    .filter(([path, hash]) => !isFile(path) || !hasChecksum(path, hash))
    .map(([path]) => path);
}
