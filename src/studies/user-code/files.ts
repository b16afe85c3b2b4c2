// The files that a module of methods consists of, found without running it.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, join, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolve } from 'import-meta-resolve';
import { hasChecksum, hashOf } from '../../common/disk/hashes.js';
import { isFile, portablePath } from '../../common/disk/paths.js';
import { type Imports, importsIn } from './imports.js';

export interface ModuleFiles {
  /** By real path, the module's own file first. */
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
  /^(?:serial-bounds$|(?:node:)?(?:assert|buffer|console|crypto|events|module|os|path|perf_hooks|process|stream|timers|url|util|zlib)(?:\/|$))/;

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
    return realpathSync(fileURLToPath(resolve(specifier, pathToFileURL(from).href)));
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

/** @param paths The module's own file, and any others that it says it depends on. */
export function moduleFiles(paths: readonly string[]): ModuleFiles {
  const files: ModuleFiles = { contents: new Map(), packages: {} };
  const visit = (given: string): void => {
    const path = realpathSync(given);
    if (files.contents.has(path)) return;
    const content = readFileSync(path);
    files.contents.set(path, content);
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
      note(`imports ${specifier}`);
      if (!isOutside && !isPath(specifier))
        Object.assign(files.packages, installedPackage(specifier, path));
    }
  };
  for (const path of paths) visit(path);
  return files;
}

/** The hash of each file but the module's own, by its path from there, and each package's version. */
export function importsOf({ contents, packages }: ModuleFiles): Record<string, string> {
  const [[own], ...others] = contents;
  const hashes = others.map(([path, content]) => [
    portablePath(dirname(own), path),
    hashOf(content),
  ]);
  const versions = Object.entries(packages).map(([name, version]) => [PACKAGE + name, version]);
  return Object.fromEntries([...hashes, ...versions].toSorted(([a], [b]) => (a < b ? -1 : 1)));
}

export function isPackage(importName: string): boolean {
  return importName.startsWith(PACKAGE);
}

export function hashesOf({ contents }: ModuleFiles): Map<string, string> {
  return new Map([...contents].map(([path, content]) => [path, hashOf(content)]));
}

/** The files that no longer have these hashes. */
export function changedAmong(hashes: ReadonlyMap<string, string>): string[] {
  return [...hashes]
    .filter(([path, hash]) => !isFile(path) || !hasChecksum(path, hash))
    .map(([path]) => path);
}
