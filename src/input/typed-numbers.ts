// Numbers and lists as people type them. What could mean two things is refused, never guessed.
import { type ListEntry, reject, show, type Subject } from '../model/input-error.js';

/** What a file shows about its decimal mark. On the command line it is always the point. */
export type DecimalMark = 'point' | 'comma' | 'unknown';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
const MAY_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const LONGEST_NUMBER = 400;

/** Removes what word processors and spreadsheets add unseen. */
export function cleaned(text: string): string {
  if (!/[\u200b\uFEFF\u2212]/.test(text)) return text.trim();
  return text
    .replace(/[\u200b\uFEFF]/g, '')
    .replaceAll('\u2212', '-')
    .trim();
}

/** Empty, or what R, pandas and spreadsheets write for that. */
export function isBlank(text: string): boolean {
  return text === '' || /^(?:NA|NaN|#?N\/A)$/i.test(text);
}

export function commaWarning(place: string, typed: string, value: number): string {
  return `${place}: ${show(typed)} was read as the one number ${value}, with a decimal comma. To try several values, sweep them.`;
}

function isNumber(text: string): boolean {
  return text.length <= LONGEST_NUMBER && NUMBER.test(text);
}

/** The decimal mark that a single number proves, if any. */
export function markShownBy(typed: string): DecimalMark {
  const text = cleaned(typed).replace(/\s?%$/, '');
  if (!isNumber(text) || MAY_BE_THOUSANDS.test(text)) return 'unknown';
  if (/,\d/.test(text)) return 'comma';
  return /\.\d/.test(text) ? 'point' : 'unknown';
}

export function parseNumber(field: Subject, typed: string, mark: DecimalMark): number {
  const text = cleaned(typed);
  if (text === '') reject(field, undefined, 'give a number');
  if (!isNumber(text)) {
    reject(field, text, 'give a plain number such as 1250 or 0.5, without units or digit groups');
  }
  if (MAY_BE_THOUSANDS.test(text) && mark !== (text.includes(',') ? 'comma' : 'point')) {
    const whole = text.replace(/[.,]/, '');
    const decimal = Number(text.replace(',', '.'));
    const clear = Number.isInteger(decimal) ? decimal : `${text}0`;
    reject(field, text, `that is ambiguous; write ${whole} for thousands or ${clear} for decimals`);
  }
  return Number(text.replace(',', '.'));
}

/** A fraction, as 0.95 or 95%. */
export function parseShare(field: Subject, typed: string, mark: DecimalMark): number {
  const text = cleaned(typed);
  if (text.endsWith('%')) {
    // Shifting the exponent, unlike dividing, gives exactly the number that 0.999 would.
    const [digits, exponent] = parseNumber(field, text.slice(0, -1), mark)
      .toExponential()
      .split('e');
    return Number(`${digits}e${Number(exponent) - 2}`);
  }
  return parseNumber(field, text, mark);
}

/** The entries of a list in one cell: separated by spaces, semicolons, bars or commas. */
function splitList(field: string, typed: string, mark: DecimalMark): string[] {
  const text = cleaned(typed)
    .replace(/^[[(](.*)[\])]$/s, '$1')
    .trim();
  if (/[\s;|]/.test(text)) return text.replace(/\s+/g, ' ').split(/ ?[;|] ?| ?, | /);
  const entries = text.split(',');
  if (entries.length === 2 && !text.includes('.')) {
    if (mark === 'comma') return [text];
    if (mark === 'unknown' || MAY_BE_THOUSANDS.test(text)) {
      const list = entries.join(' ');
      reject(
        field,
        text,
        `that is ambiguous; write "${list}" for two numbers, or one number without a comma`,
      );
    }
  }
  if (entries.length > 2 && mark === 'comma') {
    reject(
      field,
      text,
      'that is ambiguous beside decimal commas; separate the entries with spaces',
    );
  }
  return entries;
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
