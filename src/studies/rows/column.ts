// What we know about a column, apart from its values.
import {
  fiveDigits,
  fillRateText,
  fixed,
  percent,
  significant,
} from '../../common/text/wording.js';
import type { Level } from './levels.js';
import type { StoredRow } from './stored-row.js';

/** A `flag` is true or false, and a `list` holds a number for each stage or order size. */
export type ColumnType = 'number' | 'flag' | 'list' | 'text';

/**
 * A number in a row, with a flag as 0 or 1. `undefined` is a value that the budget left unknown,
 * and `null` means that there is none to know, as where a method gave no answer.
 */
export type Value = number | null | undefined;

/** Six digits, or as many as it takes to tell a target from 1. */
export function shortNumber(value: number): string {
  if (Number.isInteger(value)) return String(value);
  const short = Number(significant(value, 6));
  return String(short === 1 && value < 1 ? value : short);
}

/** How a value, or a mean of values, is printed, and the same as a d3 format for an axis. */
export const FORMATS = {
  plain: { text: shortNumber, axis: undefined },
  cost: { text: fiveDigits, axis: undefined },
  stock: { text: (value: number): string => String(Number(fixed(value, 2))), axis: undefined },
  percent: { text: (value: number): string => percent(value), axis: '~%' },
  fillRate: { text: fillRateText, axis: '~%' },
  seconds: {
    text: (value: number): string => String(Number(significant(value, 2))),
    axis: undefined,
  },
};

export interface Column {
  name: string;
  type: ColumnType;
  /** Heads it in a table. */
  title: string;
  /** On an axis, where the title would be too terse. */
  axisTitle?: string;
  /** In a sentence: its name unless given. */
  noun?: string;
  /** One of its values in a legend or a sentence, from the text that a table has for it. */
  label?(text: string, level: Level): string;
  /** Of a list that does not run over the stages. */
  entryNoun?: string;
  /** `plain` unless given. */
  format?: keyof typeof FORMATS;
  /** The method that it describes, whose colour and shape it takes in a figure. */
  method?: { kind: 'bounds' | 'heuristics' | 'policies'; name: string; label?: string };
  /** What it says of that method, such as "Gap". A bound's own value has none. */
  aspect?: string;
  /** What a reader of its values must be told. */
  caution?: string;
  /** Of a time: the column that has a lower limit where this one is unknown. */
  limitColumn?: string;
  /** Whether its titles are the user's own words, to be printed as they are. */
  isLabelled?: boolean;
  /** What an empty cell stands for: an unknown value, unless this says otherwise. */
  whenEmpty?(row: StoredRow): Value;
}

/** Kinds of column that several methods have. */
export const COST = { type: 'number', aspect: 'Cost', format: 'cost' } as const;
export const FILL_RATE = { type: 'number', aspect: 'Fill rate', format: 'fillRate' } as const;
export const STOCK = { type: 'number', format: 'stock' } as const;
export const POLICY = { type: 'list', format: 'stock' } as const;
export const PERCENTAGE = { type: 'number', format: 'percent' } as const;

/** For a column whose empty cell has nothing to do with the budget. */
export const MAY_BE_EMPTY = { whenEmpty: (): Value => null };

export function nounOf({ noun, name, title, axisTitle = title }: Column): string {
  return noun ?? (title === name ? name : `“${axisTitle}”`);
}

export function formatted(value: number, { format = 'plain' }: Pick<Column, 'format'>): string {
  const text = Number.isFinite(value)
    ? FORMATS[format].text(value)
    : String(value).replace('Infinity', '∞');
  return text.replace(/^-/, '−');
}

/** The column must hold numbers or flags. */
export function valueIn(row: StoredRow, column: Column): Value {
  const value = column.type === 'flag' ? row.flag(column.name) : row.optional(column.name);
  return value === undefined ? column.whenEmpty?.(row) : Number(value);
}
