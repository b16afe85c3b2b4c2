// The copy that a folder keeps of what made it: the experiment, the user's module and the command.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { writeWhole } from '../../common/disk/disk.js';
import { isFile, portablePath, shellWord, shellWords } from '../../common/disk/paths.js';
import { KEPT_ALIASES, type ModuleFiles, packageField } from '../user-code/files.js';

export const MADE_FROM = 'made-from';
export const KEPT_CODE = `${MADE_FROM}/methods`;
export const COMMAND_FILE = `${MADE_FROM}/command.txt`;

/** Contents by their paths in the folder. */
export type KeptFiles = Map<string, string | Uint8Array>;

/** Whether Node reads the .js files of a folder as ES modules or as CommonJS. */
function moduleType(folder: string): string | undefined {
  const type = packageField(folder, 'type');
  if (type !== undefined || dirname(folder) === folder) return type ? String(type) : undefined;
  return moduleType(dirname(folder));
}

/** Where no package.json tells, Node goes by the syntax, but warns if it finds one without a type. */
function typeBySyntax(contents: readonly Uint8Array[]): string | undefined {
  const isModule = (content: Uint8Array): boolean =>
    /^\s*(?:import|export)[\s{*]/m.test(Buffer.from(content).toString());
  return contents.every(isModule) ? 'module' : undefined;
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]);
  const holds = (path: string): boolean => path.startsWith(join(folder, sep));
  while (!paths.every(holds) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

/** The files keep their places among each other, so that the copy runs. Its own file is first. */
export function keptCode({ contents, aliases = {}, compilerOptions }: ModuleFiles): KeptFiles {
  const [own] = contents.keys();
  let root = commonFolder([...contents.keys()]);
  // A package of Python keeps its name.
  while (contents.has(join(root, '__init__.py'))) root = dirname(root);
  const placeOf = (path: string): string => posix.join(KEPT_CODE, portablePath(root, path));
  const kept: KeptFiles = new Map([...contents].map(([path, bytes]) => [placeOf(path), bytes]));
  const describe = (path: string, settings: object): void => {
    if (!kept.has(placeOf(path))) kept.set(placeOf(path), `${JSON.stringify(settings)}\n`);
  };
  const scripts = [...contents].filter(([path]) => /\.[jt]s$/.test(path));
  // TypeScript has a place of its own for them.
  const hasAliases = !compilerOptions && Object.keys(aliases).length > 0;
  const folders = scripts.map(([path]) => dirname(path));
  for (const folder of new Set(hasAliases ? [dirname(own), ...folders] : folders)) {
    const here = scripts.filter(([path]) => dirname(path) === folder).map(([, bytes]) => bytes);
    // tsx goes by the package alone.
    const type = moduleType(folder) ?? (compilerOptions ? undefined : typeBySyntax(here));
    const isAliased = hasAliases && folder === dirname(own);
    describe(join(folder, 'package.json'), {
      type,
      [KEPT_ALIASES]: isAliased ? aliases : undefined,
    });
  }
  const fromRoot = Object.entries(aliases).map(([name, path]) => [
    name,
    [`./${portablePath(root, join(dirname(own), path))}`],
  ]);
  if (compilerOptions)
    describe(join(root, 'tsconfig.json'), {
      compilerOptions: { ...compilerOptions, paths: Object.fromEntries(fromRoot) },
    });
  return kept;
}

/** @param flags Only those that the rows depend on, so that jobs and shards change no byte. */
export function keptCommand(input: string, flags: Record<string, unknown>): KeptFiles {
  const words = Object.entries(flags).flatMap(([name, value]) =>
    value === undefined || value === false
      ? []
      : [`--${name}`, ...(value === true ? [] : [String(value)])],
  );
  const command = ['serial-bounds', 'sweep', input, ...words, '--out', 'again'].map(shellWord);
  const text = `# In the folder that holds manifest.json, this computes the results again.\n${command.join(' ')}\n`;
  return new Map([[COMMAND_FILE, text]]);
}

/** The kept file that the kept command sweeps, and its flags. Nothing if either file is missing. */
export function readKeptCommand(
  folder: string,
): { input: string; flags: Record<string, string | undefined> } | undefined {
  if (!existsSync(join(folder, COMMAND_FILE))) return undefined;
  const text = readFileSync(join(folder, COMMAND_FILE), 'utf8');
  const [, , input = '', ...words] = shellWords(text.replace(/^#.*/, ''));
  const flags = words.flatMap((word, i) =>
    word.startsWith('--') ? [[word.slice(2), words[i + 1]]] : [],
  );
  const isKept = posix.dirname(input) === MADE_FROM && isFile(join(folder, input));
  return isKept ? { input: join(folder, input), flags: Object.fromEntries(flags) } : undefined;
}

export function writeKept(folder: string, files: KeptFiles): void {
  for (const [path, content] of files) writeWhole(join(folder, path), content);
}

/** A folder of an earlier release has none. */
export function readKept(folder: string): KeptFiles {
  const kept: KeptFiles = new Map();
  const visit = (inner: string): void => {
    for (const entry of readdirSync(join(folder, inner), { withFileTypes: true })) {
      const path = `${inner}/${entry.name}`;
      if (entry.isDirectory()) visit(path);
      else if (entry.isFile()) kept.set(path, readFileSync(join(folder, path)));
    }
  };
  if (existsSync(join(folder, MADE_FROM))) visit(MADE_FROM);
  return kept;
}

/** All that lies beside the copy of a module, whichever release put it there. */
export function keptCodeFiles(folder: string): string[] {
  const paths = [...readKept(folder).keys()].filter((path) => path.startsWith(`${KEPT_CODE}/`));
  return paths.map((path) => posix.relative(KEPT_CODE, path)).toSorted();
}
