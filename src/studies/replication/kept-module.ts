// The module that made a folder, which runs only when the user asks for that.
import { dirname, join, posix } from 'node:path';
import { modulePath } from '../user-code/methods-module.js';
import { changedAmong, importsOf, isPackage } from '../user-code/files.js';
import { type InspectedModule, inspectMethods } from '../user-code/threads.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { ModuleRecord, SweepDefinition } from '../experiments/definition.js';
import { KEPT_CODE } from '../folders/made-from.js';
import { boundColumn, heuristicColumn } from '../rows/method-columns.js';
import type { PoolOptions } from '../runs/pool.js';
import { releaseOf } from '../rows/releases.js';

function keptPath(folder: string, { file }: ModuleRecord): string {
  if (file && posix.normalize(file).startsWith(`${KEPT_CODE}/`) && !file.includes('\\'))
    return join(folder, file);
  throw new InputError(
    phrase`${folder} keeps no copy of its module, as no folder from before release 1.2.0 does. Name the module that made it, as in ${option('methods', 'mine.mjs')}, or leave out ${option('methods')}.`,
  );
}

/** The files of the module at `own` that are missing, or are not as recorded. */
export function changedFiles(own: string, { sha256, imports = {} }: ModuleRecord): string[] {
  const hashes = new Map([[own, sha256]]);
  for (const [name, hash] of Object.entries(imports))
    if (!isPackage(name)) hashes.set(join(dirname(own), name), hash);
  return changedAmong(hashes);
}

/** @param given A path, in place of the folder's copy. */
export async function moduleToReplicate(
  folder: string,
  record: ModuleRecord,
  given: string | undefined,
  { warn, signal, python }: Pick<PoolOptions, 'warn' | 'signal'> & { python?: string },
): Promise<InspectedModule> {
  const path = given ?? keptPath(folder, record);
  const imports = Object.entries(record.imports ?? {});
  const [changed] = changedFiles(modulePath(path), record);
  if (changed) {
    throw new InputError(
      phrase`${changed} is not the file that made ${folder}, so it was not run: restore it, or leave out ${option('methods')}.`,
    );
  }
  const module = await inspectMethods({ path, python, timeout: record.timeout }, warn, signal);
  await module.close();
  const found = importsOf(module.files);
  for (const [name, version] of imports) {
    if (isPackage(name) && found[name] !== version)
      warn(
        `the rows were made with version ${version} of the ${name}, and here it is ${found[name] ?? 'missing'}.`,
      );
  }
  return module;
}

/** The columns that only the module can confirm. */
export function columnsOfModule(definition: SweepDefinition): string[] {
  const { methods } = definition;
  if (!methods) return [];
  // The first releases kept no levels, from which the rest follows.
  const figures = releaseOf(definition).keptNoModule
    ? (['cost', 'gap', 'feasible'] as const)
    : (['levels'] as const);
  return [
    ...methods.bounds.map((name) => boundColumn(name)),
    ...methods.heuristics.flatMap((name) => figures.map((figure) => heuristicColumn(name, figure))),
    ...(methods.measures ?? []),
    'method_errors',
  ];
}
