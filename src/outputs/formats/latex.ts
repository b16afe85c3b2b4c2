// Tables in LaTeX, which need only booktabs and longtable.
import { sum } from '../../inventory/model/numbers.js';
import { runsOf, type TextTable } from '../../common/text/table.js';
import { grouped } from '../../common/text/wording.js';
import type { Warn } from '../../inventory/model/phrase.js';
import {
  ARTICLE,
  laidOut,
  roomFor,
  type SetColumn,
  setColumnsOf,
  shortened,
  TIGHT,
  USUAL,
  WIDEST_SPAN,
  widthsOf,
} from './latex-layout.js';
import {
  codePointsWarning,
  escapeLatex,
  numbersInLatex,
  ONE_COLUMN,
  typesetWidth,
} from './latex-text.js';

const LINES_ON_A_PAGE = 48;
/** The width of one column of two, in points. */
const COLUMN_WIDTH = 230;
/** The letters of the longest word that must stay whole. */
const UNBROKEN = { cell: 12, caption: 30 };

function sideOf({ isNumeric }: SetColumn): 'r' | 'l' {
  return isNumeric ? 'r' : 'l';
}

function cellText(text: string, { isNumeric }: SetColumn): string {
  return isNumeric ? numbersInLatex(text) : escapeLatex(text);
}

function alignmentOf(columns: readonly SetColumn[]): string {
  return `{@{}${columns.map(sideOf).join('')}@{}}`;
}

function paragraph(text: string, width: number, side: 'r' | 'l', anchor: 't' | 'b'): string {
  const ragged = side === 'r' ? '\\raggedleft' : '\\raggedright';
  return `\\parbox[${anchor}]{${Math.floor(width)}pt}{${ragged} ${escapeLatex(text, UNBROKEN.cell)}\\strut}`;
}

/** The line of shared headings, with a rule under each. */
function spanLine(columns: readonly SetColumn[]): string {
  const runs = runsOf(columns.map(({ span = '' }) => span));
  const titled = runs.filter(({ title }) => title);
  if (titled.length === 0) return '';
  const cells = runs.map(({ title, from, width }) => {
    if (!title) return Array(width).fill('').join(' & ');
    const text =
      typesetWidth(title) > WIDEST_SPAN
        ? paragraph(title, TIGHT.scale * WIDEST_SPAN, 'l', 'b')
        : escapeLatex(title);
    return `\\multicolumn{${width}}{${from === 0 ? '@{}' : ''}c${from + width === columns.length ? '@{}' : ''}}{${text}}`;
  });
  const rules = titled.map(
    ({ from, width }) =>
      `\\cmidrule(${from > 0 ? 'l' : ''}${from + width < columns.length ? 'r' : ''}){${from + 1}-${from + width}}`,
  );
  return `${cells.join(' & ')} \\\\\n${rules.join('')}\n`;
}

/**
 * LaTeX gives all the room that a wide shared heading needs to its last column. A box around
 * each heading shares it out instead.
 */
function headingOfColumn(column: SetColumn): string {
  const lines = column.heading.map((line) => escapeLatex(line));
  const text =
    lines.length > 1
      ? `\\begin{tabular}[b]{@{}${sideOf(column)}@{}}${lines.join('\\\\')}\\end{tabular}`
      : (lines[0] ?? '');
  const own = Math.max(...[...column.heading, ...column.cells.slice(0, 1000)].map(typesetWidth));
  if (!column.span || column.least <= own + 1) return text;
  return `\\makebox[${((column.least * ARTICLE.scale) / ARTICLE.size).toFixed(1)}em][${sideOf(column)}]{${text}}`;
}

function top(columns: readonly SetColumn[]): string {
  const headings = columns.map(headingOfColumn);
  return `\\toprule\n${spanLine(columns)}${headings.join(' & ')} \\\\\n\\midrule\n`;
}

function rowsOf(columns: readonly SetColumn[]): string[][] {
  return columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]));
}

function body(rows: readonly string[][], breaks: readonly number[]): string {
  const lines = rows.map(
    (row, i) => `${breaks.includes(i) ? '\\midrule\n' : ''}${row.join(' & ')} \\\\\n`,
  );
  return `${lines.join('')}\\bottomrule\n`;
}

