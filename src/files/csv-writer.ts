import Papa from 'papaparse';

export type Cell = string | number | boolean | readonly (number | string)[] | null | undefined;
export type CsvRecord = Record<string, Cell>;

/** A spreadsheet would run text that starts like this, so it gets a leading apostrophe. */
const FORMULA = /^[=+\-@\t\r]/;

export function unescapedFormula(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}

/** One line, with its line end. Lists are separated by spaces, and what is missing is empty. */
export function csvLine(cells: readonly Cell[]): string {
  const flat = cells.map((cell) => (Array.isArray(cell) ? cell.join(' ') : cell));
  return `${Papa.unparse([flat], { escapeFormulae: FORMULA })}\n`;
}

/** A header from the first record's keys, and a line for each record. */
export function csvTable(records: readonly CsvRecord[]): string {
  const names = Object.keys(records[0]);
  return [names, ...records.map((record) => names.map((name) => record[name]))]
    .map(csvLine)
    .join('');
}
