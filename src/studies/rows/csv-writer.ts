import Papa from 'papaparse';

export type Cell = string | number | boolean | readonly (number | string)[] | null | undefined;
export type CsvRecord = Record<string, Cell>;

/** A spreadsheet would run text that starts like this, so it gets a leading apostrophe. */
const FORMULA = /^[=+\-@\t\r]/;
/** Numbers, lists of them and plain words need neither quotation marks nor an apostrophe. */
const NUMBER = String.raw`-?(?:\d[\d.]*(?:e[+-]?\d+)?|Infinity)`;
const PLAIN = new RegExp(String.raw`^(?:${NUMBER}(?: ${NUMBER})*|\w*)$`);

export function unescapedFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}

/** Lists are separated by spaces, and what is missing is empty. */
export function cellText(cell: Cell): string {
  if (cell === null || cell === undefined) return '';
  return typeof cell === 'object' ? cell.join(' ') : `${cell}`;
}

function escaped(cell: Cell): string {
  const text = cellText(cell);
  const isText = typeof cell === 'string' || (Array.isArray(cell) && typeof cell[0] === 'string');
  return isText && !PLAIN.test(text) ? Papa.unparse([[text]], { escapeFormulae: FORMULA }) : text;
}

/** One line, with its line end. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(escaped).join(',')}\n`;
}

/** A header from the first record's keys, and a line for each record. */
export function csvTable(records: readonly CsvRecord[]): string {
  const names = Object.keys(records[0]);
  return [names, ...records.map((record) => names.map((name) => record[name]))]
    .map(csvLine)
    .join('');
}
