// The two small threads beside a user's code: one that looks into a module, and one that watches.
import { startThread } from '../../common/threads.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';
import { type Exports, languageOf, warnOfUnused } from './methods-module.js';
import type { ModuleFiles } from './files.js';
import { findPython } from './interpreter.js';
import { firstLine } from './javascript.js';
import type { ModuleSource } from './language.js';
import { PYTHON } from './python.js';
import { CallNote, watchCalls } from './watch.js';

export interface InspectedModule extends Exports {
  source: ModuleSource;
  files: ModuleFiles;
  /** Whether it may use other files, and does not list them. */
  hasUnseenFiles: boolean;
}

export interface ThreadData {
  note: SharedArrayBuffer;
  source?: ModuleSource;
  isOfSteps?: boolean;
}

type Inspected = { exports: Exports; files: ModuleFiles };
export type Inspection = Inspected | { refusal: string };

async function inspect(source: ModuleSource, warn: Warn, signal?: AbortSignal): Promise<Inspected> {
  const { path } = source;
  const note = new CallNote();
  const thread = startThread('dist/studies/user-code/inspecting-thread.js', {
    note: note.memory,
    source,
  });
  const stopWatching = watchCalls([note], warn);
  const abort = (): void => void thread.terminate();
  signal?.addEventListener('abort', abort);
  try {
    return await new Promise((resolve, reject) => {
      const refuse = (cause: unknown): void =>
        reject(new InputError(`${path} could not be loaded (${firstLine(cause)}).`));
      thread.on('message', (answer: Inspection) => {
        if ('exports' in answer) return resolve(answer);
        reject(new InputError(answer.refusal));
      });
      thread.on('error', refuse);
      thread.on('exit', () =>
        signal?.aborted ? reject(signal.reason) : refuse('it ended its thread'),
      );
    });
  } finally {
    signal?.removeEventListener('abort', abort);
    stopWatching();
    await thread.terminate();
  }
}

/**
 * What a module offers and consists of. It is loaded in a thread of its own, which leaves the
 * caller's process as it was, and sees every edit since the last time.
 */
export async function inspectMethods(
  given: ModuleSource,
  warn: Warn,
  signal?: AbortSignal,
): Promise<InspectedModule> {
  const { path, python } = given;
  // Found once, so that every job has the same.
  const source = languageOf(path) === PYTHON ? { ...given, python: findPython(python) } : given;
  const { exports, files } = await inspect(source, warn, signal);
  warnOfUnused(path, exports, warn);
  const hasUnseenFiles = files.unfollowed !== undefined && !exports.dependsOn;
  if (hasUnseenFiles) {
    const isCommon = /\bexports\b/.test(Buffer.from([...files.contents.values()][0]).toString());
    const example = languageOf(path).examples.dependsOn;
    const declaration = isCommon ? example.replace('export const ', 'module.exports.') : example;
    warn(
      phrase`${files.unfollowed}, so your methods may read files or start programs that we do not see. An edit to those would go unnoticed, so ${option('reuse')} runs the methods again, and the folder keeps no copy of them. List them in ${path}, or give an empty list if there are none: ${declaration}`,
    );
  }
  return { ...exports, source, files, hasUnseenFiles };
}
