// Systems as JSON and YAML hold them.
import { nearestName, show } from '../../model/input-error.js';
import { isMapping, type Mapping, type ParsedDocument, type Path } from '../document.js';
import {
  carriedFields,
  type Field,
  fieldNamed,
  linkDirection,
  MODEL_FIELDS,
  someOf,
} from '../fields.js';
import { rowsWith, type Source, type SourceRow } from '../source.js';
import { chainOf } from '../stages/chains.js';
import { stockpylEntries } from './stockpyl.js';
import type { FieldContext } from '../system-fields.js';

type Places = ParsedDocument['placeOf'];

function asText(value: unknown): string {
  if (value instanceof Date) return value.toJSON();
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value);
}

function isAbsent(value: unknown): boolean {
  return value === undefined || value === null || value === '' || value === 'null' || value === '~';
}

/** A list of systems, the same under `systems`, or a single system. */
function entriesOf(value: unknown): [unknown, Path][] {
  if (Array.isArray(value)) return value.map((entry, i) => [entry, [i]]);
  if (isMapping(value) && Array.isArray(value.systems)) {
    return value.systems.map((entry, i) => [entry, ['systems', i]]);
  }
  return [[value, []]];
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
      if (isPlain) row.typed[field] = Array.isArray(given) ? given.map(asText) : asText(given);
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

export function documentSource(document: ParsedDocument, warn: FieldContext['warn']): Source {
  const networks = stockpylEntries(document);
  const entries = networks ?? entriesOf(document.value);
  const { value } = document;
  const beside =
    isMapping(value) && Array.isArray(value.systems)
      ? Object.keys(value).filter((key) => key !== 'systems')
      : [];
  if (beside.length > 0) {
    warn(
      `${document.placeOf([beside[0]])}: keys beside "systems" were ignored: ${someOf(beside)}.`,
      'beside',
    );
  }
  return {
    rowsAre: rowsAmong(entries.map(([entry]) => entry)),
    forEachRow(context, visit) {
      for (const [entry, entryPath] of entries) {
        if (!isMapping(entry)) {
          const fix = 'give an object with demandRate, leadTimes, holdingCosts and fillRate';
          context.problems.add(
            document.placeOf(entryPath),
            `the system is ${show(entry)}: ${fix}.`,
          );
          continue;
        }
        // Our own JSON output keeps the system under `system`, with its results beside it.
        const nested = isMapping(entry.system);
        const source = nested ? { name: entry.name, ...(entry.system as Mapping) } : entry;
        const placeOf: Places = (inner) =>
          document.placeOf([...entryPath, ...(nested ? ['system'] : []), ...inner]);
        const known = context.problems.count;
        const stages = stagesOf(source)?.map((stage) => rowOf(stage, placeOf, context));
        const name = isAbsent(source.name) ? undefined : asText(source.name);
        const row = stages ? chainOf(stages, name, context) : rowOf(source, placeOf, context);
        if (!row || context.problems.count > known) continue;
        if (networks) visit({ ...row, isOriented: true, orderedBy: "the network's links" });
        else if (nested)
          visit({
            ...row,
            isOriented: true,
            orderedBy: 'the lists under "system", upstream first',
          });
        else visit(row);
      }
    },
  };
}
