// Notes the files that JavaScript reads and the programs that it starts, on this thread.
import programs from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Used } from './files.js';

const READING = ['readFileSync', 'readFile', 'createReadStream'];
const OPENING = ['openSync', 'open'];
const WRITING = ['writeFileSync', 'writeFile', 'appendFileSync', 'appendFile'];
const STARTING = ['spawn', 'exec', 'execFile'].flatMap((name) => [name, `${name}Sync`]);
/** Node and tsx read these for every import. */
const SETTINGS = /[\\/](?:package|tsconfig[^\\/]*)\.json$/;

function before(
  library: object,
  names: readonly string[],
  hear: (...given: unknown[]) => void,
): void {
  for (const name of names.filter((one) => one in library)) {
    const apply = (original: Function, self: unknown, given: unknown[]): unknown => {
      hear(...given);
      return Reflect.apply(original, self, given);
    };
    Reflect.set(library, name, new Proxy(Reflect.get(library, name), { apply }));
  }
}

/**
 * Returns a function that gives what is new since its last call.
 * @param isUsers Whether the user's code is running, and not ours.
 */
export function watchFiles(isUsers: () => boolean): () => Used {
  const seen = new Set<string>();
  let used: Used = { files: [], startsPrograms: false };
  // A file that the module wrote first is none of its inputs.
  const note = (place: unknown, isWritten: boolean): void => {
    if (!isUsers() || !(typeof place === 'string' || place instanceof URL)) return;
    const path = resolve(place instanceof URL ? fileURLToPath(place) : place);
    if (!seen.has(path) && !isWritten && !SETTINGS.test(path)) used.files.push(path);
    seen.add(path);
  };
  for (const library of [fs, fs.promises]) {
    before(library, READING, (place) => note(place, false));
    before(library, OPENING, (place, flags) => note(place, /^[wa]/.test(String(flags))));
    before(library, WRITING, (place) => note(place, true));
  }
  before(programs, STARTING, (command) => {
    used.startsPrograms ||= isUsers() && !String(command).includes('node_modules');
  });
  syncBuiltinESMExports();
  return () => {
    const latest = used;
    used = { files: [], startsPrograms: false };
    return latest;
  };
}
