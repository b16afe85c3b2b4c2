// Lets a module import or require serial-bounds from a folder where the package is not installed.
import Module, { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { packagePath } from '../../common/package-info.js';

type Resolve = (name: string, context: object) => object;

/** What only some of the releases of Node that we support have, or declare. */
interface Loader {
  registerHooks?(hooks: { resolve(name: string, context: object, next: Resolve): object }): void;
  _resolveFilename(name: string, ...rest: unknown[]): string;
}

export const ENTRIES = new Map([
  ['serial-bounds', packagePath('dist/inventory/index.js')],
  ['serial-bounds/study', packagePath('dist/apps/study.js')],
]);

function isInstalledFor(path: string): boolean {
  try {
    createRequire(path).resolve('serial-bounds');
    return true;
  } catch {
    return false;
  }
}

export function makePackageFindable(path: string): void {
  if (isInstalledFor(path)) return;
  const loader = Module as unknown as Loader;
  const urls = new Map([...ENTRIES].map(([name, file]) => [name, pathToFileURL(file).href]));
  if (loader.registerHooks) {
    loader.registerHooks({
      resolve: (name, context, next) =>
        urls.has(name) ? { url: urls.get(name), shortCircuit: true } : next(name, context),
    });
    return;
  }
  // Before Node 22.15, hooks run in a thread of their own, and require passes them by.
  const hook = `const urls = new Map(${JSON.stringify([...urls])});
    export const resolve = (name, context, next) => next(urls.get(name) ?? name, context);`;
  Module.register(`data:text/javascript,${encodeURIComponent(hook)}`);
  const resolveFilename = loader['_resolveFilename'].bind(loader);
  loader['_resolveFilename'] = (name, ...rest): string =>
    ENTRIES.get(name) ?? resolveFilename(name, ...rest);
}
