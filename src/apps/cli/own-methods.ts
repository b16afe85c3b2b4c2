// A user's methods for a command that runs them itself, without workers.
import {
  checkMethodTimeout,
  loadMethods,
  strayFailure,
} from '../../studies/user-code/methods-module.js';
import { watchFromThread } from '../../studies/user-code/threads.js';
import { CallNote } from '../../studies/user-code/watch.js';
import { type Methods, NO_METHODS } from '../../inventory/methods/methods.js';
import { note } from './terminal.js';

export async function methodsOnMainThread(path?: string, timeout?: number): Promise<Methods> {
  checkMethodTimeout(timeout, path !== undefined);
  if (path === undefined) return NO_METHODS;
  // Our own errors all reach main.ts.
  process.on('uncaughtException', (error) => {
    note(`serial-bounds: ${strayFailure(path, error)}`);
    process.exitCode = 2;
  });
  const calls = new CallNote();
  watchFromThread(calls);
  return (await loadMethods(path, calls, timeout)).methods;
}
