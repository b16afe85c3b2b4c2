// Keeps a user's code from ending the process, writing among the results, or running for ever.
import { Console } from 'node:console';
import { syncBuiltinESMExports } from 'node:module';
import { Writable } from 'node:stream';
import { inspect } from 'node:util';
import { createContext, Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { writeToStandardError } from '../../common/disk/disk.js';
import { MethodError } from '../../inventory/methods/own-methods.js';
import { timeoutWords } from '../rows/method-errors.js';
import { thrownAt } from './language.js';
import { withoutFolders } from './paths.js';

const CALL = new Script('call()');

/** There is one for each thread that runs a user's code. It changes that thread for good. */
export class Guard {
  /** Whether the user's code is running. */
  isInside = false;
  private hasTriedToExit = false;
  private context?: { call?: () => unknown };

  /**
   * @param folders Where the module lies.
   * @param timeout In seconds, for each call of a method.
   * @param placeOf The user's file and line that an error came from, if that is known.
   */
  constructor(
    private readonly folders: readonly string[],
    private readonly timeout: number | undefined,
    private readonly placeOf: (error: unknown) => string | undefined,
  ) {
    this.catchExit();
    this.divertOutput();
    syncBuiltinESMExports();
  }

  async load<T>(load: () => Promise<T>): Promise<T> {
    this.isInside = true;
    try {
      return await load();
    } finally {
      this.isInside = false;
    }
  }

  call(method: () => unknown): unknown {
    this.isInside = true;
    this.hasTriedToExit = false;
    try {
      const answer = this.withinTime(method);
      // Text is no answer, and will be quoted.
      if (!this.hasTriedToExit)
        return typeof answer === 'string' ? withoutFolders(answer, this.folders) : answer;
    } catch (error) {
      if (error instanceof MethodError) throw error;
      const message = error instanceof Error ? error.message : error;
      const text = withoutFolders(
        typeof message === 'string' ? message : inspect(message),
        this.folders,
      );
      const place = this.placeOf(error);
      if (!this.hasTriedToExit) throw place ? thrownAt(text, place) : text;
    } finally {
      this.isInside = false;
    }
    throw new MethodError('called process.exit: return null for no answer.');
  }

  private withinTime(call: () => unknown): unknown {
    if (this.timeout === undefined) return call();
    // Only a script can be stopped in mid-loop, and with it whatever it has called.
    this.context ??= createContext();
    this.context.call = call;
    try {
      return CALL.runInContext(this.context, { timeout: Math.ceil(1000 * this.timeout) });
    } catch (error) {
      if ((error as NodeJS.ErrnoException | null)?.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT')
        throw error;
      throw new MethodError(String(timeoutWords(this.timeout)));
    }
  }

  /** Outside the main thread, our own code neither exits nor prints. */
  private get isUsers(): boolean {
    return this.isInside || !isMainThread;
  }

  private catchExit(): void {
    const exit = process.exit.bind(process);
    process.exit = (code): never => {
      if (!this.isUsers) return exit(code);
      this.hasTriedToExit = true;
      throw new Error('it called process.exit');
    };
  }

  /** A worker's own streams wait for its event loop, so a log would come late or never. */
  private divertOutput(): void {
    const log = new Writable({
      write(chunk: Buffer, _encoding, done): void {
        writeToStandardError(chunk);
        done();
      },
    });
    Object.assign(console, new Console(log));
    for (const stream of [process.stdout, process.stderr]) {
      const write = stream.write;
      stream.write = (...args: unknown[]): boolean =>
        this.isUsers ? Reflect.apply(log.write, log, args) : Reflect.apply(write, stream, args);
    }
  }
}
