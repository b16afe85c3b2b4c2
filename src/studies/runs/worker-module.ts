// A user's module inside a worker, where a failure must come back as a message and not a crash.
import type { UserFunctions } from '../../inventory/methods/own-methods.js';
import { loadMethods, strayFailure } from '../user-code/methods-module.js';
import { changedAmong, hashesOf, unlistedIn } from '../user-code/files.js';
import type { InspectedModule } from '../user-code/threads.js';
import { CallNote } from '../user-code/watch.js';
import { InputError } from '../../inventory/model/input-error.js';
import type { ModuleSource } from '../user-code/language.js';

export interface SharedModule {
  source: ModuleSource;
  hashes: Map<string, string>;
  /** One for each worker, and a count of those that are taken. */
  notes: SharedArrayBuffer[];
  taken: Int32Array;
}

export function sharedModule(module: InspectedModule, notes: CallNote[]): SharedModule {
  return {
    source: module.source,
    hashes: hashesOf(module.files),
    notes: notes.map(({ memory }) => memory),
    taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
}

export interface WorkerModule {
  functions: UserFunctions;
  /** Why the run cannot go on. It may be set at any time. */
  failure?: string;
  /** What it has used since the last time, and does not list. */
  takeUnlisted?(): string[];
}

export async function loadInWorker(shared?: SharedModule): Promise<WorkerModule> {
  if (!shared) return { functions: {} };
  const { source, hashes, notes, taken } = shared;
  const loaded: WorkerModule = { functions: {} };
  process.on('uncaughtException', (error) => {
    loaded.failure ??= strayFailure(source.path, error);
  });
  try {
    const note = new CallNote(notes[Atomics.add(taken, 0, 1)]);
    const { functions, exports, takeUsed } = await loadMethods(source, note);
    // What it uses while it loads is known already.
    takeUsed();
    loaded.functions = functions;
    loaded.takeUnlisted = () =>
      unlistedIn(takeUsed(), [...hashes.keys()], exports.dependsOn !== undefined);
    const [changed] = changedAmong(hashes);
    if (changed) loaded.failure = `${changed} changed while the run was starting: run it again.`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    loaded.failure = error.message;
  }
  return loaded;
}
