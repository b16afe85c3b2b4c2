// Names a user's method that takes long. Its own thread is busy, so another reads a shared note.
import { startThread } from '../../common/threads.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';
import type { System } from '../../inventory/model/system.js';
import { commandFor } from '../input/flag-fields.js';

export const LOOK_INTERVAL_MS = 1000;
const FIRST_PATIENCE_S = 5;
const NOTE_BYTES = 1 << 16;
/** The places of two counters in front of the text. */
const [CALLS, LENGTH] = [0, 1];

interface Call {
  /** Such as "the heuristic mine". */
  what: string;
  system?: System;
}

/** What one thread is running of a user's code. */
export class CallNote {
  private readonly counters: Int32Array;
  private readonly text: Buffer;

  constructor(readonly memory: SharedArrayBuffer = new SharedArrayBuffer(NOTE_BYTES)) {
    this.counters = new Int32Array(memory, 0, 2);
    this.text = Buffer.from(memory, this.counters.byteLength);
  }

  begin(call: Call): void {
    Atomics.add(this.counters, CALLS, 1);
    Atomics.store(this.counters, LENGTH, this.text.write(JSON.stringify(call)));
  }

  end(): void {
    Atomics.store(this.counters, LENGTH, 0);
  }

  /** Changes with each call. */
  get number(): number {
    return Atomics.load(this.counters, CALLS);
  }

  read(): Call | undefined {
    try {
      return JSON.parse(this.text.toString('utf8', 0, Atomics.load(this.counters, LENGTH)));
    } catch {
      // Nothing is running, or the note is being rewritten.
      return undefined;
    }
  }
}

/** Returns a function to be called every LOOK_INTERVAL_MS. */
export function slowCallWatcher(notes: readonly CallNote[], warn: Warn): () => void {
  const seen = notes.map(() => ({ number: 0, seconds: 0 }));
  const patience = new Map<string, number>();
  return () => {
    for (const [i, note] of notes.entries()) {
      const { number } = note;
      const seconds = number === seen[i].number ? seen[i].seconds + LOOK_INTERVAL_MS / 1000 : 0;
      seen[i] = { number, seconds };
      const call = note.read();
      if (!call || seconds < (patience.get(call.what) ?? FIRST_PATIENCE_S)) continue;
      // A method that is slow on every system is named once, and again only for a far slower one.
      patience.set(call.what, 4 * seconds);
      const advice = call.system
        ? phrase`To give up on slow systems, add ${option('methodTimeout', 'SECONDS')}. This one is: ${commandFor(call.system)}`
        : 'It may hold a loop that never ends.';
      warn(phrase`${call.what} has run for ${seconds} s, and is still running. ${advice}`);
    }
  };
}

/** Blames the methods that were running when a thread ran out of memory. Nothing if none was. */
export function outOfMemoryMessage(error: unknown, notes: readonly CallNote[]): string | undefined {
  if ((error as NodeJS.ErrnoException | null)?.code !== 'ERR_WORKER_OUT_OF_MEMORY')
    return undefined;
  const calls = notes.flatMap((note) => note.read() ?? []);
  if (calls.length === 0) return undefined;
  const lines = calls.map(
    ({ what, system }) => `  ${what}${system ? `, on: ${commandFor(system)}` : ''}`,
  );
  const place = calls.length === 1 ? 'this call' : 'one of these calls';
  return `a job ran out of memory in ${place}. Mend the method, or allow it more with NODE_OPTIONS=--max-old-space-size=MEGABYTES.\n${lines.join('\n')}`;
}

/** Watches from this thread, until the returned function is called. */
export function watchCalls(notes: readonly CallNote[], warn: Warn): () => void {
  if (notes.length === 0) return () => {};
  const timer = setInterval(slowCallWatcher(notes, warn), LOOK_INTERVAL_MS);
  return () => clearInterval(timer);
}

const QUIET_S = 2;

/** Says what we are busy with: soon at first, and then whenever the time has doubled. */
export function watchSteps(note: CallNote, say: (line: string) => void): void {
  let [seconds, next] = [0, QUIET_S];
  setInterval(() => {
    const step = note.read();
    if ((seconds += LOOK_INTERVAL_MS / 1000) < next || !step) return;
    next = Math.min(2 * seconds, seconds + 60);
    say(`After ${seconds} s, working on ${step.what}.`);
  }, LOOK_INTERVAL_MS);
}

/** For work on the main thread, which can print nothing while that runs. */
export function watchFromThread(note: CallNote, isOfSteps: boolean = false): void {
  const watcher = startThread('dist/studies/user-code/watching-thread.js', {
    note: note.memory,
    isOfSteps,
  });
  // The work can go on without it.
  watcher.on('error', () => {}).unref();
}
