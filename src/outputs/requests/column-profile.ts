// A first look at a column's values, which tells whether they are numbers, and how many.
import { isBlank, type Level, levelIn, numberIn } from '../../studies/rows/levels.js';
import type { Observation } from '../statistics/grouping.js';
import { UNKNOWN } from '../summaries/factors.js';
import { type NamedColumn, SIZE_COLUMNS } from './study-columns.js';

/** Among names, NA is a name like any other. */
export function isMissing(level: Level): boolean {
  return typeof level === 'string' && isBlank(level);
}

/** A column's value in a row, to group or to filter by. */
export function levelReader({ column, measure, textIn }: NamedColumn): (row: Observation) => Level {
  if (SIZE_COLUMNS.has(column.name)) return (row) => levelIn(textIn(row) || '1');
  if (!measure) return (row) => levelIn(textIn(row));
  return (row) => {
    const value = measure.valueIn(row);
    if (value === undefined) return UNKNOWN;
    if (value === null) return '';
    return column.type === 'flag' ? String(value === 1) : value;
  };
}

export class ColumnProfile {
  /** The first few numbers with their spellings, and whether one has two, as 1.1 and 1.10 do. */
  readonly numbers = new Map<number, Level>();
  hasTwins = false;
  /** How a missing value was spelt, if one was. */
  missing: Level | undefined;
  least = Infinity;
  most = -Infinity;
  /** A value that is not a number, and one that is not a flag. */
  notNumber: Level | undefined;
  notFlag: Level | undefined;

  constructor(
    private readonly levelOf: (row: Observation) => Level,
    readonly mostValues: number = 0,
    /** Gets every number, if it is given. */
    readonly values?: number[],
  ) {}

  /** Whether it holds only numbers or only flags, apart from missing values. */
  get isTyped(): boolean {
    return (this.notNumber === undefined) !== (this.notFlag === undefined);
  }

  add(row: Observation): void {
    const level = this.levelOf(row);
    if (level === '') return;
    if (isMissing(level)) return void (this.missing ??= level);
    if (level !== 'true' && level !== 'false') this.notFlag ??= level;
    const number = numberIn(level);
    if (number === undefined) {
      if (level !== UNKNOWN) this.notNumber ??= level;
    } else if (Number.isFinite(number)) {
      this.hasTwins ||= (this.numbers.get(number) ?? level) !== level;
      if (this.numbers.size <= this.mostValues) this.numbers.set(number, level);
      this.values?.push(number);
      this.least = Math.min(this.least, number);
      this.most = Math.max(this.most, number);
    }
  }
}
