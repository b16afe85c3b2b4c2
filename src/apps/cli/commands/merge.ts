import type { StudyResult } from '../../study.js';
import {
  type Command,
  DRAW_OPTIONS,
  drawingFrom,
  FIGURES_OPTION,
  folderFrom,
  textOption,
} from '../flags.js';
import { printFindings } from '../present.js';
import { note } from '../terminal.js';

export function noteKeptCode({ keptCode, keptFiles = [] }: StudyResult): void {
  if (keptFiles.length > 0)
    note(
      `Whoever gets the folder gets these copies of your files too, in ${keptCode}: ${keptFiles.join(', ')}.`,
    );
}

export const mergeCommand: Command = {
  usage: 'merge <shards..>',
  summary: 'Join the shards of a sweep into what one run would have written',
  positionals: { shards: 'The folder of each shard' },
  options: { out: textOption('Folder for the joined results'), ...DRAW_OPTIONS, ...FIGURES_OPTION },
  examples: [['merge shards/* --out study', 'Names any missing, repeated or foreign shard']],
  async run(flags, shards) {
    const out = folderFrom(flags);
    const { merge } = await import('../../study.js');
    const result = await merge(shards, { out, ...drawingFrom(flags), figures: flags.figures });
    noteKeptCode(result);
    await printFindings(result);
  },
};
