// A column that comes from solving a system, with its history.
import type { Comparison, MethodResults } from '../../inventory/analyses/solve.js';
import type { Column } from './column.js';
import type { Cell } from './csv-writer.js';
import type { StoredRow } from './stored-row.js';

export interface SolutionColumn extends Column {
  /** The format that brought it. Columns are stored in this order, so older ones keep their places. */
  since: number;
  read(solution: Comparison): Cell;
  /** Present if `rejudge` finds it too, which spares a search for the optimum. */
  reread?(results: MethodResults): Cell;
  /**
   * What `read` gives, worked out from the other columns of a row of an earlier format.
   * Without it, such a row gets the column only from `--reuse`.
   */
  derive?(row: StoredRow, budget: number): Cell;
}

export function fromFormat(
  since: number,
  columns: readonly Omit<SolutionColumn, 'since'>[],
): SolutionColumn[] {
  return columns.map((column) => ({ ...column, since }));
}

export function fromMethods(
  read: (results: MethodResults) => Cell,
): Pick<SolutionColumn, 'read' | 'reread'> {
  return { read, reread: read };
}
