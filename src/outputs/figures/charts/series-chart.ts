// The chart that most figures are: series of points along an axis, perhaps in panels.
import { distinct } from '../../../common/collections.js';
import { nudgesOf, type SeriesChart } from './points.js';
import { namesChannel, placeChannel, plotsOf, valueChannel, wrappedName } from './series-axes.js';
import { seriesKey } from './series-key.js';
import { seriesLayers } from './series-layers.js';
import type { Theme } from '../theme.js';

/** In points, between marks that coincide, and the most that they may take of the way to the next place. */
const NUDGE = { step: 5, share: 0.7 };

function nudgeStep(
  { points }: SeriesChart,
  widest: number,
  plotWidth: number,
  theme: Theme,
): number {
  const places = distinct(points.map(({ x }) => x)).length;
  const room = (NUDGE.share * plotWidth) / places / (2 * widest + 1);
  return Number(Math.min(theme.size(NUDGE.step), room).toFixed(2));
}

export function seriesChart(chart: SeriesChart, theme: Theme): object {
  const { points, x, y, slots, isJoined = true } = chart;
  const isSideways = points.some((point) => typeof point.x === 'string');
  const met = distinct(points.map(({ series }) => series));
  const isOnePerPanel = points.every(({ panel, series }) => panel === series);
  const places = chart.names ?? points.map((point) => point.x);
  const names = isSideways ? distinct(places.map((name) => wrappedName(name, theme))) : [];
  const panels = distinct(points.map(({ panel = '' }) => panel));
  const perName = 7 * (isOnePerPanel ? 1 : met.length);
  const { frame, margin } = plotsOf(panels, names, { perName, inRow: chart.panelsInRow }, theme);
  const key = seriesKey(
    met,
    {
      slots,
      width: frame.width - margin,
      hasLines: isJoined && !isSideways,
      isNamedElsewhere: isOnePerPanel,
    },
    theme,
  );

  const nudges = nudgesOf(chart);
  const widest = Math.max(...nudges);
  const step = nudgeStep(chart, widest, frame.plotWidth, theme);
  const values = points.map((point, i) => ({
    ...point,
    panel: point.panel && frame.titleOf(point.panel),
    series: key.labelOf(point.series),
    x: isSideways ? wrappedName(point.x, theme) : point.x,
    nudge: widest > 0 ? nudges[i] : undefined,
  }));

  const hasTags = points.some(({ tag }) => tag);
  const padding = Math.max(theme.size(hasTags ? 16 : 8), widest * step + theme.size(5));
  const yOffset = isOnePerPanel
    ? undefined
    : { field: 'series', scale: { domain: key.names.map(key.labelOf) } };
  const along = isSideways
    ? { y: namesChannel(names, theme), yOffset }
    : { x: placeChannel(chart, frame.plotWidth, padding, theme) };
  const heights = points.flatMap((point) => [
    point.y,
    point.low ?? point.y,
    point.high ?? point.upTo ?? point.y,
  ]);
  const room = {
    length: isSideways ? frame.plotWidth : frame.plotHeight,
    padding: theme.size(hasTags ? 14 : 6),
    isHorizontal: isSideways,
  };
  const layer = seriesLayers({
    chart,
    theme,
    key,
    up: isSideways ? 'x' : 'y',
    value: valueChannel(y, heights, room, theme),
    nudge: widest > 0 ? { xOffset: { expr: `${step} * datum.nudge` } } : {},
    isShared: !isSideways && !isOnePerPanel && met.length > 1,
  });
  const transform =
    !isSideways && x.scale === 'nines'
      ? [{ calculate: '1 - datum.x', as: 'shortfall' }]
      : undefined;
  const isPerPanel = y.isPerPanel && !isSideways && panels.length > 1;
  return frame.around(
    values,
    { transform, encoding: along, layer },
    isPerPanel ? { scale: { y: 'independent' } } : undefined,
  );
}
