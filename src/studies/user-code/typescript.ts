// A module in TypeScript, bundled in memory by esbuild. Installed packages stay where they are.
import { readFileSync } from 'node:fs';
import { isBuiltin, SourceMap } from 'node:module';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Loader, Message, Plugin } from 'esbuild';
import { isFile } from '../../common/disk/paths.js';
import { InputError } from '../../inventory/model/input-error.js';
import { ENTRIES } from './findable.js';

export const TYPESCRIPT = /\.[cm]?ts$/;
/** What a stack trace calls the bundle. */
const BUNDLE = 'your-module';
/** Each file must still find the data beside it. */
const PLACES = {
  'import.meta.url': 'ownUrl__',
  'import.meta.dirname': 'ownFolder__',
  __dirname: 'ownFolder__',
  'import.meta.filename': 'ownFile__',
  __filename: 'ownFile__',
};

export interface Compiled {
  /** The URL to import it from. */
  address: string;
  /** The user's files that went into it. */
  inputs: string[];
  /** The user's file and line that an error came from. */
  placeOf(error: unknown): string | undefined;
}

function nearestSettings(folder: string): string[] {
  const path = join(folder, 'tsconfig.json');
  if (isFile(path)) return [path];
  return dirname(folder) === folder ? [] : nearestSettings(dirname(folder));
}

function plugin(own: string, inputs: Set<string>): Plugin {
  return {
    name: 'serial-bounds',
    setup(build) {
      build.onResolve(
        { filter: /^[^./]/ },
        async ({ path, kind, resolveDir, importer, pluginData }) => {
          if (pluginData || isBuiltin(path) || isAbsolute(path)) return undefined;
          const found = await build.resolve(path, { kind, resolveDir, importer, pluginData: true });
          const ours = ENTRIES.get(path);
          if (!ours && found.errors.length > 0) return found;
          if (!ours && !found.path.split(sep).includes('node_modules')) {
            // Its `paths` may have led here.
            for (const settings of nearestSettings(dirname(own))) inputs.add(settings);
            return found;
          }
          const file = found.path || (ours as string);
          return {
            path: kind === 'require-call' ? file : pathToFileURL(file).href,
            external: true,
          };
        },
      );
      build.onLoad({ filter: /./ }, ({ path }) => {
        inputs.add(path);
        const [, loader] = /\.[cm]?([jt]s)$/.exec(path) ?? [];
        if (!loader) return undefined;
        const places = JSON.stringify([pathToFileURL(path).href, dirname(path), path]);
        // On the first line, so that the others keep their numbers.
        const code = readFileSync(path, 'utf8').replace(
          /^\uFEFF?(?:#!.*)?/,
          () => `const [ownUrl__, ownFolder__, ownFile__] = ${places};`,
        );
        return { contents: code, loader: loader as Loader };
      });
    },
  };
}

/** @param own The real path of the module. */
export async function compile(own: string): Promise<Compiled> {
  const { build } = await import('esbuild');
  const inputs = new Set([own]);
  const { outputFiles } = await build({
    entryPoints: [own],
    outfile: `${BUNDLE}.js`,
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    target: `node${process.versions.node}`,
    sourcemap: 'external',
    define: PLACES,
    banner: {
      js: `import { createRequire as ownRequire__ } from 'node:module'; const require = ownRequire__(${JSON.stringify(own)});`,
    },
    logLevel: 'silent',
    plugins: [plugin(own, inputs)],
  }).catch(({ errors, message }: Error & { errors?: Message[] }) => {
    const [{ text = message, location = null } = {}] = errors ?? [];
    throw new InputError(
      `${location ? `${location.file}, line ${location.line}` : own}: this does not compile (${text}): correct it.`,
    );
  });
  const [map, code] = outputFiles.map(({ text }) => text);
  return {
    address: `data:text/javascript,${encodeURIComponent(`${code}//# sourceURL=${BUNDLE}`)}`,
    inputs: [...inputs].toSorted(),
    placeOf(error) {
      const [, line, column] =
        new RegExp(`${BUNDLE}:(\\d+):(\\d+)`).exec(Object(error).stack) ?? [];
      const entry =
        line && new SourceMap(JSON.parse(map)).findEntry(Number(line) - 1, Number(column) - 1);
      return entry && 'originalLine' in entry
        ? `${basename(entry.originalSource)}, line ${entry.originalLine + 1}`
        : undefined;
    },
  };
}
