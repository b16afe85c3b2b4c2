// What the labels of a table's columns mean.
import { InputError, nearestName, show } from '../../../inventory/model/input-error.js';
import {
  BACKORDER_COST_FIX,
  carriedFields,
  type Field,
  fieldNamed,
  FIELDS,
  isListField,
  MODEL_FIELDS,
  NO_TARGET_ADVICE,
  otherModelNote,
  PERCENT,
  plainName,
  separated,
  SERVICE_LEVEL_NOTE,
  someOf,
  SPREAD_FIELDS,
  takesPercent,
} from '../fields.js';
import { unusedFields } from '../system-fields.js';
import type { FieldContext } from '../typed-row.js';
import type { Table } from './table.js';

export interface FieldColumn {
  index: number;
  label: string;
  field: Field;
  /** The stage or order size of a numbered column. */
  number?: number;
  /** What the label says besides, such as a unit, which plays no part in the reading. */
  remark?: string;
}

/** What each column of a header is read as. */
export interface Layout {
  /** Each field's columns, numbered ones in order. */
  byField: Map<Field, FieldColumn[]>;
  /** Numbered columns that stand beside the whole list. They are among the extras too. */
  echoes: FieldColumn[];
  /** The places of the other columns, by label. */
  extras: Map<string, number>;
  /** Labels of fields that are among the extras too, to be carried beside the results. */
  carried: string[];
}

const TIMED_FIELDS: Field[] = ['demandRate', 'demandMean', ...SPREAD_FIELDS, 'leadTimes'];
const BRACKETS = /[([]([^()[\]]*)[)\]]\s*$/;

function fieldAndNumber(text: string): Pick<FieldColumn, 'field' | 'number'> | undefined {
  const field = fieldNamed(text);
  if (field) return { field };
  const [, stem = '', number] = /^(.*?)(?:stage)?[\W_]*(\d+)[)\]]?\s*$/i.exec(text) ?? [];
  const list = fieldNamed(stem);
  return list && isListField(list) ? { field: list, number: Number(number) } : undefined;
}

function columnOf(label: string, index: number): FieldColumn[] {
  if (label.length > 100) return [];
  const bare = label.replace(BRACKETS, '');
  const inside = BRACKETS.exec(label)?.[1] ?? '';
  const [kind = ''] = /\b(?:echelon|local)\b/i.exec(inside) ?? [];
  // Each text that may name the field, with the words that it leaves over.
  const readings = [
    [label, label.includes('%') ? '%' : ''],
    [`${kind} ${bare}`, inside.replace(kind, '')],
    [bare, inside],
  ];
  for (const [text, rest] of readings) {
    const found = fieldAndNumber(text);
    if (!found) continue;
    const unread = takesPercent(found.field) ? rest.replace(PERCENT, '') : rest;
    const remark = /[\p{L}\d%]/u.test(unread)
      ? unread.replace(/^[\s,;]+|[\s,;]+$/g, '')
      : undefined;
    return [{ index, label, ...found, remark }];
  }
  return [];
}

export function fieldColumns(labels: readonly string[]): FieldColumn[] {
  return labels.flatMap(columnOf);
}

/** The field that one label names, with any number or remark that it has. */
export function fieldUnder(label: string): Field | undefined {
  return columnOf(label, 0)[0]?.field;
}

export function countFields(labels: readonly string[]): number {
  return new Set(fieldColumns(labels).map(({ field }) => field)).size;
}

export const ROWS_SEARCHED = 100;

/** The first candidate that names most of a system's fields, if any names two. */
export function bestHeader<T extends { labels: string[] }>(candidates: Iterable<T>): T | undefined {
  let best: T | undefined;
  let mostFields = 1;
  for (const candidate of candidates) {
    const fields = countFields(candidate.labels);
    if (fields > mostFields) [best, mostFields] = [candidate, fields];
    if (mostFields >= 4) break;
  }
  return best;
}

