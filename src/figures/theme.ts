// One unit is one point, so sizes here are the sizes on the printed page.
import type { Config, TopLevelSpec } from 'vega-lite';

export const FONT_NAME = 'Arimo';
/** Arimo has Arial's widths, so a spec lays out the same where Arimo is missing. */
const FONT = `${FONT_NAME}, Arial, Helvetica, sans-serif`;

/** 3.5 and 7 inches. */
const COLUMN_WIDTH = 252;
const PAGE_WIDTH = 504;

/** Paul Tol's high-contrast colours and black, which differ in grey too. */
export const BLUE = '#004488';
export const RED = '#BB5566';
export const YELLOW = '#DDAA33';
export const BLACK = '#000000';
export const GREY = '#999999';
const COLOURS = [BLUE, YELLOW, RED, BLACK];
const SHAPES = ['circle', 'square', 'triangle-up', 'diamond'];

const text = {
  labelFontSize: 8,
  titleFontSize: 9,
  titleFontWeight: 'normal',
  labelLimit: 0,
  titleLimit: 0,
} as const;

const CONFIG: Config = {
  font: FONT,
  background: 'white',
  padding: 4,
  view: { stroke: null },
  axis: {
    ...text,
    domainColor: BLACK,
    domainWidth: 0.6,
    tickColor: BLACK,
    tickWidth: 0.6,
    tickSize: 3,
    gridColor: '#e3e3e3',
    gridWidth: 0.5,
    labelSeparation: 3,
    labelFlush: false,
    titlePadding: 6,
  },
  axisX: { grid: false, labelAngle: 0 },
  legend: {
    ...text,
    titleFontSize: 8,
    orient: 'top',
    direction: 'horizontal',
    offset: 6,
    columnPadding: 8,
    titlePadding: 3,
    labelOffset: 2,
    symbolSize: 36,
    symbolStrokeWidth: 1.1,
  },
  header: { ...text, labelFontSize: 9, labelPadding: 3 },
  facet: { spacing: 14 },
  line: { strokeWidth: 1.1 },
  rule: { strokeWidth: 0.7 },
  point: { filled: true, opacity: 1, size: 26 },
  text: { fontSize: 8 },
  bar: { color: BLUE },
};

export interface Figure {
  /** The file name, without an extension. */
  name: string;
  question: string;
  /** How to read it. */
  caption: string;
  spec: TopLevelSpec;
}

/** Rows carry a `note`: the tooltip, and the text for screen readers. */
export const NOTE = { tooltip: { field: 'note' }, description: { field: 'note' } } as const;

/** Fills a journal's column, axes and legend included. */
export function column(height: number = 190): {
  width: number;
  height: number;
  autosize: { type: 'fit'; contains: 'padding' };
} {
  return { width: COLUMN_WIDTH, height, autosize: { type: 'fit', contains: 'padding' } };
}

/** The width of each of several panels in a row that, with its axis, fits the page. */
export function panelWidth(panels: number): number {
  return Math.min(COLUMN_WIDTH - 52, Math.floor((PAGE_WIDTH - 56) / panels) - 16);
}

export interface SeriesChannel {
  field: 'series';
  type: 'nominal';
  scale: { domain: string[]; range: string[] };
  legend: { title: string | null; columns: number } | null;
}

/**
 * Tells series apart by shape as well as by colour.
 * @param all Every series that could appear, so that each keeps its look from figure to figure.
 */
export function seriesStyle(
  rows: readonly { series: string }[],
  all: readonly string[],
  title: string | null,
  columns: number = 4,
): {
  color: SeriesChannel;
  shape: SeriesChannel;
} {
  const domain = all.filter((name) => rows.some(({ series }) => series === name));
  const legend = domain.length > 1 ? { title, columns } : null;
  const channel = (values: string[]): SeriesChannel => ({
    field: 'series',
    type: 'nominal',
    scale: { domain, range: domain.map((name) => values[all.indexOf(name) % values.length]) },
    legend,
  });
  return { color: channel(COLOURS), shape: channel(SHAPES) };
}

export function themed(figure: Figure): Figure {
  const $schema = 'https://vega.github.io/schema/vega-lite/v6.json';
  const description = `${figure.question} ${figure.caption}`;
  return {
    ...figure,
    spec: { $schema, description, ...figure.spec, config: CONFIG } as TopLevelSpec,
  };
}
