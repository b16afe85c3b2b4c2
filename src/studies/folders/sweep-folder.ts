import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder, renameWithRetries, writeWhole } from '../../common/disk/disk.js';
import { checksumOf, hasChecksum } from '../../common/disk/hashes.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import { forEachRow } from '../rows/csv-records.js';
import { cellsOf, type StoredRow } from '../rows/stored-row.js';
import { differenceBetween, obstacleToReuse } from '../experiments/definition.js';
import type { RowPlan, Shard } from '../plans/plan.js';
import type { Tally } from '../plans/tally.js';
import { isWorthRetrying, methodFailuresIn } from '../rows/method-errors.js';
import { type MeasureTypes, typeWith } from '../rows/own-measures.js';
import { MADE_FROM } from './made-from.js';
import {
  readManifest,
  type SweepManifest,
  VERSIONS,
  type Versions,
  writeManifest,
} from './manifest.js';
import { upgrader } from './upgrade.js';

const OUTPUTS = [
  'instances.csv',
  'summary.csv',
  'timings.csv',
  'summary.tex',
  'instances.tex',
  'figures',
  'report.html',
  MADE_FROM,
];

export function shardName({ index, count }: Shard): string {
  return `${index}/${count}`;
}

/** Refuses a folder in which one of our files would replace somebody else's. */
export function checkUnoccupied(folder: string, names: readonly string[]): void {
  const taken = names.find((name) => existsSync(join(folder, name)));
  if (taken) {
    throw new InputError(
      `${folder} holds ${taken} but no manifest.json, so its origin is unknown: choose another folder.`,
    );
  }
}

/** A sweep's folder. manifest.json is written last, so its presence means that the data is whole. */
export class SweepFolder {
  readonly instances: string;
  readonly summary: string;
  readonly timings: string;
  readonly journal: string;
  readonly timingsJournal: string;
  private readonly manifest: string;
  private readonly unfinished: string;
  private readonly started: string;
  private readonly unlisted: string;

  constructor(readonly path: string) {
    this.instances = join(path, 'instances.csv');
    this.summary = join(path, 'summary.csv');
    this.timings = join(path, 'timings.csv');
    this.manifest = join(path, 'manifest.json');
    this.unfinished = join(path, '.unfinished');
    this.started = join(this.unfinished, 'started.json');
    this.unlisted = join(this.unfinished, 'unlisted');
    this.journal = join(this.unfinished, 'rows.log');
    this.timingsJournal = join(this.unfinished, 'timings.log');
  }

  /** The rows of a run that was begun in an earlier format. */
  oldJournal(formatVersion: number): string {
    return join(this.unfinished, `rows-${formatVersion}.log`);
  }

  /** The manifest of the finished sweep here, or else of the unfinished one. */
  occupant(): SweepManifest | undefined {
    const manifest = readManifest(this.manifest) ?? readManifest(this.started);
    if (manifest?.kind !== 'reproduction') return manifest;
    throw new InputError(`${this.path} holds the results of reproduce: name a sweep's folder.`);
  }

  readFinished(): SweepManifest {
    const manifest = this.occupant();
    if (!manifest)
      throw new InputError(`${this.path} has no manifest.json: name a folder that sweep wrote.`);
    if (manifest.sha256) return manifest;
    throw new InputError(
      `${this.path} holds an unfinished run: run the same command again to finish it.`,
    );
  }

  /** Streams the rows of the plan that was finished here, in today's columns. */
  forEachRow(plan: RowPlan, visit: (row: StoredRow) => void): Promise<void> {
    const upgraded = upgrader(plan);
    return forEachRow(this.instances, (row) => visit(upgraded(row)));
  }

  /** How many of the finished rows have a call of a user's method that should be tried again. */
  async rowsToRetry({ methods, rows }: SweepManifest, limit: number | undefined): Promise<number> {
    let count = 0;
    const visit = (row: StoredRow): void => {
      if (methodFailuresIn(row).some((failure) => isWorthRetrying(failure, limit))) count++;
    };
    if (methods && rows > 0) await forEachRow(this.instances, visit);
    return count;
  }

  isIntact({ sha256 }: SweepManifest): boolean {
    return existsSync(this.instances) && hasChecksum(this.instances, sha256);
  }

  /**
   * Takes the folder for a plan, unless it holds anything else. Returns the manifest if the plan is
   * already finished here. With `afresh`, any earlier sweep is replaced.
   */
  claim(plan: RowPlan, afresh: boolean = false): SweepManifest | undefined {
    const found = this.occupant();
    if (!found) checkUnoccupied(this.path, OUTPUTS);
    else if (!afresh) this.checkSame(found, plan);
    if (found?.sha256 && !afresh && existsSync(this.instances)) {
      if (this.isIntact(found)) return found;
      throw new InputError(
        `${this.instances} has changed since it was written: move it away to compute it again.`,
      );
    }
    if (afresh || !found || found.sha256) rmSync(this.unfinished, { recursive: true, force: true });
    else if (found.formatVersion < VERSIONS.formatVersion && existsSync(this.journal))
      renameWithRetries(this.journal, this.oldJournal(found.formatVersion));
    this.begin(plan);
    return undefined;
  }

