import type { StoredRow } from '../../files/csv-records.js';
import { figure, levels, percent } from '../../text/wording.js';
import { sum } from '../../model/numbers.js';
import {
  BLACK,
  BLUE,
  column,
  type Figure,
  GREY,
  NOTE,
  RED,
  seriesStyle,
  YELLOW,
} from '../theme.js';
import { describeChain } from '../variables.js';

const SERIES = ['Corner of the hull', 'Other policy', 'Best single policy', 'Mixed policy'];
const SIZES = [22, 9, 70, 70];

export function frontier(rows: StoredRow[]): Figure {
  const target = rows[0].number('fill_rate');
  const policies = rows.map((row) => {
    const [fillRate, cost, policy] = [
      row.number('policy_fill_rate'),
      row.number('cost'),
      levels(row.list('policy')),
    ];
    const onHull = row.flag('on_hull');
    const series = SERIES[row.flag('is_optimal') ? 2 : onHull ? 0 : 1];
    return {
      series,
      policy,
      fillRate,
      cost,
      hullCost: row.number('hull_cost'),
      weight: row.optional('mixed_weight') ?? 0,
      note: `Policy ${policy}: fill rate ${percent(fillRate, 2)}, cost ${figure(cost)}`,
    };
  });
  const parts = policies.filter(({ weight }) => weight > 0);
  const cost = sum(parts.map((part) => part.weight * part.cost));
  const recipe = parts
    .map(({ policy, weight }) => `${policy} for ${percent(weight, 0)} of the time`)
    .join(' and ');
  const values = [
    ...policies.toSorted((a, b) => Number(b.series === SERIES[1]) - Number(a.series === SERIES[1])),
    { series: SERIES[3], fillRate: target, cost, note: `Mixed policy: cost ${figure(cost)}` },
  ];
  const { color, shape } = seriesStyle(values, SERIES, null, 2);
  const x = {
    field: 'fillRate',
    type: 'quantitative',
    title: 'Fill rate',
    scale: { zero: false, nice: false, padding: 8 },
    axis: { format: '.0%', tickCount: 6 },
  } as const;
  const y = {
    field: 'cost',
    type: 'quantitative',
    title: 'Holding cost (per unit time)',
    scale: { zero: false },
    axis: { tickCount: 5, grid: false },
  } as const;
  const atTarget = { values: [{ fillRate: target }] };
  return {
    name: 'frontier',
    question: 'Why does mixing two policies save money?',
    caption: `Base-stock policies for ${describeChain(rows[0])}, and their lower convex hull. The hull meets the target β = ${target} below any single feasible policy: the mixed policy uses ${recipe}.`,
    spec: {
      ...column(225),
      data: {
        values: values.map((value) => ({ ...value, size: SIZES[SERIES.indexOf(value.series)] })),
      },
      layer: [
        {
          data: atTarget,
          mark: { type: 'rule', color: BLACK, strokeDash: [3, 2], aria: false },
          encoding: { x },
        },
        {
          data: atTarget,
          mark: {
            type: 'text',
            text: 'Target',
            align: 'left',
            dx: 3,
            y: { expr: 'height - 7' },
            aria: false,
          },
          encoding: { x },
        },
        {
          transform: [{ filter: 'isValid(datum.hullCost)' }],
          mark: { type: 'line', color: BLUE, aria: false },
          encoding: { x, y: { ...y, field: 'hullCost' } },
        },
        {
          mark: 'point',
          encoding: {
            x,
            y,
            color: { ...color, scale: { domain: SERIES, range: [BLUE, GREY, YELLOW, RED] } },
            shape: {
              ...shape,
              scale: { domain: SERIES, range: ['square', 'circle', 'triangle-up', 'diamond'] },
            },
            size: { field: 'size', type: 'quantitative', scale: null },
            ...NOTE,
          },
        },
      ],
    },
  };
}
