import { type Command, DRAW_OPTIONS, drawingFrom, drawOptionsFrom } from './flags.js';
import { printFindings } from './present.js';

export const plotCommand: Command = {
  usage: 'plot <folder>',
  summary: "Redraw a folder's figures, tables and report, keeping what you have edited",
  positionals: { folder: 'A folder written by sweep, merge, reproduce or solve' },
  options: DRAW_OPTIONS,
  examples: [
    ['plot study', 'From its CSV files'],
    ['plot study --style journal', 'One column wide, in greyscale'],
  ],
  async run(flags, [folder]) {
    const { isReproduction, replot } = await import('../erratum/reproduce.js');
    const { plot } = await import('../study/study.js');
    await printFindings(
      isReproduction(folder)
        ? await replot(folder, await drawOptionsFrom(flags))
        : await plot(folder, drawingFrom(flags)),
    );
  },
};
