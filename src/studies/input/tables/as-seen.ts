// The table as a person sees it: its settings filled in, and without its totals, notes and comments.
import { show } from '../../../inventory/model/input-error.js';
import { unescapedFormula } from '../../rows/csv-writer.js';
import { isChainLabel, isListField, isStageLabel, otherModelNote } from '../fields.js';
import { cleaned, withoutTypeNames } from '../typed-numbers.js';
import { fieldColumns } from './header.js';
import type { RowVisitor, Table, TableCell } from './table.js';
import { isTotalsLabel, Sums } from './totals.js';

/** A label above the table with a value beside or under it, which holds for every row. */
interface Setting {
  label: string;
  value: TableCell;
  place: string;
}

function textIn(cell: TableCell = ''): string {
  return cleaned(String(cell));
}

/** A number or a list, as opposed to words that may hold a year. */
function isNumeric(cell: TableCell): boolean {
  if (typeof cell !== 'string') return true;
  return /\d/.test(cell) && !/\p{L}{2}/u.test(withoutTypeNames(cell));
}

/** The numbers that follow a label. One with its unit, such as "4 boxes", counts too, so that its fault is named. */
function valuesAmong(cells: readonly TableCell[]): TableCell[] {
  const given = cells.filter((cell) => textIn(cell) !== '');
  const end = given.findIndex(
    (cell, i) => !isNumeric(cell) && !(i === 0 && /^[\d=]/.test(textIn(cell))),
  );
  return end < 0 ? given : given.slice(0, end);
}

function settingsAbove({ above = [] }: Table): Setting[] {
  const settings: Setting[] = [];
  for (const [row, { cells, placeOf }] of above.entries()) {
    if (textIn(cells[0]).startsWith('#')) continue;
    for (const [column, cell] of cells.entries()) {
      const [, words, inside] = /^([^:=]*)[:=]?(.*)$/s.exec(textIn(cell)) ?? [];
      const label = words.trim();
      const field = fieldColumns([label])[0]?.field;
      if (field === 'name' || !/^\p{L}/u.test(label)) continue;
      let values = valuesAmong([inside, ...cells.slice(column + 1)]);
      if (values.length === 0 && field) values = valuesAmong([above[row + 1]?.cells[column] ?? '']);
      if (values.length === 0) continue;
      const isList = values.length > 1 && field !== undefined && isListField(field);
      settings.push({
        label,
        value: isList ? `[${values.join(' ')}]` : values[0],
        place: placeOf(column),
      });
    }
  }
  return settings;
}

/** The fields that the table has no column for. */
function settingsFor(table: Table): Setting[] {
  const own = fieldColumns(table.labels).map(({ field }) => field);
  return settingsAbove(table).filter(({ label, value, place }) => {
    const field = fieldColumns([label])[0]?.field;
    const holds = field !== undefined && !own.includes(field);
    const reason = field
      ? 'the table has a column for that'
      : (otherModelNote(label) ?? 'it is no field');
    const fate = holds ? 'holds for every row' : `was ignored, since ${reason}`;
    table.warn(`${place}: ${show(label)} is ${show(textIn(value))} above the table, and ${fate}.`);
    return holds;
  });
}

/** One pass over the rows. `remark` gets what is left out. */
function forEachDataRow(
  table: Table,
  remark: (kind: string, text: string) => void,
  visit: RowVisitor,
): void {
  const { labels, delimiter, placeOf } = table;
  const columns = fieldColumns(labels);
  const numbers = columns.filter(({ field }) => field !== 'name').map(({ index }) => index);
  const width = labels.findLastIndex(Boolean) + 1;
  const nameColumns = labels.flatMap((label, index) =>
    index === 0 ||
    isStageLabel(label) ||
    isChainLabel(label) ||
    fieldColumns([label])[0]?.field === 'name'
      ? index
      : [],
  );
  const all = new Sums(numbers);
  let sinceTotals = new Sums(numbers);
  /** Rows of words alone. They are notes, unless the table goes on under them. */
  let notes: number[] = [];
  let hasData = false;
  let isAfterGap = false;
  let hasEnded = false;

  const isTotals = (cells: TableCell[], row: number): boolean => {
    const column = nameColumns.find((index) => isTotalsLabel(cells[index]));
    if (column === undefined || !hasData) return false;
    const found = `${placeOf(row, column)}: ${show(textIn(cells[column]))}`;
    const addsUp = [all, sinceTotals].some((sums) => sums.areIn(cells, String(cells[column])));
    if (addsUp)
      remark(
        'totals',
        `${found} holds totals, and was left out, as is any other that does. If it is a system or a stage, rename it.`,
      );
    else
      remark(
        'no totals',
        `${found} does not add up what comes before it, so it was read like the rest. If it holds totals, delete it.`,
      );
    return addsUp;
  };

  const tooWide = (used: number): string => {
    const quoting = delimiter
      ? `put quotation marks round cells that contain ${JSON.stringify(delimiter)}, or `
      : '';
    const ofR =
      delimiter && used === width + 1
        ? " If the first cell is a row name from R's write.table, add row.names = FALSE."
        : '';
    return `the row has ${used} cells but the header has ${width}: ${quoting}name the extra column.${ofR}`;
  };

  table.forEachRow((cells, row, fault) => {
    if (hasEnded) return;
    if (fault) return visit(cells, row, fault);
    const used = cells.findLastIndex((cell) => textIn(cell) !== '') + 1;
    if (used === 0) return void (isAfterGap = true);
    if (used === 1 && /^(?:#|```)[^\n]*$/.test(String(cells[0]))) return;
    if (!numbers.some((index) => isNumeric(cells[index] ?? ''))) {
      const texts = cells.map(textIn);
      // Files that were joined repeat their header, and nothing else.
      if (notes.length === 0 && columns.every(({ index, label }) => texts[index] === label)) return;
      if (new Set(fieldColumns(texts).map(({ field }) => field)).size > 1) {
        hasEnded = true;
        return visit(
          cells,
          row,
          'a second header starts another table here: move it to a sheet or a file of its own, or join the two under one header.',
        );
      }
      if (hasData && (isAfterGap || notes.length > 0 || /:|\s\S+\s/.test(texts.join(' ').trim())))
        return void notes.push(row);
    }
    for (const note of notes)
      visit(
        [],
        note,
        'this row holds only words, and the table goes on under it: delete it, or fill in its numbers.',
      );
    notes = [];
    isAfterGap = false;
    if (isTotals(cells, row)) return void (sinceTotals = new Sums(numbers));
    hasData = true;
    all.add(cells);
    sinceTotals.add(cells);
    visit(cells, row, used > width ? tooWide(used) : undefined);
  });
  if (notes.length > 0 && !hasEnded)
    remark(
      'notes',
      `${placeOf(notes[0])}: the words from here on were taken as notes, and passed over.`,
    );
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
      forEachDataRow(table, remark, (cells, row, fault) =>
        visit(settings.length > 0 ? withSettings(cells) : cells, row, fault),
      ),
    placeOf: (row, column) => settings[(column ?? -1) - width]?.place ?? table.placeOf(row, column),
  };
}
