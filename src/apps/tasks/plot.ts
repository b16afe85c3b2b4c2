import { existsSync } from 'node:fs';
import { portablePath } from '../../common/disk/paths.js';
import { InputError } from '../../inventory/model/input-error.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';
import { RequestedFigure } from '../../outputs/figures/requested-figure.js';
import { remembersFigures } from '../../outputs/record/kept-figures.js';
import { WrittenRecord } from '../../outputs/record/record.js';
import { solvedIn, writeSystemReport } from '../../outputs/reports/system-report.js';
import { openStudies } from '../../outputs/summaries/study.js';
import { figureAsked, type FigureOptions, figureResult } from './figure-options.js';
import { drawFiguresInto, redraw } from './runs.js';
import { folderAt, type PlotOptions, runOnFolder, type StudyOutcome } from './study-task.js';

export async function plotTask(
  folders: string | readonly string[],
  options: PlotOptions & FigureOptions,
  warn: Warn,
): Promise<StudyOutcome> {
  const asked = figureAsked(options);
  const paths = [folders].flat().map((path) => folderAt('folder', path).path);
  const target = folderAt(options.out === undefined ? 'folder' : 'out', options.out ?? paths[0]);
  const folder = target.path;
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined)
    throw new InputError(`${missing} does not exist: name a folder of results.`);
  const from = paths.map((path) => portablePath(folder, path) || '.');
  const isElsewhere = from.join() !== '.';
  if (isElsewhere && !asked.add)
    throw new InputError(
      phrase`several folders, or ${option('out')}, are for a figure of your own: add ${option('y')}, or redraw one folder at a time.`,
    );
  if (isElsewhere && asked.add) {
    // Before a new folder is made for it.
    void new RequestedFigure(
      asked.add,
      openStudies(paths, () => {}),
    );
    asked.add = { ...asked.add, from };
  }
  const holdsSweep = target.occupant() !== undefined;
  const solved = holdsSweep ? undefined : solvedIn(folder);
  if (solved && (asked.add || asked.forget || options.figures !== undefined))
    throw new InputError(
      `${folder} holds one system, whose figures are fixed: name a sweep's folder.`,
    );
  return runOnFolder(folder, options, warn, async (drawing) => {
    if (solved) return writeSystemReport(folder, solved, drawing).then(() => ({ rows: 1 }));
    if (holdsSweep || !(isElsewhere || remembersFigures(folder)))
      return redraw(target, { ...drawing, ...asked });
    if (!remembersFigures(folder) && new WrittenRecord(folder).entries.size > 0)
      throw new InputError(
        phrase`${folder} holds the output of another command: choose another folder for ${option('out')}.`,
      );
    const figure = await drawFiguresInto(folder, { ...drawing, ...asked });
    return figure ? { figure: figureResult(figure) } : {};
  });
}
