import type { StoredRow } from '../../files/csv-records.js';
import { figure, levels } from '../../text/wording.js';
import { BLACK, BLUE, column, type Figure, NOTE, RED } from '../theme.js';
import { describeChain } from '../variables.js';

export function counterexample(rows: StoredRow[]): Figure {
  const values = rows.map((row) => {
    const [total, cost, policy] = [
      row.number('total_stock'),
      row.number('cost'),
      levels(row.list('policy')),
    ];
    const isOptimal = row.flag('is_optimal');
    return {
      total,
      cost,
      isOptimal,
      label: isOptimal ? `Optimum ${policy}` : policy,
      note: `${total} units: policy ${policy} costs ${figure(cost)}`,
    };
  });
  const bounds = [
    { total: rows[0].number('original_bound'), label: ['Original', 'bound'] },
    { total: rows[0].number('corrected_bound'), label: ['Corrected', 'bound'] },
  ];
  const costs = values.map(({ cost }) => cost);
  const totals = values.map(({ total }) => total);
  const x = {
    field: 'total',
    type: 'quantitative' as const,
    title: 'Total stock (units)',
    scale: { domain: [totals[0] - 1, Math.max(...totals) + 0.5], nice: false },
    axis: { values: totals, format: 'd' },
  };
  const y = {
    field: 'cost',
    type: 'quantitative' as const,
    title: 'Least holding cost (per unit time)',
    scale: {
      domain: [Math.floor(Math.min(...costs)) - 1, Math.ceil(Math.max(...costs)) + 1],
      nice: false,
    },
    axis: { tickMinStep: 1, tickCount: 5, format: 'd', grid: false },
  };
  const optimum = [{ filter: 'datum.isOptimal' }];
  const boundLabel = (index: number, side: -1 | 1): object => ({
    data: { values: [bounds[index]] },
    mark: {
      type: 'text',
      align: side < 0 ? 'right' : 'left',
      dx: 3 * side,
      y: 8,
      lineHeight: 9,
      aria: false,
    },
    encoding: { x, text: { field: 'label' } },
  });
  return {
    name: 'counterexample',
    question: 'Why does the original bound fail?',
    caption: `The cheapest feasible policy at each total stock, for ${describeChain(rows[0])}, and β = ${rows[0].number('fill_rate')}. One unit more than the original bound allows lets stock move away from the costly last stage.`,
    spec: {
      ...column(180),
      data: { values },
      layer: [
        {
          data: { values: bounds },
          mark: { type: 'rule', color: BLACK, strokeDash: [3, 2], aria: false },
          encoding: { x },
        },
        boundLabel(0, -1),
        boundLabel(1, 1),
        { mark: { type: 'line', color: BLUE, aria: false }, encoding: { x, y } },
        { mark: { type: 'point', color: BLUE }, encoding: { x, y, ...NOTE } },
        {
          transform: optimum,
          mark: { type: 'point', shape: 'diamond', size: 90, color: RED },
          encoding: { x, y, ...NOTE },
        },
        {
          transform: optimum,
          mark: { type: 'text', align: 'left', dx: 6, dy: 8, aria: false },
          encoding: { x, y, text: { field: 'label' } },
        },
        {
          transform: [{ filter: `datum.total === ${bounds[0].total}` }],
          mark: { type: 'text', align: 'right', dx: -4, aria: false },
          encoding: { x, y, text: { field: 'label' } },
        },
      ],
    } as Figure['spec'],
  };
}
