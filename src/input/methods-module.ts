// The one place that runs a user's code.
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Methods } from '../methods/methods.js';
import { InputError, show } from '../model/input-error.js';
import {
  checkMethodNames,
  type MethodNames,
  type MethodsModule,
  ownMethods,
} from '../methods/own-methods.js';
import { packagePath } from '../disk/package-info.js';

export interface LoadedMethods extends MethodNames {
  path: string;
  /** Of the module's own file, not of those that it imports. */
  sha256: string;
  methods: Methods;
}

const EXAMPLE = 'export const bounds = { mine: (system) => 10 }';
let isPackageFindable = false;

/** Lets a module import serial-bounds from a folder where the package is not installed. */
function makePackageFindable(path: string): void {
  if (isPackageFindable) return;
  try {
    createRequire(path).resolve('serial-bounds');
  } catch {
    const entries = {
      'serial-bounds': 'dist/index.js',
      'serial-bounds/study': 'dist/study/study.js',
    };
    const urls = Object.entries(entries).map(([name, file]) => [
      name,
      pathToFileURL(packagePath(file)).href,
    ]);
    const hook = `const urls = new Map(${JSON.stringify(urls)});
      export const resolve = (name, context, next) => next(urls.get(name) ?? name, context);`;
    register(`data:text/javascript,${encodeURIComponent(hook)}`);
    isPackageFindable = true;
  }
}

function checkedModule(exported: Record<string, unknown>): Required<MethodsModule> {
  const fallback = (exported.default ?? {}) as Record<string, unknown>;
  const [bounds, heuristics] = ['bounds', 'heuristics'].map((kind) => {
    const group = exported[kind] ?? fallback[kind] ?? {};
    if (typeof group !== 'object' || Array.isArray(group)) {
      throw new InputError(`${kind} is not an object of functions: write it as in ${EXAMPLE}.`);
    }
    for (const [name, method] of Object.entries(group)) {
      if (typeof method !== 'function')
        throw new InputError(`${kind}.${name} is ${show(method)}: give a function of a system.`);
    }
    return group;
  });
  const stray = Object.keys(exported).find(
    (name) => /^(?:bound|heuristic)s?$/i.test(name) && !/^(?:bound|heuristic)s$/.test(name),
  );
  if (stray)
    throw new InputError(`the export ${stray} would not be run: name it bounds or heuristics.`);
  if (Object.keys({ ...bounds, ...heuristics }).length === 0) {
    throw new InputError(`it exports no bounds and no heuristics: add a line such as ${EXAMPLE}.`);
  }
  return { bounds, heuristics } as Required<MethodsModule>;
}

/** @param expected The hash that the module must still have. */
export async function loadMethods(given: string, expected?: string): Promise<LoadedMethods> {
  const path = resolve(given);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new InputError(`${given} is not a file: name a JavaScript module of methods.`);
  }
  const sha256 = createHash('sha256').update(readFileSync(path)).digest('hex');
  if (expected && sha256 !== expected)
    throw new InputError(`${given} changed while the sweep was starting: run it again.`);
  makePackageFindable(path);
  let exported: Record<string, unknown>;
  try {
    // The hash in the address makes a script that edits its module load the new one.
    exported = await import(`${pathToFileURL(path).href}?${sha256}`);
  } catch (error) {
    const fix =
      error instanceof SyntaxError
        ? 'Check it with node --check; in a CommonJS package, name it .mjs'
        : 'Check that node can run it';
    throw new InputError(`${given} could not be loaded (${String(error).split('\n')[0]}). ${fix}.`);
  }
  try {
    const module = checkedModule(exported);
    const names = {
      bounds: Object.keys(module.bounds),
      heuristics: Object.keys(module.heuristics),
    };
    checkMethodNames(names);
    return { ...names, path, sha256, methods: ownMethods(module) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${given}: ${error.message}`) : error;
  }
}