function partInLatex(
  columns: readonly SetColumn[],
  caption: string,
  label: string,
  breaks: readonly number[],
): string {
  const setting = roomFor(columns) >= 0 ? USUAL : TIGHT;
  const widths = widthsOf(columns, setting);
  const linesOf = (text: string, i: number): number =>
    Math.ceil(typesetWidth(text) / (widths[i] + 0.01) || 1);
  const cellOf = (text: string, i: number): string =>
    linesOf(text, i) > 1
      ? paragraph(text, widths[i] * setting.scale, sideOf(columns[i]), 't')
      : cellText(text, columns[i]);
  const rows = rowsOf(columns);
  const lines = sum(rows.map((row) => Math.max(...row.map(linesOf))));
  const isLong =
    lines + Math.max(...columns.map(({ heading }) => heading.length)) + caption.length / 60 >
    LINES_ON_A_PAGE;
  const size = `\\fontsize{${setting.size}}{${setting.size + 2}}\\selectfont\\setlength{\\tabcolsep}{${setting.gap / 2}pt}\n`;
  const title = `\\caption{${escapeLatex(caption, UNBROKEN.caption).replaceAll('\\_', '\\_\\allowbreak{}')}}\\label{${label}}`;
  const head = top(columns);
  // In one column, this is an ordinary table.
  const float = sum(widths) + setting.gap * widths.length > COLUMN_WIDTH ? 'table*' : 'table';
  const opening = isLong
    ? `${ONE_COLUMN.before}{${size}\\setlength{\\LTcapwidth}{\\linewidth}\n\\begin{longtable}${alignmentOf(columns)}\n${title}\\\\\n${head}\\endfirsthead\n${head}\\endhead\n`
    : `\\begin{${float}}[htbp]\n\\centering\n${title}\n\\smallskip\n${size}\\begin{tabular}${alignmentOf(columns)}\n${head}`;
  const closing = isLong
    ? `\\end{longtable}}\n${ONE_COLUMN.after}`
    : `\\end{tabular}\n\\end{${float}}\n`;
  const cells = rows.map((row) => row.map(cellOf));
  return opening + body(cells, breaks) + closing;
}

function warnOfLetters(
  { header, spans = [], rows }: TextTable,
  caption: string,
  warn?: Warn,
): void {
  const warning = codePointsWarning([caption, ...spans, ...header, ...rows.flat()]);
  if (warning) warn?.(warning);
}

function comments({ commands = [] }: TextTable): string {
  return commands.map((command) => `% ${command.replace(/[^ -~]/g, '?')}\n`).join('');
}

/** Keeps only the characters that `\ref` accepts. */
export function latexLabel(name: string): string {
  const words = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .match(/[A-Za-z\d]+/g) ?? ['table'];
  return `tab:${words.join('-')}`;
}

/**
 * A whole table, with its caption. One that is too wide is set smaller, turned or split.
 * @param name Gives its label. Further parts add -2, -3 and so on.
 */
export function latexTableOf(table: TextTable, name: string, warn?: Warn): string {
  warnOfLetters(table, table.caption, warn);
  const { parts, isNumbered } = laidOut(table);
  const joining = isNumbered ? '; rows with the same number belong together' : '';
  const lines = parts.map((part, i) => {
    const which = parts.length > 1 ? ` Part ${i + 1} of ${parts.length}${joining}.` : '';
    const caption = (i === 0 ? shortened(table.caption) : 'Continued.') + which;
    const label = latexLabel(name) + (i > 0 ? `-${i + 1}` : '');
    // The parts share one number.
    const sameNumber = i > 0 ? '\\addtocounter{table}{-1}\n' : '';
    return sameNumber + partInLatex(part, caption, label, table.breaks ?? []);
  });
  return `% Needs \\usepackage{booktabs,longtable}\n${comments(table)}${lines.join('')}`;
}

/** The tabular alone, in the size of the text around it. */
export function tabularOf(table: TextTable, warn?: Warn): string {
  warnOfLetters(table, '', warn);
  const columns = setColumnsOf(table);
  const unwrapped = columns.map((column) => ({ ...column, least: column.natural }));
  if (roomFor(unwrapped, ARTICLE) < 0)
    warn?.(
      'the tabular is wider than a page of 10-point text: set it smaller, or ask for fewer columns or digits.',
    );
  if (table.rows.length > LINES_ON_A_PAGE)
    warn?.(
      `a tabular of ${grouped(table.rows.length)} rows may not fit a page: narrow it, or take the whole table in LaTeX, which can break.`,
    );
  const rows = rowsOf(columns).map((row) => row.map((text, i) => cellText(text, columns[i])));
  return `\\begin{tabular}${alignmentOf(columns)}\n${top(columns)}${body(rows, table.breaks ?? [])}\\end{tabular}\n`;
}
