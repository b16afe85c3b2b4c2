import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../model/input-error.js';
import type { Command } from './flags.js';
import { presentReproduction, presentSweep } from './present.js';
import { warn } from './terminal.js';

export const plotCommand: Command = {
  usage: 'plot <folder>',
  summary: "Redraw the figures, tables and report from a folder's CSV files",
  positionals: { folder: 'A folder written by sweep, merge or reproduce' },
  options: {},
  examples: [['plot study', 'Solves nothing again']],
  async run({ folder: path = '' }) {
    const { withLock } = await import('../experiment/folder/lock.js');
    const { readManifest } = await import('../experiment/folder/manifest.js');
    const { shardName, SweepFolder } = await import('../experiment/folder/sweep-folder.js');
    if (!existsSync(path))
      throw new InputError(`${path} does not exist: name a folder of results.`);
    await withLock(path, async () => {
      const found = readManifest(join(path, 'manifest.json'));
      const isReproduction = found?.kind === 'reproduction';
      const sweeps = (
        isReproduction ? found.studies.map((study) => join(path, study)) : [path]
      ).map((name) => new SweepFolder(name));
      for (const sweep of sweeps) {
        const manifest = sweep.readFinished();
        if (manifest.shard.count > 1) {
          throw new InputError(
            `${sweep.path} holds only shard ${shardName(manifest.shard)}: merge the shards first.`,
          );
        }
        if (existsSync(sweep.instances) && !sweep.isIntact(manifest)) {
          warn(
            `${sweep.instances} has changed since it was written, so the figures may disagree with summary.csv.`,
          );
        }
      }
      await (isReproduction ? presentReproduction(path, found.studies) : presentSweep(sweeps[0]));
    });
  },
};
