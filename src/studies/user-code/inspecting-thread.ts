// Loads a module, and answers with what it exports or with why it is refused.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../inventory/model/input-error.js';
import { loadMethods } from './methods-module.js';
import type { ThreadData } from './threads.js';
import { CallNote } from './watch.js';

const { path, note } = workerData as Required<ThreadData>;
const answer = await loadMethods(path, new CallNote(note)).then(
  ({ exports }) => exports,
  (error: unknown) => (error instanceof InputError ? error.message : Promise.reject(error)),
);
parentPort?.postMessage(answer, []);
