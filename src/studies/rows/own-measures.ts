// A user's measures: functions of a system and its row, each of which becomes a column.
import { UNPROVEN_MEASURE } from '../../common/text/solution.js';
import { attempt } from '../../inventory/analyses/solve.js';
import type { Methods } from '../../inventory/methods/methods.js';
import {
  answerOf,
  MethodError,
  type OwnColumns,
  type UserFunction,
} from '../../inventory/methods/own-methods.js';
import { nearestName, show } from '../../inventory/model/input-error.js';
import type { Column, ColumnType, Value } from './column.js';
import type { CsvRecord } from './csv-writer.js';
import { unprovenOf } from './method-columns.js';
import { BETWEEN_ERRORS, failureText, methodFailuresIn } from './method-errors.js';
import type { StoredRow } from './stored-row.js';
import { isBlank, usersValue } from './levels.js';
import { notice } from './notices.js';

/** An empty cell is null: a figure that is unproven, or has no answer. */
export type ResultValue = number | boolean | string | number[] | null;

export type ResultRow = Record<string, ResultValue>;

export function resultValue(
  row: StoredRow,
  { name, type }: Pick<Column, 'name' | 'type'>,
): ResultValue {
  if (row.text(name) === '') return null;
  if (type === 'text') return row.text(name);
  if (type === 'flag') return row.flag(name) ?? null;
  return type === 'list' ? row.list(name) : row.number(name);
}

export type MeasureTypes = Record<string, ColumnType | undefined>;

export function measureColumn(name: string, type: ColumnType = 'number'): Column {
  const whenEmpty = (row: StoredRow): Value =>
    unprovenOf(row).includes(UNPROVEN_MEASURE + name) ? undefined : null;
  return { name, type, title: name, entryNoun: 'Entry', whenEmpty };
}

/** The type of a column, once it has this cell too. A list of one number looks like a number. */
export function typeWith(type: ColumnType | undefined, cell: string): ColumnType | undefined {
  if (cell === '' || type === 'text') return type;
  const isFlag = cell === 'true' || cell === 'false';
  if (type !== undefined && isFlag !== (type === 'flag')) return 'text';
  if (isFlag) return 'flag';
  return type === 'list' || cell.includes(' ') ? 'list' : 'number';
}

function checkedMeasure(answer: unknown): ResultValue {
  const isNumber = (value: unknown): value is number =>
    typeof value === 'number' && !Number.isNaN(value);
  const value = ArrayBuffer.isView(answer) ? [...(answer as Float64Array)] : answer;
  if (value === null || typeof value === 'boolean' || isNumber(value)) return value;
  if (Array.isArray(value) && Array.from(value).every(isNumber)) return value;
  throw new MethodError(
    `returned ${value === undefined ? 'nothing' : show(value)}: return a number, true or false, a list of numbers, or null.`,
  );
}

export interface Measured {
  /** `undefined` if it read an unproven value. */
  value?: ResultValue;
  error?: string;
}

/** What a measure gets of a row. */
export interface Measuring {
  columns: readonly Column[];
  /** Those that ran. The empty cells of any other have nothing to do with the budget. */
  methods: Methods;
  /** The columns that came with the user's file. */
  usersColumns?: readonly string[];
  /** How the module wants those, and the types of any that it gets as numbers or flags. */
  ownColumns?: OwnColumns;
  columnTypes?: Record<string, 'number' | 'flag'>;
}

function valueFor(stored: StoredRow, column: Column, { columnTypes = {} }: Measuring): ResultValue {
  if (!Object.hasOwn(columnTypes, column.name)) return resultValue(stored, column);
  const value = usersValue(stored.text(column.name)) ?? null;
  return columnTypes[column.name] === 'flag' && value !== null ? value === 1 : value;
}

const LIKE_A_VALUE = /^(?:[-+]?(?!0\d)[\d.,]+ ?%?|true|false)$/i;

