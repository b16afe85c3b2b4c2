// How a table fits an article with one-inch margins: its type size, its widths and its parts.
import { aroundMathematics } from '../../common/text/notation.js';
import { range, sum } from '../../inventory/model/numbers.js';
import { runsOf, type TextTable } from '../../common/text/table.js';
import { typesetWidth } from './latex-text.js';

/** In points. A4 paper leaves the narrower line. */
const LINE_WIDTH = 450;
/** A table is set tight only if that keeps it in one piece. `scale` is of widths at 8 points. */
export const USUAL = { size: 8, scale: 1, gap: 8 };
export const TIGHT = { size: 7, scale: 0.945, gap: 7 };
/** An article's own 10-point text. */
export const ARTICLE = { size: 10, scale: 1.18, gap: 12 };
type TypeSize = typeof USUAL;
/** A heading takes at most two lines, unless they would be wider than this. */
const WIDEST_HEADING = 150;
/** A shared heading that is wider than this is wrapped. */
export const WIDEST_SPAN = 260;
/** A table of this many rows is turned on its side, if that keeps it in one piece. */
const MOST_TURNED = 10;
const NARROWEST_WRAPPED = 66;
const WIDEST_KEY = 120;

/** A row cannot break across pages, so a cell is cut before it could fill one. */
const LONGEST_TEXT = 1500;

/** A column as it is typeset. */
export interface SetColumn {
  /** The heading that it shares with its neighbours, if any. */
  span?: string;
  heading: string[];
  cells: string[];
  isNumeric: boolean;
  /** Unwrapped, and the least that still reads well. */
  natural: number;
  least: number;
}

export function shortened(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, typesetWidth(text)), 0);
}

/** @param room A heading that fits in this keeps to one line. */
function headingLines(title: string, room: number): string[] {
  const words = title.split(' ');
  const choices = words
    .slice(1)
    .map((_, i) => [words.slice(0, i + 1).join(' '), words.slice(i + 1).join(' ')]);
  const [best = [title]] =
    typesetWidth(title) <= room ? [] : choices.toSorted((a, b) => widest(a) - widest(b));
  if (widest(best) <= WIDEST_HEADING) return best;
  const broken = (text: string): string =>
    (text.match(/\S.{0,19}(?= |$)|\S{1,20}/gu) ?? []).join('\n');
  return aroundMathematics(title, broken).split('\n').slice(0, 12);
}

