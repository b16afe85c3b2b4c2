// The entries of a document, however it lists them: as we do, or as pandas writes a data frame.
import { InputError } from '../../model/input-error.js';
import { isMapping, type Mapping, type ParsedDocument, type Path } from '../document.js';
import { type Field, fieldNamed, isStageLabel, linkDirection, NEEDED_COLUMNS } from '../fields.js';
import type { FieldContext } from '../system-fields.js';
import { fieldColumns } from '../tables/header.js';
import { isSurelyList } from '../typed-lists.js';
import { isGiven } from '../typed-numbers.js';

/** A system or a stage, and where the things in it stand. */
export interface Entry<Value = unknown> {
  value: Value;
  placeOf(inner: Path): string;
}

/** A row of a data frame, with its label in the frame's index. */
interface FrameRow extends Entry<Mapping> {
  key: string;
}

export function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === '' || value === 'null' || value === '~';
}

function namesFields(labels: readonly string[]): boolean {
  return new Set(fieldColumns(labels).map(({ field }) => field)).size >= 2;
}

function zipped(
  labels: readonly unknown[],
  cellAt: (label: string, i: number) => unknown,
): Mapping {
  return Object.fromEntries(labels.map(String).map((label, i) => [label, cellAt(label, i)]));
}

/** pandas' default, `columns`: { field: { row: value } }. */
function rowsByColumns(value: Mapping, placeOf: ParsedDocument['placeOf']): FrameRow[] | undefined {
  const labels = Object.keys(value);
  const columns = Object.values(value);
  if (!namesFields(labels) || !columns.every(isMapping)) return undefined;
  const keys = Object.keys(columns[0]);
  const hasEveryRow = (column: Mapping): boolean =>
    Object.keys(column).length === keys.length && keys.every((key) => Object.hasOwn(column, key));
  if (!columns.every(hasEveryRow)) return undefined;
  return keys.map((key) => ({
    key,
    value: zipped(labels, (_, i) => columns[i][key]),
    placeOf: ([label = labels[0], ...inner]) => placeOf([label, key, ...inner]),
  }));
}

/** `to_dict('list')`: { field: [values] }. Only a column of names or stages tells it from an experiment. */
function rowsByLists(value: Mapping, placeOf: ParsedDocument['placeOf']): FrameRow[] | undefined {
  const labels = Object.keys(value);
  const columns = Object.values(value);
  const isLabelled = labels.some((label) => fieldNamed(label) === 'name' || isStageLabel(label));
  if (
    !isLabelled ||
    !columns.every(Array.isArray) ||
    columns.some(({ length }) => length !== columns[0].length)
  )
    return undefined;
  return columns[0].map((_, row) => ({
    key: String(row),
    value: zipped(labels, (__, i) => columns[i][row]),
    placeOf: ([label = labels[0], ...inner]) => placeOf([label, row, ...inner]),
  }));
}

/** `index`: { row: { field: value } }, which is also how people list systems by name. */
function rowsByIndex(value: Mapping, placeOf: ParsedDocument['placeOf']): FrameRow[] | undefined {
  const rows: FrameRow[] = [];
  for (const [key, row] of Object.entries(value)) {
    if (key === 'system' || !isMapping(row) || !namesFields(Object.keys(row))) return undefined;
    rows.push({ key, value: row, placeOf: (inner) => placeOf([key, ...inner]) });
  }
  return rows.length > 0 ? rows : undefined;
}

/** `split`: { columns, index, data }. */
function rowsBySplit(
  { columns, index, data }: Mapping,
  placeOf: ParsedDocument['placeOf'],
): FrameRow[] | undefined {
  if (!Array.isArray(columns) || !Array.isArray(data)) return undefined;
  const labels = columns.map(String);
  if (new Set(labels).size < labels.length)
    throw new InputError(`${placeOf(['columns'])}: a column is repeated: keep one of each.`);
  return data.map((cells, row) => {
    if (!Array.isArray(cells) || cells.length !== labels.length)
      throw new InputError(
        `${placeOf(['data', row])}: give a list with one value for each of the ${labels.length} columns.`,
      );
    return {
      key: String((Array.isArray(index) ? index[row] : undefined) ?? row),
      value: zipped(labels, (_, i) => cells[i]),
      placeOf: ([label, ...inner]) =>
        placeOf(['data', row, labels.indexOf(String(label)), ...inner]),
    };
  });
}

