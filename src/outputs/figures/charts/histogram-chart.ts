import { distinct } from '../../../common/collections.js';
import { range } from '../../../inventory/model/numbers.js';
import { frameFor, NOTE } from '../figure.js';
import type { Theme } from '../theme.js';

export interface HistogramBar {
  panel: string;
  from: number;
  to: number;
  count: number;
  /** Drawn in the colour of failure. */
  isMarked?: boolean;
  note: string;
}

export const SIDES = ['At or above the optimal total', 'Below the optimal total'];

/** Up to this count, a bar of one system still shows on a plain axis. */
const MOST_ON_A_PLAIN_AXIS = 40;

export function countRemark(bars: readonly HistogramBar[]): string | undefined {
  return bars.some(({ count }) => count > MOST_ON_A_PLAIN_AXIS)
    ? 'Counts are on a logarithmic scale, so that a single system shows.'
    : undefined;
}

export function histogramChart(
  bars: readonly HistogramBar[],
  x: { title: string; format: string },
  theme: Theme,
): object {
  const panels = distinct(bars.map(({ panel }) => panel));
  const frame = frameFor(theme, panels, panels.length > 1 ? 100 : 125);
  const most = Math.max(...bars.map(({ count }) => count));
  const counts = countRemark(bars)
    ? {
        scale: { type: 'symlog' },
        axis: {
          values: [0, ...range(0, Math.floor(Math.log10(most))).map((power) => 10 ** power)],
          format: ',d',
        },
      }
    : { axis: { format: 'd', tickMinStep: 1, tickCount: Math.min(4, most) } };
  const span = Math.max(...bars.map(({ to }) => to)) - Math.min(...bars.map(({ from }) => from));
  const tickCount = Math.min(
    6,
    Math.floor(frame.plotWidth / theme.size(24)),
    x.format === 'd' ? span : Infinity,
  );
  const { color } = theme.series(SIDES, theme.legend(SIDES, frame.width), [
    0,
    theme.style.greyscale ? 1 : 2,
  ]);
  const values = bars.map((bar) => ({
    ...bar,
    panel: frame.titleOf(bar.panel),
    series: SIDES[bar.isMarked ? 1 : 0],
  }));
  return frame.around(values, {
    mark: { type: 'bar', stroke: 'white', strokeWidth: theme.size(0.3) },
    encoding: {
      x: {
        field: 'from',
        type: 'quantitative',
        title: theme.wrapped(x.title, frame.plotWidth),
        scale: { nice: false, padding: theme.size(4) },
        axis: {
          format: x.format,
          tickCount,
          labelOverlap: 'parity',
          labelFlush: panels.length > 1,
        },
      },
      x2: { field: 'to' },
      y: {
        field: 'count',
        type: 'quantitative',
        title: countRemark(bars) ? 'Systems, log scale' : 'Systems',
        ...counts,
      },
      y2: { datum: 0 },
      ...(bars.some(({ isMarked }) => isMarked) ? { color } : {}),
      ...NOTE,
    },
  });
}