/** @param hasSpans The line of shared headings is then the first of the two. */
function setColumn(
  title: string,
  texts: string[],
  isNumeric: boolean,
  hasSpans: boolean = false,
): SetColumn {
  const cells = texts.map(shortened);
  const heading = headingLines(
    shortened(title),
    hasSpans ? WIDEST_HEADING : Math.min(widest(cells), NARROWEST_WRAPPED),
  );
  const headingWidth = widest(heading);
  const natural = Math.max(headingWidth, widest(cells));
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

export function roomFor(columns: readonly SetColumn[], { scale, gap }: TypeSize = USUAL): number {
  return (LINE_WIDTH - gap * (columns.length - 1)) / scale - sum(columns.map(({ least }) => least));
}

/** The columns under one heading, in as many pieces as it takes to fit beside the keys. */
function piecesOf(block: readonly SetColumn[], keys: readonly SetColumn[]): SetColumn[][] {
  for (let count = 1; ; count++) {
    const size = Math.ceil(block.length / count);
    const starts = range(0, Math.ceil(block.length / size) - 1).map((i) => i * size);
    const pieces = starts.map((start) => block.slice(start, start + size));
    if (size === 1 || pieces.every((piece) => roomFor([...keys, ...piece], TIGHT) >= 0))
      return pieces;
  }
}

/** Fills each part in turn with the keys, and then with up to `most` blocks that fit beside them. */
function packed(
  keys: readonly SetColumn[],
  blocks: readonly SetColumn[][],
  most: number,
  size: TypeSize,
): SetColumn[][] {
  const parts: SetColumn[][][] = [[]];
  for (const block of blocks) {
    const last = parts[parts.length - 1];
    const fits = last.length < most && roomFor([...keys, ...last.flat(), ...block], size) >= 0;
    if (fits || last.length === 0) last.push(block);
    else parts.push([block]);
  }
  return parts.map((part) => [...keys, ...part.flat()]);
}

/** Keeps the columns under one heading together, and repeats those under none in every part. */
function partsBySpan(columns: readonly SetColumn[]): SetColumn[][] {
  const keys = columns.filter(({ span }) => !span);
  const blocks = runsOf(columns.map(({ span = '' }) => span))
    .filter(({ title }) => title)
    .map(({ from, width }) => columns.slice(from, from + width));
  const pieces = blocks.flatMap((block) => piecesOf(block, keys));
  const fewest = packed(keys, pieces, Infinity, TIGHT);
  const even = packed(keys, pieces, Math.ceil(blocks.length / fewest.length), TIGHT);
  return even.length === fewest.length ? even : fewest;
}

/** Columns that do not fit side by side go into further tables, whose rows share their keys or a number. */
function partsOf(all: SetColumn[], keyCount: number): SetColumn[][] {
  if (roomFor(all, TIGHT) >= 0) return [all];
  if (all.some(({ span }) => span)) return partsBySpan(all);
  const numbers = all[0].cells.map((_, i) => String(i + 1));
  const keys = keyCount > 0 ? all.slice(0, keyCount) : [setColumn('Row', numbers, true)];
  const columns = all.slice(keyCount).map((column) => [column]);
  const fill = (most: number): SetColumn[][] => packed(keys, columns, most, USUAL);
  // The fewest parts, as even as they can be.
  const { length } = fill(Infinity);
  let most = Math.ceil(columns.length / length);
  while (fill(most).length > length) most++;
  return fill(most);
}

export function setColumnsOf({ header, numeric, rows, spans = [] }: TextTable): SetColumn[] {
  const columns = header.map((title, i) => ({
    ...setColumn(
      title,
      rows.map((row) => row[i]),
      numeric[i],
      spans.some(Boolean),
    ),
    span: spans[i],
  }));
  // A shared heading that is wider than its columns widens them all.
  for (const { title, from, width } of runsOf(spans)) {
    const under = columns.slice(from, from + width);
    const room = sum(under.map(({ least }) => least)) + TIGHT.gap * (width - 1);
    const lack = Math.max(0, Math.min(WIDEST_SPAN, typesetWidth(title)) - room);
    for (const column of under) {
      column.least += lack / width;
      column.natural += lack / width;
    }
  }
  return columns;
}

/** A column for each row, headed by its name or its number. Nothing unless that fits. */
function turned({
  header,
  numeric,
  rows,
  spans = [],
  breaks = [],
}: TextTable): SetColumn[] | undefined {
  if (rows.length > MOST_TURNED || spans.some(Boolean) || breaks.length > 0) return undefined;
  const isNamed = !numeric[0] && new Set(rows.map(([name]) => name)).size === rows.length;
  const from = isNamed ? 1 : 0;
  const columns = [
    setColumn(isNamed ? header[0] : '', header.slice(from), false),
    ...rows.map((row, i) => ({
      ...setColumn(isNamed ? row[0] : `(${i + 1})`, row.slice(from), false),
      isNumeric: true,
    })),
  ];
  return roomFor(columns, TIGHT) >= 0 ? columns : undefined;
}

/** @returns The columns of each part, and whether only a number joins the rows of the parts. */
export function laidOut(table: TextTable): { parts: SetColumn[][]; isNumbered: boolean } {
  const columns = setColumnsOf(table);
  // Wide keys would leave no room beside them.
  const keys = columns.slice(0, table.keys ?? 0);
  const keyCount = sum(keys.map(({ least }) => least)) <= WIDEST_KEY ? keys.length : 0;
  const parts = partsOf(columns, keyCount);
  const onItsSide = parts.length > 1 && turned(table);
  if (onItsSide) return { parts: [onItsSide], isNumbered: false };
  return { parts, isNumbered: keyCount === 0 && !table.spans?.some(Boolean) };
}

/** Spare room goes first to the columns that need least of it to stay on one line. */
export function widthsOf(columns: readonly SetColumn[], setting: TypeSize): number[] {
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
