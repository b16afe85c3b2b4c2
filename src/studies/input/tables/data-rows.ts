// Which rows under a table's header hold data, and which are totals, notes or comments.
import { show } from '../../../inventory/model/input-error.js';
import { isChainLabel, isStageLabel } from '../fields.js';
import { cleaned, withoutTypeNames } from '../typed-numbers.js';
import { countFields, type FieldColumn, fieldColumns, fieldUnder } from './header.js';
import type { RowVisitor, Table, TableCell } from './table.js';
import { isTotalsLabel, Sums } from './totals.js';

export function textIn(cell: TableCell = ''): string {
  return cleaned(String(cell));
}

/** A number or a list, as opposed to words that may hold a year. */
export function isNumeric(cell: TableCell): boolean {
  if (typeof cell !== 'string') return true;
  return /\d/.test(cell) && !/\p{L}{2}/u.test(withoutTypeNames(cell));
}

function tooWide({ delimiter }: Table, used: number, width: number): string {
  const quoting = delimiter
    ? `put quotation marks round cells that contain ${JSON.stringify(delimiter)}, or `
    : '';
  const ofR =
    delimiter && used === width + 1
      ? " If the first cell is a row name from R's write.table, add row.names = FALSE."
      : '';
  return `the row has ${used} cells but the header has ${width}: ${quoting}name the extra column.${ofR}`;
}

const SECOND_HEADER =
  'a second header starts another table here: move it to a sheet or a file of its own, or join the two under one header.';
const ONLY_WORDS =
  'this row holds only words, and the table goes on under it: delete it, or fill in its numbers.';

/** One pass over the rows. `remark` gets what is left out. */
export class DataRows {
  private readonly columns: FieldColumn[];
  private readonly numberColumns: number[];
  private readonly nameColumns: number[];
  private readonly all: Sums;
  private sinceTotals: Sums;
  /** Rows of words alone. They are notes, unless the table goes on under them. */
  private notes: number[] = [];
  private hasData = false;
  private isAfterGap = false;
  private hasEnded = false;

  constructor(
    private readonly table: Table,
    private readonly remark: (kind: string, text: string) => void,
    private readonly visit: RowVisitor,
  ) {
    const isName = (label: string): boolean =>
      isStageLabel(label) || isChainLabel(label) || fieldUnder(label) === 'name';
    this.columns = fieldColumns(table.labels);
    this.numberColumns = this.columns.flatMap(({ field, index }) =>
      field === 'name' ? [] : index,
    );
    this.nameColumns = table.labels.flatMap((label, i) => (i === 0 || isName(label) ? i : []));
    this.all = new Sums(this.numberColumns);
    this.sinceTotals = new Sums(this.numberColumns);
  }

  read(): void {
    this.table.forEachRow((cells, row, fault) => {
      if (!this.hasEnded) (fault ? this.visit : this.take)(cells, row, fault);
    });
    if (this.notes.length === 0 || this.hasEnded) return;
    const place = this.table.placeOf(this.notes[0]);
    this.remark('notes', `${place}: the words from here on were taken as notes, and passed over.`);
  }

  private readonly take: RowVisitor = (cells, row) => {
    const used = cells.findLastIndex((cell) => textIn(cell) !== '') + 1;
    if (used === 0) return void (this.isAfterGap = true);
    if (used === 1 && /^(?:#|```)[^\n]*$/.test(String(cells[0]))) return;
    const hasNumbers = this.numberColumns.some((index) => isNumeric(cells[index] ?? ''));
    if (!hasNumbers && this.setsAsideWords(cells, row)) return;
    for (const note of this.notes.splice(0)) this.visit([], note, ONLY_WORDS);
    this.isAfterGap = false;
    if (this.isTotals(cells, row)) return void (this.sinceTotals = new Sums(this.numberColumns));
    this.hasData = true;
    this.all.add(cells);
    this.sinceTotals.add(cells);
    const width = this.table.labels.findLastIndex(Boolean) + 1;
    this.visit(cells, row, used > width ? tooWide(this.table, used, width) : undefined);
  };

  /** Deals with a row that has no numbers, unless it is meant as data. */
  private setsAsideWords(cells: TableCell[], row: number): boolean {
    const { notes, columns } = this;
    const texts = cells.map(textIn);
    // Files that were joined repeat their header, and nothing else.
    if (notes.length === 0 && columns.every(({ index, label }) => texts[index] === label))
      return true;
    this.hasEnded = countFields(texts) > 1;
    const isProse = /:|\s\S+\s/.test(texts.join(' ').trim());
    const isNote = this.hasData && (this.isAfterGap || notes.length > 0 || isProse);
    if (this.hasEnded) this.visit(cells, row, SECOND_HEADER);
    else if (isNote) notes.push(row);
    return this.hasEnded || isNote;
  }

  private isTotals(cells: TableCell[], row: number): boolean {
    const column = this.nameColumns.find((index) => isTotalsLabel(cells[index]));
    if (column === undefined || !this.hasData) return false;
    const found = `${this.table.placeOf(row, column)}: ${show(textIn(cells[column]))}`;
    const addsUp = [this.all, this.sinceTotals].some((sums) =>
      sums.areIn(cells, String(cells[column])),
    );
    const fate = addsUp
      ? 'holds totals, and was left out, as is any other that does. If it is a system or a stage, rename it.'
      : 'does not add up what comes before it, so it was read like the rest. If it holds totals, delete it.';
    this.remark(addsUp ? 'totals' : 'no totals', `${found} ${fate}`);
    return addsUp;
  }
}
