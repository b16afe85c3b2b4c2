// What the rest of the code needs of a language.
import {
  type Floating,
  MethodError,
  type UserFunction,
} from '../../inventory/methods/own-methods.js';
import type { ModuleFiles, Used } from './files.js';

/** A module of methods, as the user named it. */
export interface ModuleSource {
  path: string;
  /** The interpreter, if it is in Python. */
  python?: string;
  /** The seconds that each call is allowed. */
  timeout?: number;
}

export interface OpenModule extends Floating {
  /** By the names that JavaScript would export. */
  exported: Record<string, unknown>;
  /** Whatever goes wrong in it comes out as a `MethodError`. */
  call(kind: string, name: string, seed: number, ...given: Parameters<UserFunction>): unknown;
  /** @param declared What it says it depends on. */
  files(declared?: readonly string[]): ModuleFiles;
  /** What it has used since the last time that this was asked. */
  takeUsed(): Used;
}

export interface Language {
  /** What a module calls its list of files. */
  dependsOnName: string;
  /** How to write a table of bounds, and a list of files. */
  examples: { bounds: string; dependsOn(files: string): string };
  /**
   * It may change the thread for good.
   * @param listsFiles Whether its files will be asked for.
   */
  open(source: ModuleSource, listsFiles: boolean): Promise<OpenModule>;
  /** The versions that these packages have now, found without running the module. */
  versionsOf(source: ModuleSource, packages: readonly string[]): Record<string, string>;
}

/** A fault in the words that follow a method's name. */
export function thrownAt(message: string, place: string | undefined): MethodError {
  const text = message.slice(0, 200);
  return new MethodError(`threw ${JSON.stringify(text)}${place ? ` at ${place}` : ''}.`);
}
