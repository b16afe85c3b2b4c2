// What the figures of total stock against a small change in the target share.
import type { Point } from '../../../outputs/figures/charts/points.js';
import { methodSlot } from '../../../outputs/figures/theme.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';

const SERIES = {
  optimal_total: 'Optimal total',
  original_bound: 'Original bound',
  corrected_bound: 'Corrected bound',
};

export const STOCK_SLOTS = new Map([
  [SERIES.optimal_total, methodSlot('optimal')],
  [SERIES.original_bound, methodSlot('original')],
  [SERIES.corrected_bound, methodSlot('corrected')],
]);

export function stockPoints(
  rows: readonly StoredRow[],
  columns: (keyof typeof SERIES)[],
  position: (row: StoredRow) => number,
  place: (x: number) => string,
): Point[] {
  return columns.flatMap((column) =>
    rows.map((row) => {
      const [series, x, y] = [SERIES[column], position(row), row.number(column)];
      return { series, x, y, note: `${series}: ${y} units, ${place(x)}` };
    }),
  );
}

export function spanOf(rows: readonly StoredRow[], column: string): string {
  const values = rows.map((row) => row.number(column));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return least === most ? `stays at ${least}` : `ranges from ${least} to ${most}`;
}
