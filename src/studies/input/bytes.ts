// A user's file as bytes. A large one stays on disk, and is read again for each pass over it.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { readBlocks, sleep } from '../../common/disk/disk.js';
import { InputError } from '../../inventory/model/input-error.js';

export const MEGABYTE = 1_000_000;

export interface ByteFile {
  /** How messages refer to the file. */
  name: string;
  size: number;
  /**
   * From the start, each time. A block may be overwritten by the next. It is no Buffer, since a
   * script that imports our types may lack those of Node.
   */
  blocks(): Iterable<Uint8Array>;
}

const BLOCK = 1 << 16;

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'does not exist: check the path',
  ENOTDIR: 'does not exist: check the path',
  EISDIR: 'is a folder: name a file in it',
  EBUSY: 'is open in another program, such as Excel: close it there',
  EACCES: 'cannot be read: check its permissions',
};

export function tooLarge(name: string, limit: number): InputError {
  return new InputError(
    `${name} is over the limit of ${limit / MEGABYTE} MB: split it into smaller files.`,
  );
}

export function bytesInMemory(name: string, bytes: Uint8Array): ByteFile {
  return {
    name,
    size: bytes.length,
    *blocks() {
      for (let start = 0; start < bytes.length; start += BLOCK)
        yield bytes.subarray(start, start + BLOCK);
    },
  };
}

function drained(descriptor: number, name: string, limit: number): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(1 << 20);
  for (let size = 0, read = -1; read !== 0;) {
    try {
      read = readSync(descriptor, buffer);
    } catch (error) {
      // A pipe that another program left non-blocking has nothing yet: wait and ask again.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      sleep(10);
      continue;
    }
    size += read;
    if (size > limit) throw tooLarge(name, limit);
    chunks.push(Buffer.from(buffer.subarray(0, read)));
  }
  return Buffer.concat(chunks);
}

/** A file, or standard input for `-`. */
export function openBytes(path: string, limit: number): ByteFile {
  const name = path === '-' ? 'standard input' : path;
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    const status = fstatSync(descriptor);
    if (status.size > limit) throw tooLarge(name, limit);
    if (!status.isFile()) return bytesInMemory(name, drained(descriptor, name, limit));
    // Names such as /dev/stdin may not start again from the top when they are opened again.
    const canReopen = path !== '-' && !path.startsWith('/dev/');
    if (!canReopen || status.size < MEGABYTE) return bytesInMemory(name, readFileSync(descriptor));
    return { name, size: status.size, blocks: () => readBlocks(path) };
  } catch (error) {
    const failure = READ_FAILURES[(error as NodeJS.ErrnoException).code ?? ''];
    throw failure ? new InputError(`${name} ${failure}.`) : error;
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

export function firstBlock(file: ByteFile): Uint8Array {
  const [block = Buffer.alloc(0)] = file.blocks();
  return block;
}
