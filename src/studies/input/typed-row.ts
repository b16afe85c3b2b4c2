// One system as it was typed, and what its reader needs to know.
import type { Words } from '../../inventory/model/phrase.js';
import type { Field } from './fields.js';
import type { Problems } from './problems.js';
import type { DecimalMark } from './typed-numbers.js';

/** Text as typed. A list is one text to be split, or its entries. */
export type TypedFields = Partial<Record<Field, string | string[]>>;

/** Input as it stands in a file or on a command line. */
export interface TypedRow {
  typed: TypedFields;
  mark: DecimalMark;
  /** Where a field stands, for messages. `entry` counts from 0, as typed. */
  placeOf(field: Field, entry?: number): string;
}

export interface FieldContext {
  /** The command that was typed, for packs of this size and these new values. */
  commandInPacks?(pack: number, values: Partial<Record<Field, number>>): string | undefined;
  /** A `goal` is a target or else a backorder cost. */
  needs: 'target' | 'goal' | 'policy' | 'chain';
  /** Lists of stages start at the customer. */
  customerFirst: boolean;
  problems: Problems;
  /** @param kind One warning of each kind is enough. */
  warn(message: Words, kind: string): void;
}
