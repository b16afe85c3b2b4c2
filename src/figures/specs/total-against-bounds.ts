import { counted } from '../../text/wording.js';
import { capitalised, type SweepFigure } from '../collector.js';
import { GREY, NOTE, panelWidth } from '../theme.js';
import { SIDE_STYLE, sideOf } from './sides.js';

const BOUNDS = ['original', 'corrected'] as const;
const MOST_DOTS = 700;

interface Dot {
  bound: (typeof BOUNDS)[number];
  isBelow: boolean;
  count: number;
  /** Means over the systems in the dot. */
  optimal: number;
  value: number;
}

export const totalAgainstBounds: SweepFigure = () => {
  let dots = new Map<string, Dot>();
  let step = 1;
  const place = (dot: Dot): void => {
    const key = `${dot.bound} ${dot.isBelow} ${Math.floor(dot.optimal / step)} ${Math.floor(dot.value / step)}`;
    const known = dots.get(key);
    if (!known) return void dots.set(key, dot);
    known.count += dot.count;
    known.optimal += ((dot.optimal - known.optimal) * dot.count) / known.count;
    known.value += ((dot.value - known.value) * dot.count) / known.count;
  };
  return {
    name: 'total-against-bounds',
    add({ bounds, optimalTotal: optimal }) {
      for (const bound of BOUNDS) {
        const value = bounds[bound] ?? Infinity;
        if (optimal !== undefined && value < Infinity)
          place({ bound, isBelow: value < optimal, count: 1, optimal, value });
      }
      while (dots.size > MOST_DOTS) {
        const finer = dots;
        [dots, step] = [new Map(), 2 * step];
        for (const dot of finer.values()) place(dot);
      }
    },
    figure() {
      if (dots.size === 0) return undefined;
      const short = (value: number): number => Number(value.toFixed(1));
      const values = [...dots.values()]
        .toSorted((a, b) => Number(a.isBelow) - Number(b.isBelow))
        .map(({ bound, isBelow, count, optimal, value }) => ({
          panel: `${capitalised(bound)} bound`,
          series: sideOf(isBelow),
          optimal: short(optimal),
          bound: short(value),
          count,
          note: `Optimum ${short(optimal)}, bound ${short(value)}: ${counted(count, 'system')}`,
        }));
      const ends = values.flatMap(({ optimal, bound }) => [optimal, bound]);
      const [low, high] = [Math.floor(Math.min(...ends)) - 1, Math.ceil(Math.max(...ends)) + 1];
      const stock = {
        type: 'quantitative',
        scale: { domain: [low, high] as number[], nice: false, zero: false },
        axis: { format: ',d', tickMinStep: 1, tickCount: 5, labelOverlap: 'parity', grid: false },
      } as const;
      const { color, shape } = SIDE_STYLE;
      return {
        question: 'Does the optimal total stock stay within each bound?',
        caption: `A mark under the diagonal is a bound that cuts off the optimum. Larger marks stand for more systems${step > 1 ? `, merged in steps of ${step} units` : ''}.`,
        spec: {
          data: { values },
          facet: { column: { field: 'panel', title: null, sort: 'descending' } },
          spec: {
            width: panelWidth(2),
            height: panelWidth(2),
            layer: [
              {
                transform: [{ aggregate: [{ op: 'count', as: 'dots' }] }],
                mark: { type: 'rule', color: GREY, aria: false },
                encoding: {
                  x: { datum: low, ...stock },
                  y: { datum: low, ...stock },
                  x2: { datum: high },
                  y2: { datum: high },
                },
              },
              {
                mark: 'point',
                encoding: {
                  x: { field: 'optimal', title: 'Optimal total stock (units)', ...stock },
                  y: { field: 'bound', title: 'Bound on total stock (units)', ...stock },
                  size: {
                    field: 'count',
                    type: 'quantitative',
                    scale: { range: [7, 34] },
                    legend: null,
                  },
                  color,
                  shape,
                  ...NOTE,
                },
              },
            ],
          },
        },
      };
    },
  };
};
