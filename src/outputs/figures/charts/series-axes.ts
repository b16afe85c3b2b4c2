// The two axes of a chart of series.
import { distinct } from '../../../common/collections.js';
import { type AxisRoom, axisTitle, numberAxis } from './axes.js';
import { type Frame, frameFor } from '../figure.js';
import type { SeriesChart, ValueAxis } from './points.js';
import type { Theme } from '../theme.js';

/** The axis of values. */
export function valueChannel(
  y: ValueAxis,
  values: readonly number[],
  room: AxisRoom,
  theme: Theme,
): object {
  const heights = distinct(values);
  const startsAtZero =
    y.fromZero && !y.range && Math.min(...heights) >= 0 && Math.max(...heights) > 0;
  const { scale, axis } = numberAxis(y, y.fromZero ? [...heights, 0] : heights, room, theme);
  return {
    type: 'quantitative',
    title: theme.wrapped(axisTitle(y), room.length + theme.size(6)),
    scale: startsAtZero ? { zero: true, nice: 4 } : scale,
    // A label that hung over the end of its panel would run into the next panel's.
    axis: {
      ...axis,
      grid: true,
      labelFlush: room.isHorizontal && (y.fromZero || y.range) ? true : undefined,
    },
  };
}

/** Names down the side, each with room for its series. */
export function namesChannel(names: readonly string[], theme: Theme): object {
  const lines = Math.max(...names.map((name) => name.split('\n').length));
  return {
    field: 'x',
    type: 'ordinal',
    title: null,
    scale: { domain: names, paddingInner: 0.4, paddingOuter: 0.2 },
    axis: { labelOffset: -theme.size(5) * (lines - 1) },
  };
}

/** The plots, and the room that names down the side take. */
export function plotsOf(
  panels: readonly string[],
  names: readonly string[],
  { perName, inRow }: { perName: number; inRow?: number },
  theme: Theme,
): { frame: Frame; margin: number } {
  if (names.length === 0)
    return {
      frame: frameFor(theme, panels, panels.length > 1 ? 105 : 140, undefined, inRow),
      margin: 0,
    };
  const lines = Math.max(...names.map((name) => name.split('\n').length));
  const margin = Math.max(...names.map((name) => theme.widthOf(name))) + theme.size(12);
  const height = names.length * Math.max(8 + 10 * lines, perName);
  return { frame: frameFor(theme, panels, height, margin, inRow), margin };
}

export function wrappedName(name: string | number, theme: Theme): string {
  return theme.wrapped(String(name), 0.38 * theme.width);
}

/** Numbers along the bottom. */
export function placeChannel(
  { points, x, vacant = [], isStepped }: SeriesChart,
  length: number,
  padding: number,
  theme: Theme,
): object {
  const positions = distinct([...points.map((point) => Number(point.x)), ...vacant]);
  const room = { length, padding, isHorizontal: true, hasOwnTicks: !isStepped };
  const { scale, axis } = numberAxis(x, positions, room, theme);
  const places = positions.map((position) => (x.scale === 'nines' ? 1 - position : position));
  return {
    field: x.scale === 'nines' ? 'shortfall' : 'x',
    type: 'quantitative',
    title: theme.wrapped(axisTitle(x), length),
    scale:
      vacant.length > 0 ? { ...scale, domain: [Math.min(...places), Math.max(...places)] } : scale,
    axis: x.range ? { ...axis, labelFlush: true } : axis,
  };
}
