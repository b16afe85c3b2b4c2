// Checksums of contents and of files. Git may change line ends on Windows, so they never count.
import { createHash } from 'node:crypto';
import { readBlocks } from './disk.js';

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** As git does, we take whatever holds no zero byte for text. */
export function withLineEnds(content: Uint8Array, ending: '\n' | '\r\n'): Uint8Array {
  if (content.includes(0)) return content;
  return Buffer.from(Buffer.from(content).toString('latin1').replace(/\r?\n/g, ending), 'latin1');
}

/** The hash is the same for all line ends. */
export function textHashOf(content: string | Uint8Array): string {
  return hashOf(withLineEnds(Buffer.from(content), '\n'));
}

export function checksumOf(path: string): string {
  const hash = createHash('sha256');
  for (const block of readBlocks(path)) hash.update(block);
  return hash.digest('hex');
}

/** Whether a file is as it was, apart from line ends, which git may change on Windows. */
export function hasChecksum(path: string, checksum: string | undefined): boolean {
  if (checksumOf(path) === checksum) return true;
  const [unix, windows] = [createHash('sha256'), createHash('sha256')];
  let held = '';
  for (const block of readBlocks(path)) {
    const text = held + block.toString('latin1');
    // Its line feed may start the next block.
    held = text.endsWith('\r') ? '\r' : '';
    const lines = text.slice(0, text.length - held.length).split(/\r?\n/);
    unix.update(lines.join('\n'), 'latin1');
    windows.update(lines.join('\r\n'), 'latin1');
  }
  return [unix, windows].some((hash) => hash.update(held).digest('hex') === checksum);
}
