// The chart that most figures are: series of points along an axis, perhaps in panels.
import { range } from '../model/numbers.js';
import { distinct, frameFor, NOTE } from './figure.js';
import type { Theme } from './theme.js';

export interface Point {
  panel?: string;
  series: string;
  x: number | string;
  y: number;
  /** An interval or a spread, drawn thin. */
  low?: number;
  high?: number;
  /** The figure lies between `y` and this, drawn thick. */
  upTo?: number;
  /** Unproven, or only a limit. */
  isOpen?: boolean;
  /** Printed above the point. */
  tag?: string;
  note: string;
}

export interface Axis {
  title: string;
  /** `steps` are numbers spaced evenly. `names` run down the side. */
  scale?: 'linear' | 'log' | 'powers' | 'steps' | 'names';
  format?: string;
  isReversed?: boolean;
}

export interface SeriesChart {
  points: Point[];
  x: Axis;
  y: Axis & { fromZero?: boolean; isPerPanel?: boolean };
  /** Every series that could appear, so that each keeps its look. */
  palette?: string[];
  /** Points are joined unless this is false. */
  isJoined?: boolean;
}

/** Labels powers of ten as 10⁻⁶, the way a journal sets them. */
function powersOfTen(values: readonly number[]): object {
  const [low, high] = [
    Math.ceil(Math.log10(Math.min(...values))),
    Math.floor(Math.log10(Math.max(...values))),
  ];
  const exponents = range(low, high).filter(
    (exponent) => (exponent - low) % Math.ceil((high - low + 1) / 6) === 0,
  );
  const raised = (exponent: number): string =>
    [...String(exponent)].map((sign) => (sign === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)])).join('');
  const labels = Object.fromEntries(
    exponents.map((exponent) => [exponent, `10${raised(exponent)}`]),
  );
  return {
    values: exponents.map((exponent) => Number(`1e${exponent}`)),
    labelExpr: `${JSON.stringify(labels)}[toString(round(log(datum.value) / LN10))]`,
  };
}

function numberAxis(
  { scale, format, isReversed }: Axis,
  values: readonly number[],
  length: number,
  theme: Theme,
): { scale: object; axis: object } {
  const isLog = scale === 'log' || scale === 'powers';
  const tickCount = Math.max(3, Math.min(6, Math.floor(length / theme.size(26))));
  const span = Math.max(...values) - Math.min(...values);
  const wholeSteps =
    values.every(Number.isInteger) && !format?.includes('%')
      ? { tickCount: Math.max(1, Math.min(tickCount, span)), tickMinStep: 1 }
      : {};
  const own =
    scale === 'log' &&
    distinct(values).length <= 14 &&
    values.every((value) => Number.isInteger(value) || Number(value.toPrecision(3)) === value)
      ? { values: distinct(values).toSorted((a, b) => a - b) }
      : {};
  return {
    scale: {
      ...(isLog ? { type: 'log' } : { zero: false }),
      reverse: isReversed,
      nice: false,
      padding: theme.size(8),
    },
    axis: {
      format: format ?? ',~r',
      tickCount,
      labelOverlap: 'greedy',
      ...wholeSteps,
      ...own,
      ...(scale === 'powers' ? powersOfTen(values) : {}),
    },
  };
}

