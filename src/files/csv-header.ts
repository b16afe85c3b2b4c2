import Papa from 'papaparse';
import { InputError, nearestName, show } from '../model/input-error.js';
import { type Field, fieldNamed, FIELDS, LIST_FIELDS } from './system-fields.js';
import type { TextFile } from './text.js';

export interface Column {
  index: number;
  label: string;
  field: Field;
  /** The stage or order size of a numbered column. */
  number?: number;
}

export interface Header {
  delimiter: string;
  /** Where the header row starts in the text, and the line that it is on. */
  offset: number;
  line: number;
  labels: string[];
  columns: Column[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_SEARCHED = 100;
const LONGEST_HEADER = 100_000;
const UNIT = /[([][^()[\]]*[)\]]\s*$/;

function snakeCase(field: string): string {
  return field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

function columnOf(label: string, index: number): Column[] {
  if (label.length > 100) return [];
  for (const text of [label, label.replace(UNIT, '')]) {
    const field = fieldNamed(text);
    if (field) return [{ index, label, field }];
    const [, stem = '', number] = /^(.*?)(?:stage)?[\W_]*(\d+)[)\]]?\s*$/i.exec(text) ?? [];
    const listed = LIST_FIELDS.find((name) => name === fieldNamed(stem));
    if (listed) return [{ index, label, field: listed, number: Number(number) }];
  }
  return [];
}

/** The first line that names most of a system's fields, whatever stands above it. */
export function findHeader(text: string): Header | undefined {
  const lines = text.slice(0, 10 * LONGEST_HEADER).split('\n', LINES_SEARCHED);
  const declared = /^"?sep=(.)/i.exec(lines[0]);
  let best: Header | undefined;
  let mostFields = 1;
  for (let i = 0, offset = 0; i < lines.length && mostFields < 4; offset += lines[i++].length + 1) {
    for (const delimiter of new Set([...(declared ? [declared[1]] : []), ...DELIMITERS])) {
      if (delimiter === '"') continue;
      // A header cell may wrap, so the row can run past the end of the line.
      const source = text.slice(offset, offset + LONGEST_HEADER);
      const [row = []] = Papa.parse<string[]>(source, {
        delimiter,
        newline: '\n',
        preview: 1,
      }).data;
      const labels = row.map((label) => label.trim());
      const columns = labels.flatMap(columnOf);
      const fields = new Set(columns.map((column) => column.field)).size;
      if (fields <= mostFields) continue;
      mostFields = fields;
      best = { delimiter, offset, line: i + 1, labels, columns };
    }
  }
  return best;
}

/** Each field's columns, numbered ones in order. Refuses a header that could be read two ways. */
export function columnsByField(
  header: Header,
  file: TextFile,
  needsTarget: boolean,
): Map<Field, Column[]> {
  const place = `${file.name}, line ${header.line}`;
  const byField = new Map<Field, Column[]>();
  for (const field of FIELDS) {
    const columns = header.columns
      .filter((column) => column.field === field)
      .toSorted((a, b) => (a.number ?? 0) - (b.number ?? 0));
    if (columns.length === 0) continue;
    byField.set(field, columns);
    if (columns.length === 1 && columns[0].number === undefined) continue;
    if (columns.every((column, i) => column.number === i + 1)) continue;
    const labels = columns.map((column) => show(column.label)).join(', ');
    throw new InputError(
      `${place}: the columns for ${snakeCase(field)} are ${labels}: keep one column` +
        (LIST_FIELDS.some((name) => name === field)
          ? ', or number them 1, 2, 3, ... from upstream.'
          : '.'),
    );
  }

  const unread = header.labels.filter((_, i) => !header.columns.some(({ index }) => index === i));
  const misspelling = (field: Field): string | undefined =>
    unread.find((label) => nearestName(label.replace(/\d{1,3}$/, ''), [field]));
  const required: Field[] = ['demandRate', 'leadTimes'];
  if (!byField.has('echelonHoldingCosts')) required.push('holdingCosts');
  if (needsTarget) required.push('fillRate');
  const missing = required
    .filter((field) => !byField.has(field))
    .map((field) => {
      const label = misspelling(field);
      return `there is no ${snakeCase(field)} column: ${label ? `rename ${show(label)} to that` : 'add one'}`;
    });
  if (missing.length > 0) throw new InputError(`${place}: ${missing.join('; ')}.`);

  // Ignoring a misspelt stage, or misspelt order sizes, would solve a different system.
  for (const field of LIST_FIELDS) {
    const label = misspelling(field);
    if (label === undefined) continue;
    const meant = snakeCase(field);
    if (/\d$/.test(label) || (field === 'orderSizes' && !byField.has(field))) {
      throw new InputError(
        `${place}: the column ${show(label)} looks like ${meant}: correct it or rename it.`,
      );
    }
  }
  const withUnit = header.columns.find(
    ({ label, field, number }) =>
      (field === 'demandRate' || field === 'leadTimes') && number === undefined && UNIT.test(label),
  );
  if (withUnit) {
    file.warn(
      `${place}: the unit in ${show(withUnit.label)} is not converted. Rates and lead times must use one unit of time.`,
    );
  }
  return byField;
}
