// Tells a row of totals from a system or a stage that happens to be called so.
import type { TableCell } from './table.js';

const TOTALS =
  /^(?:(?:sub-?|grand )?totals?\b.*|.*\btotals?|sum|summe|gesamt|Σ|average|avg|mean)\W*$/i;

export function isTotalsLabel(cell: TableCell | undefined): boolean {
  return typeof cell === 'string' && cell.length < 100 && TOTALS.test(cell.trim());
}

function numberOf(cell: TableCell | undefined): number {
  return typeof cell === 'number' ? cell : Number.parseFloat(String(cell).replace(',', '.'));
}

/** The sums of some columns over the rows so far. */
export class Sums {
  private readonly sums: number[];
  private rows = 0;

  constructor(private readonly columns: readonly number[]) {
    this.sums = columns.map(() => 0);
  }

  add(cells: readonly TableCell[]): void {
    this.rows++;
    for (let i = 0; i < this.columns.length; i++)
      this.sums[i] += numberOf(cells[this.columns[i]]) || 0;
  }

  /** Whether any cell is its column's sum or mean, as far as a sheet would show it. */
  areIn(cells: readonly TableCell[]): boolean {
    return this.columns.some((column, i) => {
      const [value, sum] = [numberOf(cells[column]), this.sums[i]];
      return sum > 0 && [sum, sum / this.rows].some((one) => Math.abs(value / one - 1) < 0.01);
    });
  }
}
