import { join } from 'node:path';
import { entriesOf } from '../../../studies/input/flag-fields.js';
import { parseShare } from '../../../studies/input/typed-numbers.js';
import { InputError, reject } from '../../../inventory/model/input-error.js';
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
} from '../flags.js';
import { printFindings } from '../present.js';
import { requestFrom, requestOptions } from '../request-flags.js';
import { print, warn, wrapped } from '../terminal.js';

const OWN = 'For a figure of your own:';

const FIGURE_OPTIONS = {
  y: textOption(
    'The columns to draw. Several, or a list such as optimal_policy, become series',
    OWN,
  ),
  kind: textOption('line (the default), scatter, box, cdf or heat', OWN),
  x: textOption('The column along the axis', OWN),
  by: textOption('A series for each value of this column', OWN),
  panel: textOption('A panel for each value of this column', OWN),
  stat: textOption('mean (the default), median, min, max, sd, sum or count', OWN),
  ...requestOptions(OWN),
  'log-x': switchOption('A logarithmic x axis', OWN),
  'linear-x': switchOption('A linear x axis, however wide its range', OWN),
  'log-y': switchOption('A logarithmic y axis', OWN),
  'y-range': textOption('The ends of the axis of --y, such as 0,40 or 0,25%', OWN),
  out: textOption('The folder for the figure (default: the first one)', OWN),
  name: textOption('Of its files (default: Y-by-X). The folder remembers the figure', OWN),
  forget: textOption('Remove the remembered figures of these names', OWN),
};

function rangeFrom(text: string | undefined): FigureOptions['yRange'] {
  if (text === undefined) return undefined;
  const ends = entriesOf(text).map((end) => parseShare('--y-range', end, 'point'));
  return ends.length === 2
    ? [ends[0], ends[1]]
    : reject('--y-range', text, 'give the two ends, such as 0,40 or 0,25%');
}

function figureFrom(flags: Flags, lists: Lists): FigureOptions {
  const { x, panel, name, forget, out } = flags;
  const { kind, stat } = flags as Pick<FigureOptions, 'kind' | 'stat'>;
  if (flags['log-x']) refuseAlongside(flags, ['linear-x'], '--log-x');
  const isScaled = flags['log-x'] ?? flags['linear-x'];
  const logX = isScaled ? flags['log-x'] !== undefined : undefined;
  const logY = flags['log-y'] ? true : undefined;
  const yRange = rangeFrom(flags['y-range']);
  return {
    ...requestFrom(flags, lists),
    kind,
    x,
    panel,
    stat,
    name,
    logX,
    logY,
    yRange,
    forget,
    out,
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
    const result = await plotTask(
      folders,
      { ...drawingFrom(flags), ...figureFrom(flags, lists) },
      warn,
    );
    const { figure } = result;
    const hasReport = result.rows > 0;
    if (!figure)
      return hasReport
        ? printFindings(result)
        : print(`Figures: ${join(result.folder, 'figures')}`);
    const text = wrapped(`${figure.title}. ${figure.finding} ${figure.caption}`, '');
    const report = hasReport ? `\nReport: ${join(result.folder, 'report.html')}` : '';
    return print(
      `${text}\n\nFigure: ${join(result.folder, 'figures', figure.name)}.pdf, .png, .svg and .csv${report}`,
    );
  },
};
