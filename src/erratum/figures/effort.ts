import type { StoredRow } from '../../files/csv-records.js';
import { grouped } from '../../text/wording.js';
import { column, type Figure, NOTE, seriesStyle } from '../../figures/theme.js';
import { powerOfTenAxis } from './log-axis.js';

const SERIES = { 'Literal procedure': 'literal_work', 'Pruned search': 'pruned_work' };

export function effort(allRows: StoredRow[]): Figure {
  const rows = allRows.filter((row) => row.text('series') === 'stages');
  const values = Object.entries(SERIES).flatMap(([series, name]) =>
    rows.flatMap((row) => {
      const [stages, work] = [row.number('stages'), row.optional(name)];
      return work === undefined
        ? []
        : [
            {
              series,
              stages,
              work,
              note: `${series}, ${stages} stages: ${grouped(work)} multiply-adds`,
            },
          ];
    }),
  );
  const { color, shape } = seriesStyle(values, Object.keys(SERIES), null);
  return {
    name: 'effort',
    question: 'How does the effort to prove the optimum grow with the chain?',
    caption: `Counted work when cost is tracked inside the erratum's procedure, and in our pruned search, for λ = ${rows[0].number('demand_rate')}, β = ${rows[0].number('fill_rate')}, linear costs and equal lead times that total 1. Both axes are logarithmic.`,
    spec: {
      ...column(180),
      data: { values },
      encoding: {
        x: {
          field: 'stages',
          type: 'quantitative',
          title: 'Number of stages',
          scale: { type: 'log', nice: false, padding: 8 },
          axis: { values: [2, 3, 4, 6, 8, 12, 16, 24, 32], format: 'd' },
        },
        y: {
          field: 'work',
          type: 'quantitative',
          title: 'Counted work (multiply-adds)',
          scale: { type: 'log' },
          axis: powerOfTenAxis([4, 5, 6, 7, 8, 9, 10]),
        },
        color,
      },
      layer: [
        { mark: { type: 'line', aria: false } },
        { mark: 'point', encoding: { shape, ...NOTE } },
      ],
    },
  };
}
