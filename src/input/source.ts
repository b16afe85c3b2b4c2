// What every format of a file of systems is first read into.
import type { FieldContext, TypedRow } from './system-fields.js';

/** A row of a table or an entry of a document: one system, or one stage of one. */
export interface SourceRow extends TypedRow {
  /** Columns or keys that are no field, by their labels. */
  extra: Map<string, string>;
  /** Those among them that were read all the same, and so draw no warning. */
  readExtras?: readonly string[];
  placeOfExtra(label: string): string;
  /** Set where the file itself shows which end the customer is at, and the lists follow that. */
  isOriented?: boolean;
}

export interface Source {
  /** Whether each row is one stage, numbered in a column of its own. */
  hasStageRows: boolean;
  /** May be called again, for another pass. */
  forEachRow(context: FieldContext, visit: (row: SourceRow) => void): void;
}
