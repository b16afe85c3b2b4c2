// The table as a person sees it: its settings filled in, and without its totals, notes and comments.
import { show } from '../../../inventory/model/input-error.js';
import { unescapedFormula } from '../../rows/csv-writer.js';
import { isListField, otherModelNote } from '../fields.js';
import { DataRows, isNumeric, textIn } from './data-rows.js';
import { fieldColumns, fieldUnder } from './header.js';
import type { Table, TableCell } from './table.js';

/** A label above the table with a value beside or under it, which holds for every row. */
interface SharedField {
  label: string;
  value: TableCell;
  place: string;
}

/** The numbers that follow a label. One with its unit, such as "4 boxes", counts too, so that its fault is named. */
function valuesAmong(cells: readonly TableCell[]): TableCell[] {
  const given = cells.filter((cell) => textIn(cell) !== '');
  const end = given.findIndex(
    (cell, i) => !isNumeric(cell) && !(i === 0 && /^[\d=]/.test(textIn(cell))),
  );
  return end < 0 ? given : given.slice(0, end);
}

function settingsAbove({ above }: Table): SharedField[] {
  if (!above) return [];
  const { rows, placeOf } = above;
  const settings: SharedField[] = [];
  for (const [row, cells] of rows.entries()) {
    if (textIn(cells[0]).startsWith('#')) continue;
    for (const [column, cell] of cells.entries()) {
      const [, words, inside] = /^([^:=]*)[:=]?(.*)$/s.exec(textIn(cell)) ?? [];
      const label = words.trim();
      const field = fieldUnder(label);
      if (field === 'name' || !/^\p{L}/u.test(label)) continue;
      let values = valuesAmong([inside, ...cells.slice(column + 1)]);
      if (values.length === 0 && field) values = valuesAmong([rows[row + 1]?.[column] ?? '']);
      if (values.length === 0) continue;
      const isList = values.length > 1 && field !== undefined && isListField(field);
      const value = isList ? `[${values.join(' ')}]` : values[0];
      settings.push({ label, value, place: placeOf(row, column) });
    }
  }
  return settings;
}

/** The fields that the table has no column for. */
function settingsFor(table: Table): SharedField[] {
  const own = fieldColumns(table.labels).map(({ field }) => field);
  return settingsAbove(table).filter(({ label, value, place }) => {
    const field = fieldUnder(label);
    const holds = field !== undefined && !own.includes(field);
    const reason = field
      ? 'the table has a column for that'
      : (otherModelNote(label) ?? 'it is no field');
    const fate = holds ? 'holds for every row' : `was ignored, since ${reason}`;
    table.warn(`${place}: ${show(label)} is ${show(textIn(value))} above the table, and ${fate}.`);
    return holds;
  });
}

export function asSeen(table: Table): Table {
  const settings = settingsFor(table);
  const width = table.labels.findLastIndex(Boolean) + 1;
  const remarked = new Set<string>();
  const remark = (kind: string, text: string): void => {
    if (!remarked.has(kind)) table.warn(text);
    remarked.add(kind);
  };
  const withSettings = (cells: TableCell[]): TableCell[] => [
    ...Array.from({ length: width }, (_, i) => cells[i] ?? ''),
    ...settings.map(({ value }) => value),
  ];
  return {
    ...table,
    labels: [
      ...table.labels.slice(0, width).map(unescapedFormula),
      ...settings.map(({ label }) => label),
    ],
    forEachRow: (visit) =>
      new DataRows(table, remark, (cells, row, fault) =>
        visit(settings.length > 0 ? withSettings(cells) : cells, row, fault),
      ).read(),
    placeOf: (row, column) => settings[(column ?? -1) - width]?.place ?? table.placeOf(row, column),
  };
}