export function seriesChart(
  { points, x, y, palette, isJoined = true }: SeriesChart,
  theme: Theme,
): object {
  const isSideways = x.scale === 'names';
  const isDiscrete = isSideways || x.scale === 'steps';
  const panels = distinct(points.map(({ panel = '' }) => panel));
  const met = distinct(points.map(({ series }) => series));
  const series = palette?.filter((name) => met.includes(name)) ?? met;
  const nameOf = (name: string): string => theme.wrapped(name, 0.38 * theme.width);
  const positions = distinct(
    points.map((point) => (isSideways ? nameOf(String(point.x)) : point.x)),
  );
  const lines = Math.max(...positions.map((name) => String(name).split('\n').length));
  const height = isSideways
    ? positions.length * Math.max(8 + 10 * lines, 7 * series.length)
    : panels.length > 1
      ? 105
      : 140;
  const margin = isSideways
    ? Math.max(...positions.map((name) => theme.widthOf(String(name)))) + theme.size(12)
    : undefined;
  const frame = frameFor(theme, panels, height, margin);
  const labelOf = (name: string): string =>
    theme.wrapped(name, frame.width - theme.size(64) - (margin ?? 0));
  const values = points.map((point) => ({
    ...point,
    panel: point.panel && frame.titleOf(point.panel),
    series: labelOf(point.series),
    x: isSideways ? nameOf(String(point.x)) : point.x,
  }));
  const labels = series.map(labelOf);
  const legend = labels.some(Boolean) ? theme.legend(labels, frame.width - (margin ?? 0)) : null;
  const { color, shape, strokeDash } = theme.series(
    labels,
    legend,
    palette && series.map((name) => palette.indexOf(name)),
  );

  const [across, up] = isSideways ? ['y', 'x'] : ['x', 'y'];
  const upLength = isSideways ? frame.plotWidth : frame.plotHeight;
  const heights = points.flatMap((point) => [
    point.y,
    point.high ?? point.y,
    ...(y.fromZero ? [0] : []),
  ]);
  const measure = numberAxis(y, heights, isSideways ? upLength / 1.5 : upLength, theme);
  const padding = theme.size(points.some(({ tag }) => tag) ? 14 : 6);
  const value = {
    type: 'quantitative',
    title: theme.wrapped(y.title, upLength + theme.size(6)),
    scale: y.fromZero ? { zero: true, nice: 4 } : { ...measure.scale, padding },
    axis: {
      ...measure.axis,
      values: y.scale === 'powers' ? (measure.axis as { values: unknown }).values : undefined,
      grid: true,
    },
  };
  const title = theme.wrapped(x.title, frame.plotWidth);
  // Series stand just far enough apart to be seen, so that each stays by its tick.
  const dodged = (series.length * theme.size(5) * positions.length) / frame.plotWidth;
  const gap = isSideways ? 0.4 : Number((1 - Math.min(0.55, dodged)).toFixed(2));
  const position = isDiscrete
    ? {
        type: 'ordinal',
        scale: {
          domain: isSideways ? positions : positions.toSorted((a, b) => Number(a) - Number(b)),
          paddingInner: gap,
          paddingOuter: gap / 2,
        },
        ...(isSideways
          ? { title: null, axis: { labelOffset: -theme.size(5) * (lines - 1) } }
          : { title, axis: { format: x.format ?? '~r', labelOverlap: 'parity' } }),
      }
    : {
        type: 'quantitative',
        title,
        ...numberAxis(x, positions as number[], frame.plotWidth, theme),
      };
  const dodge = isDiscrete
    ? { [`${across}Offset`]: { field: 'series', scale: { domain: labels } } }
    : {};

  // Vega-Lite breaks a line at every step of an offset axis, unless the offset is an aggregate.
  const lineDodge = isDiscrete && {
    xOffset: { field: 'series', type: 'nominal', aggregate: 'min' },
  };
  const at = { [up]: { field: 'y', ...value } };
  const span = (from: string, to: string): object => ({
    [up]: { field: from, ...value },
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
  // Where series meet and cannot be set side by side, each is smaller than the one under it.
  const meet =
    !isDiscrete &&
    distinct(points.map((point) => `${point.panel} ${point.x} ${point.y}`)).length < points.length;
  const sizes = labels.map((_, i) =>
    Number((size * 2.4 * 0.2 ** (i / Math.max(3, labels.length - 1))).toFixed(1)),
  );
  const marked = {
    ...at,
    color,
    shape,
    ...NOTE,
    ...(meet && {
      size: { field: 'series', scale: { domain: labels, range: sizes }, legend: null },
    }),
  };
  const plot = {
    encoding: { [across]: { field: 'x', ...position }, ...dodge },
    layer: [
      ...layer(
        ({ low }) => low !== undefined,
        'isValid(datum.low)',
        { type: 'rule', aria: false },
        span('low', 'high'),
      ),
      ...layer(
        ({ upTo }) => upTo !== undefined,
        'isValid(datum.upTo)',
        { type: 'rule', strokeWidth: theme.size(3.5), aria: false },
        span('y', 'upTo'),
      ),
      ...(isJoined && !isSideways
        ? [
            {
              mark: { type: 'line', aria: false },
              encoding: { ...at, ...lineDodge, color, strokeDash },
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
        ({ tag }) => tag,
        'isValid(datum.tag)',
        { type: 'text', dx: -theme.size(5), dy: -theme.size(8), aria: false },
        { ...at, text: { field: 'tag' } },
      ),
    ],
  };
  return frame.around(
    values,
    plot,
    y.isPerPanel && !isSideways && panels.length > 1 ? { scale: { y: 'independent' } } : undefined,
  );
}
