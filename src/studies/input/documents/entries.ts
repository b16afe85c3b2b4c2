// The entries of a document, however it lists them: as we do, or as pandas writes a data frame.
import { InputError } from '../../../inventory/model/input-error.js';
import { isMapping, type Mapping, type ParsedDocument, type Path } from '../document.js';
import { fieldNamed, isStageLabel, NEEDED_COLUMNS } from '../fields.js';
import { countFields } from '../tables/header.js';
import type { FieldContext } from '../typed-row.js';
import { type Entry, type FrameRow, labelsOf } from './entry.js';
import { stagesInFrame, stagesInRecords } from './frame-stages.js';

function zipped(labels: readonly string[], cellAt: (i: number) => unknown): Mapping {
  return Object.fromEntries(labels.map((label, i) => [label, cellAt(i)]));
}

/** A sorted frame keeps its index, so only the order in the file shows how it was sorted. */
function keysInOrder(mapping: Mapping, path: Path, { keysAt }: ParsedDocument): string[] {
  const keys = Object.keys(mapping);
  const written = keysAt?.(path) ?? [];
  const isWhole =
    written.length === keys.length && written.every((key) => Object.hasOwn(mapping, key));
  return isWhole ? written : keys;
}

/** pandas' default, `columns`: { field: { row: value } }. */
function rowsByColumns(value: Mapping, document: ParsedDocument): FrameRow[] | undefined {
  const { placeOf } = document;
  const labels = Object.keys(value);
  const columns = Object.values(value);
  if (countFields(labels) < 2 || !columns.every(isMapping)) return undefined;
  const keys = keysInOrder(columns[0], [labels[0]], document);
  const hasEveryRow = (column: Mapping): boolean =>
    Object.keys(column).length === keys.length && keys.every((key) => Object.hasOwn(column, key));
  if (!columns.every(hasEveryRow)) return undefined;
  return keys.map((key) => ({
    key,
    value: zipped(labels, (i) => columns[i][key]),
    placeOf: ([label = labels[0], ...inner]) => placeOf([label, key, ...inner]),
  }));
}

/** `to_dict('list')`: { field: [values] }. Only a column of names or stages tells it from an experiment. */
function rowsByLists(value: Mapping, { placeOf }: ParsedDocument): FrameRow[] | undefined {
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
    value: zipped(labels, (i) => columns[i][row]),
    placeOf: ([label = labels[0], ...inner]) => placeOf([label, row, ...inner]),
  }));
}

/** `index`: { row: { field: value } }, which is also how people list systems by name. */
function rowsByIndex(value: Mapping, document: ParsedDocument): FrameRow[] | undefined {
  const isRow = ([key, row]: [string, unknown]): boolean =>
    key !== 'system' && isMapping(row) && countFields(Object.keys(row)) >= 2;
  const entries = Object.entries(value);
  if (entries.length === 0 || !entries.every(isRow)) return undefined;
  return keysInOrder(value, [], document).map((key) => ({
    key,
    value: value[key] as Mapping,
    placeOf: (inner) => document.placeOf([key, ...inner]),
  }));
}

/** `split`: { columns, index, data }. */
function rowsBySplit(
  { columns, index, data }: Mapping,
  { placeOf }: ParsedDocument,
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
      value: zipped(labels, (i) => cells[i]),
      placeOf: ([label, ...inner]) =>
        placeOf(['data', row, labels.indexOf(String(label)), ...inner]),
    };
  });
}

/** `table`: { schema, data }, whose rows hold their index. */
function rowsBySchema(
  { schema, data }: Mapping,
  { placeOf }: ParsedDocument,
): FrameRow[] | undefined {
  if (!isMapping(schema) || !Array.isArray(data) || !data.every(isMapping)) return undefined;
  return data.map(({ index, ...value }, row) => ({
    key: String(index ?? row),
    value,
    placeOf: (inner) => placeOf(['data', row, ...inner]),
  }));
}

const ORIENTS = [rowsBySplit, rowsBySchema, rowsByColumns, rowsByLists, rowsByIndex];

function frameIn(document: ParsedDocument): FrameRow[] | undefined {
  const { value } = document;
  if (!isMapping(value)) return undefined;
  for (const rowsOf of ORIENTS) {
    const rows = rowsOf(value, document);
    if (rows) return rows;
  }
  return undefined;
}

export function isDataFrame(document: ParsedDocument): boolean {
  return frameIn(document) !== undefined;
}

/** Puts the index among the columns, where it says something. */
function withIndex(rows: FrameRow[], warn: FieldContext['warn']): Entry[] {
  const stages = stagesInFrame(rows, warn);
  if (stages) return stages;
  const isNamed = rows.some(({ key }) => !/^\d+$/.test(key));
  const hasNames = labelsOf(rows).some((label) => fieldNamed(label) === 'name');
  return isNamed && !hasNames
    ? rows.map((row) => ({ ...row, value: { name: row.key, ...row.value } }))
    : rows;
}

/** A list of entries, the same under `systems`, a data frame, or a single system. */
export function documentEntries(document: ParsedDocument, warn: FieldContext['warn']): Entry[] {
  const { value, placeOf } = document;
  const under = (list: unknown[], ...path: Path): Entry[] =>
    list.map((entry, i) => ({ value: entry, placeOf: (inner) => placeOf([...path, i, ...inner]) }));
  if (Array.isArray(value)) {
    if (value.length > 0 && value.every(Array.isArray)) {
      const fix = `give objects with ${NEEDED_COLUMNS}, as pandas does with orient="records"`;
      throw new InputError(`${placeOf([])}: these lists do not say what their values are: ${fix}.`);
    }
    const records = under(value);
    return stagesInRecords(records, warn) ?? records;
  }
  if (isMapping(value) && Array.isArray(value.systems)) return under(value.systems, 'systems');
  const frame = frameIn(document);
  return frame ? withIndex(frame, warn) : [document];
}
