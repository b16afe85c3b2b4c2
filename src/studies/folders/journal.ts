// The rows of an unfinished run, kept so that it survives a crash.
import { appendFileSync, closeSync, existsSync, fsyncSync, openSync, truncateSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { readLines } from '../../common/disk/disk.js';
import type { RowPlan } from '../plans/plan.js';

const CHECKSUM_LENGTH = 9;
const SYNC_INTERVAL_MS = 2000;

/** A row with its checksum in front, by which a torn or damaged line is known. */
export function journalEntry(line: string): string {
  return `${crc32(line)
    .toString(16)
    .padStart(CHECKSUM_LENGTH - 1, '0')} ${line}`;
}

export function lineOf(entry: string): string {
  return entry.slice(CHECKSUM_LENGTH);
}

/** Every row up to the first that is not what the plan calls for. */
export function* soundLines(path: string, plan: RowPlan): Generator<string> {
  let position = 0;
  for (const entry of existsSync(path) ? readLines(path) : []) {
    const line = lineOf(entry);
    if (!plan.belongs(line, position++) || journalEntry(line) !== entry) return;
    yield line;
  }
}

export function countSoundLines(path: string, plan: RowPlan): number {
  const lines = soundLines(path, plan);
  let count = 0;
  while (!lines.next().done) count++;
  return count;
}

/** The rows of a run in progress, in their final order. */
export class Journal {
  /** Sound rows found on opening. */
  readonly rows: number = 0;
  private readonly descriptor: number;
  private syncedAt = Date.now();

  /** Hands over the sound rows, up to `most` of them, and cuts off the rest. */
  constructor(
    private readonly path: string,
    plan: RowPlan,
    visit: (line: string) => void,
    most: number = Infinity,
  ) {
    let bytes = 0;
    for (const line of soundLines(path, plan)) {
      if (this.rows === most) break;
      visit(line);
      this.rows++;
      bytes += CHECKSUM_LENGTH + Buffer.byteLength(line);
    }
    this.descriptor = openSync(path, 'a');
    truncateSync(path, bytes);
  }

  append(entries: string): void {
    appendFileSync(this.descriptor, entries);
    // A killed process loses nothing that was written; this guards against a power cut.
    if (Date.now() - this.syncedAt < SYNC_INTERVAL_MS) return;
    fsyncSync(this.descriptor);
    this.syncedAt = Date.now();
  }

  close(): void {
    closeSync(this.descriptor);
  }

  *lines(): Generator<string> {
    for (const entry of readLines(this.path)) yield lineOf(entry);
  }
}
