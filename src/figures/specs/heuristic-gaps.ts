import { percent } from '../../text/wording.js';
import { HEURISTIC_NAMES } from '../../policies/heuristics/run.js';
import { Mean } from '../../experiment/summary/statistics.js';
import { capitalised, type SweepFigure } from '../collector.js';
import { column, NOTE, seriesStyle } from '../theme.js';

const GAPS = [0, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];
const LABELS = HEURISTIC_NAMES.map(capitalised);

export const heuristicGaps: SweepFigure = ({ heuristics }) => {
  if (heuristics.length === 0) return undefined;
  const within = HEURISTIC_NAMES.map(() => GAPS.map(() => new Mean()));
  return {
    name: 'heuristic-gaps',
    add({ gaps }) {
      for (const [i, gap] of gaps.entries()) {
        if (gap !== undefined) GAPS.forEach((limit, k) => within[i][k].add(Number(gap <= limit)));
      }
    },
    figure() {
      const values = within.flatMap((shares, i) =>
        shares.flatMap(({ value: share }, k) => {
          if (share === undefined) return [];
          const note = `${LABELS[i]}: within ${100 * GAPS[k]}% of the optimum in ${percent(share)} of systems`;
          return [{ series: LABELS[i], gap: GAPS[k], share, note }];
        }),
      );
      if (values.length === 0) return undefined;
      const { color, shape } = seriesStyle(values, LABELS, 'Heuristic');
      return {
        question: 'How close do the heuristics come to the optimum?',
        caption: `The share of systems in which a heuristic (${heuristics.join(', ')}) costs at most the given amount more than the optimum. The steps on the horizontal axis are uneven.`,
        spec: {
          ...column(),
          data: { values },
          encoding: {
            x: {
              field: 'gap',
              type: 'ordinal',
              title: 'Extra holding cost over the optimum',
              axis: { format: '~%' },
            },
            y: {
              field: 'share',
              type: 'quantitative',
              title: 'Systems within that extra cost',
              scale: { domain: [0, 1] },
              axis: { format: '.0%', tickCount: 5 },
            },
            color,
          },
          layer: [
            { mark: { type: 'line', aria: false } },
            { mark: 'point', encoding: { shape, ...NOTE } },
          ],
        },
      };
    },
  };
};
