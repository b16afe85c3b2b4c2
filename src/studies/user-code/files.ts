// The files that a module of methods consists of, found without running it.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolve as resolveImport } from 'import-meta-resolve';
import { hasChecksum, textHashOf } from '../../common/disk/hashes.js';
import { isFile, isFolder, portablePath } from '../../common/disk/paths.js';
import { type Imports, importsIn } from './imports.js';

export interface ModuleFiles {
  /** By path, the module's own file first. */
  contents: Map<string, Uint8Array>;
  /** The installed packages that they import, with their versions. */
  packages: Record<string, string>;
  /** Why they may use other files than these, such as "mine.mjs imports node:fs". */
  unfollowed?: string;
}

/** Marks the name of a package among those of files. */
const PACKAGE = 'package ';
const CODE = /\.[cm]?[jt]s$/;
/** The modules that can neither read a file nor start a program. */
const HARMLESS =
  /^(?:serial-bounds$|(?:node:)?(?:assert|buffer|console|crypto|events|module|os|path|perf_hooks|stream|timers|url|util|zlib)(?:\/|$))/;

/** A field of a package.json, if there is such a file. */
export function packageField(folder: string, field: string): string | undefined {
  try {
    return String(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))[field] ?? '');
  } catch {
    return undefined;
  }
}

function isPath(specifier: string): boolean {
  return /^(?:\.{0,2}\/|file:)/.test(specifier);
}

/** The real path of the file that Node would load. */
function fileMeant({ specifier, by }: Imports['found'][number], from: string): string | undefined {
  try {
    if (by === 'require') return createRequire(from).resolve(specifier);
    return realpathSync(fileURLToPath(resolveImport(specifier, pathToFileURL(from).href)));
  } catch {
    return undefined;
  }
}

function installedPackage(specifier: string, from: string): Record<string, string> {
  const [name] = /^(?:@[^/]+\/)?[^/]*/.exec(specifier) ?? [specifier];
  for (const folder of createRequire(from).resolve.paths(specifier) ?? []) {
    const version = packageField(join(folder, name), 'version');
    if (version !== undefined) return { [name]: version };
  }
  return {};
}

/** What an editor or an interpreter leaves in a folder. */
const LITTER = /^(?:__pycache__|\.git|\.DS_Store|Thumbs\.db|desktop\.ini)$/;

function filesAt(path: string): string[] {
  if (!isFolder(path)) return isFile(path) ? [path] : [];
  const names = readdirSync(path).filter((name) => !LITTER.test(name));
  return names.toSorted().flatMap((name) => filesAt(join(path, name)));
}

/** @param declared The files and folders that a module says it depends on, from its folder. */
export function declaredFiles(own: string, declared: readonly string[]): string[] {
  return declared.flatMap((name) => filesAt(resolve(dirname(own), name)));
}

/**
 * @param own The real path of a module in JavaScript or TypeScript.
 * @param compiled The files that a compiler found, by rules of its own.
 */
export function moduleFiles(
  own: string,
  declared: readonly string[] = [],
  compiled: readonly string[] = [],
): ModuleFiles {
  const files: ModuleFiles = { contents: new Map(), packages: {} };
  const visit = (given: string): void => {
    if (files.contents.has(given)) return;
    const content = readFileSync(given);
    // A link keeps its own name, so that pointing it elsewhere is an edit.
    const path = realpathSync(given);
    files.contents.set(given, content);
    const note = (reason: string): void =>
      void (files.unfollowed ??= `${basename(path)} ${reason}`);
    if (path.endsWith('.json')) return;
    if (!CODE.test(path)) return note('could not be searched for imports');
    const { found, unfollowed } = importsIn(content.toString(), path.endsWith('ts'));
    if (unfollowed) note(unfollowed);
    for (const imported of found.filter(({ specifier }) => !HARMLESS.test(specifier))) {
      const { specifier } = imported;
      const isOutside = isBuiltin(specifier) || specifier.startsWith('serial-bounds/');
      const file = isOutside ? undefined : fileMeant(imported, path);
      // A package that is linked, not installed, is edited like any other file.
      if (
        file &&
        isFile(file) &&
        (isPath(specifier) || !file.split(sep).includes('node_modules'))
      ) {
        visit(file);
        continue;
      }
      const installed = isOutside || isPath(specifier) ? {} : installedPackage(specifier, path);
      if (compiled.includes(path) && !isOutside && Object.keys(installed).length === 0) continue;
      note(`imports ${specifier}`);
      Object.assign(files.packages, installed);
    }
  };
  for (const path of [own, ...compiled, ...declaredFiles(own, declared)]) visit(path);
  return files;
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
    .filter(
      ([path, hash]) =>
        !isFile(path) || !(textHashOf(readFileSync(path)) === hash || hasChecksum(path, hash)),
    )
    .map(([path]) => path);
}
