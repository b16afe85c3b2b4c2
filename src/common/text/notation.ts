import { runsOf } from './table.js';

// Mathematics inside a text. Invisible signs mark it, so a user's data is never taken for it, and
// what is left without them is its plain form. A script starts with _ or ^, and an accent is a
// combining mark.

export const MARKS = { open: '\u2061', upright: '\u2062', scriptEnd: '\u2063', close: '\u2064' };
const SPAN = /\u2061([^\u2061\u2064]*)\u2064/;

/** A letter with its accents, or a sign. */
export interface Atom {
  text: string;
  isItalic: boolean;
  /** Whether it is part of a word, such as max. */
  isUpright: boolean;
  /** The scripts that it lies in, outermost first, such as "_^". */
  scripts: string;
}

/** One of our own symbols, such as λ or h_3. */
export function symbol(letter: string, subscript?: string): string {
  return `${MARKS.open}${letter}${subscript ? `_${subscript}${MARKS.scriptEnd}` : ''}${MARKS.close}`;
}

function atomsOf(span: string): Atom[] {
  let [scripts, isUpright] = ['', false];
  return (span.match(/\P{M}\p{M}*/gu) ?? []).flatMap((text) => {
    if (text === MARKS.upright) isUpright = !isUpright;
    else if (text === MARKS.scriptEnd) scripts = scripts.slice(0, -1);
    else if (text === '_' || text === '^') scripts += text;
    else return { text, isUpright, scripts, isItalic: !isUpright && /^[A-Za-zα-ωϑϕϵ]/.test(text) };
    return [];
  });
}

/** A text's pieces of mathematics, and those between them. */
export function piecesOf<T>(
  text: string,
  ofMathematics: (atoms: Atom[]) => T,
  ofText: (piece: string) => T,
): T[] {
  return text
    .split(SPAN)
    .map((piece, i) => (i % 2 === 1 ? ofMathematics(atomsOf(piece)) : ofText(piece)));
}

/** Writes out atoms, with their scripts nested. */
export function nested(
  atoms: readonly Atom[],
  ofAtom: (atom: Atom) => string,
  ofScript: (sign: string, inner: string) => string,
  depth: number = 0,
): string {
  const runs = runsOf(atoms.map(({ scripts }) => scripts[depth] ?? ''));
  const texts = runs.map(({ title: sign, from, width }) => {
    const run = atoms.slice(from, from + width);
    return sign
      ? ofScript(sign, nested(run, ofAtom, ofScript, depth + 1))
      : run.map(ofAtom).join('');
  });
  return texts.join('');
}

/** A star or a prime stands high by itself. */
export const RAISED = /^[*′]+$/;

function plainScript(sign: string, inner: string): string {
  if (sign === '^' && RAISED.test(inner)) return inner;
  if (/^\d+$/.test(inner))
    return inner.replace(
      /\d/g,
      (digit) => (sign === '_' ? '₀₁₂₃₄₅₆₇₈₉' : '⁰¹²³⁴⁵⁶⁷⁸⁹')[Number(digit)],
    );
  return /^[\p{L}\p{N}]+$/u.test(inner) ? sign + inner : `${sign}(${inner})`;
}

/** The nearest form that a terminal can show. */
export function plain(text: string): string {
  if (!text.includes(MARKS.open)) return text;
  const ofAtoms = (atoms: Atom[]): string =>
    nested(atoms, (atom) => atom.text, plainScript)
      .normalize()
      .replaceAll('\u00a0', ' ');
  return piecesOf(text, ofAtoms, String).join('');
}

/** Changes a text without looking into its mathematics, which stands in as a word of its width. */
export function aroundMathematics(text: string, change: (masked: string) => string): string {
  const spans: string[] = [];
  const masked = text.replace(new RegExp(SPAN, 'g'), (span) =>
    String.fromCharCode(0xe000 + spans.push(span)).padEnd(plain(span).length, '\ue000'),
  );
  if (spans.length === 0) return change(text);
  return change(masked)
    .replace(/\n?\ue000/g, '')
    .replace(/[\ue001-\ue0ff]/g, (sign) => spans[sign.charCodeAt(0) - 0xe001] ?? sign);
}
