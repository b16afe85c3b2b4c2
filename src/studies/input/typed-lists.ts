// Lists in one cell, as people, R and Python write them.
import { reject, show } from '../../inventory/model/input-error.js';
import type { ListEntry } from '../../inventory/model/phrase.js';
import {
  cleaned,
  type DecimalMark,
  mayBeThousands,
  parseNumber,
  withoutGroups,
  withoutTypeNames,
} from './typed-numbers.js';

/** [1, 2], (1, 2), {1, 2}, R's c(1, 2) and NumPy's array([1, 2]). */
const BRACKETED =
  /^(?:(?:np\.|numpy\.)?array\(\[(.*)\](?:, dtype=\w+)?\)|(?:c|list)?\((.*)\)|\[(.*)\]|\{(.*)\})$/s;

/** A mixed number, as 1 1/2. */
const MIXED = /^(\d+) (\d+)\/(\d+)$/;

function unwrapped(typed: string): { text: string; isBracketed: boolean } {
  const text = withoutTypeNames(cleaned(typed));
  const inside = BRACKETED.exec(text)
    ?.slice(1)
    .find((part) => part !== undefined);
  if (inside === undefined) return { text, isBracketed: false };
  // Python quotes entries that are text, and ends a tuple of one with a comma.
  return { text: inside.replace(/(?<!\d)'|'(?!\d)|,\s*$/g, '').trim(), isBracketed: true };
}

/** The one number that a list's text could also be: 1200.50 for "1,200.50" or "1 200,50". */
export function asOneNumber(typed: string): string | undefined {
  const text = cleaned(typed);
  const [whole, above, below] = MIXED.exec(text)?.slice(1).map(Number) ?? [];
  return above < below ? `${whole * below + above}/${below}` : withoutGroups(text);
}

function splitAtCommas(field: string, text: string, mark: DecimalMark): string[] {
  const entries = text.split(',');
  if (entries.length === 2 && !text.includes('.')) {
    if (mark === 'comma') return [text];
    if (mark === 'unknown' || mayBeThousands(text)) {
      const list = `[${entries.join(' ')}]`;
      reject(
        field,
        text,
        `that is ambiguous; write "${list}" for two numbers, or one number without a comma`,
      );
    }
  }
  if (entries.length > 2 && mark === 'comma')
    reject(
      field,
      text,
      'that is ambiguous beside decimal commas; separate the entries with spaces',
    );
  return entries;
}

/** The entries of a list in one cell: separated by semicolons, bars, spaces or commas. */
function splitList(field: string, typed: string, mark: DecimalMark): string[] {
  const { text } = unwrapped(typed);
  if (!/[\s;|]/.test(text)) return splitAtCommas(field, text, mark);
  // Beside a stronger separator, a space within a number groups its digits.
  const pieces = text
    .split(/[;|]|,\s/.test(text) ? /[;|]|,\s/ : /[ \t\n]+/)
    .map((piece) => piece.trim());
  if (pieces.length === 1) return text.split(/\s+/);
  return pieces.flatMap((piece) =>
    /\s/.test(piece) ? (asOneNumber(piece) ?? piece.split(/\s+/)) : piece,
  );
}

/** Whether a cell can only be a list of several numbers. */
export function isSurelyList(typed: string, mark: DecimalMark): boolean {
  const { text, isBracketed } = unwrapped(typed);
  if (!isBracketed && (asOneNumber(text) || mayBeThousands(text))) return false;
  return /[\s;|]/.test(text) || (text.includes(',') && (mark === 'point' || /,.*,/.test(text)));
}

/** For "950, 1,200", where commas without a space may stand within numbers: both readings. */
export function tightCommaWarning(list: string): string | undefined {
  const text = list.trim().replace(/,$/, '').replace(/\s+/g, ' ');
  const pieces = text.split(/,? /);
  if (pieces.length < 2 || !pieces.some((piece) => piece.includes(','))) return undefined;
  const joined = pieces.map((piece) => {
    if (/^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/.test(piece)) return piece.replaceAll(',', '');
    return /^\d+,\d+$/.test(piece) && !list.includes('.') ? piece.replace(',', '.') : piece;
  });
  if (joined.some((piece) => piece.includes(','))) return undefined;
  const read = `${show(text)} was read as ${pieces.join().split(',').length} numbers, since every comma separates`;
  return `${read}. For ${pieces.length} numbers, write ${show(joined.join(', '))}; otherwise put a space after every comma.`;
}

/** A list in one text, or as its entries. */
export function parseList(
  field: string,
  typed: string | readonly string[],
  mark: DecimalMark,
  parse: typeof parseNumber = parseNumber,
): number[] {
  const entries = typeof typed === 'string' ? splitList(field, typed, mark) : typed;
  return entries.map((entry, i) => {
    const place: ListEntry = { field, counts: 'entry', index: i };
    if (i > 0 && /^0\d\d([.,]\d*)?$/.test(entry)) {
      reject(place, entry, 'that is ambiguous; write thousands without a comma or space');
    }
    return parse(place, entry, mark);
  });
}
