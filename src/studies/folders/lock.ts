import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
} from 'node:fs';
import { hostname } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeFolder, writeWhole } from '../../common/disk/disk.js';
import { startHeartbeat } from '../../common/disk/heartbeat.js';
import { InputError } from '../../inventory/model/input-error.js';

const LOCK_NAME = /^\.lock-(\d+)-(.*)$/;
/** A run on another machine counts as dead after this long without a heartbeat. */
const STALE_MS = 120_000;
const ATTEMPTS = 3;
const HOST = hostname().replace(/[^\w.-]/g, '_');

const held = new Set<string>();

/** For a process that is about to die, so that another machine need not wait out the heartbeat. */
export function releaseLocks(): void {
  for (const path of held) rmSync(path, { force: true });
}

function readIfAny(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}

/** A process's state, and the boot and tick at which it began. Only Linux tells. */
function statusOf(pid: number): { state: string; birth: string } | undefined {
  const fields = readIfAny(`/proc/${pid}/stat`)
    ?.replace(/^.*\) /s, '')
    .split(' ');
  return (
    fields && {
      state: fields[0],
      birth: `${readIfAny('/proc/sys/kernel/random/boot_id')?.trim()} ${fields[19]}`,
    }
  );
}

/** Whether the process that wrote a lock still runs, and not another that was given its id. */
function isRunning(pid: number, birth: string | undefined, isBeating: boolean): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  const status = statusOf(pid);
  if (!status) return isBeating;
  // A killed process lingers as a zombie until its parent notices.
  if (status.state === 'Z') return false;
  if (birth) return birth === status.birth;
  // Locks of format version 1 are empty, and only the command wrote them.
  const isOurs = /serial-bounds(?:\.js)?\0/.test(readIfAny(`/proc/${pid}/cmdline`) ?? '');
  return isOurs && (isBeating || status.state === 'T');
}

/** Describes a live run in the folder, if there is one, and clears the locks of dead ones. */
function rivalIn(folder: string, own: string): string | undefined {
  for (const name of readdirSync(folder)) {
    const [, pid, host] = LOCK_NAME.exec(name) ?? [];
    if (!pid || name === own) continue;
    const path = join(folder, name);
    const isBeating =
      Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) < STALE_MS;
    if (host === HOST ? isRunning(Number(pid), readIfAny(path), isBeating) : isBeating) {
      return `${folder} is in use by a live run (process ${pid} on ${host}): wait for it, or choose another folder. If that run is gone, delete ${path}.`;
    }
    rmSync(path, { force: true });
  }
  return undefined;
}

/** A folder cannot be made at or under a link whose target is missing, as on a disk not mounted. */
function refuseDanglingLink(folder: string): void {
  for (
    let path = resolve(folder);
    !existsSync(path) && path !== dirname(path);
    path = dirname(path)
  ) {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) continue;
    throw new InputError(
      `${path} is a link to ${readlinkSync(path)}, which does not exist: create that folder, or name another.`,
    );
  }
}

/**
 * Runs `work` as the only writer in a folder. Each run announces itself and then looks for others,
 * so two can never both go ahead; a lock that goes by process id is free at once after a kill.
 */
export async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new InputError(`${folder} is a file: name a folder.`);
  }
  refuseDanglingLink(folder);
  makeFolder(folder);
  const own = `.lock-${process.pid}-${HOST}`;
  const path = resolve(folder, own);
  if (held.has(path))
    throw new InputError(
      `${folder} is in use by this program: wait for it, or choose another folder.`,
    );
  const release = (): void => rmSync(path, { force: true });
  for (let attempt = 1; ; attempt++) {
    writeWhole(path, statusOf(process.pid)?.birth ?? '');
    const rival = rivalIn(folder, own);
    if (!rival) break;
    release();
    if (attempt === ATTEMPTS) throw new InputError(rival);
    // Two runs that started together have both stepped back.
    await sleep(20 + 80 * Math.random());
  }
  const stopHeartbeat = startHeartbeat(path);
  held.add(path);
  try {
    return await work();
  } finally {
    stopHeartbeat();
    held.delete(path);
    release();
  }
}
