// Loads a module, and says what it exports and consists of. Then it tries the module on stored rows.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../inventory/model/input-error.js';
import { loadMethods } from '../user-code/methods-module.js';
import type { Inspection, ThreadData } from '../user-code/threads.js';
import { CallNote } from '../user-code/watch.js';
import { firstLine } from '../user-code/javascript.js';
import { methodThatDiffers, type Trial } from './trial.js';

const { source, note } = workerData as Required<ThreadData>;

async function inspect(): Promise<Inspection> {
  try {
    const { exports, files, functions, takeUsed } = await loadMethods(
      source,
      new CallNote(note),
      true,
    );
    // The workers report what goes wrong in a timer.
    process.on('uncaughtException', () => {});
    parentPort?.on('message', (trial: Trial) => {
      try {
        parentPort?.postMessage(methodThatDiffers(trial, functions), []);
      } catch (error) {
        // Such as a module that no longer loads after a crash.
        parentPort?.postMessage(`a method (${firstLine(error)})`, []);
      }
    });
    return { exports, files: files(exports.dependsOn), used: takeUsed() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}

parentPort?.postMessage(await inspect(), []);
