// The chart that most figures are: series of points along an axis, perhaps in panels.
import { axisTitle, type NumberAxis, numberAxis } from './axes.js';
import { distinct, type Frame, frameFor, NOTE } from './figure.js';
import { settingSlot, type Theme } from './theme.js';

export interface Point {
  panel?: string;
  series: string;
  /** Names run down the side, and are not joined. */
  x: number | string;
  y: number;
  /** An interval or a spread, drawn thin. */
  low?: number;
  high?: number;
  /** The figure lies between `y` and this, drawn thick. */
  upTo?: number;
  /** Unproven, or only a limit. */
  isOpen?: boolean;
  /** Printed above the point, unless another is there. */
  tag?: string;
  isTagBelow?: boolean;
  /** Only the points of a series that agree in this are joined. */
  stretch?: number;
  note: string;
}

export interface SeriesChart {
  points: Point[];
  x: NumberAxis;
  y: NumberAxis & { fromZero?: boolean; isPerPanel?: boolean };
  /** The series in the order of the legend, each with its place in the palette. */
  slots?: ReadonlyMap<string, number>;
  /** Places that stay on the axis although they have no point. */
  vacant?: readonly number[];
  /** The names down the side, in order, with any that have no point. */
  names?: readonly string[];
  /** How many panels belong side by side. */
  panelsInRow?: number;
  /** Points are joined unless this is false. */
  isJoined?: boolean;
}

/** The plots, and the room that names down the side take. */
function plotsOf(
  { points, panelsInRow }: SeriesChart,
  names: readonly string[],
  seriesCount: number,
  theme: Theme,
): { frame: Frame; margin: number; lines: number } {
  const panels = distinct(points.map(({ panel = '' }) => panel));
  if (names.length === 0) {
    const frame = frameFor(theme, panels, panels.length > 1 ? 105 : 140, undefined, panelsInRow);
    return { frame, margin: 0, lines: 0 };
  }
  const lines = Math.max(...names.map((name) => name.split('\n').length));
  const margin = Math.max(...names.map((name) => theme.widthOf(name))) + theme.size(12);
  const height = names.length * Math.max(8 + 10 * lines, 7 * seriesCount);
  return { frame: frameFor(theme, panels, height, margin, panelsInRow), margin, lines };
}

function valueChannel(
  { points, y }: SeriesChart,
  length: number,
  isHorizontal: boolean,
  theme: Theme,
): object {
  const heights = points.flatMap((point) => [
    point.y,
    point.low ?? point.y,
    point.high ?? point.upTo ?? point.y,
  ]);
  const padding = theme.size(points.some(({ tag }) => tag) ? 14 : 6);
  const startsAtZero = y.fromZero && Math.min(...heights) >= 0 && Math.max(...heights) > 0;
  if (y.fromZero) heights.push(0);
  const { scale, axis } = numberAxis(y, heights, { length, padding, isHorizontal }, theme);
  return {
    type: 'quantitative',
    title: theme.wrapped(axisTitle(y), length + theme.size(6)),
    scale: startsAtZero ? { zero: true, nice: 4 } : scale,
    // A label that hung over the end of its panel would run into the next panel's.
    axis: { ...axis, grid: true, labelFlush: isHorizontal && y.fromZero ? true : undefined },
  };
}

function placeAxis(
  { points, x, vacant = [] }: SeriesChart,
  positions: readonly number[],
  length: number,
  theme: Theme,
): object {
  const padding = theme.size(points.some(({ tag }) => tag) ? 16 : 8);
  const room = { length, padding, isHorizontal: true, hasOwnTicks: true };
  const { scale, axis } = numberAxis(x, positions, room, theme);
  if (vacant.length === 0) return { scale, axis };
  const places = positions.map((position) => (x.scale === 'nines' ? 1 - position : position));
  return { scale: { ...scale, domain: [Math.min(...places), Math.max(...places)] }, axis };
}

/** Where series meet, each is smaller than the one under it. Moving them apart would bend their lines. */
function sizeChannel(labels: readonly string[], size: number): object {
  const sizes = labels.map((_, i) =>
    Number((size * 2.4 * 0.2 ** (i / Math.max(3, labels.length - 1))).toFixed(1)),
  );
  return { field: 'series', scale: { domain: labels, range: sizes }, legend: null };
}

/** The same for thick bars: each is narrower than the one under it. */
function nestedWidth(position: number, count: number): number {
  if (count === 1) return 3.5;
  return 2 + (count - 1 - position) * Math.min(3, 8 / (count - 1));
}

