import {
  Grouping,
  type GroupingOptions,
  type Key,
  type Measure,
  type Observation,
} from '../rows/grouping.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { RowPlan } from '../sweep/plan.js';
import type { SourceCell } from '../sweep/sources/source.js';

export interface StudyCell extends SourceCell {
  /** With the copies of a system. */
  rows: number;
}

/** A row of instances.csv that counts as a system. */
export interface StudyRow extends Observation {
  cell: StudyCell;
}

/** Hands a sweep's rows to groupings as they pass, whether from the workers, from shards or from disk. */
export class StudyRows {
  readonly cells = new Map<string, StudyCell>();
  /** Rows that only repeat the one system of their cell, which counts once. */
  copies = 0;
  /** Whether the systems with one instance number share their random draws. */
  readonly isPaired: boolean;
  private readonly listeners: { add(row: StudyRow): void }[] = [];

  constructor(readonly plan: RowPlan) {
    this.isPaired = plan.source.isPaired;
  }

  /** The grouping fills as rows are added. */
  groupBy(
    keys: readonly Key<StudyRow>[],
    measures: readonly Measure[],
    options?: GroupingOptions<StudyRow>,
  ): Grouping<StudyRow> {
    const grouping = new Grouping(keys, measures, options);
    this.listeners.push(grouping);
    return grouping;
  }

  /** For what is not a statistic of groups, such as a histogram or an example. */
  listen(add: (row: StudyRow) => void): void {
    this.listeners.push({ add });
  }

  add(stored: StoredRow): void {
    const cell = this.cells.get(stored.text('cell')) ?? this.open(stored);
    if (cell.rows++ > 0 && cell.isOneSystem) return void this.copies++;
    const pair = this.isPaired ? stored.number('instance') : undefined;
    const row = { stored, cell, isSampled: cell.isSampled, pair };
    for (const listener of this.listeners) listener.add(row);
  }

  private open(stored: StoredRow): StudyCell {
    const cell = { ...this.plan.source.cellOf(stored), rows: 0 };
    this.cells.set(cell.id, cell);
    return cell;
  }
}
