// Lays out a figure in Node. Importing this loads every library that drawing needs.
import type { TopLevelSpec } from 'vega-lite';
import { type Figure, specOf } from '../figure.js';
import { type Drawing, drawToWidth } from './svg.js';
import { missingLetters, widthOf } from './text-measure.js';
import type { Theme } from '../theme.js';

export { imagesOf } from './images.js';

export type DrawnFigure = Omit<Figure, 'spec'> & Drawing;

const MOST_LETTERS_NAMED = 12;

export async function draw(
  figure: Figure,
  theme: Theme,
  spec: TopLevelSpec = specOf(figure, theme),
): Promise<DrawnFigure> {
  const panels = (spec as { facet?: { sort: string[] } }).facet?.sort.length ?? 1;
  const width = panels > 1 ? theme.pageWidth : theme.width;
  return { ...figure, ...(await drawToWidth(spec, width, { widthOf })) };
}

/** One warning for all the letters that our fonts lack, if there are any. */
export function lettersWarning(drawings: readonly Drawing[]): string | undefined {
  const letters = [...new Set(drawings.flatMap(({ svg }) => missingLetters(svg)))];
  if (letters.length === 0) return undefined;
  const more = letters.length > MOST_LETTERS_NAMED ? ' and more' : '';
  return `the figures' font lacks ${letters.slice(0, MOST_LETTERS_NAMED).join(' ')}${more}, so the PDF and PNG files show boxes there. Use the SVG files, which borrow the reader's fonts, or write those names in Latin, Greek or Cyrillic letters.`;
}
