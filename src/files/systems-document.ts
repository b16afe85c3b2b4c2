import { nearestName, show } from '../model/input-error.js';
import type { ParsedDocument, Path } from './document.js';
import { Problems } from './problems.js';
import {
  type Field,
  fieldNamed,
  FIELDS,
  type NamedSystem,
  toSystem,
  type TypedFields,
} from './system-fields.js';
import type { TextFile } from './text.js';

type Mapping = Record<string, unknown>;

function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function asText(value: unknown): string {
  return typeof value === 'object' && value !== null ? show(value) : String(value);
}

/** A list of systems, the same under `systems`, or a single system. */
function entriesOf(value: unknown): [unknown, Path][] {
  if (Array.isArray(value)) return value.map((entry, i) => [entry, [i]]);
  if (isMapping(value) && Array.isArray(value.systems)) {
    return value.systems.map((entry, i) => [entry, ['systems', i]]);
  }
  return [[value, []]];
}

export function systemsFromDocument(
  { value, placeOf }: ParsedDocument,
  file: TextFile,
  needsTarget: boolean,
): NamedSystem[] {
  const problems = new Problems();
  const ignored = new Set<string>();
  const systems: NamedSystem[] = [];
  if (isMapping(value) && Array.isArray(value.systems)) {
    for (const key of Object.keys(value)) if (key !== 'systems') ignored.add(key);
  }
  for (const [entry, entryPath] of entriesOf(value)) {
    if (!isMapping(entry)) {
      const fix = 'give an object with demandRate, leadTimes, holdingCosts and fillRate';
      problems.add(placeOf(entryPath), `the system is ${show(entry)}: ${fix}.`);
      continue;
    }
    // Our own JSON output keeps the system under `system`, with its results beside it.
    const nested = isMapping(entry.system);
    const source = nested ? { name: entry.name, ...(entry.system as Mapping) } : entry;
    const path = nested ? [...entryPath, 'system'] : entryPath;
    const typed: TypedFields = {};
    const keys: Partial<Record<Field, string>> = {};
    for (const [key, given] of Object.entries(source)) {
      const field = fieldNamed(key);
      const meant = field ? undefined : nearestName(key, FIELDS.slice(1));
      if (meant)
        problems.add(
          placeOf([...path, key]),
          `${show(key)} is not a field: did you mean ${meant}?`,
        );
      else if (!field) ignored.add(key);
      else if (keys[field])
        problems.add(placeOf([...path, key]), `${key} repeats ${keys[field]}: keep one.`);
      else {
        keys[field] = key;
        const absent =
          given === undefined ||
          given === null ||
          given === '' ||
          (field !== 'name' && (given === 'null' || given === '~'));
        if (!absent) typed[field] = Array.isArray(given) ? given.map(asText) : asText(given);
      }
    }
    const system = toSystem(typed, {
      mark: 'point',
      needsTarget,
      problems,
      placeOf: (field, i) =>
        placeOf([...path, keys[field] ?? field, ...(i === undefined ? [] : [i])]),
    });
    if (system) systems.push({ name: typed.name?.toString().trim(), system });
  }
  problems.throwIfAny();
  if (ignored.size > 0) {
    file.warn(
      `${file.name}: these keys were ignored: ${[...ignored].slice(0, 10).map(show).join(', ')}.`,
    );
  }
  return systems;
}
