// File writes that survive a crash, and reads in little memory.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  lstatSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { beat } from './heartbeat.js';

const BLOCK = 1 << 16;
const LONGEST_PAUSE_MS = 2000;

/** The file that a path stands for, which need not exist yet. */
function behindLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  // This throws for a circle of links, so the recursion ends.
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  return behindLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** One level at a time, since Node's recursive call reports a read-only disk as a missing file. */
export function makeFolder(path: string): void {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another shard may have made it meanwhile.
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw error;
  }
}

/**
 * Writes beside the target and renames, so that the file is whole or absent whatever happens.
 * A symbolic link stays, and its target is written.
 */
export function writeWhole(given: string, content: string | Uint8Array | Iterable<string>): void {
  const isWhole = typeof content === 'string' || content instanceof Uint8Array;
  const blocks = isWhole ? [content] : inBlocks(content);
  const found = statSync(given, { throwIfNoEntry: false });
  // A device or a pipe can only be written, and must never be replaced.
  if (found?.isCharacterDevice() || found?.isFIFO())
    return writeFileSync(given, Buffer.concat([...blocks].map((block) => Buffer.from(block))));
  const path = behindLinks(given);
  makeFolder(dirname(path));
  const temporary = join(dirname(path), `.${basename(path)}.tmp`);
  const descriptor = openSync(temporary, 'w');
  try {
    for (const block of blocks) writeFileSync(descriptor, block);
    fsyncSync(descriptor);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
  renameWithRetries(temporary, path);
}

/** On Windows a virus scanner or an indexer may hold either file for a moment. */
export function renameWithRetries(
  from: string,
  to: string,
  rename: typeof renameSync = renameSync,
): void {
  for (let pause = 10; ; pause *= 2) {
    try {
      return rename(from, to);
    } catch (error) {
      const isBusy = ['EPERM', 'EACCES', 'EBUSY'].includes(
        (error as NodeJS.ErrnoException).code ?? '',
      );
      if (!isBusy || pause > LONGEST_PAUSE_MS) throw error;
      sleep(pause);
    }
  }
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** At once and from any thread, however busy the others are. */
export function writeToStandardError(bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(2, bytes, written);
    } catch (error) {
      // Wait for a slow reader. Losing a log is no reason to stop a run.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
      sleep(5);
    }
  }
}

function* inBlocks(pieces: Iterable<string>): Generator<string> {
  let block = '';
  for (const piece of pieces) {
    block += piece;
    if (block.length < BLOCK) continue;
    yield block;
    block = '';
  }
  yield block;
}

export function* readBlocks(path: string): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  const buffer = Buffer.allocUnsafe(BLOCK);
  try {
    for (let read = readSync(descriptor, buffer); read > 0; read = readSync(descriptor, buffer)) {
      beat();
      yield buffer.subarray(0, read);
    }
  } finally {
    closeSync(descriptor);
  }
}

function endsInsideQuotes(line: string): boolean {
  return line.includes('"') && line.split('"').length % 2 === 0;
}

/** Each CSV line with its line end. A last line without one is torn, and is left out. */
export function* readLines(path: string): Generator<string, undefined> {
  const decoder = new StringDecoder();
  let rest = '';
  let open = '';
  for (const block of readBlocks(path)) {
    const text = rest + decoder.write(block);
    let start = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
      const line = text.slice(start, end + 1);
      const isInsideQuotes = (open !== '') !== endsInsideQuotes(line);
      if (!isInsideQuotes) yield open + line;
      open = isInsideQuotes ? open + line : '';
      start = end + 1;
    }
    rest = text.slice(start);
  }
}
