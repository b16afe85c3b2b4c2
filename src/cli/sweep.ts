import type { Shard } from '../experiment/plan.js';
import { counted } from '../text/wording.js';
import { reject } from '../model/input-error.js';
import {
  type Command,
  folderFrom,
  JOBS_OPTION,
  jobsFrom,
  textOption,
  wholeNumberFrom,
} from './flags.js';
import { presentSweep } from './present.js';
import { note, print, warn } from './terminal.js';

const MOST_SHARDS = 10_000;

function shardFrom(text: string = '1/1'): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  return reject(
    '--shard',
    text,
    `give K/N with K from 1 to N and N at most ${MOST_SHARDS}, such as 3/8`,
  );
}

export const sweepCommand: Command = {
  usage: 'sweep <experiment>',
  summary: 'Run an experiment file, or carry on with it after an interruption',
  positionals: { experiment: 'A YAML experiment file' },
  options: {
    out: textOption('Folder for the results'),
    ...JOBS_OPTION,
    shard: textOption('K/N: run only the Kth of N parts, for merge to join'),
    seed: textOption("Replaces the file's seed"),
    instances: textOption("Replaces the file's instances in each cell"),
    'dry-run': { type: 'boolean', describe: 'Print the cells, the count and a rough time' },
  },
  examples: [
    ['sweep study.yaml --out study', 'On every core'],
    ['sweep study.yaml --out shards/3 --shard 3/8', 'The third of eight parts'],
  ],
  async run(flags, given) {
    const jobs = jobsFrom(flags);
    const shard = shardFrom(flags.shard);
    const overrides = {
      seed: wholeNumberFrom(flags, 'seed'),
      instances: wholeNumberFrom(flags, 'instances', 1),
    };
    const { loadExperiment } = await import('../experiment/load.js');
    const { isRandom } = await import('../experiment/grid.js');
    const { Plan } = await import('../experiment/plan.js');
    const plan = new Plan(loadExperiment(flags.experiment ?? '', overrides, warn), shard);
    const fixedCells = plan.cells.filter((cell) => !isRandom(cell)).length;
    if (plan.experiment.instances > 1 && fixedCells > 0) {
      warn(
        `nothing is random in ${counted(fixedCells, 'cell')}, so instances there repeat one system and their intervals mean nothing.`,
      );
    }
    if (given['dry-run']) return (await import('./dry-run.js')).printDryRun(plan, jobs);

    const { withLock } = await import('../experiment/folder/lock.js');
    const { shardName, SweepFolder } = await import('../experiment/folder/sweep-folder.js');
    const { runSweep } = await import('../experiment/run/sweep.js');
    const { progressFor } = await import('./progress.js');
    const folder = new SweepFolder(folderFrom(flags));
    return withLock(folder.path, async () => {
      const computed = await runSweep(plan, folder, {
        jobs,
        progress: progressFor(plan.experiment.name),
      });
      if (!computed) note(`${folder.path} is already finished, so nothing was solved again.`);
      if (shard.count === 1) await presentSweep(folder);
      else
        await print(
          `Shard ${shardName(shard)} is finished in ${folder.path}. Join all ${shard.count} with serial-bounds merge.`,
        );
    });
  },
};
