import {
  type Command,
  DRAW_OPTIONS,
  drawOptionsFrom,
  folderFrom,
  JOBS_OPTION,
  jobsFrom,
  textOption,
} from '../flags.js';
import { printFindings } from '../present.js';
import { note } from '../terminal.js';

export const reproduceCommand: Command = {
  usage: 'reproduce',
  summary: "Run the shipped studies, check the erratum's claims and write the report",
  options: {
    out: textOption('Folder for the results (default: results)'),
    ...JOBS_OPTION,
    ...DRAW_OPTIONS,
  },
  examples: [
    ['reproduce --out results', 'Every study and claim, with the report in results/report.html'],
  ],
  async run(flags) {
    const folder = folderFrom(flags, 'results');
    const options = { ...(await drawOptionsFrom(flags)), jobs: jobsFrom(flags), note };
    const { reproduce } = await import('../../erratum/reproduce.js');
    const { withProgress } = await import('../progress.js');
    await printFindings(
      await withProgress((onProgress) => reproduce(folder, { ...options, onProgress })),
    );
  },
};
