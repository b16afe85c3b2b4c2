// Reads a user's file as text, whatever its encoding.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import iconv from 'iconv-lite';
import { InputError } from '../model/input-error.js';
import { sleep } from '../disk/disk.js';

export const MEGABYTE = 1_000_000;

export interface TextFile {
  /** How messages refer to the file. */
  name: string;
  /** Decoded, with every line end as \n. */
  text: string;
  warn: (message: string) => void;
}

const SIGNATURES: [string, string][] = [
  ['504b0304', 'is a workbook or another zip file: save the sheet as CSV'],
  ['d0cf11e0', 'is an Excel workbook: save the sheet as CSV'],
  ['1f8b', 'is compressed: unpack it first'],
  ['25504446', 'is a PDF: give a text file'],
];

const BYTE_ORDER_MARKS: [string, string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

function wideEncodingOf(bytes: Buffer, head: string): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => head.startsWith(mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows in the zero byte beside each Latin letter.
  const sample = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4) return 'utf-16le';
  return zerosAt(0) > sample.length / 4 ? 'utf-16be' : undefined;
}

export function decodeText(name: string, bytes: Buffer, warn: TextFile['warn']): TextFile {
  const head = bytes.toString('hex', 0, 4);
  const signature = SIGNATURES.find(([start]) => head.startsWith(start));
  if (signature) throw new InputError(`${name} ${signature[1]}.`);
  const wide = wideEncodingOf(bytes, head);
  let text: string;
  try {
    text = wide
      ? iconv.decode(bytes, wide)
      : new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    text = iconv.decode(bytes.subarray(head.startsWith('efbbbf') ? 3 : 0), 'windows-1252');
    warn(
      `${name} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.`,
    );
  }
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\u001a')) text = text.slice(0, -1);
  if (text.includes('\0'))
    throw new InputError(`${name} is not a text file: save it as UTF-8 text.`);
  text = text.replace(/^\uFEFF+/, '').replace(/\r\r?\n|\r/g, '\n');
  if (text.trim() === '') throw new InputError(`${name} is empty: give a file with content.`);
  return { name, text, warn };
}

export function tooLarge(name: string, limit: number): InputError {
  return new InputError(
    `${name} is over the limit of ${limit / MEGABYTE} MB: split it into smaller files.`,
  );
}

function readUpTo(descriptor: number, name: string, limit: number): Buffer {
  const status = fstatSync(descriptor);
  if (status.size > limit) throw tooLarge(name, limit);
  if (status.isFile()) return readFileSync(descriptor);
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

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'does not exist: check the path',
  ENOTDIR: 'does not exist: check the path',
  EISDIR: 'is a folder: name a file in it',
  EACCES: 'cannot be read: check its permissions',
};

/** Reads a user's file, or standard input for `-`, in any encoding that people save in. */
export function readText(path: string, limit: number, warn: TextFile['warn']): TextFile {
  const name = path === '-' ? 'standard input' : path;
  let descriptor = 0;
  try {
    if (path !== '-') descriptor = openSync(path, 'r');
    return decodeText(name, readUpTo(descriptor, name, limit), warn);
  } catch (error) {
    const failure = READ_FAILURES[(error as NodeJS.ErrnoException).code ?? ''];
    throw failure ? new InputError(`${name} ${failure}.`) : error;
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}
