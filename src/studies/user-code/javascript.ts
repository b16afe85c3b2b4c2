// Modules in JavaScript and TypeScript, which run in the thread that loads them.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { InputError } from '../../inventory/model/input-error.js';
import { Guard } from './guard.js';
import type { Language } from './language.js';
import { AS_MODULE } from './loader-hooks.js';
import { filesImported, packageField } from './files.js';
import { hookLoader, LIBRARY } from './loader.js';
import { watchFiles } from './used-files.js';
import { SeededRandom } from './chance.js';

const TYPESCRIPT = /\.[cm]?ts$/;

export function firstLine(error: unknown): string {
  return String(error).split('\n')[0];
}

function adviceOn(error: unknown): string {
  const { code = '', message = '' } = Object(error) as Partial<NodeJS.ErrnoException>;
  if (/\.[cm]?ts\b/.test(message) && /EXTENSION|TYPESCRIPT/.test(code))
    return 'To import TypeScript, give the module itself a name that ends in .ts.';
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
function imported(address: string): Promise<Record<string, unknown>> {
  return new Promise((succeed, fail) => {
    process.once('beforeExit', () => fail('it waits for something that never comes'));
    import(address).then(succeed, fail);
  });
}

/** tsx runs a file outside a package of ES modules as CommonJS, which cannot wait at its top level. */
async function importedAnyhow(address: string): Promise<Record<string, unknown>> {
  try {
    return await imported(address);
  } catch (error) {
    if (!/Top-level await.*"cjs"/.test(Object(error).message)) throw error;
    return imported(address + AS_MODULE);
  }
}

function versionFor(own: string, name: string): string {
  const folders = createRequire(own).resolve.paths(name) ?? [];
  const versions = folders.map((folder) => packageField(join(folder, name), 'version'));
  return String(versions.find((version) => version !== undefined) ?? 'missing');
}

export const JAVASCRIPT: Language = {
  dependsOnName: 'dependsOn',
  examples: {
    bounds: 'export const bounds = { mine: (system) => 10 }',
    dependsOn: (files) => `export const dependsOn = ${files};`,
  },
  async open({ path, timeout }, listsFiles) {
    const own = realpathSync(path);
    // Our library may draw as it loads, which must not count as the module's doing.
    await import(pathToFileURL(LIBRARY).href);
    const typescript = TYPESCRIPT.test(own) ? await import('./typescript.js') : undefined;
    await typescript?.enableTypeScript(own);
    const imports = hookLoader(own, listsFiles || typescript !== undefined);
    const folders = [resolve(path), own].map((file) => dirname(file));
    const guard = new Guard(folders, timeout, (error) => typescript?.placeOf(error));
    const takeUsed = watchFiles(() => guard.isInside);
    const random = new SeededRandom();
    const namespace = await guard
      .load(() => importedAnyhow(pathToFileURL(own).href))
      .catch((error: unknown) => {
        const place = typescript?.placeOf(error);
        throw new InputError(
          typescript?.compileFault(error) ??
            `${path} could not be loaded (${firstLine(error)}${place ? `, at ${place}` : ''}). ${typescript ? 'Check that tsx can run it.' : adviceOn(error)}`,
        );
      });
    random.endLoading();
    // CommonJS exports are the default export, and those compiled from ES modules may lie one deeper.
    const outer = Object(namespace.default);
    const exported = { ...Object(outer.default), ...outer, ...namespace };
    return {
      exported,
      call(kind, name, seed, ...given) {
        random.beginCall(seed);
        return guard.call(() => exported[kind][name](...given));
      },
      files: (declared) => ({
        ...filesImported(own, imports(), declared),
        compilerOptions: typescript?.compilerOptionsFor(own),
      }),
      takeUsed,
    };
  },
  versionsOf: ({ path }, packages) =>
    Object.fromEntries(packages.map((name) => [name, versionFor(realpathSync(path), name)])),
};
