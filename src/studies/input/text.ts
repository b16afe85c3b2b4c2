// Reads a user's file as text, whatever its encoding.
import { StringDecoder } from 'node:string_decoder';
import type Iconv from 'iconv-lite';
import { require } from '../../common/require.js';
import { InputError } from '../../inventory/model/input-error.js';
import type { Warn } from '../../inventory/model/phrase.js';
import { type ByteFile, firstBlock, openBytes } from './bytes.js';

export { MEGABYTE } from './bytes.js';

export interface TextFile {
  /** How messages refer to the file. */
  name: string;
  /** Decoded, with every line end as \n. */
  text: string;
  warn: Warn;
}

/** The same in pieces, so that a long file is never in memory at once. */
export interface TextStream extends Omit<TextFile, 'text'> {
  /** Each call reads from the start. */
  pieces(): Iterable<string>;
}

const SIGNATURES: [string, string][] = [
  ['504b0304', 'is a workbook or another zip file: give a text file'],
  [
    'd0cf11e0',
    'is an old or a password-protected workbook: save it as .xlsx or CSV, without a password',
  ],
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

function isUtf8(file: ByteFile): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (const block of file.blocks()) decoder.decode(block, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

function encodingOf(file: ByteFile, warn: TextFile['warn']): string {
  const start = Buffer.from(firstBlock(file));
  const head = start.toString('hex', 0, 4);
  const signature = SIGNATURES.find(([mark]) => head.startsWith(mark));
  if (signature) throw new InputError(`${file.name} ${signature[1]}.`);
  const wide = wideEncodingOf(start, head);
  if (wide) return wide;
  if (isUtf8(file)) return 'utf-8';
  warn(
    `${file.name} is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.`,
  );
  return 'windows-1252';
}

function withPlainLineEnds(text: string): string {
  return text.replace(/\r\r?\n|\r/g, '\n');
}

/** The library is slow to load, and most files do not need it. */
function decoderFor(encoding: string): { write(block: Buffer): string; end(): string | undefined } {
  if (encoding === 'utf-8') return new StringDecoder();
  const iconv: typeof Iconv = require('iconv-lite');
  return iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
}

function* decoded(file: ByteFile, encoding: string): Generator<string> {
  const decoder = decoderFor(encoding);
  let held: string | undefined;
  for (const block of file.blocks()) {
    const fresh = decoder.write(Buffer.from(block));
    // The second form is UTF-8's byte-order mark, in a file that turned out to be Windows-1252.
    const text = held === undefined ? fresh.replace(/^\uFEFF+|^ï»¿/, '') : held + fresh;
    if (text.includes('\0'))
      throw new InputError(`${file.name} is not a text file: save it as UTF-8 text.`);
    // A line end may go on in the next block, and DOS programs end a file with Ctrl-Z.
    let end = text.endsWith('\u001a') ? text.length - 1 : text.length;
    while (text[end - 1] === '\r' && text.length - end < 2) end--;
    held = text.slice(end);
    yield withPlainLineEnds(text.slice(0, end));
  }
  yield withPlainLineEnds((held ?? '').replace('\u001a', '') + (decoder.end() ?? ''));
}

export function streamText(file: ByteFile, warn: TextFile['warn']): TextStream {
  const encoding = encodingOf(file, warn);
  for (const piece of decoded(file, encoding)) {
    if (piece.trim() !== '')
      return { name: file.name, warn, pieces: () => decoded(file, encoding) };
  }
  throw new InputError(`${file.name} is empty: give a file with content.`);
}

/** The start of a text, and whether that is all of it. */
export interface Head {
  text: string;
  isWhole: boolean;
}

export function headOf(stream: TextStream, length: number): Head {
  let text = '';
  for (const piece of stream.pieces()) {
    text += piece;
    if (text.length > length) return { text, isWhole: false };
  }
  return { text, isWhole: true };
}

export function wholeText(stream: TextStream): TextFile {
  return { name: stream.name, text: [...stream.pieces()].join(''), warn: stream.warn };
}

/** Reads a user's file, or standard input for `-`, in any encoding that people save in. */
export function readText(path: string, limit: number, warn: TextFile['warn']): TextFile {
  return wholeText(streamText(openBytes(path, limit), warn));
}
