// Numbers as people type them. What could mean two things is refused, never guessed.
import { reject, show } from '../../inventory/model/input-error.js';
import { phrase, unlessInForm, type Subject, type Words } from '../../inventory/model/phrase.js';
import { isBlank } from '../rows/levels.js';

/** What a file shows about its decimal mark. On the command line it is always the point. */
export type DecimalMark = 'point' | 'comma' | 'unknown';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** Thousands set apart by one sign throughout, and perhaps decimals: 1,200.50 or 1 200,50. */
const GROUPED = /^([1-9]\d{0,2}([ ,.'’\u00a0\u2009\u202f])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/;
const LONGEST_NUMBER = 400;

/** Removes what word processors and spreadsheets add unseen, and narrows East Asian digits. */
export function cleaned(text: string): string {
  if (!/[\u200b\uFEFF\u2212\uff01-\uff5e]/.test(text)) return text.trim();
  return text
    .replace(/[\u200b\uFEFF]/g, '')
    .replaceAll('\u2212', '-')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .trim();
}

/** Stages that see no customer often hold a 0 for demand, target or backorder cost. */
export function isGiven(text: string | string[] | undefined): boolean {
  return text !== undefined && !isBlank(String(text)) && !/^0*[.,]?0*$/.test(String(text));
}

export function commaWarning(place: string, typed: string, value: number): Words {
  const comma = withoutGroups(cleaned(typed)) ? '' : ', with a decimal comma';
  const reading = `${show(typed)} was read as the one number ${value}${comma}.`;
  return phrase`${unlessInForm(`${place}: `)}${reading}${unlessInForm(' To try several values, sweep them.')}`;
}

function isNumber(text: string): boolean {
  return text.length <= LONGEST_NUMBER && NUMBER.test(text);
}

/** As 1,200 or 1.200, whose mark may group thousands or start decimals. */
export function mayBeThousands(text: string): boolean {
  return /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);
}

/** NumPy prints 1.0 as np.float64(1.0), and R a whole 1 as 1L. */
export function withoutTypeNames(text: string): string {
  if (!/[(L]/.test(text)) return text;
  return text
    .replace(/\b(?:np|numpy)\.(?:float|u?int)\d*\(([^()]*)\)/g, '$1')
    .replace(/(?<=\d)L\b/g, '');
}

function groupsIn(
  text: string,
): { whole: string; by: string; mark?: string; decimals?: string } | undefined {
  if (text.length > LONGEST_NUMBER || mayBeThousands(text)) return undefined;
  const [, whole, by, mark, decimals] = GROUPED.exec(text) ?? [];
  return whole && by !== mark ? { whole, by, mark, decimals } : undefined;
}

/** A number whose digits stand in groups, as plain text that reads the same in any file. */
export function withoutGroups(text: string): string | undefined {
  const groups = groupsIn(text);
  if (!groups) return undefined;
  const digits = groups.whole.replace(/\D/g, '');
  return groups.mark ? `${digits}${groups.mark}${groups.decimals}` : digits;
}

/** No one separates the entries of a list with apostrophes, or with spaces that do not break. */
export function hasOnlyGroups(text: string): boolean {
  return /[^\d ,.]/.test(groupsIn(text)?.by ?? '');
}

/** The decimal mark that a single number proves, if any. */
export function markShownBy(typed: string): DecimalMark {
  const given = cleaned(typed).replace(/\s?%$/, '');
  const text = isNumber(given) ? given : (withoutGroups(given) ?? '');
  if (mayBeThousands(text)) return 'unknown';
  if (/,\d/.test(text)) return 'comma';
  return /\.\d/.test(text) ? 'point' : 'unknown';
}

/** A fraction, a typed number of NumPy or R, or a number in digit groups. */
function parseOtherForm(field: Subject, text: string, mark: DecimalMark): number {
  const bare = withoutTypeNames(text);
  if (isNumber(bare)) return parseNumber(field, bare, bare.includes(',') ? mark : 'point');
  const [above, below, ...rest] = bare.split('/').map((part) => part.trim());
  if (rest.length === 0 && isNumber(above) && isNumber(below ?? '')) {
    const divisor =
      parseNumber(field, below, mark) || reject(field, text, 'divide by a number other than 0');
    return parseNumber(field, above, mark) / divisor;
  }
  const plain = withoutGroups(text);
  if (plain) {
    // 10,100,200 and 10 100 may be attempts at several values.
    if (hasOnlyGroups(text) || /[.,]/.test(plain)) return Number(plain.replace(',', '.'));
    reject(field, text, `give one number without digit groups, such as ${plain}`);
  }
  if (text.startsWith('='))
    reject(
      field,
      text,
      'a formula counts only by its saved value, and this one has none. Open the file in a spreadsheet, recalculate and save it',
    );
  if (text.startsWith('#')) reject(field, text, 'mend the formula, or give the number');
  return reject(
    field,
    text,
    'give a plain number such as 1250 or 0.5, without units or digit groups',
  );
}

export function parseNumber(field: Subject, typed: string, mark: DecimalMark): number {
  const text = cleaned(typed);
  if (text === '') reject(field, undefined, 'give a number');
  if (!isNumber(text)) return parseOtherForm(field, text, mark);
  if (mayBeThousands(text) && mark !== (text.includes(',') ? 'comma' : 'point')) {
    const whole = text.replace(/[.,]/, '');
    const decimal = Number(text.replace(',', '.'));
    // The other mark would make the rest of the file ambiguous.
    const forms = { point: String(decimal), comma: text.replace('.', ','), unknown: `${text}0` };
    const clear = Number.isInteger(decimal) ? decimal : forms[mark];
    reject(field, text, `that is ambiguous; write ${whole} for thousands or ${clear} for decimals`);
  }
  return Number(text.replace(',', '.'));
}

/** A number, or infinity as the erratum, Python and R write it. */
export function parseUnlimited(field: Subject, typed: string, mark: DecimalMark): number {
  return /^(?:inf(?:inity)?|∞)$/i.test(cleaned(typed)) ? Infinity : parseNumber(field, typed, mark);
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
