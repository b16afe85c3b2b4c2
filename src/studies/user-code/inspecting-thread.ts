// Loads a module, and answers with what it exports and consists of, or with why it is refused.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../inventory/model/input-error.js';
import { loadMethods } from './methods-module.js';
import type { Inspection, ThreadData } from './threads.js';
import { CallNote } from './watch.js';

const { source, note } = workerData as Required<ThreadData>;

async function inspect(): Promise<Inspection> {
  try {
    const { exports, files } = await loadMethods(source, new CallNote(note));
    return { exports, files: await files(exports.dependsOn) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}

parentPort?.postMessage(await inspect(), []);