/** Warns of reads that are likely to give a wrong number without an error. */
function noticeReads(
  name: string,
  read: readonly Column[],
  stored: StoredRow,
  measuring: Measuring,
): void {
  const { columns, usersColumns = [], ownColumns, columnTypes = {} } = measuring;
  // Copying the row reads all of it.
  const isCopied = read.length === columns.length;
  const text = read.find((column) => usersColumns.includes(column.name));
  if (text && !ownColumns)
    notice(
      `the measure ${name} reads your column ${text.name} as text, in which FALSE counts as true and "10" is not 10. Set own_columns (in JavaScript, export ownColumns) to "typed" for numbers and flags, or to "text" to keep it so.`,
    );
  for (const { name: column, type } of isCopied ? [] : read) {
    const cell = stored.text(column);
    const isLeftAsText = usersColumns.includes(column) && !Object.hasOwn(columnTypes, column);
    if (ownColumns === 'typed' && isLeftAsText && LIKE_A_VALUE.test(cell))
      notice(
        `the measure ${name} reads your column ${column} as text, since not all its cells are plain numbers, or all true or false. For numbers, write 2.5 and not 2,5 or 250%.`,
      );
    const isValue = type === 'number' || type === 'flag' || Object.hasOwn(columnTypes, column);
    if (isValue && isBlank(cell))
      notice(
        `the measure ${name} gave an answer after it read an empty ${column}, which may have counted as 0 or as false. Return null or None where it has no value.`,
      );
  }
}

export function runMeasure(
  name: string,
  measure: UserFunction,
  stored: StoredRow,
  measuring: Measuring,
): Measured {
  const { columns, methods } = measuring;
  const row: ResultRow = {};
  for (const column of columns) row[column.name] = valueFor(stored, column, measuring);
  const keys = new Set<string | symbol>();
  const watched = new Proxy(row, {
    get(values, key): unknown {
      keys.add(key);
      // JavaScript would read a misspelt column as undefined.
      const meant =
        typeof key === 'string' && !(key in values) && nearestName(key, Object.keys(values));
      if (meant)
        throw new MethodError(`read ${show(key)}, which is no column: did you mean ${meant}?`);
      return Reflect.get(values, key);
    },
  });
  const errors: string[] = [];
  const value = attempt(`measure ${name}`, errors, () =>
    checkedMeasure(answerOf(measure, stored.system, watched)),
  );

  const read = columns.filter((column) => keys.has(column.name));
  const hasRun = ({ method }: Column): boolean =>
    method?.kind !== 'heuristics' || methods.heuristics.some((run) => run.name === method.name);
  const isUnproven = (column: Column): boolean =>
    stored.text(column.name) === '' && hasRun(column) && column.whenEmpty?.(stored) === undefined;
  if (stored.text('unproven') !== '' && read.some(isUnproven)) return {};
  if (value !== null) noticeReads(name, read, stored, measuring);
  return { value, error: errors[0] };
}

/** The cells of the measures, with the two cells that tell of unproven values and of errors. */
export function measuredCells(
  stored: StoredRow,
  results: readonly [name: string, Measured][],
): CsvRecord {
  const unproven = results.flatMap(([name, { value }]) =>
    value === undefined ? UNPROVEN_MEASURE + name : [],
  );
  const errors = [stored.text('method_errors'), ...results.map(([, { error }]) => error)];
  return {
    ...Object.fromEntries(results.map(([name, { value }]) => [name, value])),
    unproven: [...unprovenOf(stored), ...unproven],
    method_errors: errors.filter(Boolean).join(BETWEEN_ERRORS),
  };
}

/** Reads a measure as an earlier run left it. */
export function recordedMeasure(name: string, row: StoredRow): Measured {
  const failure = methodFailuresIn(row).find((one) => one.kind === 'measures' && one.name === name);
  const isUnproven = measureColumn(name).whenEmpty?.(row) === undefined;
  return isUnproven ? {} : { value: row.text(name), error: failure && failureText(failure) };
}

/** The row as it was before its measures ran. */
export function withoutMeasures(row: StoredRow): StoredRow {
  if (!row.has('method_errors')) return row;
  return row.with({
    unproven: unprovenOf(row).filter((name) => !name.startsWith(UNPROVEN_MEASURE)),
    method_errors: methodFailuresIn(row)
      .filter(({ kind }) => kind !== 'measures')
      .map(failureText)
      .join(BETWEEN_ERRORS),
  });
}
