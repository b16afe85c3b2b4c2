import { symbol } from '../../../common/text/notation.js';
import type { Figure } from '../../../outputs/figures/figure.js';
import { seriesChart } from '../../../outputs/figures/charts/series-chart.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { describeChain } from '../../../common/text/settings.js';
import { spanOf, STOCK_SLOTS, stockPoints } from './stock-points.js';

export function tie(rows: readonly StoredRow[]): Figure {
  const points = stockPoints(
    rows,
    ['optimal_total', 'original_bound'],
    (row) => row.number('distance'),
    (distance) => `${distance} below the tie`,
  );
  const tied = (rows[0].number('fill_rate') + rows[0].number('distance')).toFixed(6);
  const x = {
    title: `Distance of the target ${symbol('β')} below the tie`,
    scale: 'powers',
    isReversed: true,
  } as const;
  return {
    name: 'tie',
    question: 'What happens to the original bound near a tie?',
    finding: `As the target nears the tie, the bound ${spanOf(rows, 'original_bound')} units, while the optimal total ${spanOf(rows, 'optimal_total')}. At the tie itself no finite bound exists.`,
    caption: `For ${describeChain({ ...rows[0].system, fillRate: undefined })}. The tie is at β = ${tied}.`,
    spec: (theme) =>
      seriesChart(
        { points, slots: STOCK_SLOTS, x, y: { title: 'Total stock (units)', fromZero: true } },
        theme,
      ),
  };
}
