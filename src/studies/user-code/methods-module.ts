// The one place that runs a user's code.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { isFile, portablePath } from '../../common/disk/paths.js';
import type { Methods } from '../../inventory/methods/methods.js';
import {
  checkMethodNames,
  type MethodNames,
  type MethodsModule,
  ownMethods,
} from '../../inventory/methods/own-methods.js';
import { InputError, optionError, reject, show } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { System } from '../../inventory/model/system.js';
import { makePackageFindable } from './findable.js';
import { Guard } from './guard.js';
import type { CallNote } from './watch.js';

export interface Exports extends MethodNames {
  /** What the module says it reads or runs, from its folder. */
  dependsOn?: string[];
}

type Exported = Record<string, unknown>;
type Functions = Record<string, (system: System) => unknown>;

const EXAMPLE = 'export const bounds = { mine: (system) => 10 }';
const OTHER_LANGUAGES = /^\.(?:py|ipynb|r|m|jl|c|cpp|java|rs|go)$/i;
const LONGEST_TIMEOUT = 1e6;

export function checkMethodTimeout(seconds: number | undefined, hasModule: boolean): void {
  if (seconds === undefined) return;
  if (!hasModule)
    throw optionError(
      'methodTimeout',
      phrase`is for your own methods: add ${option('methods')}, or leave it out.`,
    );
  if (typeof seconds !== 'number' || !(seconds >= 0.001 && seconds <= LONGEST_TIMEOUT))
    throw optionError(
      'methodTimeout',
      `is ${show(seconds)}: give a number of seconds from 0.001 to ${LONGEST_TIMEOUT}.`,
    );
}

export function firstLine(error: unknown): string {
  return String(error).split('\n')[0];
}

export function strayFailure(given: string, error: unknown): string {
  return `${given} failed in a timer or a promise (${firstLine(error)}): do all the work inside its methods.`;
}

export function modulePath(given: string): string {
  if (typeof given !== 'string') reject('methods', given, 'give the path of a module');
  if (OTHER_LANGUAGES.test(extname(given))) {
    throw new InputError(
      `${given} is not JavaScript. Add its answers to a file of systems, as columns NAME_bound or NAME_policy, and sweep that file. Or call it from a short module, as "From Python" in docs/own-methods.md shows.`,
    );
  }
  if (!isFile(given))
    throw new InputError(`${given} is not a file: name a JavaScript module of methods.`);
  return resolve(given);
}

function adviceOn(error: unknown, given: string): string {
  const { code = '', message = '' } = Object(error) as Partial<NodeJS.ErrnoException>;
  const isTypeScript = /\.[cm]?ts\b/.test(`${given} ${message}`);
  if (isTypeScript && (error instanceof SyntaxError || /EXTENSION|TYPESCRIPT|NOT_FOUND/.test(code)))
    return `Node ${process.versions.node} cannot run this TypeScript. Compile it, and name the result: npx esbuild ${given} --bundle --platform=node --format=esm --external:serial-bounds --outfile=methods.mjs`;
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION') return 'Give it a name that ends in .mjs or .cjs.';
  if (/in ES module scope/.test(message))
    return 'It is read as an ES module: if it is CommonJS, name it .cjs.';
  if (error instanceof SyntaxError)
    return 'Check it with node --check; in a CommonJS package, name it .mjs.';
  if (code.endsWith('MODULE_NOT_FOUND'))
    return 'Check the name, or install that package beside it.';
  return `Check that node can run it${isMainThread ? '' : ', also in a worker thread, as a sweep does'}.`;
}

/** An await that nothing will ever settle would otherwise end the thread without a word. */
function imported(path: string): Promise<Exported> {
  return new Promise((succeed, fail) => {
    process.once('beforeExit', () => fail('it waits for something that never comes'));
    import(pathToFileURL(path).href).then(succeed, fail);
  });
}

function functionsIn(exported: Exported, kind: keyof MethodNames): Functions {
  const group = exported[kind] ?? {};
  if (typeof group !== 'object' || Array.isArray(group))
    throw new InputError(`${kind} is not an object of functions: write it as in ${EXAMPLE}.`);
  for (const [name, method] of Object.entries(group)) {
    if (typeof method !== 'function')
      throw new InputError(`${kind}.${name} is ${show(method)}: give a function of a system.`);
  }
  return group as Functions;
}

function dependenciesOf({ dependsOn }: Exported, path: string): string[] | undefined {
  if (dependsOn === undefined) return undefined;
  if (!Array.isArray(dependsOn)) reject('dependsOn', dependsOn, 'give a list of files and folders');
  const folder = dirname(realpathSync(path));
  return dependsOn.map((name) => {
    const place = resolve(folder, String(name));
    if (!existsSync(place))
      reject('dependsOn', name, "name a file or a folder, from the module's folder");
    // It would take in the results, and all else that lies there.
    if (join(folder, sep).startsWith(join(place, sep)))
      reject(
        'dependsOn',
        name,
        'that holds the module itself, so name the files, or a folder of their own',
      );
    return portablePath(folder, place);
  });
}

function checkedExports(exported: Exported, path: string): Exports {
  const bounds = Object.keys(functionsIn(exported, 'bounds'));
  const heuristics = Object.keys(functionsIn(exported, 'heuristics'));
  const stray = Object.keys(exported).find(
    (name) => /^(?:bound|heuristic)s?$/i.test(name) && !/^(?:bound|heuristic)s$/.test(name),
  );
  if (stray)
    throw new InputError(`the export ${stray} would not be run: name it bounds or heuristics.`);
  if (bounds.length + heuristics.length === 0)
    throw new InputError(`it exports no bounds and no heuristics: add a line such as ${EXAMPLE}.`);
  checkMethodNames({ bounds, heuristics });
  return { bounds, heuristics, dependsOn: dependenciesOf(exported, path) };
}

function guarded(exported: Exported, kind: keyof MethodNames, guard: Guard): Functions {
  const group = functionsIn(exported, kind);
  return Object.fromEntries(
    Object.entries(group).map(([name, method]) => [
      name,
      (system: System) =>
        guard.call(`the ${kind.slice(0, -1)} ${name}`, method.bind(group), system),
    ]),
  );
}

/**
 * Loads a module into this thread, which must be one of ours: the thread is changed for good.
 *
 * @param note Tells another thread what is running.
 * @param timeout In seconds, for each call of a method.
 */
export async function loadMethods(
  given: string,
  note: CallNote,
  timeout?: number,
): Promise<{ exports: Exports; methods: Methods }> {
  const path = modulePath(given);
  makePackageFindable(path);
  const guard = new Guard(note, [path, realpathSync(path)].map(dirname), timeout);
  let namespace: Exported;
  try {
    namespace = await guard.load(given, () => imported(path));
  } catch (error) {
    throw new InputError(
      `${given} could not be loaded (${firstLine(error)}). ${adviceOn(error, given)}`,
    );
  }
  // CommonJS exports are the default export, and those compiled from ES modules may lie one deeper.
  const outer = Object(namespace.default) as Exported;
  const exported = { ...Object(outer.default), ...outer, ...namespace };
  try {
    const exports = checkedExports(exported, path);
    const module = {
      bounds: guarded(exported, 'bounds', guard),
      heuristics: guarded(exported, 'heuristics', guard),
    };
    return { exports, methods: ownMethods(module as MethodsModule) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${given}: ${error.message}`) : error;
  }
}
