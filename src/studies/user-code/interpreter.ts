// A Python process that we can wait for. Only another thread can watch its pipes meanwhile.
import { spawnSync } from 'node:child_process';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type Worker,
} from 'node:worker_threads';
import { startThread } from '../../common/threads.js';
import { InputError, optionError, show } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { Used } from './files.js';

/** Places in the memory that the two threads share. */
export const REPLIES = 0;
export const PROCESS = 1;

export interface InterpreterData {
  python: string;
  port: MessagePort;
  shared: Int32Array;
}

export interface Reply {
  value?: unknown;
  /** What was raised, and the user's file and line. */
  error?: string;
  place?: string;
  /** The keys that were read of a second argument. */
  read?: string[];
  /** The arguments that kept their defaults, although the second argument has their names. */
  kept?: string[];
  used?: Used;
  /** How the process ended, if it did. */
  ended?: string;
  /** Whether the seconds ran out first, and any package that was imported in that time. */
  isLate?: true;
  importing?: string;
}

const PROBE = 'import sys; print(sys.version_info >= (3, 9))';
const working = new Set<string>();

/** The command that the user's shell would start, unless they name another. It may be a wrapper. */
export function findPython(given: string | undefined): string {
  const usual = process.platform === 'win32' ? ['python', 'py'] : ['python3', 'python'];
  for (const command of given === undefined ? usual : [given]) {
    const { stdout } = working.has(command)
      ? { stdout: 'True' }
      : spawnSync(command, ['-c', PROBE], { encoding: 'utf8' });
    if (!/^True\r?$/m.test(stdout ?? '')) continue;
    working.add(command);
    return command;
  }
  throw given === undefined
    ? new InputError(
        phrase`there is no Python 3.9 or later on the PATH: install one, activate its environment, or name it with ${option('python')}.`,
      )
    : optionError(
        'python',
        `is ${show(given)}, which does not start Python 3.9 or later: give the path of an interpreter.`,
      );
}

export class Interpreter {
  private readonly shared = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  private readonly port: MessagePort;
  private readonly thread: Worker;
  private replies = 0;

  constructor(python: string) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const data: InterpreterData = { python, port: port2, shared: this.shared };
    this.thread = startThread('dist/studies/user-code/interpreter-thread.js', data, [port2]);
    this.thread.unref();
  }

  /** Calls a method of the runner. */
  ask(step: string, given: unknown[], seconds: number = Infinity): Reply {
    this.port.postMessage({ step, arguments: given }, []);
    const isInTime = this.waitForReply(1000 * seconds);
    const next = (): Reply | undefined => receiveMessageOnPort(this.port)?.message;
    // Word of an import may come before the reply, or instead of it.
    const first = next();
    if (!isInTime) return { isLate: true, importing: first?.importing };
    this.replies++;
    return (first?.importing ? next() : first) ?? {};
  }

  /** Ends it, with every process that it started. */
  stop(): void {
    const id = Atomics.load(this.shared, PROCESS);
    try {
      const isWindows = process.platform === 'win32';
      // Where taskkill fails, as under Wine, at least the interpreter must end.
      const isEnded =
        isWindows && spawnSync('taskkill', ['/T', '/F', '/PID', `${id}`]).status === 0;
      if (id > 0 && !isEnded) process.kill(isWindows ? id : -id, 'SIGKILL');
    } catch {
      // It has ended already.
    }
    // The thread collects the process and ends, unless it is busy with a question.
    this.waitForReply(100);
    void this.thread.terminate();
  }

  /** Whether one came in time. A late notice of the previous reply can wake us, so only the count tells. */
  private waitForReply(milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    while (Atomics.load(this.shared, REPLIES) === this.replies) {
      const left = deadline - performance.now();
      if (left <= 0) return false;
      Atomics.wait(this.shared, REPLIES, this.replies, left);
    }
    return true;
  }
}
