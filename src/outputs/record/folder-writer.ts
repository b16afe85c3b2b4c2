// Writes figures, tables and reports into a folder without ever losing a user's edit.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Theme } from '../figures/theme.js';
import { readStyle, type StyleFile, styleOf } from '../figures/style-file.js';
import { makeFolder, renameWithRetries, writeWhole } from '../../common/disk/disk.js';
import { textHashOf } from '../../common/disk/hashes.js';
import { foldedName, isSameFile } from '../../common/disk/paths.js';
import { counted, firstFew } from '../../common/text/wording.js';
import { option, phrase, type Warn, type Words } from '../../inventory/model/phrase.js';
import { type FileState, WrittenRecord } from './record.js';
import { type Content, marked, markIn } from './mark.js';

export interface DrawOptions {
  /** Left out, the folder's own style is used. */
  style?: StyleFile;
  /** Replace and remove our files even where they were edited. */
  force?: boolean;
  /** With 1, no thread is started for PDFs. */
  jobs?: number;
  /** Gets a sentence on the files that are out of date, but were kept since they were edited. */
  onStale?(message: Words): void;
  signal?: AbortSignal;
  warn: Warn;
}

const STYLE = '.style.json';
/** Where files go that may hold an edit, but must make way. */
export const EARLIER = 'before-redrawing';
const MOST_NAMED = 8;
/** The record is saved before each batch of files, so a batch of one would be slow. */
const BATCH = 40;

/** The style that a folder was last drawn in. */
export function styleIn(folder: string): StyleFile | undefined {
  const path = join(folder, STYLE);
  return existsSync(path) ? readStyle(path, () => {}) : undefined;
}

export function rememberStyle(folder: string, style: StyleFile): void {
  if (Object.keys(style).length === 0) rmSync(join(folder, STYLE), { force: true });
  else if (JSON.stringify(styleIn(folder)) !== JSON.stringify(style))
    writeWhole(join(folder, STYLE), `${JSON.stringify(style, null, 2)}\n`);
}

/** What tables and figures are written to. */
export type Destination = Pick<FolderWriter, 'theme' | 'options' | 'warn' | 'write' | 'unchanged'>;

export class FolderWriter {
  readonly theme: Theme;
  readonly record: WrittenRecord;
  /** The files that were written afresh, and those that were removed. */
  readonly changed: string[] = [];
  readonly removed: string[] = [];
  /** The edited files: those that are edits of what we would write, and those that are not. */
  readonly edited: string[] = [];
  readonly stale: string[] = [];
  private readonly current = new Set<string>();
  private readonly warned = new Set<string>();
  private readonly waiting: { name: string; content: Content; checksum: string; from?: string }[] =
    [];
  /** The names in the record, as a disk that ignores case sees them. */
  private readonly spellings: Map<string, string>;
  private readonly isUnrecorded: boolean;
  private moved = 0;

  /** @param isVersion1 Such a folder has no record, so an edit cannot be told from our own work. */
  constructor(
    readonly folder: string,
    readonly options: DrawOptions,
    isVersion1: boolean = false,
  ) {
    this.theme = new Theme(styleOf(options.style ?? styleIn(folder) ?? {}));
    this.record = new WrittenRecord(folder);
    this.spellings = new Map(
      [...this.record.entries.keys()].map((name) => [foldedName(name), name]),
    );
    this.isUnrecorded = isVersion1 && !this.record.exists;
  }

  /** Says a thing once, however many files it is true of. */
  readonly warn: Warn = (message) => {
    if (!this.warned.has(String(message))) this.options.warn(message);
    this.warned.add(String(message));
  };

  /** @param from A hash of all that it is made from, for `unchanged` to compare. */
  write(name: string, unmarked: Content, from?: string): void {
    const { record } = this;
    const content = marked(name, unmarked);
    this.followRename(name);
    this.current.add(name);
    const checksum = textHashOf(content);
    const found = record.checksumsOf(name);
    if (found.includes(checksum)) return record.settle(name, checksum, from);
    const state = record.stateOf(name, found);
    if (this.mayGo(name, state)) {
      record.unsettle(name, checksum);
      if (this.waiting.push({ name, content, checksum, from }) >= BATCH) this.flush();
    } else {
      (this.isEditOf(name, content, unmarked) ? this.edited : this.stale).push(name);
    }
  }

