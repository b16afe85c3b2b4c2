import { reproduce } from '../../erratum/reproduce.js';
import {
  type Command,
  DRAW_OPTIONS,
  drawOptionsFrom,
  folderFrom,
  jobsFrom,
  sweepFlags,
  textOption,
} from '../flags.js';
import { printFindings } from '../present.js';
import { withProgress } from '../progress.js';
import { note } from '../terminal.js';

export const command: Command = {
  usage: 'reproduce',
  summary: "Run the shipped studies, check the erratum's claims and write the report",
  options: {
    out: textOption('Folder for the results (default: results)'),
    ...sweepFlags('jobs'),
    ...DRAW_OPTIONS,
  },
  examples: [
    ['reproduce --out results', 'Every study and claim, with the report in results/report.html'],
  ],
  async run(flags) {
    const folder = folderFrom(flags, 'results');
    const options = { ...(await drawOptionsFrom(flags)), jobs: jobsFrom(flags), note };
    await printFindings(
      await withProgress((onProgress) => reproduce(folder, { ...options, onProgress })),
    );
  },
};
