import { type Command, folderFrom, textOption } from './flags.js';
import { presentSweep } from './present.js';

export const mergeCommand: Command = {
  usage: 'merge <shards..>',
  summary: 'Join the shards of a sweep into what one run would have written',
  positionals: { shards: 'The folder of each shard' },
  options: { out: textOption('Folder for the joined results') },
  examples: [['merge shards/* --out study', 'Names any missing, repeated or foreign shard']],
  async run(flags, given) {
    const { withLock } = await import('../experiment/folder/lock.js');
    const { SweepFolder } = await import('../experiment/folder/sweep-folder.js');
    const { collectShards, mergeShards } = await import('../experiment/run/merge.js');
    const out = new SweepFolder(folderFrom(flags));
    const shards = collectShards(given.shards as string[]);
    await withLock(out.path, async () => {
      await mergeShards(shards, out);
      await presentSweep(out);
    });
  },
};
