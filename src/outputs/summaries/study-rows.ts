// Every question takes three steps: ask it, which gives readers; pass the rows to those; present it.
import type { Observation } from '../statistics/grouping.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import { isRandom } from '../../studies/experiments/grid.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import type { SourceCell } from '../../studies/plans/source.js';

export interface StudyCell extends SourceCell {
  /** The copies of a system count too. */
  rows: number;
}

/** A row of instances.csv that counts as a system. */
export interface StudyRow extends Observation {
  cell: StudyCell;
}

/** Takes in rows as they pass, as a `Grouping` does. */
export interface RowReader {
  add(row: StudyRow): void;
}

export interface Question<Answer> {
  readonly readers: readonly RowReader[];
  /** Once the readers have had every row. */
  present(): Answer;
}

/** Passes a sweep's rows to readers, whether they come from the workers, from shards or from disk. */
export class StudyRows {
  private readonly cells = new Map<string, StudyCell>();

  constructor(
    readonly plan: RowPlan,
    private readonly readers: readonly RowReader[],
    private readonly study?: string,
  ) {}

  add(stored: StoredRow): void {
    const cell = this.cells.get(stored.text('cell')) ?? this.open(stored);
    // The copies of a cell's one system count once.
    if (cell.rows++ > 0 && cell.isOneSystem) return;
    const pair =
      cell.firstPair === undefined ? undefined : cell.firstPair + stored.number('instance');
    const row = { stored, cell, study: this.study, isSampled: cell.isSampled, pair };
    for (const reader of this.readers) reader.add(row);
  }

  private open(stored: StoredRow): StudyCell {
    const cell = { ...this.plan.source.cellOf(stored), rows: 0 };
    this.cells.set(cell.id, cell);
    return cell;
  }
}

/** Whether a plan has rows that only repeat the one system of their cell. */
export function hasCopies({ source, cells }: RowPlan): boolean {
  return source.count > cells.length && !cells.every(isRandom);
}
