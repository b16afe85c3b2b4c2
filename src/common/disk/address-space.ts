// Clusters often limit a process's address space (ulimit -v). A thread that cannot reserve its share
// ends the whole process, with no error to catch, so the room is counted beforehand.
import { existsSync, readFileSync } from 'node:fs';
import type { Warn } from '../../inventory/model/phrase.js';
import { counted } from '../text/wording.js';

/** V8 would reserve 512 MB for the machine code of each thread, which needs a few. */
export const CODE_RANGE_MB = 32;
/** A thread starts with 110 MB in Node 20 and 400 MB in Node 26. The rest is for its work. */
const THREAD_BYTES = 512 * 2 ** 20;
/** For Node itself, the summary, the drawing and the threads that watch a user's code. */
const MAIN_BYTES = 2560 * 2 ** 20;
const LIMITS = '/proc/self/limits';

/** In bytes. Only Linux enforces one. */
export function addressLimit(): number {
  const limits = existsSync(LIMITS) ? readFileSync(LIMITS, 'utf8') : '';
  return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
}

/** As many of the wanted jobs as there is room for. */
export function jobsThatFit(wanted: number, warn: Warn): number {
  const limit = addressLimit();
  const room = Math.max(1, Math.floor((limit - MAIN_BYTES) / THREAD_BYTES));
  if (wanted <= room) return wanted;
  warn(
    `the limit on address space (ulimit -v) is ${(limit / 2 ** 30).toFixed(1)} GB, which leaves room for ${counted(room, 'job')} of the ${wanted} wanted. The results are the same.`,
  );
  return room;
}
