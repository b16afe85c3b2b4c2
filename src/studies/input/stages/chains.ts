// Joins rows that each hold one stage into chains.
import { createHash } from 'node:crypto';
import { Groups } from '../../../common/collections.js';
import { show } from '../../../inventory/model/input-error.js';
import {
  type Field,
  FIELDS,
  isChainLabel,
  isStageLabel,
  SPREAD_FIELDS,
  STAGE_FIELDS,
} from '../fields.js';
import { Problems } from '../problems.js';
import { extraLabelsOf, type Source, type SourceRow } from '../source.js';
import { fieldColumns } from '../tables/header.js';
import { isGiven } from '../typed-numbers.js';
import type { FieldContext, TypedFields } from '../typed-row.js';
import { linksAmong } from './links.js';
import { orderedStages, stageText } from './order.js';

/** A chain has one of each, whichever of its rows gives it. */
const CHAIN_FIELDS = FIELDS.filter(
  (field) => field !== 'name' && !STAGE_FIELDS.some((other) => other === field),
);

function joinedExtras(rows: SourceRow[]): Map<string, string> {
  const joined = new Map<string, string>();
  for (const label of extraLabelsOf(rows)) {
    if (isStageLabel(label)) continue;
    const texts = rows.map(({ extra }) => extra.get(label) ?? '').filter(Boolean);
    const isList = /policy$/i.test(label) || new Set(texts).size > 1;
    joined.set(label, isList ? texts.join(' ') : (texts[0] ?? ''));
  }
  return joined;
}

export function chainOf(
  unordered: SourceRow[],
  name: string | undefined,
  context: FieldContext,
): SourceRow | undefined {
  const ordered = context.problems.attempt(
    () => '',
    () => orderedStages(unordered, context),
  );
  if (!ordered) return undefined;
  const { rows, linkLabels } = ordered;
  const typed: TypedFields = { name };
  const holders = new Map<Field, SourceRow>();
  for (const field of STAGE_FIELDS) {
    if (rows.some((row) => row.typed[field] !== undefined))
      typed[field] = rows.map((row) => String(row.typed[field] ?? ''));
  }
  for (const field of CHAIN_FIELDS) {
    const [holder, ...others] = rows.filter((row) => isGiven(row.typed[field]));
    if (!holder) continue;
    const text = holder.typed[field];
    const same = (other: unknown): boolean =>
      String(other) === String(text) || Number(other) === Number(text);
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
  const carried = [...new Set(rows.flatMap((row) => row.readExtras ?? []))];
  const extra = joinedExtras(rows);
  // A carried field has the chain's one value, without the zeros of the other stages.
  for (const { label, field } of fieldColumns(carried))
    extra.set(label, String(typed[field] ?? ''));
  return {
    typed,
    readExtras: [...linkLabels, ...carried],
    mark: last.mark,
    extra,
    isOriented: true,
    orderedBy: linkLabels.length > 0 ? `the links in ${show(linkLabels[0])}` : undefined,
    placeOf: (field, entry) => (holders.get(field) ?? rows[entry ?? -1] ?? last).placeOf(field),
    placeOfExtra: last.placeOfExtra,
  };
}

type ChainName = string | undefined;

interface Grouping {
  /** The column that tells chains apart, if there is one. */
  label?: string;
  /** Whether rows are told apart at all. */
  isSplit: boolean;
  /** Whether each chain's rows stand together, so that only one chain need be in memory. */
  isInRuns: boolean;
}

function chainNameIn(row: SourceRow, label: string | undefined, previous: ChainName): ChainName {
  const text = label ? row.extra.get(label) : row.typed.name?.toString();
  // A spreadsheet's merged cells name a chain in its first row only.
  return text?.normalize() || previous;
}

/** A million of these take far less memory than the names. Two that are equal by chance only cost memory. */
function fingerprintOf(name: ChainName = ''): number {
  return createHash('sha256').update(name).digest().readUIntBE(0, 6);
}

/** A first pass. Chains are told apart by a column such as `system`, or else by name where stages repeat. */
function groupingOf(source: Source, context: FieldContext): Grouping {
  const runs: number[] = [];
  const stages = new Set<string>();
  let label: string | undefined;
  let name: ChainName;
  let repeats = false;
  let areAllNamed = true;
  source.forEachRow(context, (row) => {
    if (runs.length === 0) label = [...row.extra.keys()].find(isChainLabel);
    const previous = name;
    name = chainNameIn(row, label, previous);
    if (runs.length === 0 || name !== previous) runs.push(fingerprintOf(name));
    areAllNamed &&= row.typed.name !== undefined;
    const stage = stageText(row);
    repeats ||= stages.has(stage);
    if (stage && !repeats) stages.add(stage);
  });
  const isSplit = label !== undefined || repeats || (areAllNamed && runs.length === 1);
  const isInRuns = Float64Array.from(runs)
    .toSorted()
    .every((run, i, sorted) => run !== sorted[i - 1]);
  return { label, isSplit, isInRuns };
}

/** Rows without a stage column are stages only if they name one another. */
function hasStages(source: Source, context: FieldContext): boolean {
  if (source.rowsAre !== 'stages if linked') return source.rowsAre === 'stages';
  const rows: SourceRow[] = [];
  source.forEachRow(context, (row) => rows.push(row));
  return linksAmong(rows).length > 0;
}

/** Each system of a source: its rows as they are, or else joined into chains, as each is complete. */
export function forEachJoined(
  source: Source,
  context: FieldContext,
  visit: (row: SourceRow) => void,
): void {
  const quiet: FieldContext = { ...context, problems: new Problems(), warn: () => {} };
  if (!hasStages(source, quiet)) return source.forEachRow(context, visit);

  const { label, isSplit, isInRuns } = groupingOf(source, quiet);
  const open = new Groups<ChainName, SourceRow[]>(() => []);
  const joinOpen = (): void => {
    for (const [key, rows] of open) {
      const chain = chainOf(rows, key, context);
      if (chain) visit(chain);
    }
    open.clear();
  };
  let name: ChainName;
  source.forEachRow(context, (row) => {
    if (isSplit) name = chainNameIn(row, label, name);
    if (label) row.extra.delete(label);
    if (isInRuns && !open.has(name)) joinOpen();
    open.at(name).push(row);
  });
  joinOpen();
}
