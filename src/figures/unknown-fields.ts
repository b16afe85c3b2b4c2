// Finds a misspelt field in an edited spec. Vega would draw such a figure with marks missing.
import { isMapping } from '../input/document.js';

/** The others add fields under names of their own. */
const PLAIN_TRANSFORMS = ['filter', 'calculate', 'aggregate', 'joinaggregate', 'window'];

/** Every key and value, at any depth. */
function entriesIn(value: unknown): [string, unknown][] {
  if (!isMapping(value) && !Array.isArray(value)) return [];
  return Object.entries(value).flatMap((entry) => [entry, ...entriesIn(entry[1])]);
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
  const known = new Set([
    ...rows.filter(isMapping).flatMap((row) => Object.keys(row)),
    ...under('as').map(String),
  ]);
  const isSure =
    (known.size > 0 || files.length > 0) &&
    under('data').every((data) => !isMapping(data) || typeof data.values !== 'string') &&
    under('transform').every((step) => isMapping(step) && PLAIN_TRANSFORMS.some((k) => k in step));
  // Vega calls a list of plain values "data", and reads "a.b" as a part of "a".
  const isKnown = (field: string): boolean =>
    [field.replaceAll('\\', ''), field.split(/[.[]/)[0]].some(
      (name) => name === 'data' || known.has(name) || files.some((text) => text.includes(name)),
    );
  const used = under('encoding', 'facet')
    .flatMap(entriesIn)
    .flatMap(([key, field]) => (key === 'field' && typeof field === 'string' ? field : []));
  return {
    unknown: isSure ? [...new Set(used)].filter((field) => !isKnown(field)) : [],
    known: [...known],
  };
}
