// Draws figures into a folder, but only those that are out of date there.
import pretty from 'json-stringify-pretty-compact';
import { setImmediate } from 'node:timers/promises';
import type { TopLevelSpec } from 'vega-lite';
import { hashOf } from '../../common/disk/hashes.js';
import { PACKAGE_VERSION } from '../../common/package-info.js';
import { hasSpareThread } from '../../common/threads.js';
import { specOf, titleIn, type Figure } from '../figures/figure.js';
import type { DrawnFigure } from '../figures/drawing/render.js';
import { type Picture, pictureIn } from '../figures/drawing/svg-file.js';
import { checkedSize, styleOf } from '../figures/style-file.js';
import { Theme } from '../figures/theme.js';
import { InputError } from '../../inventory/model/input-error.js';
import { csvTable } from '../../studies/rows/csv-writer.js';
import type { Destination } from './folder-writer.js';

/** A figure as a page needs it. */
export type ShownFigure = Omit<Figure, 'spec'> & Picture & { textSize: number };

const FORMATS = ['svg', 'pdf', 'png', 'vl.json'];
/** This many figures repay starting a thread. */
const WORTH_A_THREAD = 4;
/** Wide enough for a row of data to keep to one line of a spec. */
const SPEC_LINE = 240;

/** The libraries are slow to load, and most commands never draw. */
function loadDrawing(): Promise<typeof import('../figures/drawing/render.js')> {
  return import('../figures/drawing/render.js');
}

/** Starts to load them, for a caller that has to wait for something else first. */
export function prepareToDraw(): void {
  // Drawing reports the failure.
  loadDrawing().catch(() => {});
}

interface Job {
  figure: Figure;
  theme: Theme;
  spec: TopLevelSpec;
  /** Stands for all that the files depend on. */
  from: string;
  /** Present if the files are up to date. */
  onDisk?: Picture;
}

function jobFor(figure: Figure, output: Destination): Job {
  const shared = output.theme;
  const theme = figure.style
    ? new Theme(checkedSize(styleOf(figure.style, shared.style), () => `the figure ${figure.name}`))
    : shared;
  const spec = specOf(figure, theme);
  const from = hashOf(JSON.stringify([PACKAGE_VERSION, spec])).slice(0, 24);
  const files = FORMATS.map((format) => `figures/${figure.name}.${format}`);
  const svg = output.unchanged(files, from);
  return { figure, theme, spec, from, onDisk: svg === undefined ? undefined : pictureIn(svg) };
}

async function drawAfresh(jobs: readonly Job[], output: Destination): Promise<Map<Job, Picture>> {
  const drawn = new Map<Job, DrawnFigure>();
  if (jobs.length === 0) return drawn;
  const { draw, imagesOf, lettersWarning } = await loadDrawing();
  const { options } = output;
  const { signal } = options;
  const hasThread = jobs.length >= WORTH_A_THREAD && hasSpareThread(options.jobs);
  const writeFiles = async (drawing: DrawnFigure, { theme, from }: Job): Promise<void> => {
    const images = await imagesOf(drawing, titleIn(drawing.spec), theme.style.dpi, hasThread);
    // The marks of mathematics are spelt out, so that an editor shows them.
    const spec = pretty(drawing.spec, { maxLength: SPEC_LINE }).replace(
      /[\u2061-\u2064]/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16)}`,
    );
    const files = { ...images, 'vl.json': `${spec}\n` };
    for (const [format, content] of Object.entries(files))
      output.write(`figures/${drawing.name}.${format}`, content, from);
  };
  const blameStyle = (error: Error): never => {
    if (!jobs.some(({ theme }) => theme.style.config)) throw error;
    throw new InputError(
      `Vega-Lite cannot draw with the style's config (${error.message}): correct it.`,
    );
  };
  const writing: Promise<void>[] = [];
  try {
    for (const job of jobs) {
      signal?.throwIfAborted();
      const drawing = await draw(job.figure, job.theme, job.spec).catch(blameStyle);
      drawn.set(job, drawing);
      // Other threads make its images while the next is laid out. A failure is thrown below.
      const written = writeFiles(drawing, job);
      written.catch(() => {});
      writing.push(written);
      await setImmediate();
    }
  } finally {
    await Promise.allSettled(writing);
  }
  await Promise.all(writing);
  const warning = lettersWarning([...drawn.values()]);
  if (warning) output.warn(warning);
  return drawn;
}

/** Also writes the data of each figure that has any. */
export async function writeFigures(
  output: Destination,
  figures: readonly Figure[],
): Promise<ShownFigure[]> {
  const jobs = figures.map((figure) => jobFor(figure, output));
  const outOfDate = jobs.filter(({ onDisk }) => !onDisk);
  const drawn = await drawAfresh(outOfDate, output);
  for (const { name, records } of figures)
    if (records) output.write(`figures/${name}.csv`, csvTable(records));
  return jobs.map((job) => {
    const { svg, width, height } = (job.onDisk ?? drawn.get(job)) as Picture;
    return {
      ...job.figure,
      svg,
      width,
      height,
      textSize: Number(job.spec.config?.text?.fontSize ?? 8),
    };
  });
}
