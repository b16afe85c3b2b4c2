// The record of what we wrote into a folder, and what each file was made from.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { distinct, mapValues } from '../../common/collections.js';
import { writeWhole } from '../../common/disk/disk.js';
import { hashOf, textHashOf } from '../../common/disk/hashes.js';
import { isFile } from '../../common/disk/paths.js';

const FILE = '.written.json';
/** Enough of a checksum to know a file of ours again. */
const SHORT = 16;
/** No entry can name a file outside its folder. */
const NAME = /^(?:[a-z]+\/)?[^./\\][^/\\]*$/;

const entrySchema = z.object({
  /** Of what we wrote. It has none while the file is being replaced. */
  sha256: z.string().optional(),
  /** A hash of all that it was made from, where knowing that saves making it again. */
  from: z.string().optional(),
  /** Of everything else that we wrote there, or were about to. Such a file is ours, and no edit. */
  others: z.array(z.string()).optional(),
  /** Edits without a mark, each as its checksum and that of the file that it was an edit of. */
  edits: z.array(z.string()).optional(),
});
const recordSchema = z.object({
  /** The checksum of the rows that the files rest on. */
  rows: z.string().optional(),
  files: z.record(z.string(), entrySchema),
  /** Of a paper: the folders of its studies, from here. */
  studies: z.array(z.string()).optional(),
  /** What a whole build came from, and what it returned. Any write makes it void. */
  build: z.object({ from: z.string(), result: z.unknown() }).optional(),
});
/** Up to format 4 there were only checksums. */
const earlierSchema = z.record(z.string(), z.string()).transform((checksums) => ({
  files: mapValues(checksums, (sha256) => ({ sha256 })),
}));

type Content = z.infer<typeof recordSchema>;
type Entry = z.infer<typeof entrySchema>;

/** A file is as we last wrote it, or as we wrote it at another time, or neither. */
export type FileState = 'missing' | 'current' | 'ours' | 'edited';

function readContent(path: string): Content | undefined {
  try {
    return recordSchema.or(earlierSchema).parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    // A record that cannot be read vouches for nothing.
    return undefined;
  }
}

export class WrittenRecord {
  readonly exists: boolean;
  readonly entries: Map<string, Entry>;
  build: Content['build'];
  studies: Content['studies'];
  private rows: string | undefined;
  private saved: string | undefined;

  constructor(private readonly folder: string) {
    const content = readContent(join(folder, FILE));
    this.exists = existsSync(join(folder, FILE));
    this.entries = new Map(
      Object.entries(content?.files ?? {}).filter(([name]) => NAME.test(name)),
    );
    this.build = content?.build;
    this.studies = content?.studies;
    this.rows = content?.rows;
    this.saved = content && this.text();
  }

  /** Nothing unless the file is there. Earlier releases took line ends as they were. */
  checksumsOf(name: string): string[] {
    const path = join(this.folder, name);
    if (!isFile(path)) return [];
    const content = readFileSync(path);
    return [hashOf(content), ...(content.includes('\r\n') ? [textHashOf(content)] : [])];
  }

  stateOf(name: string, found: readonly string[] = this.checksumsOf(name)): FileState {
    const { sha256 = '', others = [] } = this.entries.get(name) ?? {};
    if (found.length === 0) return 'missing';
    if (found.includes(sha256)) return 'current';
    return found.some((checksum) => others.includes(checksum.slice(0, SHORT))) ? 'ours' : 'edited';
  }

  /** From now on the file is out of date. If it may turn into `next` at any moment, that is ours too. */
  unsettle(name: string, next?: string): void {
    const { sha256, from: _, others = [], ...kept } = this.entries.get(name) ?? {};
    const known = [sha256, next].flatMap((checksum) => checksum?.slice(0, SHORT) ?? []);
    this.entries.set(name, { ...kept, others: distinct([...others, ...known]) });
    this.build = undefined;
  }

  settle(name: string, sha256: string, from: string | undefined): void {
    if (this.entries.get(name)?.sha256 !== sha256) this.unsettle(name);
    const entry = this.entries.get(name) ?? {};
    const others = entry.others?.filter((other) => !sha256.startsWith(other));
    this.entries.set(name, {
      sha256,
      from,
      others: others?.length ? others : undefined,
      edits: entry.edits,
    });
  }

  /**
   * Remembers what we had written when an edit was first seen, since git may put it back later.
   * @returns The checksum of what we last wrote, if this is an edit of that.
   */
  noteEdit(name: string, edited: Uint8Array): string | undefined {
    const entry = this.entries.get(name);
    if (!entry) return undefined;
    const { sha256, edits = [] } = entry;
    const edit = textHashOf(edited).slice(0, SHORT);
    const note = `${edit} ${sha256?.slice(0, SHORT) ?? ''}`;
    if (!edits.some((one) => one.startsWith(edit))) entry.edits = [...edits, note];
    return entry.edits?.includes(note) ? sha256 : undefined;
  }

  /** Other rows put every file out of date. */
  restOn(rows: string | undefined): void {
    if (this.rows !== undefined && this.rows !== rows)
      for (const name of this.entries.keys()) this.unsettle(name);
    this.rows = rows;
  }

  save(): void {
    const text = this.text();
    if (text !== this.saved) writeWhole(join(this.folder, FILE), text);
    this.saved = text;
  }

  private text(): string {
    const files = Object.fromEntries([...this.entries].toSorted(([a], [b]) => (a < b ? -1 : 1)));
    return `${JSON.stringify({ rows: this.rows, files, studies: this.studies, build: this.build }, null, 1)}\n`;
  }
}

/** Compares the tables and figures that we wrote into a folder with their checksums. */
export function checkWritten(folder: string): { changed: string[]; unrecorded: string[] } {
  const record = new WrittenRecord(folder);
  const isTable = (name: string): boolean => /\.(?:csv|tex)$/.test(name);
  // A figure may be thrown away, and its data with it.
  const matters = (name: string): boolean =>
    name.startsWith('figures/') ? existsSync(join(folder, name)) : isTable(name);
  const changed = [...record.entries.keys()].filter(
    (name) => matters(name) && record.stateOf(name) !== 'current',
  );
  const unrecorded = readdirSync(folder).filter(
    (name) => isTable(name) && !record.entries.has(name),
  );
  return { changed, unrecorded: unrecorded.toSorted() };
}
