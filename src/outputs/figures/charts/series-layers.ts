// The layers of a chart of series, from the back to the front.
import { distinct } from '../../../common/collections.js';
import { NOTE } from '../figure.js';
import type { Point, SeriesChart } from './points.js';
import type { SeriesKey } from './series-key.js';
import type { Theme } from '../theme.js';

export interface LayerParts {
  chart: SeriesChart;
  theme: Theme;
  key: SeriesKey;
  /** The channel of the values: `x` where names run down the side. */
  up: 'x' | 'y';
  /** Its scale and axis. */
  value: object;
  /** Moves a mark aside from those that coincide with it. */
  nudge: object;
  /** Whether the bars of several series lie on one line. */
  isShared: boolean;
}

function at({ up, value }: LayerParts, field: string): object {
  return { [up]: { field, ...value } };
}

function between(parts: LayerParts, from: string, to: string): object {
  return { ...at(parts, from), [`${parts.up}2`]: { field: to }, color: parts.key.color };
}

/** A layer for the points that pass a test, given both as a function and for Vega. */
function layerFor(
  { chart: { points } }: LayerParts,
  has: (point: Point) => unknown,
  filter: string,
  layer: object,
): object[] {
  if (!points.some(has)) return [];
  return [points.every(has) ? layer : { transform: [{ filter }], ...layer }];
}

function intervalLayers(parts: LayerParts): object[] {
  const { chart, theme, nudge, isShared } = parts;
  const bars = layerFor(parts, ({ low }) => low !== undefined, 'isValid(datum.low)', {
    mark: chart.isFine
      ? { type: 'area', opacity: 0.2, aria: false }
      : { type: 'rule', ...nudge, aria: false },
    encoding: between(parts, 'low', 'high'),
  });
  if (bars.length === 0 || !isShared || chart.isFine) return bars;
  // A bar that the axis cuts off has no end to mark.
  const uncut = (chart.y.range ?? []).map((end) => ({ filter: `datum.end != ${end}` }));
  const caps = {
    transform: [
      { filter: 'isValid(datum.low)' },
      { fold: ['low', 'high'], as: ['side', 'end'] },
      ...uncut,
    ],
    mark: {
      type: 'tick',
      orient: 'horizontal',
      size: theme.size(4),
      thickness: theme.size(0.7),
      opacity: 1,
      ...nudge,
      aria: false,
    },
    encoding: { ...at(parts, 'end'), color: parts.key.color },
  };
  return [...bars, caps];
}

/** Each thick bar is narrower than the one under it. */
function nestedWidth(position: number, count: number): number {
  if (count === 1) return 3.5;
  return 2 + (count - 1 - position) * Math.min(3, 8 / (count - 1));
}

function rangeLayers(parts: LayerParts): object[] {
  const { chart, theme, key, nudge, isShared } = parts;
  const ranged = key.names.filter((name) =>
    chart.points.some(({ series, upTo }) => series === name && upTo !== undefined),
  );
  return ranged.map((name, i) => ({
    transform: [
      { filter: 'isValid(datum.upTo)' },
      { filter: { field: 'series', equal: key.labelOf(name) } },
    ],
    mark: chart.isStepped
      ? { type: 'area', interpolate: 'step-after', opacity: 0.2, aria: false }
      : {
          type: 'rule',
          strokeWidth: theme.size(nestedWidth(i, isShared ? ranged.length : 1)),
          ...nudge,
          aria: false,
        },
    encoding: between(parts, 'y', 'upTo'),
  }));
}

function lineLayers(parts: LayerParts): object[] {
  const { points, isJoined = true, isStepped, isFine } = parts.chart;
  if (!isJoined || parts.up === 'x') return [];
  const { color, strokeDash } = parts.key;
  const detail = points.some(({ stretch }) => stretch)
    ? { field: 'stretch', type: 'nominal' }
    : undefined;
  // The order matters where a curve rises at its very first place.
  const order = isStepped ? { field: 'y', type: 'quantitative' } : undefined;
  const isWhole = isFine && points.every(({ y }) => Number.isInteger(y));
  const interpolate = isStepped ? 'step-after' : isWhole ? 'step' : undefined;
  const mark = { type: 'line', interpolate, aria: false };
  return [{ mark, encoding: { ...at(parts, 'y'), color, strokeDash, detail, order } }];
}

function pointLayers(parts: LayerParts): object[] {
  const { chart, theme, key, nudge } = parts;
  const places = distinct(chart.points.filter(({ isUnmarked }) => !isUnmarked).map(({ x }) => x));
  const size = theme.area(places.length > 24 && !chart.isStepped ? 12 : 26);
  const encoding = { ...at(parts, 'y'), color: key.color, shape: key.shape, ...NOTE };
  const marked = chart.isStepped || chart.isFine ? ' && !datum.isUnmarked' : '';
  return [
    ...layerFor(
      parts,
      ({ isOpen, isUnmarked }) => !isOpen && !isUnmarked,
      `!datum.isOpen${marked}`,
      {
        mark: { type: 'point', size, ...nudge },
        encoding,
      },
    ),
    ...layerFor(parts, ({ isOpen, isUnmarked }) => isOpen && !isUnmarked, `datum.isOpen${marked}`, {
      mark: { type: 'point', size, filled: false, fill: 'white', ...nudge },
      encoding,
    }),
  ];
}

function tagLayers(parts: LayerParts): object[] {
  const { theme } = parts;
  const encoding = { ...at(parts, 'y'), text: { field: 'tag' } };
  return [
    ...layerFor(
      parts,
      ({ tag, isTagBelow }) => tag && !isTagBelow,
      'isValid(datum.tag) && !datum.isTagBelow',
      {
        mark: { type: 'text', dx: -theme.size(5), dy: -theme.size(8), aria: false },
        encoding,
      },
    ),
    ...layerFor(parts, ({ isTagBelow }) => isTagBelow, 'datum.isTagBelow', {
      mark: { type: 'text', dx: theme.size(7), dy: theme.size(8), aria: false },
      encoding,
    }),
  ];
}

export function seriesLayers(parts: LayerParts): object[] {
  const layers = [intervalLayers, rangeLayers, lineLayers, pointLayers, tagLayers];
  return [...layers.flatMap((layersOf) => layersOf(parts)), ...parts.key.legendLayers];
}
