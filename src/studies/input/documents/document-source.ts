// Systems as JSON and YAML hold them.
import { nearestName, show } from '../../../inventory/model/input-error.js';
import { isMapping, type Mapping, type ParsedDocument } from '../document.js';
import {
  carriedFields,
  type Field,
  fieldNamed,
  linkDirection,
  MODEL_FIELDS,
  NEEDED_COLUMNS,
  someOf,
  withPercentOf,
} from '../fields.js';
import { rowsWith, type Source, type SourceRow } from '../source.js';
import { chainOf } from '../stages/chains.js';
import { fieldColumns } from '../tables/header.js';
import type { Table, TableCell } from '../tables/table.js';
import { tableSource } from '../tables/table-source.js';
import type { FieldContext } from '../typed-row.js';
import { documentEntries } from './entries.js';
import { type Entry, isAbsent, labelsOf } from './entry.js';
import { stockpylEntries } from './stockpyl.js';

type Places = ParsedDocument['placeOf'];

function asText(value: unknown): string {
  if (value instanceof Date) return value.toJSON();
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value);
}

function rowOf(source: Mapping, placeOf: Places, { problems }: FieldContext): SourceRow {
  const keys: Partial<Record<Field, string>> = {};
  const row: SourceRow = {
    typed: {},
    extra: new Map(),
    mark: 'point',
    placeOf: (field, i) => placeOf([keys[field] ?? field, ...(i === undefined ? [] : [i])]),
    placeOfExtra: (key) => placeOf([key]),
  };
  const carried = carriedFields(
    Object.keys(source)
      .filter((key) => source[key] !== undefined)
      .map(fieldNamed),
  );
  for (const [key, given] of Object.entries(source)) {
    if (given === undefined) continue;
    const field = fieldNamed(key);
    if (field && carried.includes(field)) {
      row.extra.set(key, isAbsent(given) ? '' : asText(given));
      row.readExtras = [...(row.readExtras ?? []), key];
    }
    const meant = field ? undefined : nearestName(key, MODEL_FIELDS);
    if (meant) problems.add(placeOf([key]), `${show(key)} is not a field: did you mean ${meant}?`);
    else if (!field)
      row.extra.set(key, isAbsent(given) ? '' : [given].flat().map(asText).join(' '));
    else if (keys[field]) problems.add(placeOf([key]), `${key} repeats ${keys[field]}: keep one.`);
    else {
      keys[field] = key;
      if (isAbsent(given) && !(field === 'name' && given)) continue;
      const isPlain = !isMapping(given) || field === 'name';
      if (isPlain)
        row.typed[field] = Array.isArray(given)
          ? given.map(asText)
          : withPercentOf(key, field, asText(given));
      else
        problems.add(
          placeOf([key]),
          `${key} is an object: give numbers, or key them by stage as in { "1": 2, "2": 1 }.`,
        );
    }
  }
  return row;
}

/** The stages of an entry that lists them as objects, or keys its values by stage number. */
function stagesOf(source: Mapping): Mapping[] | undefined {
  const { stages, ...shared } = source;
  if (Array.isArray(stages) && stages.length > 0 && stages.every(isMapping)) {
    return stages.map((stage, j) => ({ stage: j + 1, ...shared, ...stage }));
  }
  const isKeyed = (key: string): boolean => {
    const value = source[key];
    return (
      isMapping(value) &&
      fieldNamed(key) !== 'orderSizes' &&
      Object.keys(value).every((inner) => /^\d+$/.test(inner))
    );
  };
  const keyed = Object.keys(source).filter(isKeyed);
  const numbers = new Set(keyed.flatMap((key) => Object.keys(source[key] as Mapping)));
  if (!keyed.some(fieldNamed) || numbers.size === 0) return undefined;
  return [...numbers].map((stage) => ({
    ...source,
    ...Object.fromEntries(keyed.map((key) => [key, (source[key] as Mapping)[stage]])),
    stage,
  }));
}

function holdsNoList(entry: unknown): entry is Mapping {
  const isSingle = ([key, value]: [string, unknown]): boolean =>
    typeof value !== 'object' ||
    value === null ||
    fieldNamed(key) === 'orderSizes' ||
    linkDirection(key) !== undefined;
  return isMapping(entry) && Object.entries(entry).every(isSingle);
}

