// A user's module inside a worker, where a failure must come back as a message and not a crash.
import { loadMethods, strayFailure } from '../user-code/methods-module.js';
import { changedAmong, hashesOf } from '../user-code/files.js';
import type { InspectedModule } from '../user-code/threads.js';
import { CallNote } from '../user-code/watch.js';
import { type Methods, NO_METHODS } from '../../inventory/methods/methods.js';
import { InputError } from '../../inventory/model/input-error.js';

/** A module to be run, and the seconds that each call may take. */
export interface ModuleRun {
  module: InspectedModule;
  timeout?: number;
}

export interface SharedModule {
  path: string;
  hashes: Map<string, string>;
  timeout?: number;
  /** One for each worker, and a count of those that are taken. */
  notes: SharedArrayBuffer[];
  taken: Int32Array;
}

export function sharedModule({ module, timeout }: ModuleRun, notes: CallNote[]): SharedModule {
  return {
    path: module.path,
    hashes: hashesOf(module.files),
    timeout,
    notes: notes.map(({ memory }) => memory),
    taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
}

export interface WorkerModule {
  methods: Methods;
  /** Why the run cannot go on. It may be set at any time. */
  failure?: string;
}

export async function loadInWorker(shared?: SharedModule): Promise<WorkerModule> {
  if (!shared) return { methods: NO_METHODS };
  const { path, hashes, timeout, notes, taken } = shared;
  const loaded: WorkerModule = { methods: NO_METHODS };
  process.on('uncaughtException', (error) => {
    loaded.failure ??= strayFailure(path, error);
  });
  try {
    const note = new CallNote(notes[Atomics.add(taken, 0, 1)]);
    loaded.methods = (await loadMethods(path, note, timeout)).methods;
    const [changed] = changedAmong(hashes);
    if (changed) loaded.failure = `${changed} changed while the run was starting: run it again.`;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    loaded.failure = error.message;
  }
  return loaded;
}
