import type { TableCell } from './table.js';

/** A range of merged cells, with both ends. Only its first cell is stored with a value. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/**
 * Gives a merged value to every cell of its range. A row or a column with nothing of its own only
 * makes its neighbour taller or wider, and stays empty.
 */
export function fillMerges(rows: TableCell[][], merges: readonly Merge[]): void {
  if (merges.length === 0) return;
  const usedRows = rows.map((cells) => cells.some((cell) => cell !== ''));
  const usedColumns: boolean[] = [];
  for (const cells of rows)
    for (const [column, cell] of cells.entries()) usedColumns[column] ||= cell !== '';
  for (const { top, bottom, left, right } of merges) {
    const value = rows[top]?.[left] ?? '';
    for (let row = top; row <= Math.min(bottom, rows.length - 1); row++) {
      for (
        let column = left;
        usedRows[row] && column <= Math.min(right, usedColumns.length - 1);
        column++
      ) {
        while (rows[row].length < column) rows[row].push('');
        if (usedColumns[column]) rows[row][column] = value;
      }
    }
  }
}
