import type { StoredRow } from '../../files/csv-records.js';
import { column, type Figure, NOTE, seriesStyle } from '../../figures/theme.js';
import { describeChain } from '../../figures/variables.js';
import { powerOfTenAxis } from './log-axis.js';

const SERIES = { 'Original bound': 'original_bound', 'Optimal total stock': 'optimal_total' };

export function tie(rows: StoredRow[]): Figure {
  const values = Object.entries(SERIES).flatMap(([series, name]) =>
    rows.map((row) => {
      const [distance, stock] = [row.number('distance'), row.number(name)];
      return {
        series,
        distance,
        stock,
        note: `${series}: ${stock} units, ${distance} below the tie`,
      };
    }),
  );
  const { color, shape } = seriesStyle(values, Object.keys(SERIES), null);
  const tied = (rows[0].number('fill_rate') + rows[0].number('distance')).toFixed(6);
  return {
    name: 'tie',
    question: 'What happens to the original bound as the target nears a tie?',
    caption: `It grows without limit, while the optimum stays put. The system has ${describeChain(rows[0])}. The tie is at β = ${tied}, where no finite bound exists.`,
    spec: {
      ...column(180),
      data: { values },
      encoding: {
        x: {
          field: 'distance',
          type: 'quantitative',
          title: 'Distance of the target β below the tie',
          scale: { type: 'log', reverse: true, nice: false, padding: 6 },
          axis: powerOfTenAxis([-2, -4, -6, -8, -10]),
        },
        y: {
          field: 'stock',
          type: 'quantitative',
          title: 'Total stock (units)',
          scale: { nice: 4 },
          axis: { tickCount: 4 },
        },
        color,
      },
      layer: [
        { mark: { type: 'line', aria: false } },
        { mark: { type: 'point', size: 18 }, encoding: { shape, ...NOTE } },
      ],
    },
  };
}
