// The one place that runs a user's code.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, join, resolve, sep } from 'node:path';
import { objectOf } from '../../common/collections.js';
import { isFile, portablePath } from '../../common/disk/paths.js';
import {
  checkMethodNames,
  type MethodNames,
  OWN_COLUMNS,
  type OwnColumns,
  type UserFunction,
  type UserFunctions,
} from '../../inventory/methods/own-methods.js';
import { InputError, optionError, reject, show } from '../../inventory/model/input-error.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';
import { isMapping } from '../input/document.js';
import { checkColumnName } from '../rows/column-names.js';
import { firstLine, JAVASCRIPT } from './javascript.js';
import type { Language, ModuleSource, OpenModule } from './language.js';
import { PYTHON } from './python.js';
import type { CallNote } from './watch.js';
import { seedFor } from './chance.js';

export interface Exports extends MethodNames {
  measures?: string[];
  /** What the module says it reads or runs, from its folder. */
  dependsOn?: string[];
  /** How its measures want the user's own columns. */
  ownColumns?: OwnColumns;
  /** Tables of functions that we do not run. */
  unused?: string[];
}

const OTHER_LANGUAGES = /^\.(?:ipynb|r|m|jl|c|cpp|java|rs|go)$/i;
const KINDS = ['bounds', 'heuristics', 'measures'];

type Exported = Record<string, unknown>;

const LONGEST_TIMEOUT = 1e6;

/** Nothing without a module. */
export function moduleSource({
  methods,
  python,
  methodTimeout,
}: {
  methods?: string;
  python?: string;
  methodTimeout?: number;
}): ModuleSource | undefined {
  if (methods === undefined && methodTimeout !== undefined)
    throw optionError(
      'methodTimeout',
      phrase`is for your own methods: add ${option('methods')}, or leave it out.`,
    );
  if (methods !== undefined) modulePath(methods);
  if (python !== undefined && languageOf(methods ?? '') !== PYTHON)
    throw optionError(
      'python',
      phrase`is for a module in Python: name one with ${option('methods')}, or leave it out.`,
    );
  if (methodTimeout !== undefined) checkTimeout(methodTimeout);
  return methods === undefined ? undefined : { path: methods, python, timeout: methodTimeout };
}

export function languageOf(path: string): Language {
  return extname(path) === '.py' ? PYTHON : JAVASCRIPT;
}

function checkTimeout(seconds: number): void {
  if (typeof seconds !== 'number' || !(seconds >= 0.001 && seconds <= LONGEST_TIMEOUT))
    throw optionError(
      'methodTimeout',
      `is ${show(seconds)}: give a number of seconds from 0.001 to ${LONGEST_TIMEOUT}.`,
    );
}

export function strayFailure(given: string, error: unknown): string {
  return `${given} failed in a timer or a promise (${firstLine(error)}): do all the work inside its methods.`;
}

export function modulePath(given: string): string {
  if (typeof given !== 'string') reject('methods', given, 'give the path of a module');
  if (OTHER_LANGUAGES.test(extname(given))) {
    throw new InputError(
      `${given} is not JavaScript, TypeScript or Python. Add its answers to a file of systems, as columns NAME_bound or NAME_policy, and sweep that file.`,
    );
  }
  if (!isFile(given)) throw new InputError(`${given} is not a file: name a module of methods.`);
  return resolve(given);
}

function dependenciesOf({ dependsOn }: Exported, path: string): string[] | undefined {
  if (dependsOn === undefined) return undefined;
  const key = languageOf(path).dependsOnName;
  if (!Array.isArray(dependsOn)) reject(key, dependsOn, 'give a list of files and folders');
  const folder = dirname(realpathSync(path));
  return dependsOn.map((name) => {
    const place = resolve(folder, String(name));
    if (!existsSync(place))
      reject(key, name, "nothing has that name, so give a path from the module's folder");
    // It would take in the results, and all else that lies there.
    if (join(folder, sep).startsWith(join(place, sep)))
      reject(
        key,
        name,
        'that holds the module itself, so name the files, or a folder of their own',
      );
    return portablePath(folder, place);
  });
}

function namesOf(exported: Exported, kind: string, example: string): string[] {
  const table = exported[kind] ?? {};
  if (!isMapping(table))
    throw new InputError(`${kind} is not a table of functions: write it as in ${example}.`);
  for (const [name, method] of Object.entries(table)) {
    if (typeof method !== 'function')
      throw new InputError(`${kind}.${name} is ${show(method)}: give a function of a system.`);
  }
  return Object.keys(table);
}

function isTableOfFunctions(value: unknown): boolean {
  const entries = isMapping(value) ? Object.values(value) : [];
  return entries.length > 0 && entries.every((entry) => typeof entry === 'function');
}

function checkedExports(exported: Exported, path: string): Exports {
  const example = languageOf(path).examples.bounds;
  const [bounds, heuristics, measures] = KINDS.map((kind) => namesOf(exported, kind, example));
  const others = Object.keys(exported).filter(
    (name) => ![...KINDS, 'default', 'module.exports'].includes(name),
  );
  const stray = others.find((name) => /^(?:bound|heuristic)s?$/i.test(name));
  if (stray)
    throw new InputError(`the export ${stray} would not be run: name it bounds or heuristics.`);
  if (bounds.length + heuristics.length + measures.length === 0)
    throw new InputError(
      `it exports no bounds and no heuristics, nor any measures: add a line such as ${example}.`,
    );
  checkMethodNames({ bounds, heuristics });
  for (const name of measures) checkColumnName('measure', name);
  return {
    bounds,
    heuristics,
    measures: measures.length > 0 ? measures : undefined,
    dependsOn: dependenciesOf(exported, path),
    ownColumns: OWN_COLUMNS.find((choice) => choice === exported.ownColumns),
    unused: others.filter((name) => isTableOfFunctions(exported[name])),
  };
}

export function warnOfUnused(path: string, { unused = [] }: Exports, warn: Warn): void {
  for (const name of unused)
    warn(
      `${path} has a table of functions, ${name}, which is not run. Only bounds, heuristics and measures are.`,
    );
}

export interface LoadedModule extends Pick<OpenModule, 'files' | 'takeUsed'> {
  exports: Exports;
  functions: UserFunctions;
}

/**
 * Loads a module for this thread, which must be one of ours: the thread is changed for good.
 * @param note Tells another thread what is running.
 */
export async function loadMethods(
  source: ModuleSource,
  note: CallNote,
  listsFiles: boolean = false,
): Promise<LoadedModule> {
  const { path } = source;
  note.begin({ what: `the loading of ${path}` });
  const module = await languageOf(path)
    .open(source, listsFiles)
    .finally(() => note.end());
  const noted =
    (kind: string, name: string): UserFunction =>
    (system, ...second) => {
      note.begin({ what: `the ${kind.slice(0, -1)} ${name}`, system });
      try {
        return module.call(kind, name, seedFor(name, system), system, ...second);
      } finally {
        note.end();
      }
    };
  try {
    const exports = checkedExports(module.exported, path);
    const tables = KINDS.map((kind) => [
      kind,
      objectOf(Object.keys(module.exported[kind] ?? {}), (name) => noted(kind, name)),
    ]);
    return {
      exports,
      functions: { ...Object.fromEntries(tables), useFloatsFor: module.useFloatsFor?.bind(module) },
      files: (declared) => module.files(declared),
      takeUsed: () => module.takeUsed(),
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
