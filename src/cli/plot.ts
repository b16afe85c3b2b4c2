import { join } from 'node:path';
import { InputError } from '../model/input-error.js';
import type { FigureOptions } from '../study/study.js';
import {
  type Command,
  DRAW_OPTIONS,
  drawingFrom,
  drawOptionsFrom,
  FIGURES_OPTION,
  type Flags,
  refuseAlongside,
  switchOption,
  textOption,
} from './flags.js';
import { printFindings } from './present.js';
import { requestOptions } from './request-flags.js';
import { print, wrapped } from './terminal.js';

const OWN = 'For a figure of your own:';

const FIGURE_OPTIONS = {
  y: textOption(
    'The columns to draw. Several, or a list such as optimal_policy, become series',
    OWN,
  ),
  x: textOption('The column along the axis', OWN),
  by: textOption('A series for each value of this column', OWN),
  panel: textOption('A panel for each value of this column', OWN),
  stat: textOption('mean (the default), median, min, max, sd, sum or count', OWN),
  ...requestOptions(OWN),
  'log-x': switchOption('A logarithmic x axis', OWN),
  'linear-x': switchOption('A linear x axis, however wide its range', OWN),
  'log-y': switchOption('A logarithmic y axis', OWN),
  name: textOption('Of its files (default: Y-by-X). The folder remembers the figure', OWN),
  forget: textOption('Remove the remembered figures of these names', OWN),
};

function figureFrom(flags: Flags): FigureOptions {
  const { y, x, by, panel, stat, where, name, forget } = flags;
  if (flags['log-x']) refuseAlongside(flags, ['linear-x'], '--log-x');
  const isScaled = flags['log-x'] ?? flags['linear-x'];
  const logX = isScaled ? flags['log-x'] !== undefined : undefined;
  const logY = flags['log-y'] ? true : undefined;
  return { y, x, by, panel, stat: stat as FigureOptions['stat'], where, name, logX, logY, forget };
}

export const plotCommand: Command = {
  usage: 'plot <folder>',
  summary: "Draw any figure from a sweep's rows, or redraw a folder's figures, tables and report",
  positionals: { folder: 'A folder written by sweep, merge, reproduce or solve' },
  options: { ...DRAW_OPTIONS, ...FIGURES_OPTION, ...FIGURE_OPTIONS },
  examples: [
    ['plot study', 'From its CSV files, keeping what you have edited'],
    ['plot study --style journal', 'One column wide, in greyscale'],
    [
      'plot study --y mixed_saving --x fill_rate --by stages --name saving',
      'As figures/saving.pdf and more',
    ],
  ],
  async run(flags, [folder]) {
    const { isReproduction, replot } = await import('../erratum/reproduce.js');
    if (isReproduction(folder)) {
      const given = ['figures', ...Object.keys(FIGURE_OPTIONS)].find(
        (name) => flags[name] !== undefined,
      );
      if (given)
        throw new InputError(
          `--${given} is for one sweep: name a study inside ${folder}, such as ${join(folder, 'cost-shapes')}.`,
        );
      return printFindings(await replot(folder, await drawOptionsFrom(flags)));
    }
    const { plot } = await import('../study/study.js');
    const result = await plot(folder, {
      ...drawingFrom(flags),
      figures: flags.figures,
      ...figureFrom(flags),
    });
    const { figure } = result;
    if (!figure) return printFindings(result);
    const text = wrapped(`${figure.title}. ${figure.finding} ${figure.caption}`, '');
    return print(
      `${text}\n\nFigure: ${join(folder, 'figures', figure.name)}.pdf, .png, .svg and .csv\nReport: ${join(folder, 'report.html')}`,
    );
  },
};
