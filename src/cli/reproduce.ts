import { type Command, folderFrom, JOBS_OPTION, jobsFrom, textOption } from './flags.js';
import { presentReproduction } from './present.js';
import { note } from './terminal.js';

export const reproduceCommand: Command = {
  usage: 'reproduce',
  summary: "Run the shipped studies, check the erratum's claims and write the report",
  options: { out: textOption('Folder for the results (default: results)'), ...JOBS_OPTION },
  examples: [
    ['reproduce --out results', 'Every study and claim, with the report in results/report.html'],
  ],
  async run(flags) {
    const folder = folderFrom(flags, 'results');
    const jobs = jobsFrom(flags);
    const { reproduce } = await import('../erratum/reproduce.js');
    const { withLock } = await import('../experiment/folder/lock.js');
    const { progressFor } = await import('./progress.js');
    await withLock(folder, async () => {
      const studies = await reproduce(folder, { jobs, progressFor, note });
      note('Drawing the figures.');
      await presentReproduction(folder, studies);
    });
  },
};
