// Sums of rationals times exponentials: their signs, their digits and their text.
import { type Enclosure, exponential } from './exponential.js';
import { absolute, type Fraction, fractionText, negated, plus, times, ZERO } from './fraction.js';
import { pay, productPrice, type Work } from './work.js';

/** coefficient × e^−exponent, with the exponent in lowest terms. */
export interface Term {
  readonly coefficient: Fraction;
  readonly exponent: Fraction;
}

export type ClosedForm = readonly Term[];

const FIRST_BITS = 192;

export function difference(a: ClosedForm, b: ClosedForm): ClosedForm {
  return [...a, ...b.map((term) => ({ ...term, coefficient: negated(term.coefficient) }))];
}

/** One term for each exponent, and none that is 0. */
export function collected(form: ClosedForm): Term[] {
  const byExponent = new Map<string, Term>();
  for (const { coefficient, exponent } of form) {
    const key = fractionText(exponent);
    const known = byExponent.get(key)?.coefficient ?? ZERO;
    byExponent.set(key, { coefficient: plus(known, coefficient), exponent });
  }
  return [...byExponent.values()].filter(({ coefficient }) => coefficient.top !== 0n);
}

/** "2171/120 e^-3", and sums of such terms. */
export function closedFormText(form: ClosedForm): string {
  const texts = form.map(({ coefficient, exponent }) =>
    exponent.top === 0n
      ? fractionText(coefficient)
      : `${fractionText(coefficient)} e^-${fractionText(exponent)}`,
  );
  return texts.join(' + ') || '0';
}

/** Rounded to significant digits, and written as JavaScript would read it. */
function roundedText({ top, bottom }: Fraction, digits: number): string {
  if (top === 0n) return '0';
  const size = absolute(top);
  const roundedAt = (power: number): string => {
    const shift = 10n ** BigInt(Math.abs(digits - 1 - power));
    const [above, below] = power < digits ? [size * shift, bottom] : [size, bottom * shift];
    return String((2n * above + below) / (2n * below));
  };
  let power =
    Math.floor((size.toString(2).length - bottom.toString(2).length - 1) * Math.LOG10E * Math.LN2) -
    1;
  while (roundedAt(power).length > digits) power++;
  const text = roundedAt(power);
  const sign = top < 0n ? '-' : '';
  if (power < -4 || power >= digits) return `${sign}${text[0]}.${text.slice(1)}e${power}`;
  if (power < 0) return `${sign}0.${'0'.repeat(-power - 1)}${text}`;
  return `${sign}${text.slice(0, power + 1)}.${text.slice(power + 1)}`.replace(/\.$/, '');
}

/**
 * Reads closed forms through ever tighter enclosures of their exponentials. By the theorem of
 * Lindemann and Weierstrass a collected form is 0 only if it has no terms, and rational only if it
 * has no exponential, so the tightening always ends.
 */
export class ClosedFormReader {
  private readonly exponentials = new Map<string, Enclosure>();

  constructor(private readonly work: Work) {}

  signOf(form: ClosedForm): number {
    return this.agreed(form, ({ top }) => Math.sign(Number(top)));
  }

  /** Correctly rounded. */
  digitsOf(form: ClosedForm, digits: number): string {
    return this.agreed(form, (value) => roundedText(value, digits));
  }

  private agreed<T>(form: ClosedForm, read: (value: Fraction) => T): T {
    const terms = collected(form);
    for (let bits = FIRST_BITS; ; bits *= 2) {
      let [low, high] = [ZERO, ZERO];
      for (const term of terms) {
        const [least, most] = this.endsOf(term, bits);
        [low, high] = [plus(low, least), plus(high, most)];
      }
      pay(this.work, 5000 + 20 * productPrice(4 * low.bottom.toString(16).length));
      const answer = read(low);
      if (answer === read(high)) return answer;
    }
  }

  private endsOf({ coefficient, exponent }: Term, bits: number): [Fraction, Fraction] {
    const key = `${fractionText(exponent)} ${bits}`;
    const growth = this.exponentials.get(key) ?? exponential(exponent, bits, this.work);
    this.exponentials.set(key, growth);
    const one = 1n << BigInt(bits);
    const nearer = times(coefficient, { top: one, bottom: growth.high });
    const further = times(coefficient, { top: one, bottom: growth.low });
    return coefficient.top < 0n ? [further, nearer] : [nearer, further];
  }
}
