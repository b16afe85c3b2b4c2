// A user's methods for a command that runs them itself, without workers.
import type { UserFunctions } from '../../inventory/methods/own-methods.js';
import type { ModuleSource } from '../../studies/user-code/language.js';
import {
  type LoadedModule,
  loadMethods,
  moduleSource,
  strayFailure,
  warnOfUnused,
} from '../../studies/user-code/methods-module.js';
import { watchFromThread } from '../../studies/user-code/threads.js';
import { CallNote } from '../../studies/user-code/watch.js';
import { type Flags, numberFrom } from './flags.js';
import { note, warn } from './terminal.js';

export async function methodsOnMainThread(source: ModuleSource): Promise<LoadedModule> {
  // Our own errors all reach main.ts.
  process.on('uncaughtException', (error) => {
    note(`serial-bounds: ${strayFailure(source.path, error)}`);
    process.exitCode = 2;
  });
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
  if (!source) return {};
  const { exports, functions } = await methodsOnMainThread(source);
  warnOfUnused(source.path, exports, warn);
  return functions;
}
