// Vega-Lite's boxplot needs every value in the spec, so boxes are made of its simple marks.
import { distinct } from '../../../common/collections.js';
import { NOTE } from '../figure.js';
import type { ValueAxis } from './points.js';
import { namesChannel, plotsOf, valueChannel, wrappedName } from './series-axes.js';
import { seriesKey, type SeriesKey } from './series-key.js';
import type { Theme } from '../theme.js';
import { keptOnAxis } from './axes.js';

export interface BoxPart {
  part: 'whisker' | 'box' | 'median' | 'outlier';
  panel: string;
  series: string;
  x: string;
  y: number;
  upTo?: number;
  note: string;
}

export interface BoxChart {
  parts: BoxPart[];
  /** The places in order, and their axis. Without a title, the places are the series. */
  names: string[];
  title?: string;
  y: ValueAxis;
  slots: ReadonlyMap<string, number>;
}

/** In points: the least room across for a box, and the widest that one gets. */
const BOX = { room: 9, widest: 20 };
const FILLED_SHARE = 0.75;

function boxLayers(
  { parts, y }: BoxChart,
  key: SeriesKey,
  up: 'x' | 'y',
  value: object,
  size: number,
  theme: Theme,
): object[] {
  const { color, shape } = key;
  const at = { [up]: { field: 'y', ...value }, color };
  const between = { ...at, [`${up}2`]: { field: 'upTo' } };
  // Vega warns of a layer without data.
  const layer = (part: BoxPart['part'], mark: object, encoding: object): object | false =>
    parts.some((one) => one.part === part) && {
      transform: [{ filter: { field: 'part', equal: part } }],
      // The edge of the plot leaves a box open, where a shorter one would show a false quartile.
      mark: y.range && (part === 'box' || part === 'whisker') ? { ...mark, clip: true } : mark,
      encoding,
    };
  const across = up === 'y' ? 'horizontal' : 'vertical';
  return [
    layer('whisker', { type: 'rule', aria: false }, between),
    layer('box', { type: 'bar', size, opacity: 0.18, aria: false }, between),
    layer(
      'box',
      { type: 'bar', size, filled: false, strokeWidth: theme.size(0.7), aria: false },
      between,
    ),
    layer(
      'median',
      { type: 'tick', orient: across, size, thickness: theme.size(1.1), opacity: 1, aria: false },
      at,
    ),
    layer('outlier', { type: 'circle', size: theme.area(5), opacity: 1 }, { ...at, ...NOTE }),
    layer('median', { type: 'point' }, { ...at, shape, ...NOTE }),
    ...key.legendLayers,
  ].filter((one) => one !== false);
}

export function boxChart(chart: BoxChart, theme: Theme): object {
  const { parts, names, title, y, slots } = chart;
  const panels = distinct(parts.map(({ panel }) => panel));
  const met = distinct(parts.map(({ series }) => series));
  const side = title === undefined ? 1 : met.length;
  const upright = plotsOf(panels, [], { perName: 0 }, theme);
  const needed = Math.max(
    (theme.size(BOX.room) * side) / FILLED_SHARE,
    ...names.map((name) => theme.widthOf(name) + theme.size(4)),
  );
  const isSideways = needed * names.length > upright.frame.plotWidth;
  const nameOf = (name: string): string => (isSideways ? wrappedName(name, theme) : name);
  const domain = names.map(nameOf);
  const { frame, margin } = isSideways
    ? plotsOf(panels, domain, { perName: (BOX.room * side) / FILLED_SHARE + 3 }, theme)
    : upright;
  const key = seriesKey(
    met,
    { slots, width: frame.width - margin, isNamedElsewhere: title === undefined },
    theme,
  );

  const [up, along] = isSideways ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const [length, across] = isSideways
    ? [frame.plotWidth, frame.plotHeight]
    : [frame.plotHeight, frame.plotWidth];
  const step = Math.min(theme.size(BOX.widest + 4), (FILLED_SHARE * across) / names.length / side);
  const heights = parts
    .flatMap((part) => [part.y, part.upTo ?? part.y])
    .map((height) => keptOnAxis(height, y));
  const value = valueChannel(
    y,
    heights,
    { length, padding: theme.size(6), isHorizontal: isSideways },
    theme,
  );
  const place = {
    ...namesChannel(domain, theme),
    title: title ? theme.wrapped(title, Math.max(across, theme.size(60))) : null,
    scale: { domain, type: 'point', padding: 0.5 },
  };
  const half = ((side - 1) * step) / 2;
  const offset = {
    field: 'series',
    scale: { domain: key.names.map(key.labelOf), type: 'point', padding: 0, range: [-half, half] },
  };
  const values = parts.map((part) => ({
    ...part,
    panel: frame.titleOf(part.panel),
    series: key.labelOf(part.series),
    x: nameOf(part.x),
  }));
  return frame.around(values, {
    encoding: { [along]: place, [`${along}Offset`]: side > 1 ? offset : undefined },
    layer: boxLayers(chart, key, up, value, Number((0.8 * step).toFixed(2)), theme),
  });
}
