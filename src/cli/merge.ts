import { type Command, DRAW_OPTIONS, drawingFrom, folderFrom, textOption } from './flags.js';
import { printFindings } from './present.js';

export const mergeCommand: Command = {
  usage: 'merge <shards..>',
  summary: 'Join the shards of a sweep into what one run would have written',
  positionals: { shards: 'The folder of each shard' },
  options: { out: textOption('Folder for the joined results'), ...DRAW_OPTIONS },
  examples: [['merge shards/* --out study', 'Names any missing, repeated or foreign shard']],
  async run(flags, shards) {
    const out = folderFrom(flags);
    const { merge } = await import('../study/study.js');
    await printFindings(await merge(shards, { out, ...drawingFrom(flags) }));
  },
};
