import type { StoredRow } from '../../rows/stored-row.js';
import type { RowPlan } from '../plan.js';
import { InstanceRow, MethodColumns, type StudyCell } from './instance-row.js';
import { Tally } from './tally.js';

export interface CellSummary extends StudyCell {
  /** With the copies of a system, which the tally counts once. */
  rows: number;
  tally: Tally;
}

/** Tallies a sweep's rows as they pass, whether from the workers, from shards or from disk. */
export class Summary {
  readonly cells = new Map<string, CellSummary>();
  readonly all: Tally;
  /** Rows that only repeat the one system of their cell. */
  copies = 0;
  private readonly columns: MethodColumns;
  private readonly listeners: ((row: InstanceRow) => void)[] = [];

  constructor(readonly plan: RowPlan) {
    this.columns = new MethodColumns(plan.methods);
    this.all = new Tally(this.columns);
  }

  /** Hands on each system that counts. */
  listen(listener: (row: InstanceRow) => void): void {
    this.listeners.push(listener);
  }

  add(stored: StoredRow): void {
    const cell = this.cells.get(stored.text('cell')) ?? this.open(stored);
    if (cell.rows++ > 0 && !cell.isSampled && cell.group === undefined) return void this.copies++;
    const row = new InstanceRow(stored, cell, this.columns);
    cell.tally.add(row);
    this.all.add(row);
    for (const listener of this.listeners) listener(row);
  }

  private open(stored: StoredRow): CellSummary {
    const cell = { ...this.plan.source.cellOf(stored), rows: 0, tally: new Tally(this.columns) };
    this.cells.set(cell.id, cell);
    return cell;
  }
}
