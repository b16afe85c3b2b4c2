import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../../files/disk.js';
import { InputError } from '../../model/input-error.js';
import { differenceBetween } from '../experiment.js';
import { INSTANCES_HEADER, type Plan, type Shard } from '../plan.js';
import { writeSummary } from '../summary/summary.js';
import {
  checksumOf,
  readManifest,
  type SweepManifest,
  VERSIONS,
  writeManifest,
} from './manifest.js';

const OUTPUTS = ['instances.csv', 'summary.csv', 'summary.tex', 'figures', 'report.html'];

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
  readonly journal: string;
  private readonly manifest: string;
  private readonly unfinished: string;
  private readonly started: string;

  constructor(readonly path: string) {
    this.instances = join(path, 'instances.csv');
    this.summary = join(path, 'summary.csv');
    this.manifest = join(path, 'manifest.json');
    this.unfinished = join(path, '.unfinished');
    this.started = join(this.unfinished, 'started.json');
    this.journal = join(this.unfinished, 'rows.log');
  }

  /** The manifest of the finished sweep here, or else of the unfinished one. */
  private occupant(): SweepManifest | undefined {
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

  isIntact({ sha256 }: SweepManifest): boolean {
    return existsSync(this.instances) && checksumOf(this.instances) === sha256;
  }

  /**
   * Takes the folder for a plan, unless it holds anything else. Returns whether rows are still to
   * be written. With `afresh`, earlier rows of the same plan are computed again.
   */
  async claim(plan: Plan, afresh: boolean = false): Promise<boolean> {
    const found = this.occupant();
    if (found) this.checkSame(found, plan);
    else checkUnoccupied(this.path, OUTPUTS);
    if (found?.sha256 && !afresh && existsSync(this.instances)) {
      if (!this.isIntact(found)) {
        throw new InputError(
          `${this.instances} has changed since it was written: move it away to compute it again.`,
        );
      }
      await this.conclude(plan, found.packageVersion);
      return false;
    }
    if (afresh || !found) rmSync(this.journal, { force: true });
    else if (!found.sha256 && found.packageVersion !== VERSIONS.packageVersion) {
      throw new InputError(
        `${this.path} was started by serial-bounds ${found.packageVersion}: finish it with that release, or choose another folder.`,
      );
    }
    writeManifest(this.started, this.manifestFor(plan, VERSIONS.packageVersion));
    rmSync(this.manifest, { force: true });
    return true;
  }

  async finish(
    plan: Plan,
    lines: Iterable<string>,
    packageVersion: string = VERSIONS.packageVersion,
  ): Promise<void> {
    writeWhole(this.instances, withHeader(lines));
    await this.conclude(plan, packageVersion);
  }

  private async conclude(plan: Plan, packageVersion: string): Promise<void> {
    if (plan.shard.count === 1) await writeSummary(plan, this.instances, this.summary);
    writeManifest(this.manifest, {
      ...this.manifestFor(plan, packageVersion),
      sha256: checksumOf(this.instances),
    });
    rmSync(this.unfinished, { recursive: true, force: true });
  }

  private manifestFor({ experiment, shard, rows }: Plan, packageVersion: string): SweepManifest {
    return { ...VERSIONS, packageVersion, kind: 'sweep', experiment, shard, rows };
  }

  private checkSame(found: SweepManifest, { experiment, shard }: Plan): void {
    const setting = differenceBetween(found.experiment, experiment);
    if (setting) {
      throw new InputError(
        `${this.path} holds another experiment, with a different value of ${setting}: choose another folder.`,
      );
    }
    if (shardName(found.shard) !== shardName(shard)) {
      throw new InputError(
        `${this.path} holds shard ${shardName(found.shard)}, not ${shardName(shard)}: give each shard a folder of its own.`,
      );
    }
  }
}

function* withHeader(lines: Iterable<string>): Generator<string> {
  yield INSTANCES_HEADER;
  yield* lines;
}
