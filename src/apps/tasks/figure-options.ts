// The options with which plot adds a figure, or forgets one.
import { plain } from '../../common/text/notation.js';
import type { Figure } from '../../outputs/figures/figure.js';
import { checked } from '../../studies/input/schema-check.js';
import { reject } from '../../inventory/model/input-error.js';
import { type FigureRequest, figureSchema } from '../../outputs/figures/figure-request.js';
import type { FigureChoices } from '../../outputs/record/kept-figures.js';
import { columnsSchema, namesIn } from '../../outputs/requests/request.js';
import { plainRows, type TableResult } from './table.js';

export interface FigureOptions extends Omit<FigureRequest, 'style'> {
  /** For this figure alone, over the folder's style. */
  figureStyle?: FigureRequest['style'];
  /** Remove the remembered figures of these names. */
  forget?: string | string[];
  /** The folder for the figure: the first of those that it is drawn from, unless given. */
  out?: string;
}

export interface FigureResult {
  /** Its files in figures/ have this name. */
  name: string;
  title: string;
  finding: string;
  caption: string;
  /** Its data, by the columns of its CSV file. */
  rows: TableResult['rows'];
}

export const FIGURE_OPTIONS = [...Object.keys(figureSchema.shape), 'figureStyle', 'forget', 'out'];

export function figureAsked(options: FigureOptions): Pick<FigureChoices, 'add' | 'forget'> {
  const given = Object.entries({ ...options, style: options.figureStyle }).filter(
    ([key, value]) => key in figureSchema.shape && value !== undefined,
  );
  const request = { value: Object.fromEntries(given), placeOf: (): string => '' };
  const forget = { value: options.forget, placeOf: (): string => 'forget' };
  return {
    add: given.length > 0 ? checked(figureSchema, request) : undefined,
    forget: options.forget === undefined ? undefined : namesIn(checked(columnsSchema, forget)),
  };
}

export function figureResult(figure: Figure): FigureResult {
  const { name, question, finding, caption, records = [] } = figure;
  return {
    name,
    title: plain(question),
    finding: plain(finding),
    caption: plain(caption),
    rows: plainRows(records),
  };
}

/** The option `figures`: names, or `none`. */
export function chosenFigures(
  figures: string | readonly string[] | undefined,
): string[] | undefined {
  if (figures === undefined || figures === 'all') return undefined;
  if (figures === 'none') return [];
  const isNames =
    typeof figures === 'string' ||
    (Array.isArray(figures) && figures.every((name) => typeof name === 'string'));
  return isNames
    ? namesIn(figures)
    : reject('figures', figures, 'give the names of figures, or none');
}
