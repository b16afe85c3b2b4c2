// Joins rows that each hold one stage into chains.
import { show } from '../model/input-error.js';
import { type Field, isChainLabel, isStageLabel, SPREAD_FIELDS, STAGE_FIELDS } from './fields.js';
import type { SourceRow } from './source.js';
import type { FieldContext, TypedFields } from './system-fields.js';
import { isGiven } from './typed-numbers.js';

const CHAIN_FIELDS: Field[] = [
  'demandRate',
  'demandMean',
  ...SPREAD_FIELDS,
  'fillRate',
  'backorderCost',
  'stages',
  'orderSizes',
];

function labelIn(row: SourceRow, matches: (label: string) => boolean): string | undefined {
  return [...row.extra.keys()].find(matches);
}

function stageText(row: SourceRow): string {
  return row.extra.get(labelIn(row, isStageLabel) ?? '') ?? '';
}

function placeOfStage(row: SourceRow): string {
  return row.placeOfExtra(labelIn(row, isStageLabel) ?? 'stage');
}

/** By stage number. Stages that only have names keep the file's order. */
function inOrder(rows: SourceRow[], { problems, warn }: FieldContext): SourceRow[] | undefined {
  const texts = rows.map(stageText);
  if (texts.every((text) => /^\D+$/.test(text)) && new Set(texts).size === texts.length) {
    warn(
      `${placeOfStage(rows[0])}: stages have names but no numbers, so they are taken in the order of the rows.`,
      'named stages',
    );
    return rows;
  }
  const numberOf = (row: SourceRow): number =>
    Number(/^[\p{L}\s#_=]*(\d+)(?:[.,]0+)?$/u.exec(stageText(row))?.[1]);
  const sorted = rows.toSorted((a, b) => numberOf(a) - numberOf(b));
  const first = Math.min(1, numberOf(sorted[0]));
  const wrong =
    rows.find((row) => Number.isNaN(numberOf(row))) ??
    sorted.find((row, i) => numberOf(row) !== first + i);
  if (!wrong) return sorted;
  problems.add(
    placeOfStage(wrong),
    `stage is ${show(stageText(wrong) || undefined)}: number each chain's stages 1, 2, 3, ... once each, and tell chains apart in a column named system.`,
  );
  return undefined;
}

/** Upstream first. Where one end alone has the demand, that end is the customer. */
function oriented(
  rows: SourceRow[],
  { problems, customerFirst, warn }: FieldContext,
): SourceRow[] | undefined {
  const demanding = rows.filter(
    ({ typed }) => isGiven(typed.demandRate) || isGiven(typed.demandMean),
  );
  if (demanding.length === 0 || demanding.length === rows.length)
    return customerFirst ? rows.toReversed() : rows;
  const stray = demanding.length > 1 || (demanding[0] !== rows[0] && demanding[0] !== rows.at(-1));
  const place = demanding[0].placeOf(demanding[0].typed.demandRate ? 'demandRate' : 'demandMean');
  if (stray) {
    problems.add(
      place,
      "demand is given at some stages only: give it at the customer's end alone, or the same at every stage.",
    );
    return undefined;
  }
  const startsAtCustomer = demanding[0] === rows[0];
  if (startsAtCustomer !== customerFirst) {
    const end = startsAtCustomer ? 'first' : 'last';
    warn(
      `${place}: only the ${end} stage has demand, so it is taken as the customer's. Results run upstream first.`,
      'customer end',
    );
  }
  return startsAtCustomer ? rows.toReversed() : rows;
}

function joinedExtras(rows: SourceRow[]): Map<string, string> {
  const labels = new Set(
    rows.flatMap(({ extra }) => [...extra.keys()]).filter((label) => !isStageLabel(label)),
  );
  return new Map(
    [...labels].map((label) => {
      const texts = rows.map(({ extra }) => extra.get(label) ?? '').filter(Boolean);
      return [
        label,
        (/policy$/i.test(label) || new Set(texts).size > 1 ? texts : texts.slice(0, 1)).join(' '),
      ];
    }),
  );
}

export function chainOf(
  unordered: SourceRow[],
  name: string | undefined,
  context: FieldContext,
): SourceRow | undefined {
  const ordered = inOrder(unordered, context);
  const rows = ordered && oriented(ordered, context);
  if (!rows) return undefined;
  const typed: TypedFields = { name };
  const holders = new Map<Field, SourceRow>();
  for (const field of STAGE_FIELDS) {
    if (rows.some((row) => row.typed[field] !== undefined))
      typed[field] = rows.map((row) => String(row.typed[field] ?? ''));
  }
  for (const field of CHAIN_FIELDS) {
    const [holder, ...others] = rows.filter((row) => isGiven(row.typed[field]));
    if (!holder) continue;
    const [text, same] = [
      holder.typed[field],
      (other: unknown): boolean => String(other) === String(text) || Number(other) === Number(text),
    ];
    const rival = others.find((row) => !same(row.typed[field]));
    if (rival) {
      const found = `${field} is ${show(String(rival.typed[field]))} here but ${show(String(text))} at another stage`;
      context.problems.add(
        rival.placeOf(field),
        `${found}: a chain has only one, so keep the customer's.`,
      );
      return undefined;
    }
    typed[field] = text;
    holders.set(field, holder);
  }
  const last = rows[rows.length - 1];
  // At the customer, a spread of 0 is a statement and not a blank.
  for (const field of SPREAD_FIELDS) typed[field] ??= last.typed[field];
  return {
    typed,
    readExtras: rows.flatMap((row) => row.readExtras ?? []),
    mark: last.mark,
    extra: joinedExtras(rows),
    isOriented: true,
    placeOf: (field, entry) => (holders.get(field) ?? rows[entry ?? -1] ?? last).placeOf(field),
    placeOfExtra: last.placeOfExtra,
  };
}

/** Chains are told apart by a column such as `system`, or else by name where stages repeat. */
export function chainsOf(rows: SourceRow[], context: FieldContext): SourceRow[] {
  if (rows.length === 0) return [];
  const label = labelIn(rows[0], isChainLabel);
  const isByName =
    new Set(rows.map(stageText)).size < rows.length ||
    new Set(rows.map(({ typed }) => typed.name)).size === 1;
  const nameIn = (row: SourceRow): string | undefined => {
    if (label) return row.extra.get(label);
    return isByName ? row.typed.name?.toString() : undefined;
  };
  const chains = new Map<string | undefined, SourceRow[]>();
  let name: string | undefined;
  for (const row of rows) {
    // A spreadsheet's merged cells name a chain in its first row only.
    name = nameIn(row)?.normalize() || name;
    if (label) row.extra.delete(label);
    if (!chains.get(name)?.push(row)) chains.set(name, [row]);
  }
  return [...chains].flatMap(([key, stages]) => chainOf(stages, key, context) ?? []);
}
