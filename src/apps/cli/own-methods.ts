// A user's methods for a command that runs them itself, without workers.
import type { UserFunction, UserFunctions } from '../../inventory/methods/own-methods.js';
import { InputError } from '../../inventory/model/input-error.js';
import type { ModuleSource } from '../../studies/user-code/language.js';
import {
  type LoadedModule,
  loadMethods,
  moduleSource,
  strayFailure,
  warnOfUnused,
} from '../../studies/user-code/methods-module.js';
import { CallNote, watchFromThread } from '../../studies/user-code/watch.js';
import { sendNoticesTo } from '../../studies/rows/notices.js';
import { parametersIn } from '../../studies/experiments/typed-parameters.js';
import { warnOfWord } from '../../studies/experiments/parameters.js';
import { type Flags, numberFrom } from './flags.js';
import { note, warn } from './terminal.js';

export async function methodsOnMainThread(source: ModuleSource): Promise<LoadedModule> {
  // Our own errors all reach main.ts.
  process.on('uncaughtException', (error) => {
    note(`serial-bounds: ${strayFailure(source.path, error)}`);
    process.exitCode = 2;
  });
  sendNoticesTo(warn);
  const calls = new CallNote();
  watchFromThread(calls);
  return loadMethods(source, calls);
}

export async function functionsFrom(flags: Flags): Promise<UserFunctions> {
  const { methods, python } = flags;
  const source = moduleSource({
    methods,
    python,
    methodTimeout: numberFrom(flags, 'method-timeout'),
  });
  if (!source)
    throw new InputError('--parameters is for your own methods: add --methods, or leave it out.');
  const { exports, functions } = await methodsOnMainThread(source);
  warnOfUnused(source.path, exports, warn);
  if (flags.parameters === undefined) return functions;
  const settings = parametersIn(flags.parameters);
  for (const [name, value] of Object.entries(settings)) warnOfWord(name, value, warn);
  const { useFloatsFor, ...byKind } = functions;
  const withPoints = String(flags.parameters).matchAll(/(\w+)\s*=\s*[-+]?\d*\./g);
  useFloatsFor?.([...withPoints].map(([, name]) => name));
  const tables = Object.entries(byKind).map(([kind, table]) => {
    const given = Object.entries(table).map(([name, method]): [string, UserFunction] => [
      name,
      (system, row = {}) => method(system, Object.assign(row, settings)),
    ]);
    return [kind, Object.fromEntries(given)];
  });
  return Object.fromEntries(tables);
}
