// Modules in JavaScript and TypeScript, which run in the thread that loads them.
import { realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { InputError } from '../../inventory/model/input-error.js';
import { moduleFiles } from './files.js';
import { makePackageFindable } from './findable.js';
import { Guard } from './guard.js';
import type { Language } from './language.js';
import { compile, TYPESCRIPT } from './typescript.js';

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

export const JAVASCRIPT: Language = {
  dependsOnName: 'dependsOn',
  examples: {
    bounds: 'export const bounds = { mine: (system) => 10 }',
    dependsOn: "export const dependsOn = ['data.json'];",
  },
  async open({ path, timeout }) {
    const own = realpathSync(path);
    const compiled = TYPESCRIPT.test(own) ? await compile(own) : undefined;
    if (!compiled) makePackageFindable(resolve(path));
    const guard = new Guard(
      [resolve(path), own].map((file) => dirname(file)),
      timeout,
      (error) => compiled?.placeOf(error),
    );
    const namespace = await guard
      .load(() => imported(compiled?.address ?? pathToFileURL(own).href))
      .catch((error: unknown) => {
        const place = compiled?.placeOf(error);
        const fault = `${firstLine(error).replace(/data:text\S*/, path)}${place ? `, at ${place}` : ''}`;
        throw new InputError(
          `${path} could not be loaded (${fault}). ${compiled ? 'Correct it.' : adviceOn(error)}`,
        );
      });
    // CommonJS exports are the default export, and those compiled from ES modules may lie one deeper.
    const outer = Object(namespace.default);
    const exported = { ...Object(outer.default), ...outer, ...namespace };
    return {
      exported,
      call: (kind, name, ...given) => guard.call(() => exported[kind][name](...given)),
      files: async (declared) => moduleFiles(own, declared, compiled?.inputs),
    };
  },
  async filesOf({ path }, declared) {
    const own = realpathSync(path);
    return moduleFiles(own, declared, TYPESCRIPT.test(own) ? (await compile(own)).inputs : []);
  },
};