  /** Makes room for a run that tries failed calls again. The folder stays finished meanwhile. */
  beginRetry(): void {
    rmSync(this.unfinished, { recursive: true, force: true });
    makeFolder(this.unfinished);
  }

  /** Remembers, even through an interruption, that the module used files that it does not list. */
  noteUnlisted(): void {
    writeWhole(this.unlisted, '');
  }

  /** Notes, in a finished folder, that its module does not give the same answers twice. */
  noteErratic(): void {
    const manifest = this.readFinished();
    const { sha256, measureTypes, methods } = manifest;
    const definition = { ...manifest, methods: methods && { ...methods, isErratic: true } };
    writeManifest(this.manifest, {
      ...manifestFor({ ...manifest, definition }, manifest),
      sha256,
      measureTypes,
    });
  }

  private begin(plan: RowPlan): void {
    writeManifest(this.started, manifestFor(plan, VERSIONS));
    rmSync(this.manifest, { force: true });
  }

  /** Comes before `finish`. */
  writeTimings(header: string, lines: Iterable<string>): void {
    writeWhole(this.timings, withHeader(header, lines));
  }

  /** @param tally Has seen every row by the time that `lines` ends. */
  finish(tally: Tally, lines: Iterable<string>): void {
    // After a retry the old rows were whole until now.
    const before = readManifest(this.manifest) as SweepManifest | undefined;
    if (before) this.begin(tally.plan);
    const measureTypes: MeasureTypes = {};
    writeWhole(
      this.instances,
      withHeader(tally.plan.header, typed(lines, tally.plan, measureTypes)),
    );
    // The times of calls that failed are not those of their answers.
    if (before && !this.isIntact(before)) rmSync(this.timings, { force: true });
    this.conclude(tally, { ...VERSIONS, measureTypes });
  }

  conclude(
    tally: Tally,
    versions: Versions & Pick<SweepManifest, 'sha256' | 'measureTypes'>,
  ): void {
    if (tally.plan.shard.count === 1) writeWhole(this.summary, tally.summaryLines());
    const manifest = manifestFor(tally.plan, versions);
    if (manifest.methods && existsSync(this.unlisted)) manifest.methods.hasUnseenFiles = true;
    writeManifest(this.manifest, {
      ...manifest,
      sha256: versions.sha256 ?? checksumOf(this.instances),
      measureTypes: tally.plan.measures.length > 0 ? versions.measureTypes : undefined,
    });
    rmSync(this.unfinished, { recursive: true, force: true });
  }

  private checkSame(found: SweepManifest, { definition, shard }: RowPlan): void {
    const difference = differenceBetween(found, definition);
    if (difference) {
      const isReusable = found.sha256 && !obstacleToReuse(found, definition);
      const lacksOnlyMethods = !differenceBetween({ ...found, methods: undefined }, definition);
      const fix = lacksOnlyMethods ? phrase`add ${option('methods')}, or ` : '';
      const advice = isReusable
        ? phrase` To keep what still holds, name this one with ${option('reuse')}.`
        : '';
      throw new InputError(
        phrase`${this.path} holds another experiment, with ${difference}: ${fix}choose another folder.${advice}`,
      );
    }
    if (shardName(found.shard) !== shardName(shard)) {
      throw new InputError(
        `${this.path} holds shard ${shardName(found.shard)}, not ${shardName(shard)}: give each shard a folder of its own.`,
      );
    }
  }
}

function manifestFor(
  { definition, shard, rows }: Pick<RowPlan, 'definition' | 'shard' | 'rows'>,
  { formatVersion, packageVersion }: Versions,
): SweepManifest {
  const { title, methods } = definition;
  // An earlier format says as much by itself.
  const isImplied =
    formatVersion < VERSIONS.formatVersion && definition.earlierRelease === packageVersion;
  const earlierRelease = isImplied ? undefined : definition.earlierRelease;
  const subject = definition.listing
    ? { listing: definition.listing }
    : { experiment: definition.experiment };
  return {
    formatVersion,
    packageVersion,
    earlierRelease,
    kind: 'sweep',
    title,
    ...subject,
    methods: methods && { ...methods, windowsHashes: undefined },
    shard,
    rows,
  };
}

function* withHeader(header: string, lines: Iterable<string>): Generator<string> {
  yield header;
  yield* lines;
}

/** Passes the lines on, and notes what each measure holds. */
function* typed(
  lines: Iterable<string>,
  { measures, columns }: RowPlan,
  types: MeasureTypes,
): Generator<string> {
  for (const name of measures) types[name] = undefined;
  const start = columns.indexOf(measures[0]);
  for (const line of lines) {
    const cells = measures.length > 0 ? cellsOf(line).slice(start) : [];
    for (const [i, name] of measures.entries()) types[name] = typeWith(types[name], cells[i]);
    yield line;
  }
}
