import { mergeTask } from '../../tasks/sweep.js';
import {
  type Command,
  DRAW_OPTIONS,
  drawingFrom,
  FIGURES_OPTION,
  folderFrom,
  textOption,
} from '../flags.js';
import { noteKeptCode, printFindings } from '../present.js';
import { warn } from '../terminal.js';

export const command: Command = {
  usage: 'merge <shards..>',
  summary: 'Join the shards of a sweep into what one run would have written',
  positionals: { shards: 'The folder of each shard' },
  options: { out: textOption('Folder for the joined results'), ...DRAW_OPTIONS, ...FIGURES_OPTION },
  examples: [['merge shards/* --out study', 'Names any missing, repeated or foreign shard']],
  async run(flags, shards) {
    const out = folderFrom(flags);
    const result = await mergeTask(shards, { out, ...drawingFrom(flags) }, warn);
    noteKeptCode(result);
    await printFindings(result);
  },
};
