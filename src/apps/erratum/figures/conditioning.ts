import { symbol } from '../../../common/text/notation.js';
import type { Figure } from '../../../outputs/figures/figure.js';
import { coincidingRemark } from '../../../outputs/figures/charts/points.js';
import { seriesChart } from '../../../outputs/figures/charts/series-chart.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { sentences } from '../../../common/text/wording.js';
import { spanOf, STOCK_SLOTS, stockPoints } from './stock-points.js';

export function conditioning(rows: readonly StoredRow[]): Figure {
  const [base, ...moved] = rows;
  const points = stockPoints(
    moved,
    ['optimal_total', 'original_bound', 'corrected_bound'],
    (row) => row.number('added'),
    (added) => `${added} added`,
  );
  const { demandRate, fillRate, leadTimes } = base.system;
  const y = { title: 'Total stock (units)' };
  const x = { title: `Amount added to the target ${symbol('β')}`, scale: 'powers' } as const;
  return {
    name: 'conditioning',
    question: 'How stable is the corrected bound?',
    finding: `With at most ${Math.max(...rows.map((row) => row.number('added')))} added to the target, the corrected bound ${spanOf(rows, 'corrected_bound')} units, while the optimal total ${spanOf(rows, 'optimal_total')}.`,
    caption: sentences(
      `For ${leadTimes.length} stages, λ = ${demandRate}, β = ${fillRate}, linear costs and equal lead times that total 1. With nothing added the bound is ${base.number('corrected_bound')}. Every value is proven.`,
      coincidingRemark({ points, y }),
    ),
    spec: (theme) => seriesChart({ points, slots: STOCK_SLOTS, x, y }, theme),
  };
}
