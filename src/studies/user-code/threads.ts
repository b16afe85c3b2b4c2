// The two small threads beside a user's code: one that looks into a module, and one that watches.
import { realpathSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { CODE_RANGE_MB } from '../../common/disk/address-space.js';
import { packagePath } from '../../common/package-info.js';
import { workerExecArgv } from '../../common/threads.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';
import { type Exports, firstLine, modulePath } from './methods-module.js';
import { type ModuleFiles, moduleFiles } from './files.js';
import { CallNote, watchCalls } from './watch.js';

export interface InspectedModule extends Exports {
  /** As the user gave it. */
  path: string;
  files: ModuleFiles;
  /** Whether it may use other files, and does not list them. */
  hasUnseenFiles: boolean;
}

export interface ThreadData {
  note: SharedArrayBuffer;
  path?: string;
}

function startThread(name: string, workerData: ThreadData): Worker {
  return new Worker(packagePath(`dist/studies/user-code/${name}.js`), {
    workerData,
    execArgv: workerExecArgv(),
    resourceLimits: { codeRangeSizeMb: CODE_RANGE_MB },
  });
}

async function exportsOf(path: string, warn: Warn, signal?: AbortSignal): Promise<Exports> {
  const note = new CallNote();
  const thread = startThread('inspecting-thread', { note: note.memory, path });
  const stopWatching = watchCalls([note], warn);
  const abort = (): void => void thread.terminate();
  signal?.addEventListener('abort', abort);
  try {
    return await new Promise((resolve, reject) => {
      const refuse = (cause: unknown): void =>
        reject(new InputError(`${path} could not be loaded (${firstLine(cause)}).`));
      thread.on('message', (answer: Exports | string) =>
        typeof answer === 'string' ? reject(new InputError(answer)) : resolve(answer),
      );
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
  path: string,
  warn: Warn,
  signal?: AbortSignal,
): Promise<InspectedModule> {
  const own = realpathSync(modulePath(path));
  const exports = await exportsOf(path, warn, signal);
  const files = moduleFiles(own, exports.dependsOn);
  const hasUnseenFiles = files.unfollowed !== undefined && !exports.dependsOn;
  if (hasUnseenFiles) {
    const isModule = /^\s*export\b/m.test(String(files.contents.get(own)));
    const declaration = isModule ? 'export const dependsOn' : 'module.exports.dependsOn';
    warn(
      phrase`${files.unfollowed}, so your methods may read files or start programs that we do not see. An edit to those would go unnoticed, so ${option('reuse')} runs the methods again, and the folder keeps no copy of them. List them in ${path}, or give an empty list if there are none: ${declaration} = ['data.json'];`,
    );
  }
  return { ...exports, path, files, hasUnseenFiles };
}

/** For a user's code on the main thread, which can print nothing while that runs. */
export function watchFromThread(note: CallNote): void {
  const watcher = startThread('watching-thread', { note: note.memory });
  // The methods can run without it.
  watcher.on('error', () => {}).unref();
}
