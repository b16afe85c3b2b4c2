// What a chart of series is drawn from.
import { Groups } from '../../../common/collections.js';
import type { NumberAxis } from './axes.js';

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
  /** An open (hollow) marker shows a value that is unproven, or only a limit. */
  isOpen?: boolean;
  /** Printed above the point, unless another is there. */
  tag?: string;
  isTagBelow?: boolean;
  /** Only the points of a series that agree in this are joined. */
  stretch?: number;
  /** It only bends its line. */
  isUnmarked?: boolean;
  note: string;
}

export interface ValueAxis extends NumberAxis {
  fromZero?: boolean;
  isPerPanel?: boolean;
}

export interface SeriesChart {
  points: Point[];
  x: NumberAxis;
  y: ValueAxis;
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
  /** A line keeps its height up to the next point, and a range is a band along it. */
  isStepped?: boolean;
  /** Its places are too close for marks, so intervals are bands, and whole values are steps. */
  isFine?: boolean;
}

/** Marks closer than this share of their axis would hide each other. */
const TOO_CLOSE = 0.015;

/**
 * For each point, its place among the marks that coincide with it: 0 if there are none, −0.5 and
 * 0.5 for two, and so on.
 */
export function nudgesOf({
  points,
  y,
  isStepped,
  isFine,
}: Pick<SeriesChart, 'points' | 'y' | 'isStepped' | 'isFine'>): number[] {
  const nudges = points.map(() => 0);
  if (isStepped || isFine || points.some(({ x }) => typeof x === 'string')) return nudges;
  const heightOf = (value: number): number =>
    y.scale && y.scale !== 'linear' ? Math.log(value) : value;
  const places = new Groups<string, number[]>(() => []);
  for (const [i, { panel, x }] of points.entries()) places.at(`${panel} ${x}`).push(i);
  for (const place of places.values()) {
    const onAxis = points.filter(({ panel }) => !y.isPerPanel || panel === points[place[0]].panel);
    const heights = (
      y.range ?? [...onAxis.map((point) => point.y), ...(y.fromZero ? [0] : [])]
    ).map(heightOf);
    const reach = TOO_CLOSE * (Math.max(...heights) - Math.min(...heights));
    const rising = place.toSorted((a, b) => points[a].y - points[b].y);
    while (rising.length > 0) {
      const lowest = heightOf(points[rising[0]].y);
      const near = rising.filter((i) => heightOf(points[i].y) - lowest <= reach);
      const inLegendOrder = rising.splice(0, near.length).toSorted((a, b) => a - b);
      for (const [rank, i] of inLegendOrder.entries()) nudges[i] = rank - (near.length - 1) / 2;
    }
  }
  return nudges;
}

export function coincidingRemark(
  chart: Pick<SeriesChart, 'points' | 'y' | 'isFine'>,
): string | false {
  return nudgesOf(chart).some(Boolean) && 'Marks that coincide are set side by side.';
}
