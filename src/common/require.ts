import { createRequire } from 'node:module';
import { InputError } from '../inventory/model/input-error.js';

/** For CommonJS libraries on the start-up path: importing one makes Node scan it first, needed or not. */
export const require = createRequire(import.meta.url);

/**
 * Loads a library that comes with a program for one platform.
 * @param probe Starts that program, if loading does not.
 */
export function requireNative<Library>(
  name: string,
  probe?: (library: Library) => unknown,
): Library {
  try {
    const library = require(name);
    probe?.(library);
    return library;
  } catch {
    throw new InputError(
      `${name} has no program for ${process.platform} on ${process.arch} here, as when node_modules was copied from another kind of machine: delete that folder, and run npm install on this one.`,
    );
  }
}