/** `table`: { schema, data }, whose rows hold their index. */
function rowsBySchema(
  { schema, data }: Mapping,
  placeOf: ParsedDocument['placeOf'],
): FrameRow[] | undefined {
  if (!isMapping(schema) || !Array.isArray(data) || !data.every(isMapping)) return undefined;
  return data.map(({ index, ...value }, row) => ({
    key: String(index ?? row),
    value,
    placeOf: (inner) => placeOf(['data', row, ...inner]),
  }));
}

const ORIENTS = [rowsBySplit, rowsBySchema, rowsByColumns, rowsByLists, rowsByIndex];

function frameIn({ value, placeOf }: ParsedDocument): FrameRow[] | undefined {
  if (!isMapping(value)) return undefined;
  for (const rowsOf of ORIENTS) {
    const rows = rowsOf(value, placeOf);
    if (rows) return rows;
  }
  return undefined;
}

export function isDataFrame(document: ParsedDocument): boolean {
  return frameIn(document) !== undefined;
}

/** A frame whose rows hold no lists, and do not say what they are, may have stages for its index. */
function isIndexedByStage(rows: FrameRow[], warn: FieldContext['warn']): boolean {
  const labels = Object.keys(rows[0]?.value ?? {});
  const columns = fieldColumns(labels);
  const textsOf = (...fields: Field[]): string[] => {
    const label = columns.find(({ field }) => fields.includes(field))?.label ?? '';
    return rows.map(({ value }) => (isAbsent(value[label]) ? '' : [value[label]].flat().join('|')));
  };
  const saysWhatItIs =
    labels.some(isStageLabel) ||
    columns.some(({ field, number }) => field === 'stages' || number !== undefined);
  const hasLists = textsOf('holdingCosts', 'echelonHoldingCosts').some((text) =>
    isSurelyList(text, 'point'),
  );
  if (rows.length < 2 || saysWhatItIs || hasLists) return false;
  const demands = textsOf('demandRate', 'demandMean');
  if (!demands.every(isGiven)) return true;

  // pandas counts rows from 0, and people count stages from 1.
  const agree =
    new Set(demands).size === 1 && new Set(textsOf('fillRate').filter(isGiven)).size <= 1;
  if (!agree || !rows.every(({ key }, i) => key === String(i + 1))) return false;
  if (!labels.some(linkDirection)) {
    const other = 'For systems of one stage each, number them from 0, or list them one by one';
    warn(
      `${rows[0].placeOf([])}: the keys 1 to ${rows.length} were taken as the stages of one chain. ${other}.`,
      'keys',
    );
  }
  return true;
}

/** Puts the index among the columns, where it says something. */
function withIndex(rows: FrameRow[], warn: FieldContext['warn']): Entry[] {
  if (isIndexedByStage(rows, warn))
    return rows.map((row) => ({ ...row, value: { stage: row.key, ...row.value } }));
  const isNamed = rows.some(({ key }) => !/^\d+$/.test(key));
  const hasNames = rows.some(({ value }) =>
    Object.keys(value).some((label) => fieldNamed(label) === 'name'),
  );
  return isNamed && !hasNames
    ? rows.map((row) => ({ ...row, value: { name: row.key, ...row.value } }))
    : rows;
}

/** A list of entries, the same under `systems`, a data frame, or a single system. */
export function entriesOf(document: ParsedDocument, warn: FieldContext['warn']): Entry[] {
  const { value, placeOf } = document;
  const under = (list: unknown[], ...path: Path): Entry[] =>
    list.map((entry, i) => ({ value: entry, placeOf: (inner) => placeOf([...path, i, ...inner]) }));
  if (Array.isArray(value)) {
    if (value.length > 0 && value.every(Array.isArray)) {
      const fix = `give objects with ${NEEDED_COLUMNS}, as pandas does with orient="records"`;
      throw new InputError(`${placeOf([])}: these lists do not say what their values are: ${fix}.`);
    }
    return under(value);
  }
  if (isMapping(value) && Array.isArray(value.systems)) return under(value.systems, 'systems');
  const frame = frameIn(document);
  return frame ? withIndex(frame, warn) : [document];
}