function checkComplete(
  place: string,
  { byField, extras, echoes, carried }: Layout,
  needs: FieldContext['needs'],
): void {
  const unread = [...extras.keys()].filter(
    (label) => !carried.includes(label) && !echoes.some((echo) => echo.label === label),
  );
  const misspelling = (field: Field): string | undefined =>
    unread.find(
      (label) => !otherModelNote(label) && nearestName(label.replace(/\d{1,3}$/, ''), [field]),
    );
  const required: Field[] = byField.has('demandMean') ? ['leadTimes'] : ['demandRate', 'leadTimes'];
  if (!byField.has('echelonHoldingCosts')) required.push('holdingCosts');
  if (needs === 'target' || (needs === 'goal' && !byField.has('backorderCost')))
    required.push('fillRate');
  if (needs === 'policy' && !byField.has('echelonPolicy')) required.push('policy');
  const fixFor = (field: Field): string => {
    const label = misspelling(field);
    if (label) return `rename ${show(label)} to that`;
    const mean = unread.find((other) =>
      /^(?:mean|average|avg|mu|μ|demand)$/.test(plainName(other)),
    );
    if (field === 'demandRate' && mean)
      return `if ${show(mean)} is the mean demand per unit of time, rename it demand_mean`;
    if (field === 'demandRate') return 'add one, or demand_mean';
    if (field !== 'fillRate') return 'add one';
    if (fieldColumns(unread).some((column) => column.field === 'backorderCost'))
      return BACKORDER_COST_FIX;
    const isServiceLevel = unread.some((other) => otherModelNote(other) === SERVICE_LEVEL_NOTE);
    return isServiceLevel ? `add one (${SERVICE_LEVEL_NOTE})` : 'add one';
  };
  const missing = required
    .filter((field) => !byField.has(field))
    .map((field) => `there is no ${separated(field, '_')} column: ${fixFor(field)}`);
  const unknown = unread.filter((label) => !fieldUnder(label));
  if (missing.length > 0) {
    const found =
      unknown.length > 0 ? ` The columns that were not understood are ${someOf(unknown)}.` : '';
    const lacksTarget = required.includes('fillRate') && !byField.has('fillRate');
    const advice = lacksTarget && missing.length === 1 ? `\n${NO_TARGET_ADVICE}` : '';
    throw new InputError(`${place}: ${missing.join('; ')}.${found}${advice}`);
  }

  // Ignoring a misspelt stage, or a misspelt optional list, would solve a different system.
  for (const field of MODEL_FIELDS.filter(isListField)) {
    const label = misspelling(field);
    if (label === undefined) continue;
    if (/\d$/.test(label) || (field.endsWith('Sizes') && !byField.has(field))) {
      throw new InputError(
        `${place}: the column ${show(label)} looks like ${separated(field, '_')}: correct it or rename it.`,
      );
    }
  }
}

/** Python numbers from 0. A column for size 0 could be the chance of no units, so that is left. */
function numberedFromOne(columns: FieldColumn[]): FieldColumn[] {
  const isStage = ({ field, number }: FieldColumn): boolean =>
    number !== undefined && field !== 'orderSizes';
  if (!columns.some((column) => isStage(column) && column.number === 0)) return columns;
  return columns.map((column) =>
    isStage(column) ? { ...column, number: Number(column.number) + 1 } : column,
  );
}

/** One field's columns: the whole list first, if there is one, and then the numbered ones. */
function inOrder(columns: FieldColumn[], place: string): FieldColumn[] {
  const sorted = columns.toSorted((a, b) => (a.number ?? -1) - (b.number ?? -1));
  const [first, ...others] = sorted;
  const isWhole = first?.number === undefined && others.every(({ number }) => number);
  if (isWhole || sorted.every(({ number }, i) => number === i + 1)) return sorted;
  const found = sorted.map(({ label }) => show(label)).join(', ');
  const start =
    first.field === 'orderSizes'
      ? 'by the units in an order'
      : 'from upstream, starting every list alike';
  const numbering = isListField(first.field) ? `, or number them 1, 2, 3, ... ${start}` : '';
  throw new InputError(
    `${place}: the columns for ${separated(first.field, '_')} are ${found}: keep one column${numbering}.`,
  );
}

function remarkWarnings(columns: readonly FieldColumn[]): string[] {
  const remarked = columns.filter(({ field, remark }) => remark && field !== 'name');
  const withUnits = remarked.filter(
    ({ field, remark }) => TIMED_FIELDS.includes(field) && remark !== '%',
  );
  const warnings = remarked
    .filter((column) => !withUnits.includes(column))
    .map(
      ({ label, field, remark }) =>
        `${show(label)} was read as ${separated(field, '_')}, and ${show(remark)} was ignored.`,
    );
  if (withUnits.length > 0) {
    const labels = someOf(withUnits.map(({ label }) => label));
    warnings.push(
      `the unit in ${labels} is not converted. Rates and lead times must use one unit of time.`,
    );
  }
  return [...new Set(warnings)];
}

/** Refuses a header that could be read two ways. Columns of unused fields count as extras. */
export function layoutOf({ labels, place, warn }: Table, needs: FieldContext['needs']): Layout {
  const named = numberedFromOne(fieldColumns(labels));
  const unused = unusedFields(needs);
  const layout: Layout = { byField: new Map(), echoes: [], extras: new Map(), carried: [] };
  for (const field of FIELDS.filter((name) => !unused.includes(name))) {
    const columns = inOrder(
      named.filter((column) => column.field === field),
      place,
    );
    if (columns.length === 0) continue;
    const [first, ...others] = columns;
    const isWhole = first.number === undefined;
    layout.byField.set(field, isWhole ? [first] : columns);
    if (isWhole) layout.echoes.push(...others);
  }
  const carried = carriedFields([...layout.byField.keys()]);
  const read = new Set<number>();
  for (const { field, index, label } of [...layout.byField.values()].flat()) {
    if (carried.includes(field)) layout.carried.push(label);
    else read.add(index);
  }
  for (const [index, label] of labels.slice(0, labels.findLastIndex(Boolean) + 1).entries()) {
    // R and pandas number their rows in a first column that has no label.
    if (read.has(index) || (index === 0 && label === '')) continue;
    layout.extras.set(
      label && !layout.extras.has(label) ? label : `${label || 'column'}_${index + 1}`,
      index,
    );
  }
  checkComplete(place, layout, needs);
  for (const warning of remarkWarnings([...layout.byField.values()].flat()))
    warn(`${place}: ${warning}`);
  return layout;
}
