import { readLines } from '../../files/disk.js';
import { Problems } from '../../files/problems.js';
import { InputError } from '../../model/input-error.js';
import { differenceBetween } from '../experiment.js';
import type { SweepManifest } from '../folder/manifest.js';
import { shardName, SweepFolder } from '../folder/sweep-folder.js';
import { Plan } from '../plan.js';

export interface ShardFolder {
  folder: SweepFolder;
  manifest: SweepManifest;
}

const MOST_NAMED = 50;

function whyForeign(manifest: SweepManifest, reference: SweepManifest): string | undefined {
  const setting = differenceBetween(manifest.experiment, reference.experiment);
  if (setting) return `its experiment has a different value of ${setting}`;
  if (manifest.shard.count !== reference.shard.count)
    return `it is shard ${shardName(manifest.shard)}, of a different split`;
  if (manifest.packageVersion !== reference.packageVersion)
    return `serial-bounds ${manifest.packageVersion} wrote it`;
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
    const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : '';
    problems.add(
      'missing shards',
      `${missing.slice(0, MOST_NAMED).join(', ')}${more}. Run each with --shard, and add its folder.`,
    );
  }
  problems.throwIfAny();
  return [...byIndex.values()].toSorted((a, b) => a.manifest.shard.index - b.manifest.shard.index);
}

function* interleaved(shards: readonly ShardFolder[], plan: Plan): Generator<string> {
  const readers = shards.map(({ folder }) => readLines(folder.instances));
  try {
    for (const reader of readers) reader.next();
    for (let position = 0; position < plan.rows; position++) {
      const line = readers[position % readers.length].next().value;
      if (!line?.startsWith(plan.prefixAt(position))) {
        const { folder } = shards[position % readers.length];
        throw new InputError(
          `${folder.instances} does not hold the rows that its manifest names: run that shard again in an empty folder.`,
        );
      }
      yield line;
    }
  } finally {
    for (const reader of readers) reader.return(undefined);
  }
}

/** Writes into a locked folder what one run of the whole experiment would have written. */
export async function mergeShards(shards: readonly ShardFolder[], out: SweepFolder): Promise<void> {
  const { experiment, packageVersion } = shards[0].manifest;
  const plan = new Plan(experiment);
  if (await out.claim(plan)) await out.finish(plan, interleaved(shards, plan), packageVersion);
}
