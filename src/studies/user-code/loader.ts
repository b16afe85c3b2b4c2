// Sees what a module imports, and lets it find serial-bounds where that is not installed.
import Module, { createRequire } from 'node:module';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { packagePath } from '../../common/package-info.js';
import { type Import, KEPT_ALIASES, packageField } from './files.js';
import { initialize, resolveAtOnce } from './loader-hooks.js';

/** What only some of the releases of Node that we support have, or declare. */
interface Loader {
  registerHooks?(hooks: { resolve: typeof resolveAtOnce }): void;
  _resolveFilename(name: string, parent?: { filename?: string }, ...rest: unknown[]): string;
}

export const LIBRARY = packagePath('dist/inventory/index.js');
const ENTRIES = {
  'serial-bounds': LIBRARY,
  'serial-bounds/study': packagePath('dist/apps/study.js'),
};

function isInstalledFor(path: string): boolean {
  try {
    createRequire(path).resolve('serial-bounds');
    return true;
  } catch {
    return false;
  }
}

/** The names that nothing else would resolve: ours, and the aliases of a folder's copy of a module. */
function redirectsFor(own: string): Map<string, string> {
  const kept: Record<string, string> = Object(packageField(dirname(own), KEPT_ALIASES));
  const aliases = Object.entries(kept).map(
    ([name, path]) => [name, resolve(dirname(own), path)] as const,
  );
  return new Map([...(isInstalledFor(own) ? [] : Object.entries(ENTRIES)), ...aliases]);
}

/** tsx ends some paths in a query. */
export function pathOf(place = ''): string {
  return (place.startsWith('file:') ? fileURLToPath(place) : place).replace(/\?tsx-.*$/, '');
}

/**
 * Returns a function that lists the imports so far. It changes the thread for good.
 * @param isNeeded Otherwise, where no name needs help, it saves starting a thread for the hooks.
 */
export function hookLoader(own: string, isNeeded: boolean): () => Import[] {
  const files = redirectsFor(own);
  if (!isNeeded && files.size === 0) return () => [];
  const loader = Module as unknown as Loader;
  const { port1: inbox, port2: port } = new MessageChannel();
  const redirects = new Map([...files].map(([name, file]) => [name, pathToFileURL(file).href]));
  if (loader.registerHooks) {
    initialize({ redirects, port });
    loader.registerHooks({ resolve: resolveAtOnce });
  } else {
    const hooks = pathToFileURL(packagePath('dist/studies/user-code/loader-hooks.js'));
    Module.register(hooks, { data: { redirects, port }, transferList: [port] });
  }
  // Require may pass the hooks by.
  const imports: Import[] = [];
  const resolveFilename = loader['_resolveFilename'].bind(loader);
  loader['_resolveFilename'] = (name, parent, ...rest): string => {
    const file = files.get(name) ?? resolveFilename(name, parent, ...rest);
    // A file that was only resolved, and never loaded, is no import.
    imports.push({ name, from: pathOf(parent?.filename), file: pathOf(file), mayBeUnloaded: true });
    return file;
  };
  return () => {
    for (let next = receiveMessageOnPort(inbox); next; next = receiveMessageOnPort(inbox)) {
      const [name, from, url] = next.message;
      imports.push({ name, from: pathOf(from), file: pathOf(url) });
    }
    const { cache } = createRequire(own);
    return imports.filter(
      ({ file, mayBeUnloaded }) => isAbsolute(file) && (!mayBeUnloaded || file in cache),
    );
  };
}
