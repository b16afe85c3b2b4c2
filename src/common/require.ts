import { createRequire } from 'node:module';

/** For CommonJS libraries on the start-up path: importing one makes Node scan it first, needed or not. */
export const require = createRequire(import.meta.url);
