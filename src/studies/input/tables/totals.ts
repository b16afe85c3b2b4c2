// Tells a row of totals from a system or a stage that happens to be called so.
import type { TableCell } from './table.js';

const TOTALS =
  /^(?:(?:sub-?|grand )?totals?\b.*|.*\btotals?|sum|summe|gesamt|Σ|average|avg|mean|median|min(?:imum)?|max(?:imum)?)\W*$/i;

export function isTotalsLabel(cell: TableCell | undefined): boolean {
  return typeof cell === 'string' && cell.length < 100 && TOTALS.test(cell.trim());
}

function numberOf(cell: TableCell | undefined): number {
  return typeof cell === 'number' ? cell : Number.parseFloat(String(cell).replace(',', '.'));
}

function isNear(value: number, other: number): boolean {
  return Math.abs(value / other - 1) < 0.01;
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

  /**
   * Whether the cells sum up the rows, as far as a sheet would show it. One sum suffices under a label
   * that says so. Scenarios are often called Average or Max, so there every cell must be a mean.
   */
  areIn(cells: readonly TableCell[], label: string): boolean {
    const filled = this.columns
      .map((column, i) => ({ value: numberOf(cells[column]), sum: this.sums[i] }))
      .filter(({ value }) => value > 0);
    const hasSum = filled.some(({ value, sum }) => isNear(value, sum));
    if (this.rows > 1 && /total|sum|gesamt|Σ/i.test(label) && hasSum) return true;
    return filled.length > 0 && filled.every(({ value, sum }) => isNear(value, sum / this.rows));
  }
}
