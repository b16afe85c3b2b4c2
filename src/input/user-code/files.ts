// The files that a module of methods consists of, found without running it.
import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export interface ModuleFiles {
  /** By real path, the module's own file first. */
  contents: Map<string, Uint8Array>;
  /** The installed packages that they import, with their versions. */
  packages: Record<string, string>;
  /** The files that may use others than these, such as by an import whose name is worked out. */
  unfollowed: string[];
}

/** Marks the name of a package among those of files. */
const PACKAGE = 'package ';
const CODE = /\.[cm]?[jt]sx?$/;
// Text is searched, so an import inside a function counts, and so does one in a comment.
const IMPORT =
  /(?:\b(?:from|import)|(?:\b(?:import|require)|createRequire\([^()]*\))\s*\()\s*(['"`])([^'"`\n]+)\1/g;
const COMPUTED_IMPORT = /\b(?:import|require)\((?!\s*(['"`])[^'"`$\n]+\1\s*[,)]|\))/;
const OWN_REQUIRE = /\b(\w+)\s*=\s*(?:\w+\.)?createRequire\(/g;
const FILE_NAME = /(['"`])(\.\.?\/[^'"`\n]+|[^'"`\n/][^'"`\n]*\.\w+|\.\w+)\1/g;
const WRITING = /\b(?:writeFile|appendFile|createWriteStream|writeSync)/;

export function hashOf(content: Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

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

/** As import finds it, or else as require does. */
function fileMeant(specifier: string, from: string): string | undefined {
  try {
    const path = isPath(specifier) && fileURLToPath(new URL(specifier, pathToFileURL(from)));
    return path && isFile(path) ? path : createRequire(from).resolve(specifier);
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

/** Whatever name the code gives to the result of createRequire, it is read as require. */
function withPlainRequire(code: string): string {
  let text = code;
  for (const [, name] of code.matchAll(OWN_REQUIRE))
    text = text.replaceAll(new RegExp(`\\b${name}\\(`, 'g'), 'require(');
  return text;
}

/** The existing files that the code names in quotes, from its own folder. */
function filesNamedIn(text: string, from: string): string[] {
  const paths = [...text.matchAll(FILE_NAME)].map(([, , name]) => join(dirname(from), name));
  return paths.filter(isFile).map((path) => realpathSync(path));
}

/** @param paths The module's own file, and any others that it says it depends on. */
export function moduleFiles(paths: readonly string[]): ModuleFiles {
  const files: ModuleFiles = { contents: new Map(), packages: {}, unfollowed: [] };
  const visit = (given: string): void => {
    const path = realpathSync(given);
    if (files.contents.has(path)) return;
    const content = readFileSync(path);
    files.contents.set(path, content);
    if (!CODE.test(path)) return;
    const text = withPlainRequire(content.toString());
    for (const [, , specifier] of text.matchAll(IMPORT)) {
      if (isBuiltin(specifier) || /^serial-bounds(?:\/|$)/.test(specifier)) continue;
      const found = fileMeant(specifier, path);
      // A package that is linked, not installed, is edited like any other file.
      if (found && (isPath(specifier) || !found.split(sep).includes('node_modules'))) visit(found);
      else if (!isPath(specifier)) Object.assign(files.packages, installedPackage(specifier, path));
    }
    const named = filesNamedIn(text, path).filter((file) => !files.contents.has(file));
    // A log changes with every run, and a hidden file may hold secrets that no folder should copy.
    const inputs = WRITING.test(text)
      ? []
      : named.filter((file) => !basename(file).startsWith('.'));
    if (COMPUTED_IMPORT.test(text) || inputs.length < named.length) files.unfollowed.push(path);
    for (const file of inputs) visit(file);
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
  return [...hashes.keys()].filter(
    (path) => !isFile(path) || hashOf(readFileSync(path)) !== hashes.get(path),
  );
}
