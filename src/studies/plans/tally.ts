import { StoredRow } from '../rows/stored-row.js';
import { RowPlan } from './plan.js';

/** Whatever adds up a sweep's rows as they are made, merged or checked. */
export interface Tally {
  readonly plan: RowPlan;
  add(row: StoredRow): void;
  /** Of summary.csv, once every row has been added. */
  summaryLines(): Iterable<string>;
}
