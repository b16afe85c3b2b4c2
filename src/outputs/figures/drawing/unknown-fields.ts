// Finds a misspelt field or key in an edited spec. Vega would draw such a figure with marks missing.
import Papa from 'papaparse';
import { distinct } from '../../../common/collections.js';
import { require } from '../../../common/require.js';
import { isMapping } from '../../../studies/input/document.js';

/** The fields that a transform adds where it has no `as`. */
const DEFAULT_NAMES = new Map([
  ['fold', ['key', 'value']],
  ['density', ['value', 'density']],
  ['quantile', ['prob', 'value']],
  ['regression', ['coef', 'rSquared', 'keys']],
]);

/** These hold a user's own names. */
const FREE_KEYS = ['values', 'datasets', 'usermeta', 'config', 'params', 'format', 'value'];

/** Every key and value, at any depth. */
function entriesIn(value: unknown): [string, unknown][] {
  if (!isMapping(value) && !Array.isArray(value)) return [];
  return Object.entries(value).flatMap((entry) => [entry, ...entriesIn(entry[1])]);
}

function fieldsOfFile(text: string, delimiters: readonly string[]): string[] {
  try {
    return distinct(entriesIn(JSON.parse(text)).map(([key]) => key)).filter(
      (key) => !/^\d+$/.test(key),
    );
  } catch {
    const headers = delimiters.map(
      (delimiter) => Papa.parse<string[]>(text, { delimiter, preview: 1 }).data[0] ?? [],
    );
    return headers.reduce((longest, header) => (header.length > longest.length ? header : longest));
  }
}

/**
 * The fields that a spec uses and its data lacks, with those that it has. It names none where it
 * cannot be sure.
 * @param files The text of the data files that the spec reads.
 */
export function unknownFields(
  spec: object,
  files: readonly string[],
): { unknown: string[]; known: string[] } {
  const entries = entriesIn(spec);
  const under = (...keys: string[]): unknown[] =>
    entries.filter(([key]) => keys.includes(key)).flatMap(([, value]) => value);
  const rows = [...under('values'), ...under('datasets').flatMap(entriesIn).flat(2)];
  const steps = under('transform').filter(isMapping);
  const delimiters = [',', ...under('delimiter').map(String), '\t'];
  const known = new Set([
    ...files.flatMap((text) => fieldsOfFile(text, delimiters)),
    ...rows.filter(isMapping).flatMap((row) => Object.keys(row)),
    ...under('as').map(String),
    ...steps.flatMap((step) =>
      'as' in step ? [] : Object.keys(step).flatMap((key) => DEFAULT_NAMES.get(key) ?? []),
    ),
  ]);
  const isSure =
    (known.size > 0 || files.length > 0) &&
    under('data').every((data) => !isMapping(data) || typeof data.values !== 'string') &&
    // A pivot names its fields after values.
    !steps.some((step) => 'pivot' in step);
  // Vega calls a list of plain values "data", and reads "a.b" as a part of "a".
  const isKnown = (field: string): boolean =>
    [field.replaceAll('\\', ''), field.split(/[.[]/)[0]].some(
      (name) => name === 'data' || known.has(name),
    );
  const used = under('encoding', 'facet', 'transform')
    .flatMap(entriesIn)
    .filter(([key]) => ['field', 'fold', 'groupby'].includes(key))
    .flatMap(([, fields]) => fields)
    .filter((field) => typeof field === 'string');
  return {
    unknown: isSure ? [...new Set(used)].filter((field) => !isKnown(field)) : [],
    known: [...known],
  };
}

function keysIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(keysIn);
  if (!isMapping(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    FREE_KEYS.includes(key) ? [key] : [key, ...keysIn(inner)],
  );
}

/** The keys that Vega-Lite's schema has nowhere, and that it would skip, with those that it has. */
export function unknownKeys(spec: object): { unknown: string[]; known: string[] } {
  const schema: unknown = require('vega-lite/vega-lite-schema.json');
  const known = new Set(
    entriesIn(schema).flatMap(([key, value]) =>
      key === 'properties' && isMapping(value) ? Object.keys(value) : [],
    ),
  );
  return {
    unknown: [...new Set(keysIn(spec))].filter((key) => !known.has(key)),
    known: [...known],
  };
}
