import { join } from 'node:path';
import { InputError } from '../../../inventory/model/input-error.js';
import { figureSchema } from '../../../outputs/figures/figure-request.js';
import type { FigureOptions } from '../../study.js';
import { plotTask } from '../../tasks/plot.js';
import {
  type Command,
  DRAW_OPTIONS,
  drawingFrom,
  drawOptionsFrom,
  FIGURES_OPTION,
  type Flags,
  type Lists,
  refuseAlongside,
  switchOption,
  textOption,
  withCommas,
} from '../flags.js';
import { printFindings } from '../present.js';
import { requestFlags, requestFrom } from '../request-flags.js';
import { print, warn, wrapped } from '../terminal.js';

const OWN = 'For a figure of your own:';
/** Here --style is that of the whole folder. */
const flagsSchema = figureSchema
  .omit({ style: true })
  .extend({ figureStyle: figureSchema.shape.style });

const FIGURE_OPTIONS = {
  ...requestFlags(flagsSchema, OWN),
  'linear-x': switchOption('A linear x axis, however wide its range', OWN),
  out: textOption('The folder for the figure (default: the first one)', OWN),
  forget: textOption('Remove the remembered figures of these names', OWN),
};

function figureFrom(flags: Flags, lists: Lists, folders: string[]): FigureOptions {
  if (flags['log-x']) refuseAlongside(flags, ['linear-x'], '--log-x');
  const request = requestFrom(flagsSchema, flags, lists, folders);
  return {
    ...request,
    logX: flags['linear-x'] ? false : request.logX,
    forget: withCommas(flags.forget),
    out: flags.out,
  };
}

export const command: Command = {
  usage: 'plot <folder..>',
  summary: "Draw any figure from a sweep's rows, or redraw a folder's figures, tables and report",
  positionals: {
    folder:
      'A folder written by sweep, merge, reproduce or solve. Several sweeps add the column study',
  },
  options: { ...DRAW_OPTIONS, ...FIGURES_OPTION, ...FIGURE_OPTIONS },
  examples: [
    ['plot study', 'From its CSV files, keeping what you have edited'],
    ['plot study --style journal', 'One column wide, in greyscale'],
    [
      'plot study --y mixed_saving --x fill_rate --by stages --name saving',
      'As figures/saving.pdf and more',
    ],
    [
      'plot old new --kind box --y extra_cost --x stages --by study --label "new=Our method"',
      'Two sweeps side by side',
    ],
  ],
  async run(flags, folders, lists) {
    const [folder] = folders;
    const { isReproduction, replot } = await import('../../erratum/reproduce.js');
    if (folders.length === 1 && isReproduction(folder)) {
      const given = ['figures', ...Object.keys(FIGURE_OPTIONS)].find(
        (name) => (flags[name] ?? lists[name]) !== undefined,
      );
      if (given)
        throw new InputError(
          `--${given} is for one sweep: name a study inside ${folder}, such as ${join(folder, 'cost-shapes')}.`,
        );
      return printFindings(await replot(folder, await drawOptionsFrom(flags)));
    }
    const options = { ...drawingFrom(flags), ...figureFrom(flags, lists, folders) };
    const result = await plotTask(folders, options, warn);
    const { figure, stale } = result;
    if (stale.length > 0) process.exitCode = 1;
    const hasReport = result.rows > 0;
    const figures = join(result.folder, 'figures');
    if (!figure) return hasReport ? printFindings(result) : print(`Figures: ${figures}`);
    const title = figure.title.replace(/[^?]$/, '$&.');
    const text = wrapped(`${title} ${figure.finding} ${figure.caption}`, '');
    const report = hasReport ? `\nReport: ${join(result.folder, 'report.html')}` : '';
    return print(
      `${text}\n\nFigure: ${join(figures, figure.name)}.pdf, .png, .svg and .csv${report}`,
    );
  },
};
