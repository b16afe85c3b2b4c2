// A module in TypeScript. tsx compiles each file as it loads, so it runs as it does under tsx.
import { createRequire } from 'node:module';
import { basename, dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { getTsconfig } from 'get-tsconfig';
import { requireNative } from '../../common/require.js';
import { InputError } from '../../inventory/model/input-error.js';
import { LIBRARY, pathOf } from './loader.js';

const FRAME = /^\s+at (?:.*?\()?(?:async )?(.+\.[cm]?ts)(?:\?\w+)?:(\d+):\d+\)?$/m;

function settingsFor(own: string): ReturnType<typeof getTsconfig> {
  try {
    return getTsconfig(dirname(own));
  } catch (error) {
    throw new InputError(
      `the tsconfig.json of ${own} cannot be read (${(error as Error).message}): correct it.`,
    );
  }
}

/** All that a copy of the module needs of its tsconfig.json, whose other files may be far away. */
export function compilerOptionsFor(own: string): object {
  const { paths: _, baseUrl: __, ...options } = settingsFor(own)?.config.compilerOptions ?? {};
  const isPlain = ([, value]: [string, unknown]): boolean => !/[\\/]/.test(String(value));
  return Object.fromEntries(Object.entries(options).filter(isPlain));
}

/** The user's file and line that an error came from. */
export function placeOf(error: unknown): string | undefined {
  const [, file, line] = FRAME.exec(Object(error).stack) ?? [];
  return file && `${basename(pathOf(file))}, line ${line}`;
}

/** Nothing unless the error is the compiler's. */
export function compileFault(error: unknown): string | undefined {
  const [, file, line, text] = /^(.+):(\d+):\d+: ERROR: (.*)$/m.exec(Object(error).message) ?? [];
  return file && `${file}, line ${line}: this does not compile (${text}): correct it.`;
}

/** An ES module lacks these, but release 1.4.0 gave them to every file of TypeScript. */
function supplyCommonNames(): void {
  const names = { require: createRequire, __dirname: dirname, __filename: String };
  for (const [name, valueFor] of Object.entries(names)) {
    const get = (): unknown => {
      const [, file] = FRAME.exec(new Error().stack?.split('\n')[2] ?? '') ?? [];
      return file && valueFor(pathOf(file));
    };
    const set = (value: unknown): void =>
      void Object.defineProperty(globalThis, name, { value, writable: true });
    if (!(name in globalThis))
      Object.defineProperty(globalThis, name, { get, set, configurable: true });
  }
}

/** It changes the thread for good. */
export async function enableTypeScript(own: string): Promise<void> {
  requireNative<typeof import('esbuild')>('esbuild', ({ transformSync }) => transformSync(''));
  // Otherwise tsx would compile our whole library for a file that it runs as CommonJS.
  const exports: unknown = await import(pathToFileURL(LIBRARY).href);
  createRequire(own).cache[LIBRARY] = { id: LIBRARY, exports, loaded: true } as NodeJS.Module;
  const tsconfig = settingsFor(own)?.path;
  if (tsconfig) process.env.TSX_TSCONFIG_PATH = tsconfig;
  const [common, modules] = await Promise.all([import('tsx/cjs/api'), import('tsx/esm/api')]);
  common.register();
  modules.register({ tsconfig });
  supplyCommonNames();
}