export function seriesChart(chart: SeriesChart, theme: Theme): object {
  const { points, x, y, slots, isJoined = true } = chart;
  const isSideways = points.some((point) => typeof point.x === 'string');
  const met = distinct(points.map(({ series }) => series));
  const series = slots ? [...slots.keys()].filter((name) => met.includes(name)) : met;
  // The panels' titles then name the series.
  const isOnePerPanel = points.every(({ panel, series: name }) => panel === name);
  const nameOf = (name: Point['x']): string => theme.wrapped(String(name), 0.38 * theme.width);
  const places = distinct(points.map((point) => point.x));
  const ordered = chart.names ?? places;
  const names = isSideways ? distinct(ordered.map(nameOf)) : [];
  const { frame, margin, lines } = plotsOf(chart, names, isOnePerPanel ? 1 : series.length, theme);
  const labelOf = (name: string): string =>
    theme.wrapped(name, frame.width - theme.size(64) - margin);
  const values = points.map((point) => ({
    ...point,
    panel: point.panel && frame.titleOf(point.panel),
    series: labelOf(point.series),
    x: isSideways ? nameOf(point.x) : point.x,
  }));
  const labels = series.map(labelOf);
  const legend =
    labels.some(Boolean) && !isOnePerPanel ? theme.legend(labels, frame.width - margin) : null;
  const { color, shape, strokeDash } = theme.series(
    labels,
    legend,
    series.map((name, i) => slots?.get(name) ?? settingSlot(i)),
  );

  const positions = distinct([...points.map((point) => Number(point.x)), ...(chart.vacant ?? [])]);
  const isNines = !isSideways && x.scale === 'nines';
  const along = isSideways
    ? {
        y: {
          field: 'x',
          type: 'ordinal',
          title: null,
          scale: { domain: names, paddingInner: 0.4, paddingOuter: 0.2 },
          axis: { labelOffset: -theme.size(5) * (lines - 1) },
        },
        ...(!isOnePerPanel && { yOffset: { field: 'series', scale: { domain: labels } } }),
      }
    : {
        x: {
          field: isNines ? 'shortfall' : 'x',
          type: 'quantitative',
          title: theme.wrapped(axisTitle(x), frame.plotWidth),
          ...placeAxis(chart, positions, frame.plotWidth, theme),
        },
      };
  const up = isSideways ? 'x' : 'y';
  const value = valueChannel(
    chart,
    isSideways ? frame.plotWidth : frame.plotHeight,
    isSideways,
    theme,
  );
  const at = (field: string): object => ({ [up]: { field, ...value } });
  const span = (from: string, to: string): object => ({
    ...at(from),
    [`${up}2`]: { field: to },
    color,
  });
  const layer = (
    has: (point: Point) => unknown,
    filter: string,
    mark: object,
    encoding: object,
  ): object[] =>
    points.some(has)
      ? [{ ...(points.every(has) ? {} : { transform: [{ filter }] }), mark, encoding }]
      : [];
  const size = theme.area(positions.length > 24 ? 12 : 26);
  const meet =
    !isSideways &&
    distinct(points.map((point) => `${point.panel} ${point.x} ${point.y}`)).length < points.length;
  const marked = {
    ...at('y'),
    color,
    shape,
    ...NOTE,
    ...(meet && { size: sizeChannel(labels, size) }),
  };
  // The bars of several series lie on one line, so their ends need marking.
  const hasCaps = !isSideways && series.length > 1 && points.some(({ low }) => low !== undefined);
  const caps = {
    transform: [{ filter: 'isValid(datum.low)' }, { fold: ['low', 'high'], as: ['side', 'end'] }],
    mark: {
      type: 'tick',
      orient: 'horizontal',
      size: theme.size(4),
      thickness: theme.size(0.7),
      opacity: 1,
      aria: false,
    },
    encoding: { ...at('end'), color },
  };
  const ranged = labels.filter((label) =>
    values.some((point) => point.series === label && point.upTo !== undefined),
  );
  const ranges = ranged.map((label, i) => ({
    transform: [{ filter: 'isValid(datum.upTo)' }, { filter: { field: 'series', equal: label } }],
    mark: {
      type: 'rule',
      strokeWidth: theme.size(nestedWidth(i, isSideways || isOnePerPanel ? 1 : ranged.length)),
      aria: false,
    },
    encoding: span('y', 'upTo'),
  }));
  const plot = {
    ...(isNines && { transform: [{ calculate: '1 - datum.x', as: 'shortfall' }] }),
    encoding: along,
    layer: [
      ...layer(
        ({ low }) => low !== undefined,
        'isValid(datum.low)',
        { type: 'rule', aria: false },
        span('low', 'high'),
      ),
      ...(hasCaps ? [caps] : []),
      ...ranges,
      ...(isJoined && !isSideways
        ? [
            {
              mark: { type: 'line', aria: false },
              encoding: {
                ...at('y'),
                color,
                strokeDash,
                ...(points.some(({ stretch }) => stretch) && {
                  detail: { field: 'stretch', type: 'nominal' },
                }),
              },
            },
          ]
        : []),
      ...layer(({ isOpen }) => !isOpen, '!datum.isOpen', { type: 'point', size }, marked),
      ...layer(
        ({ isOpen }) => isOpen,
        'datum.isOpen',
        { type: 'point', size, filled: false, fill: 'white' },
        marked,
      ),
      ...layer(
        ({ tag, isTagBelow }) => tag && !isTagBelow,
        'isValid(datum.tag) && !datum.isTagBelow',
        { type: 'text', dx: -theme.size(5), dy: -theme.size(8), aria: false },
        { ...at('y'), text: { field: 'tag' } },
      ),
      ...layer(
        ({ isTagBelow }) => isTagBelow,
        'datum.isTagBelow',
        { type: 'text', dx: theme.size(7), dy: theme.size(8), aria: false },
        { ...at('y'), text: { field: 'tag' } },
      ),
    ],
  };
  const isPerPanel =
    y.isPerPanel && !isSideways && points.some(({ panel }) => panel !== points[0].panel);
  return frame.around(values, plot, isPerPanel ? { scale: { y: 'independent' } } : undefined);
}
