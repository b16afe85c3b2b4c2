// Tables that fit an article with one-inch margins, and need only booktabs and longtable.
import { sum } from '../model/numbers.js';
import { runsOf, type TextTable } from '../text/table.js';
import { codePointsWarning, escapeLatex, typesetWidth } from './latex-text.js';

/** In points. A4 paper leaves the narrower line. */
const LINE_WIDTH = 450;
/** A table is set tight only if that keeps it in one piece. `scale` is of widths at 8 points. */
const USUAL = { size: 8, scale: 1, gap: 6 };
const TIGHT = { size: 7, scale: 0.945, gap: 3.6 };
type Setting = typeof USUAL;
const NARROWEST_WRAPPED = 66;
const WIDEST_KEY = 120;
const LINES_ON_A_PAGE = 48;
/** A row cannot break across pages, so a cell is cut before it could fill one. */
const LONGEST_TEXT = 1500;

/** A column as it is typeset. */
interface SetColumn {
  /** The heading that it shares with its neighbours, if any. */
  span?: string;
  heading: string[];
  cells: string[];
  isNumeric: boolean;
  /** Unwrapped, and the least that still reads well. */
  natural: number;
  least: number;
}

function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

function setColumn(title: string, texts: string[], isNumeric: boolean): SetColumn {
  // Headings are stacked word by word, so that many columns fit the page.
  const heading = shortened(title)
    .split(/ (?!\(|\d+$)|(?<=\w-)(?=[a-z])/)
    .flatMap((word) => word.match(/.{1,16}/gu) ?? [])
    .slice(0, 12);
  const cells = texts.map(shortened);
  const headingWidth = Math.max(0, ...heading.map(typesetWidth));
  const natural = cells.reduce(
    (widest, cell) => Math.max(widest, typesetWidth(cell)),
    headingWidth,
  );
  const wrapped = Math.min(
    LINE_WIDTH - WIDEST_KEY - 40,
    Math.max(NARROWEST_WRAPPED, Math.sqrt(14 * natural)),
  );
  const least =
    isNumeric && natural < WIDEST_KEY
      ? natural
      : Math.min(natural, Math.max(headingWidth, wrapped));
  return { heading, cells, isNumeric, natural, least };
}

function roomFor(columns: readonly SetColumn[], { scale, gap }: Setting = USUAL): number {
  return (LINE_WIDTH - gap * (columns.length - 1)) / scale - sum(columns.map(({ least }) => least));
}

/** Keeps the columns under one heading together, and repeats those under none in every part. */
function partsBySpan(columns: readonly SetColumn[]): SetColumn[][] {
  const keys = columns.filter(({ span }) => !span);
  const blocks = runsOf(columns.map(({ span = '' }) => span))
    .filter(({ title }) => title)
    .map(({ from, width }) => columns.slice(from, from + width));
  const fill = (most: number): SetColumn[][] => {
    const parts: SetColumn[][][] = [];
    for (const block of blocks) {
      const last = parts.at(-1);
      if (last && last.length < most && roomFor([...keys, ...last.flat(), ...block], TIGHT) >= 0)
        last.push(block);
      else parts.push([block]);
    }
    return parts.map((part) => [...keys, ...part.flat()]);
  };
  return fill(Math.ceil(blocks.length / fill(Infinity).length));
}

/** The line of shared headings, with a rule under each. */
function spanLine(columns: readonly SetColumn[]): string {
  const runs = runsOf(columns.map(({ span = '' }) => span));
  const titled = runs.filter(({ title }) => title);
  if (titled.length === 0) return '';
  const cells = runs.map(({ title, width }) => `\\multicolumn{${width}}{c}{${escapeLatex(title)}}`);
  const rules = titled.map(({ from, width }) => `\\cmidrule(l){${from + 1}-${from + width}}`);
  return `${cells.join(' & ')} \\\\\n${rules.join('')}\n`;
}

/** Columns that do not fit side by side go into further tables, whose rows share their keys or a number. */
function partsOf(all: SetColumn[], keyCount: number): SetColumn[][] {
  if (roomFor(all, TIGHT) >= 0) return [all];
  if (all.some(({ span }) => span)) return partsBySpan(all);
  const numbers = all[0].cells.map((_, i) => String(i + 1));
  const keys = keyCount > 0 ? all.slice(0, keyCount) : [setColumn('Row', numbers, true)];
  const columns = all.slice(keyCount);
  const fill = (most: number): SetColumn[][] => {
    const parts: SetColumn[][] = [[...keys]];
    for (const column of columns) {
      const part = parts[parts.length - 1];
      const taken = part.length - keys.length;
      if (taken === 0 || (taken < most && roomFor([...part, column]) >= 0)) part.push(column);
      else parts.push([...keys, column]);
    }
    return parts;
  };
  // The fewest parts, as even as they can be.
  const { length } = fill(Infinity);
  let most = Math.ceil(columns.length / length);
  while (fill(most).length > length) most++;
  return fill(most);
}

/** Spare room goes first to the columns that need least of it to stay on one line. */
function widthsOf(columns: readonly SetColumn[], setting: Setting): number[] {
  const widths = columns.map(({ least }) => least);
  const wanting = [...columns.keys()]
    .filter((i) => columns[i].natural > widths[i])
    .toSorted((a, b) => columns[a].natural - columns[b].natural);
  let room = roomFor(columns, setting);
  for (const [rank, i] of wanting.entries()) {
    const extra = Math.max(
      0,
      Math.min(columns[i].natural - widths[i], room / (wanting.length - rank)),
    );
    widths[i] += extra;
    room -= extra;
  }
  return widths;
}

function* partLines(
  columns: readonly SetColumn[],
  caption: string,
  breaks: readonly number[],
): Generator<string> {
  const setting = roomFor(columns) >= 0 ? USUAL : TIGHT;
  const widths = widthsOf(columns, setting);
  const side = (column: SetColumn): string => (column.isNumeric ? 'r' : 'l');
  const headings = columns.map(
    (column) =>
      `\\begin{tabular}[b]{@{}${side(column)}@{}}${column.heading.map((word) => escapeLatex(word)).join('\\\\')}\\end{tabular}`,
  );
  const top = `\\toprule\n${spanLine(columns)}${headings.join(' & ')} \\\\\n\\midrule\n`;
  const cellOf = (text: string, i: number): string =>
    typesetWidth(text) > widths[i] + 0.01
      ? `\\parbox[t]{${Math.floor(widths[i] * setting.scale)}pt}{\\raggedright ${escapeLatex(text, true)}\\strut}`
      : escapeLatex(text);
  const rows = columns[0].cells.map((_, row) => columns.map(({ cells }) => cells[row]));
  const lines = sum(
    rows.map((row) =>
      Math.max(...row.map((text, i) => Math.ceil(typesetWidth(text) / (widths[i] + 0.01) || 1))),
    ),
  );
  const isLong =
    lines + Math.max(...columns.map(({ heading }) => heading.length)) + caption.length / 60 >
    LINES_ON_A_PAGE;
  const size = `\\fontsize{${setting.size}}{${setting.size + 2}}\\selectfont\\setlength{\\tabcolsep}{${setting.gap / 2}pt}\n`;
  const format = `{@{}${columns.map(side).join('')}@{}}`;
  const title = `\\caption{${escapeLatex(caption, true)}}`;
  yield isLong
    ? `{${size}\\setlength{\\LTcapwidth}{\\linewidth}\n\\begin{longtable}${format}\n${title}\\\\\n${top}\\endfirsthead\n${top}\\endhead\n`
    : `\\begin{table}[htbp]\n\\centering\n${title}\n\\smallskip\n${size}\\begin{tabular}${format}\n${top}`;
  for (const [i, row] of rows.entries())
    yield `${breaks.includes(i) ? '\\midrule\n' : ''}${row.map(cellOf).join(' & ')} \\\\\n`;
  yield `\\bottomrule\n${isLong ? '\\end{longtable}}' : '\\end{tabular}\n\\end{table}'}\n`;
}

export function* latexLines(table: TextTable, warn?: (message: string) => void): Generator<string> {
  const { caption, header, numeric, rows, spans = [], breaks = [] } = table;
  const warning = codePointsWarning([caption, ...header, ...rows.flat()]);
  if (warning) warn?.(warning);
  const columns = header.map((title, i) => ({
    ...setColumn(
      title,
      rows.map((row) => row[i]),
      numeric[i],
    ),
    span: spans[i],
  }));
  // A shared heading that is wider than its columns widens the last of them.
  for (const { title, from, width } of runsOf(spans)) {
    const under = columns.slice(from, from + width);
    const lack = Math.max(0, typesetWidth(title) - sum(under.map(({ least }) => least)));
    under[width - 1].least += lack;
    under[width - 1].natural += lack;
  }
  // Wide keys would leave no room beside them.
  const keys = columns.slice(0, table.keys ?? 0);
  const keyCount = sum(keys.map(({ least }) => least)) <= WIDEST_KEY ? keys.length : 0;
  const parts = partsOf(columns, keyCount);
  const joining =
    keyCount > 0 || spans.some(Boolean) ? '' : '; rows with the same number belong together';
  yield '% Needs \\usepackage{booktabs,longtable}\n';
  for (const [i, part] of parts.entries()) {
    const which = parts.length > 1 ? ` Part ${i + 1} of ${parts.length}${joining}.` : '';
    yield* partLines(part, (i === 0 ? shortened(caption) : 'Continued.') + which, breaks);
  }
}
