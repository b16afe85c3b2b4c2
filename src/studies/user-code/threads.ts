// The two small threads beside a user's code: one that looks into a module, and one that watches.
import { startThread } from '../../common/threads.js';
import { InputError } from '../../inventory/model/input-error.js';
import type { Warn } from '../../inventory/model/phrase.js';
import { type Exports, languageOf, warnOfUnused } from './methods-module.js';
import { type ModuleFiles, PROGRAM, unlistedIn, type Used } from './files.js';
import { findPython } from './interpreter.js';
import { firstLine } from './javascript.js';
import type { ModuleSource } from './language.js';
import { PYTHON } from './python.js';
import { CallNote, watchCalls } from './watch.js';
import { firstFew } from '../../common/text/wording.js';

const MOST_NAMED = 5;

/** What a module offers and consists of. */
export interface KnownModule extends Exports {
  source: ModuleSource;
  files: ModuleFiles;
  /** Whether it used other files while it loaded, and does not list them. */
  hasUnseenFiles: boolean;
}

/** One that is loaded, in a thread that stays until it is closed. */
export interface InspectedModule extends KnownModule {
  ask<Answer>(question: object): Promise<Answer>;
  close(): Promise<unknown>;
}

export interface ThreadData {
  note: SharedArrayBuffer;
  source?: ModuleSource;
  isOfSteps?: boolean;
}

export type Inspection = { exports: Exports; files: ModuleFiles; used: Used } | { refusal: string };

/** @param unlisted Paths from the module's folder, or `PROGRAM`. */
export function unlistedWarning(path: string, unlisted: readonly string[]): string {
  const files = unlisted.filter((name) => name !== PROGRAM);
  const named = files.slice(0, MOST_NAMED);
  const what =
    files.length > 0
      ? `used ${firstFew(files, MOST_NAMED)}`
      : 'started another program, which may read files';
  const example = languageOf(path).examples.dependsOn(JSON.stringify(named));
  return `${path} ${what}. We cannot see an edit there, so its answers are never reused, and the folder keeps no copy. To have both, list all that it needs, as in: ${example}`;
}

/**
 * Loads a module in a thread of its own, which leaves the caller's process as it was, and sees
 * every edit since the last time.
 */
export async function inspectMethods(
  given: ModuleSource,
  warn: Warn,
  signal?: AbortSignal,
): Promise<InspectedModule> {
  const { path, python } = given;
  // Found once, so that every job has the same.
  const source = languageOf(path) === PYTHON ? { ...given, python: findPython(python) } : given;
  const note = new CallNote();
  const thread = startThread('dist/studies/runs/module-thread.js', { note: note.memory, source });
  const close = (): Promise<unknown> => thread.terminate();
  const ended = new Promise<never>((_, reject) => {
    const refuse = (cause: unknown): void =>
      reject(
        signal?.aborted
          ? signal.reason
          : new InputError(`${path} could not be loaded (${firstLine(cause)}).`),
      );
    thread.on('error', refuse).on('exit', () => refuse('it ended its thread'));
  });
  ended.catch(() => {});

  async function answer<Answer>(): Promise<Answer> {
    const stopWatching = watchCalls([note], warn);
    signal?.addEventListener('abort', close);
    try {
      return await Promise.race([
        ended,
        new Promise<Answer>((resolve) => thread.once('message', resolve)),
      ]);
    } finally {
      signal?.removeEventListener('abort', close);
      stopWatching();
    }
  }

  const inspection = await answer<Inspection>();
  if ('refusal' in inspection) {
    await close();
    throw new InputError(inspection.refusal);
  }
  const { exports, files, used } = inspection;
  warnOfUnused(path, exports, warn);
  const unlisted = unlistedIn(used, [...files.contents.keys()], exports.dependsOn !== undefined);
  if (unlisted.length > 0) warn(unlistedWarning(path, unlisted));
  const ask = <Answer>(question: object): Promise<Answer> => {
    thread.postMessage(question, []);
    return answer();
  };
  return { ...exports, source, files, hasUnseenFiles: unlisted.length > 0, ask, close };
}
