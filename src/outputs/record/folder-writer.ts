// Writes figures, tables and reports into a folder without ever losing a user's edit.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Theme } from '../figures/theme.js';
import { readStyle, type StyleFile, styleOf } from '../figures/style-file.js';
import { makeFolder, renameWithRetries, writeWhole } from '../../common/disk/disk.js';
import { checksumOf, hasChecksum } from '../../common/disk/hashes.js';
import { counted } from '../../common/text/wording.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';

export interface DrawOptions {
  /** Left out, the folder's own style is used. */
  style?: StyleFile;
  /** Replace and remove our files even where they were edited. */
  force?: boolean;
  /** With 1, no thread is started for PDFs. */
  jobs?: number;
  /** Touch nothing, and only note which files would change. */
  isDryRun?: boolean;
  signal?: AbortSignal;
  warn: Warn;
}

const LEDGER = '.written.json';
const STYLE = '.style.json';
/** Where files go that may hold an edit, but must make way. */
export const EARLIER = 'before-redrawing';
const MOST_NAMED = 8;

function writeIfChanged(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeWhole(path, text);
}

/** The style that a folder was last drawn in. */
export function styleIn(folder: string): StyleFile | undefined {
  const path = join(folder, STYLE);
  return existsSync(path) ? readStyle(path, () => {}) : undefined;
}

export function rememberStyle(folder: string, style: StyleFile): void {
  if (Object.keys(style).length > 0)
    writeIfChanged(join(folder, STYLE), `${JSON.stringify(style, null, 2)}\n`);
  else rmSync(join(folder, STYLE), { force: true });
}

/** A ledger that cannot be read vouches for nothing, and none can name a file outside its folder. */
function readLedger(path: string): Map<string, string> {
  try {
    const entries = Object.entries<string>(JSON.parse(readFileSync(path, 'utf8')));
    return new Map(entries.filter(([name]) => /^(?:[a-z]+\/)?[^./\\][^/\\]*$/.test(name)));
  } catch {
    return new Map();
  }
}

/** The files that we wrote into a folder, each with whether it is there and still as we wrote it. */
export function writtenFiles(folder: string): Map<string, boolean> {
  return new Map(
    [...readLedger(join(folder, LEDGER))].map(([name, checksum]) => {
      const path = join(folder, name);
      return [name, existsSync(path) && hasChecksum(path, checksum)];
    }),
  );
}

/** Compares the tables and figures that we wrote into a folder with their checksums. */
export function checkWritten(folder: string): { changed: string[]; unrecorded: string[] } {
  const written = writtenFiles(folder);
  const isTable = (name: string): boolean => /\.(?:csv|tex)$/.test(name);
  // A figure may be thrown away, and its data with it.
  const matters = (name: string): boolean =>
    name.startsWith('figures/') ? existsSync(join(folder, name)) : isTable(name);
  const changed = [...written.keys()].filter((name) => !written.get(name) && matters(name));
  const unrecorded = readdirSync(folder).filter((name) => isTable(name) && !written.has(name));
  return { changed, unrecorded: unrecorded.toSorted() };
}

export class FolderWriter {
  readonly theme: Theme;
  /** The files that were written afresh, and those that were removed. */
  readonly changed: string[] = [];
  readonly removed: string[] = [];
  /** The checksum of each file as we last wrote it. */
  private readonly ledger: Map<string, string>;
  private readonly current = new Set<string>();
  private readonly warned = new Set<string>();
  private readonly kept: string[] = [];
  private readonly isUnrecorded: boolean;
  private moved = 0;

  /** @param isVersion1 Such a folder has no ledger, so an edit cannot be told from our own work. */
  constructor(
    readonly folder: string,
    readonly options: DrawOptions,
    isVersion1: boolean = false,
  ) {
    this.theme = new Theme(styleOf(options.style ?? styleIn(folder) ?? {}));
    this.ledger = readLedger(join(folder, LEDGER));
    this.isUnrecorded = isVersion1 && !existsSync(join(folder, LEDGER));
  }

  /** Says a thing once, however many files it is true of. */
  readonly warn: Warn = (message) => {
    if (!this.warned.has(String(message))) this.options.warn(message);
    this.warned.add(String(message));
  };

