// Texts kept in a temporary file that all threads read, so that long lists need little memory.
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** All that a thread needs to read a store. */
export interface StoredTexts {
  descriptor: number;
  /** Where each text ends in the file. */
  ends: Float64Array;
}

const BLOCK = 1 << 16;

/** A long list of texts in a temporary file, so that a million systems take no memory. */
export class TextStore {
  private readonly descriptor: number;
  private readonly ends: number[] = [];
  private pending = '';

  constructor() {
    const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
    this.descriptor = openSync(join(folder, 'store'), 'w+');
    try {
      // The open file outlives its name, so not even a kill leaves it behind.
      rmSync(folder, { recursive: true });
    } catch {
      // Where an open file cannot be removed, it stays among the temporary files.
    }
  }

  /** Returns the text's number. */
  add(text: string): number {
    this.pending += text;
    if (this.pending.length > BLOCK) this.flush();
    return this.ends.push((this.ends.at(-1) ?? 0) + Buffer.byteLength(text)) - 1;
  }

  seal(): StoredTexts {
    this.flush();
    const ends = sharedNumbers(this.ends.length);
    ends.set(this.ends.splice(0));
    return { descriptor: this.descriptor, ends };
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private flush(): void {
    const bytes = Buffer.from(this.pending);
    for (let written = 0; written < bytes.length;)
      written += writeSync(this.descriptor, bytes, written);
    this.pending = '';
  }
}

export function sharedNumbers(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

export function textAt({ descriptor, ends }: StoredTexts, number: number): string {
  const start = number > 0 ? ends[number - 1] : 0;
  const bytes = Buffer.allocUnsafe(ends[number] - start);
  readSync(descriptor, bytes, 0, bytes.length, start);
  return bytes.toString();
}
