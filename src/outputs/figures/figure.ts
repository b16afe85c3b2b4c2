import type { TopLevelSpec } from 'vega-lite';
import { plain } from '../../common/text/notation.js';
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import { merged } from '../../common/collections.js';
import type { StyleFile } from './style-file.js';
import type { Theme } from './theme.js';

export interface Figure {
  /** The file name, without an extension. */
  name: string;
  question: string;
  /** What it shows, in two sentences at most. */
  finding: string;
  /** How to read it. */
  caption: string;
  /** What it leaves out, for a reader who will not see that caption. */
  cautions?: string[];
  spec(theme: Theme): object;
  /** Its data, for a CSV file beside it. */
  records?: CsvRecord[];
  /** It overrides that of the folder. */
  style?: StyleFile;
}

/** Rows carry a `note`: the tooltip, and the text for screen readers. */
export const NOTE = { tooltip: { field: 'note' }, description: { field: 'note' } } as const;

/** The whole spec, with its data and its style inside. */
export function specOf({ question, caption, spec }: Figure, theme: Theme): TopLevelSpec {
  return {
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    description: plain(`${question} ${caption}`),
    usermeta: { dpi: theme.style.dpi, title: plain(question) },
    ...spec(theme),
    config: merged(theme.config, theme.style.config),
  } as unknown as TopLevelSpec;
}

/** Many panels are made lower, so that they fit on a page. */
const PAGE_HEIGHT = 560;
const MOST_ROWS = 4;
const LOWEST_PANEL = 60;
const ABOVE_A_PANEL = 34;

export interface Frame {
  /** Of the whole figure, and of one plot in it. */
  width: number;
  plotWidth: number;
  plotHeight: number;
  /** A panel's title as the data must spell it. */
  titleOf(panel: string): string;
  /** The spec, from the rows and one plot. */
  around(values: object[], plot: object, resolve?: object): object;
}

/**
 * Lays out one plot, or a grid of titled panels.
 * @param names The room that names down the side take. Such a plot keeps its height.
 * @param inRow How many panels belong side by side, which is followed where they fit.
 */
export function frameFor(
  theme: Theme,
  panels: readonly string[],
  height: number,
  names?: number,
  inRow?: number,
): Frame {
  const margin = names ?? theme.size(44);
  const isLone = panels.length <= 1 && !panels[0];
  const width = panels.length > 1 ? theme.pageWidth : theme.width;
  const most = Math.max(1, Math.floor((width - margin) / theme.size(panels.length > 3 ? 82 : 98)));
  const isGrid =
    inRow !== undefined &&
    inRow > 1 &&
    inRow <= most &&
    panels.length % inRow === 0 &&
    panels.length <= MOST_ROWS * inRow;
  const even = Math.ceil(panels.length / Math.ceil(panels.length / most)) || 1;
  const columns = isGrid && panels.length > most ? inRow : even;
  const plotWidth = Math.floor((width - margin) / columns - (columns > 1 ? theme.size(14) : 0));
  const rows = Math.ceil(panels.length / columns);
  const fitting =
    rows > 1 && !names ? Math.max(LOWEST_PANEL, PAGE_HEIGHT / rows - ABOVE_A_PANEL) : height;
  const plotHeight = Math.round(theme.size(Math.min(height, fitting)));
  const titleOf = (panel: string): string =>
    theme.wrapped(
      panels.length > 1 ? `(${String.fromCharCode(97 + panels.indexOf(panel))}) ${panel}` : panel,
      plotWidth,
    );
  const around = (values: object[], plot: object, resolve?: object): object =>
    isLone
      ? {
          width,
          height: plotHeight,
          autosize: { type: 'fit-x', contains: 'padding' },
          data: { values },
          ...plot,
          resolve,
        }
      : {
          data: { values },
          columns,
          facet: { field: 'panel', title: null, sort: panels.map(titleOf) },
          spec: { width: plotWidth, height: plotHeight, ...plot },
          // A short last row would otherwise leave an axis under no plot.
          resolve: {
            ...resolve,
            ...(panels.length % columns > 0 ? { axis: { x: 'independent' } } : {}),
          },
        };
  return { width, plotWidth, plotHeight, titleOf, around };
}

/** For a PDF. It comes from the spec, so that `render` gives the same bytes. */
export function titleIn({ usermeta, description = '' }: TopLevelSpec): string {
  return String(usermeta?.title ?? description.split('?')[0]);
}