  write(name: string, content: string | Uint8Array): void {
    const path = join(this.folder, name);
    const checksum = createHash('sha256').update(content).digest('hex');
    const found = existsSync(path) ? checksumOf(path) : undefined;
    this.current.add(name);
    if (this.options.isDryRun) {
      if (!found || !hasChecksum(path, checksum)) this.changed.push(name);
      return;
    }
    if (found !== checksum) {
      if (found && !this.release(name, found)) return;
      writeWhole(path, content);
      this.changed.push(name);
    }
    this.ledger.set(name, checksum);
  }

  /** Leaves in place the files of an earlier drawing whose names start like this. */
  keep(prefix: string): void {
    for (const name of this.ledger.keys()) if (name.startsWith(prefix)) this.current.add(name);
  }

  /** Whether a file is as we last wrote it, and need not be made again to find out. */
  trusts(name: string): boolean {
    const path = join(this.folder, name);
    const { force, isDryRun } = this.options;
    return !force && !isDryRun && existsSync(path) && this.ledger.get(name) === checksumOf(path);
  }

  /** Runs `work`, removes what an earlier drawing wrote and this one did not, and says what was kept. */
  async redraw<T>(work: () => Promise<T>): Promise<T> {
    if (this.options.isDryRun) {
      const result = await work();
      this.removed.push(...this.leftovers().filter((name) => existsSync(join(this.folder, name))));
      return result;
    }
    try {
      const result = await work();
      for (const name of this.leftovers()) {
        const path = join(this.folder, name);
        if (existsSync(path) && !this.release(name, checksumOf(path))) continue;
        rmSync(path, { force: true });
        this.ledger.delete(name);
        this.removed.push(name);
      }
      if (this.options.style) rememberStyle(this.folder, this.options.style);
      return result;
    } finally {
      const entries = [...this.ledger].toSorted(([a], [b]) => (a < b ? -1 : 1));
      writeIfChanged(
        join(this.folder, LEDGER),
        `${JSON.stringify(Object.fromEntries(entries), null, 1)}\n`,
      );
      this.report();
    }
  }

  private leftovers(): string[] {
    const figures = join(this.folder, 'figures');
    const names = this.isUnrecorded && existsSync(figures) ? readdirSync(figures) : [];
    // The first release drew some figures that today would have nothing to show.
    const old = names.filter(
      (name) =>
        /^(?:failure-|extra-cost|mixing-saving|bound-slack|total-against|heuristic-gaps)/.test(
          name,
        ) && names.includes(name.replace(/\..*/, '.vl.json')),
    );
    return [...this.ledger.keys(), ...old.map((name) => `figures/${name}`)].filter(
      (name) => !this.current.has(name),
    );
  }

  /** Whether an existing file may go. */
  private release(name: string, checksum: string): boolean {
    if (this.options.force || this.ledger.get(name) === checksum) return true;
    const [path, backup] = [join(this.folder, name), join(this.folder, EARLIER, name)];
    const isEditedSpec =
      name.endsWith('.vl.json') && !/^\{"\$schema".*\}\n$/.test(readFileSync(path, 'utf8'));
    if (!this.isUnrecorded || isEditedSpec || existsSync(backup)) {
      this.kept.push(name);
      return false;
    }
    makeFolder(dirname(backup));
    renameWithRetries(path, backup);
    this.moved++;
    return true;
  }

  private report(): void {
    const {
      folder,
      kept,
      moved,
      options: { warn },
    } = this;
    if (moved > 0) {
      warn(
        `${folder} has no record of which files were edited, so the ${counted(moved, 'file')} that this drawing replaces moved to ${join(folder, EARLIER)}.`,
      );
    }
    if (kept.length === 0) return;
    const more = kept.length > MOST_NAMED ? ` and ${kept.length - MOST_NAMED} more` : '';
    warn(
      phrase`kept ${kept.toSorted().slice(0, MOST_NAMED).join(', ')}${more} in ${folder}, since we replace no file that was edited. What was kept may be out of date; ${option('force')} replaces it.`,
    );
  }
}
