import type { StoredRow } from '../rows/stored-row.js';
import type { RowPlan } from './plan.js';

/** Whatever adds up a sweep's rows as they are made, merged or checked. */
export interface Tally {
  readonly plan: RowPlan;
  add(row: StoredRow): void;
  /** Of summary.csv, once every row has been added. */
  summaryLines(): Iterable<string>;
}
