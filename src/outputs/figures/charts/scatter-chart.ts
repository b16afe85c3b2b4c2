import { distinct } from '../../../common/collections.js';
import type { NumberAxis } from './axes.js';
import { frameFor, NOTE } from '../figure.js';
import { valueChannel } from './series-axes.js';
import { seriesKey } from './series-key.js';
import type { Theme } from '../theme.js';

export interface ScatterMark {
  panel: string;
  series: string;
  x: number;
  y: number;
  /** The systems that it stands for. */
  count: number;
  note: string;
}

export interface ScatterChart {
  marks: ScatterMark[];
  x: NumberAxis;
  y: NumberAxis;
  slots: ReadonlyMap<string, number>;
  hasDiagonal?: boolean;
}

/** With more marks than this, each is smaller and lets those under it show. */
const CROWD = 100;

export function scatterChart(
  { marks, x, y, slots, hasDiagonal }: ScatterChart,
  theme: Theme,
): object {
  const frame = frameFor(theme, distinct(marks.map(({ panel }) => panel)), 135);
  const key = seriesKey(
    marks.map(({ series }) => series),
    { slots, width: frame.width },
    theme,
  );
  const both = marks.flatMap((mark) => [mark.x, mark.y]);
  const ends = [Math.floor(Math.min(...both)) - 1, Math.ceil(Math.max(...both)) + 1] as const;
  const channel = (field: 'x' | 'y', axis: NumberAxis, length: number): object => {
    const room = { length, padding: theme.size(6), isHorizontal: field === 'x' };
    const values = marks.map((mark) => mark[field]);
    return {
      field,
      ...valueChannel(hasDiagonal ? { ...axis, range: ends } : axis, values, room, theme),
    };
  };
  const diagonal = {
    transform: [{ aggregate: [{ op: 'count', as: 'dots' }] }],
    mark: { type: 'rule', color: '#999999', aria: false },
    encoding: {
      x: { datum: ends[0], type: 'quantitative' },
      y: { datum: ends[0], type: 'quantitative' },
      x2: { datum: ends[1] },
      y2: { datum: ends[1] },
    },
  };
  const isCrowded = marks.length > CROWD;
  const least = isCrowded ? 8 : 18;
  const most = Math.max(...marks.map(({ count }) => count));
  const scale = {
    type: 'sqrt',
    domain: [1, most],
    zero: false,
    range: [least, least * Math.min(4, most)].map((area) => theme.area(area)),
  };
  const dots = {
    mark: { type: 'point', size: theme.area(least), opacity: isCrowded ? 0.75 : 1 },
    encoding: {
      x: channel('x', x, frame.plotWidth),
      y: channel('y', y, frame.plotHeight),
      size: most > 1 ? { field: 'count', type: 'quantitative', scale, legend: null } : undefined,
      color: key.color,
      shape: key.shape,
      ...NOTE,
    },
  };
  const values = marks.map((mark) => ({
    ...mark,
    panel: frame.titleOf(mark.panel),
    series: key.labelOf(mark.series),
  }));
  return frame.around(values, {
    layer: [...(hasDiagonal ? [diagonal] : []), dots, ...key.legendLayers],
  });
}