  /** The first file's text, if all are as we made them from the same things. They then stay. */
  unchanged(names: readonly string[], from: string): string | undefined {
    const isUnchanged = (name: string): boolean =>
      this.record.entries.get(name)?.from === from && this.record.stateOf(name) === 'current';
    if (this.options.force || !names.every(isUnchanged)) return undefined;
    for (const name of names) this.current.add(name);
    return readFileSync(join(this.folder, names[0]), 'utf8').replaceAll('\r\n', '\n');
  }

  /** Leaves in place the files whose names start like this, unless they are known to be out of date. */
  keep(prefix: string): void {
    for (const [name, { sha256 }] of this.record.entries)
      if (name.startsWith(prefix) && sha256 && this.record.stateOf(name) !== 'ours')
        this.current.add(name);
  }

  /** Runs `work`, removes what an earlier drawing wrote and this one did not, and says what was kept. */
  async redraw<T>(work: () => Promise<T>): Promise<T> {
    const { record, folder, options } = this;
    record.build = undefined;
    const result = await work();
    this.flush();
    for (const name of this.leftovers()) {
      if (this.mayGo(name, record.stateOf(name))) {
        if (existsSync(join(folder, name))) this.removed.push(name);
        rmSync(join(folder, name), { force: true });
        record.entries.delete(name);
      } else {
        this.stale.push(name);
      }
    }
    if (options.style) rememberStyle(folder, options.style);
    record.save();
    this.report();
    return result;
  }

  private isEditOf(name: string, content: Content, unmarked: Content): boolean {
    const edited = readFileSync(join(this.folder, name));
    const found = markIn(edited);
    if (found) return found === markIn(content);
    // Without a mark, as from release 1.4.0, only the record can tell.
    const origin = this.record.noteEdit(name, edited);
    return [content, unmarked].some((one) => textHashOf(one) === origin);
  }

  /** The record knows each file's old content and its new one first, so a kill may come at any time. */
  private flush(): void {
    if (this.waiting.length > 0) this.record.save();
    for (const { name, content, checksum, from } of this.waiting.splice(0)) {
      writeWhole(join(this.folder, name), content);
      this.record.settle(name, checksum, from);
      this.changed.push(name);
    }
  }

  /** Where only the case of a name changed, removing the old file could remove the new one. */
  private followRename(name: string): void {
    const { entries } = this.record;
    const old = this.spellings.get(foldedName(name)) ?? name;
    const entry = entries.get(old);
    if (old === name || !entry || this.current.has(old)) return;
    const [from, to] = [join(this.folder, old), join(this.folder, name)];
    if (existsSync(to) && !isSameFile(from, to)) return;
    if (existsSync(from)) renameWithRetries(from, to);
    entries.set(name, entry).delete(old);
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
    return [...this.record.entries.keys(), ...old.map((name) => `figures/${name}`)].filter(
      (name) => !this.current.has(name),
    );
  }

  private mayGo(name: string, state: FileState): boolean {
    if (this.options.force || state !== 'edited') return true;
    const [path, backup] = [join(this.folder, name), join(this.folder, EARLIER, name)];
    const isEditedSpec =
      name.endsWith('.vl.json') && !/^\{"\$schema".*\}\r?\n$/.test(readFileSync(path, 'utf8'));
    if (!this.isUnrecorded || isEditedSpec || existsSync(backup)) return false;
    makeFolder(dirname(backup));
    renameWithRetries(path, backup);
    this.moved++;
    return true;
  }

  private report(): void {
    const { folder, edited, stale, moved, options } = this;
    const { warn, onStale = warn } = options;
    const listOf = (names: readonly string[]): string =>
      `${firstFew(names.toSorted(), MOST_NAMED)} in ${folder}`;
    if (moved > 0)
      warn(
        `${folder} has no record of which files were edited, so the ${counted(moved, 'file')} that this drawing replaces moved to ${join(folder, EARLIER)}.`,
      );
    if (edited.length > 0)
      warn(
        phrase`kept ${listOf(edited)}, with your edits. What we would write there has not changed. ${option('force')} undoes the edits.`,
      );
    const specs = edited.filter((name) => this.changed.includes(name.replace('.vl.json', '.pdf')));
    if (specs.length > 0)
      warn(
        `the images of ${listOf(specs)} were drawn again without your edits: run render on each.`,
      );
    if (stale.length > 0)
      onStale(
        phrase`kept ${listOf(stale)}, since we replace no file that was edited. What was kept is out of date. Move it away and run this again, or let ${option('force')} replace it.`,
      );
  }
}