function rowsAmong(entries: readonly unknown[]): Source['rowsAre'] {
  if (!entries.every(holdsNoList)) return 'systems';
  const kinds = entries.map((entry) => rowsWith(Object.keys(entry)));
  if (kinds.every((kind) => kind === 'stages')) return 'stages';
  return kinds.includes('stages if linked') ? 'stages if linked' : 'systems';
}

function cellOf(value: unknown): TableCell {
  if (typeof value === 'number') return value;
  if (isAbsent(value)) return '';
  return Array.isArray(value) ? `[${value.map(asText).join(', ')}]` : asText(value);
}

/** Entries with keys such as lead_time_1 or "Fill rate (%)" are a table's rows, and are read as one. */
function tableAmong(entries: readonly Entry[], warn: Table['warn']): Table | undefined {
  if (!entries.every((entry): entry is Entry<Mapping> => isMapping(entry.value))) return undefined;
  const labels = labelsOf(entries);
  if (fieldColumns(labels).every(({ label, remark }) => fieldNamed(label) && !remark))
    return undefined;
  if (entries.some(({ value }) => Object.values(value).flat().some(isMapping))) return undefined;
  return {
    labels,
    place: entries[0].placeOf([]),
    usualMark: 'point',
    forEachRow(visit) {
      for (const [i, { value: row }] of entries.entries())
        visit(
          labels.map((label) => cellOf(Object.hasOwn(row, label) ? row[label] : undefined)),
          i,
        );
    },
    placeOf: (i, column) => entries[i].placeOf(column === undefined ? [] : [labels[column]]),
    warn,
  };
}

/** Nothing if the entry is bad, having noted why. */
function systemRowOf({ value, placeOf }: Entry, context: FieldContext): SourceRow | undefined {
  const { problems } = context;
  if (!isMapping(value)) {
    const fix = 'give an object with demandRate, leadTimes, holdingCosts and fillRate';
    problems.add(placeOf([]), `the system is ${show(value)}: ${fix}.`);
    return undefined;
  }
  // Our own JSON output keeps the system under `system`, with its results beside it.
  if (isMapping(value.system)) {
    const row = systemRowOf(
      {
        value: { name: value.name, ...value.system, system: undefined },
        placeOf: (inner) => placeOf(['system', ...inner]),
      },
      context,
    );
    return row && { ...row, isOriented: true, orderedBy: 'the lists under "system"' };
  }
  const keys = Object.keys(value);
  if (keys.length > 0 && !keys.some((key) => fieldNamed(key) ?? nearestName(key, MODEL_FIELDS))) {
    problems.add(
      placeOf([]),
      `the keys found are ${someOf(keys)}, but a system needs ${NEEDED_COLUMNS}.`,
    );
    return undefined;
  }
  const known = problems.count;
  const stages = stagesOf(value)?.map((stage) => rowOf(stage, placeOf, context));
  const name = isAbsent(value.name) ? undefined : asText(value.name);
  const row = stages ? chainOf(stages, name, context) : rowOf(value, placeOf, context);
  return problems.count === known ? row : undefined;
}

function warnOfKeysBeside({ value, placeOf }: ParsedDocument, { warn }: FieldContext): void {
  if (!isMapping(value) || !Array.isArray(value.systems)) return;
  const beside = Object.keys(value).filter((key) => key !== 'systems');
  if (beside.length > 0)
    warn(
      `${placeOf([beside[0]])}: keys beside "systems" were ignored: ${someOf(beside)}.`,
      'beside',
    );
}

export function documentSource(document: ParsedDocument, opening: FieldContext): Source {
  const networks = stockpylEntries(document);
  const entries = networks ?? documentEntries(document, opening.warn);
  warnOfKeysBeside(document, opening);
  const table = tableAmong(entries, (message) => opening.warn(message, String(message)));
  if (table) return tableSource(table, opening.needs);
  return {
    rowsAre: rowsAmong(entries.map(({ value }) => value)),
    forEachRow(context, visit) {
      for (const entry of entries) {
        const row = systemRowOf(entry, context);
        if (row)
          visit(networks ? { ...row, isOriented: true, orderedBy: "the network's links" } : row);
      }
    },
  };
}
