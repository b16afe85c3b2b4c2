import { type InputError, reject } from '../../inventory/model/input-error.js';
import { filled } from '../../inventory/model/numbers.js';
import { shortList } from '../../common/text/settings.js';
import type { Field } from './fields.js';
import { settledList } from './list-or-number.js';
import { ifSound } from './problems.js';
import { parseList } from './typed-lists.js';
import { commaWarning, mayBeThousands, parseNumber, parseUnlimited } from './typed-numbers.js';
import type { FieldContext, TypedRow } from './typed-row.js';

/** Parses the fields of one row, and notes each fault at its place. */
export class FieldReader {
  constructor(
    readonly row: TypedRow,
    readonly context: FieldContext,
  ) {}

  has(field: Field): boolean {
    return this.row.typed[field] !== undefined;
  }

  read<T>(field: Field, parse: () => T, check?: (value: T) => void): T | undefined {
    return this.context.problems.attempt(
      (error) => this.placeOf(field, error),
      () => {
        const value = parse();
        check?.(value);
        return value;
      },
    );
  }

  single(
    field: Field,
    check?: (value: number) => void,
    parse: typeof parseNumber = parseNumber,
  ): number | undefined {
    const { typed, mark, placeOf } = this.row;
    const text = typed[field] ?? '';
    const value = this.read(
      field,
      () =>
        Array.isArray(text) ? reject(field, text, 'give one number') : parse(field, text, mark),
      check,
    );
    if (value !== undefined && mark !== 'comma' && text.includes(',')) {
      this.context.warn(commaWarning(placeOf(field), String(text), value), field);
    }
    return value;
  }

  /** Upstream first. A lone number serves all stages; a list of one is a list that is too short. */
  perStage(field: Field, stages: number = 1): number[] {
    const text =
      this.row.typed[field] ?? reject(field, undefined, 'give one for each stage, upstream first');
    const list = Array.isArray(text) ? text : settledList(field, text, this.row, this.context);
    if (Array.isArray(list)) this.noteAmbiguousEntries(field, list);
    const values = parseList(
      field,
      list,
      this.row.mark,
      field === 'policy' ? parseUnlimited : parseNumber,
    );
    if (values.length === 1 && !Array.isArray(text)) return filled(stages, values[0]);
    return this.context.customerFirst ? values.toReversed() : values;
  }

  /** A list given in its local form, its echelon form, or both, which must then agree. */
  localOrEchelon(
    [local, echelon]: [Field, Field],
    readAsLocal: (field: Field) => number[] | undefined,
  ): number[] | undefined {
    if (!this.has(echelon)) return readAsLocal(local);
    if (!this.has(local)) return readAsLocal(echelon);
    const [given, implied] = [readAsLocal(local), readAsLocal(echelon)];
    if (!given || !implied) return undefined;
    if (
      given.length === implied.length &&
      given.every((value, j) => Math.abs(value - implied[j]) <= 1e-9 * value)
    )
      return given;
    this.context.problems.add(
      this.row.placeOf(echelon),
      `${local} and ${echelon} are both given, and they disagree: the local values are ${shortList(given)} by the first and ${shortList(implied)} by the second. Keep one of them.`,
    );
    return undefined;
  }

  /** Parsing stops at a list's first fault, but a column of costs may hold many such as 1,200. */
  private noteAmbiguousEntries(field: Field, entries: readonly string[]): void {
    if (!entries.some(mayBeThousands)) return;
    const parsers = entries.map(
      (entry, index) => () => parseNumber({ field, counts: 'entry', index }, entry, this.row.mark),
    );
    const failing = parsers.filter((parse) => ifSound(parse) === undefined);
    for (const parse of failing.slice(0, -1)) this.read(field, parse);
    // The last one throws, which ends the reading of this field.
    failing.at(-1)?.();
  }

  private placeOf(field: Field, { entry }: InputError): string {
    const text = this.row.typed[field];
    if (!entry || !Array.isArray(text)) return this.row.placeOf(field);
    const isReversed = entry.counts === 'stage' && this.context.customerFirst;
    return this.row.placeOf(field, isReversed ? text.length - 1 - entry.index : entry.index);
  }
}
