// What every format of a file of systems is first read into.
import { isStageLabel, linkDirection } from './fields.js';
import type { FieldContext, TypedRow } from './typed-row.js';

/** A row of a table or an entry of a document: one system, or one stage of one. */
export interface SourceRow extends TypedRow {
  /** Columns or keys that are no field, by their labels. */
  extra: Map<string, string>;
  /** Those among them that were read all the same, and so draw no warning. */
  readExtras?: readonly string[];
  placeOfExtra(label: string): string;
  /** Set where the lists already run upstream first. */
  isOriented?: boolean;
  /** What gave the order, where --customer-first has no say in it. */
  orderedBy?: string;
}

export interface Source {
  rowsAre: 'systems' | 'stages' | 'stages if linked';
  /** May be called again, for another pass. */
  forEachRow(context: FieldContext, visit: (row: SourceRow) => void): void;
}

export function extraLabelsOf(rows: readonly SourceRow[]): string[] {
  return [...new Set(rows.flatMap(({ extra }) => [...extra.keys()]))];
}

/** What rows that hold no lists are, going by their labels. */
export function rowsWith(labels: readonly string[]): Source['rowsAre'] {
  if (labels.some(isStageLabel)) return 'stages';
  return labels.some(linkDirection) ? 'stages if linked' : 'systems';
}

/** For parts that are taken as stages only because the others lack something. */
export function chainWarning(part: 'row' | 'column', given: string): string {
  return `only one ${part} has ${given}, so the ${part}s were taken as the stages of one chain. For separate systems, give ${given} in each.`;
}
