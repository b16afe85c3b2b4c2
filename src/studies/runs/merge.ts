import { existsSync } from 'node:fs';
import { readLines } from '../../common/disk/disk.js';
import { Problems } from '../input/problems.js';
import { csvLine } from '../rows/csv-writer.js';
import { cellsOf, headerOf, StoredRow } from '../rows/stored-row.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';
import { Groups } from '../../common/collections.js';
import { differenceBetween, type SweepDefinition } from '../experiments/definition.js';
import type { SweepManifest } from '../folders/manifest.js';
import { shardName, SweepFolder } from '../folders/sweep-folder.js';
import type { RowPlan } from '../plans/plan.js';
import type { Tally } from '../plans/tally.js';
import { BETWEEN_VERSIONS } from '../rows/releases.js';
import { upgrader } from '../folders/upgrade.js';
import { timingsHeader } from './stopwatch.js';
import { firstFew } from '../../common/text/wording.js';

export interface ShardFolder {
  folder: SweepFolder;
  manifest: SweepManifest;
}

const MOST_NAMED = 50;

function whyForeign(manifest: SweepManifest, reference: SweepManifest): string | undefined {
  const difference = differenceBetween(manifest, reference);
  if (difference) return `it has ${difference}`;
  if (manifest.shard.count !== reference.shard.count)
    return `it is shard ${shardName(manifest.shard)}, of a different split`;
  return undefined;
}

/** The odd one out is foreign, wherever it stands on the command line. */
function mostCommon(shards: readonly ShardFolder[]): ShardFolder {
  const groups: ShardFolder[][] = [];
  for (const shard of shards) {
    const group = groups.find(([first]) => !whyForeign(shard.manifest, first.manifest));
    if (group) group.push(shard);
    else groups.push([shard]);
  }
  return groups.reduce((largest, group) => (group.length > largest.length ? group : largest))[0];
}

/** One finished, intact folder for each shard, in order; or else everything that is wrong. */
export function collectShards(paths: readonly string[]): ShardFolder[] {
  const problems = new Problems();
  const found = paths.flatMap((path) => {
    const folder = new SweepFolder(path);
    const manifest = problems.attempt(
      () => '',
      () => folder.readFinished(),
    );
    return manifest ? [{ folder, manifest }] : [];
  });
  if (found.length === 0) problems.throwIfAny();
  // The latest format records most about a module, so the others are compared with that.
  found.sort((a, b) => Number(!a.manifest.methods?.imports) - Number(!b.manifest.methods?.imports));
  const reference = mostCommon(found);
  const byIndex = new Map<number, ShardFolder>();
  for (const shard of found) {
    const { folder, manifest } = shard;
    const foreign = whyForeign(manifest, reference.manifest);
    const twin = byIndex.get(manifest.shard.index);
    if (foreign)
      problems.add(
        folder.path,
        `this shard is foreign to ${reference.folder.path} (${foreign}): leave it out.`,
      );
    else if (twin)
      problems.add(
        folder.path,
        `shard ${shardName(manifest.shard)} is repeated (also in ${twin.folder.path}): give it once.`,
      );
    else {
      byIndex.set(manifest.shard.index, shard);
      if (!folder.isIntact(manifest))
        problems.add(
          folder.path,
          'instances.csv has changed since it was written: delete it and run that shard again.',
        );
    }
  }
  const { count } = reference.manifest.shard;
  const missing: string[] = [];
  for (let index = 1; index <= count; index++)
    if (!byIndex.has(index)) missing.push(shardName({ index, count }));
  if (missing.length > 0) {
    problems.add(
      'missing shards',
      phrase`${firstFew(missing, MOST_NAMED)}. Run each with ${option('shard')}, and add its folder.`,
    );
  }
  problems.throwIfAny();
  return [...byIndex.values()].toSorted((a, b) => a.manifest.shard.index - b.manifest.shard.index);
}

/** The shard that records most about what made it. */
export function latestOf(shards: readonly ShardFolder[]): ShardFolder {
  return shards.reduce((latest, shard) =>
    shard.manifest.formatVersion > latest.manifest.formatVersion ? shard : latest,
  );
}

/** Merging solves nothing, so the rows of an earlier release stay marked as that. */
export function mergedDefinition(shards: readonly ShardFolder[]): SweepDefinition {
  const releases = new Set(shards.flatMap(({ manifest }) => manifest.earlierRelease ?? []));
  const earlierRelease = [...releases].toSorted().join(BETWEEN_VERSIONS) || undefined;
  const { manifest } = latestOf(shards);
  // Only some shards may have seen either.
  const seen = (flag: 'hasUnseenFiles' | 'isErratic'): true | undefined =>
    shards.some((shard) => shard.manifest.methods?.[flag]) || undefined;
  const methods = manifest.methods && {
    ...manifest.methods,
    hasUnseenFiles: seen('hasUnseenFiles'),
    isErratic: seen('isErratic'),
  };
  return { ...manifest, methods, earlierRelease };
}

/** The lines of a file of each shard, in the order of one run, each with the header of its file. */
function* interleaved(
  paths: readonly string[],
  plan: RowPlan,
): Generator<[line: string, header: string]> {
  const readers = paths.map(readLines);
  try {
    const headers = readers.map((reader) => reader.next().value ?? '');
    for (let position = 0; position < plan.rows; position++) {
      const index = Math.floor(position / plan.source.rowsPerSystem) % readers.length;
      const line = readers[index].next().value;
      if (!line || !plan.belongs(line, position)) {
        throw new InputError(
          `${paths[index]} does not hold the rows that its manifest names: run that shard again in an empty folder.`,
        );
      }
      yield [line, headers[index]];
    }
  } finally {
    for (const reader of readers) reader.return(undefined);
  }
}

/** The lines that one run would have written. Those of an earlier format get today's columns. */
export function* mergedRows(shards: readonly ShardFolder[], tally: Tally): Generator<string> {
  const { plan } = tally;
  const header = headerOf(plan.columns);
  const upgraders = new Groups((names: string) => {
    const [older, upgraded] = [headerOf(cellsOf(names)), upgrader(plan)];
    return (line: string): string => {
      const row = upgraded(new StoredRow(older, cellsOf(line)));
      return csvLine(plan.columns.map((column) => row.text(column)));
    };
  });
  const paths = shards.map(({ folder }) => folder.instances);
  for (const [stored, names] of interleaved(paths, plan)) {
    const line = names === plan.header ? stored : upgraders.at(names)(stored);
    tally.add(new StoredRow(header, cellsOf(line)));
    yield line;
  }
}

/** Times are merged only if every shard has them. */
export function mergeTimings(
  shards: readonly ShardFolder[],
  plan: RowPlan,
  into: SweepFolder,
  warn: Warn,
): void {
  const paths = shards.map(({ folder }) => folder.timings);
  const missing = paths.filter((path) => !existsSync(path));
  if (missing.length === paths.length) return;
  if (missing.length > 0)
    return warn(
      phrase`there is no ${missing[0]}, so no times were merged. Run every shard with ${option('timing')}.`,
    );
  function* lines(): Generator<string> {
    for (const [line] of interleaved(paths, plan)) yield line;
  }
  into.writeTimings(timingsHeader(plan), lines());
}
