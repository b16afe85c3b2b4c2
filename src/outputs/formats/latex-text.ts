import { nested, piecesOf, plain, type Atom } from '../../common/text/notation.js';

// Any text as LaTeX that pdflatex sets with no package, and how wide it comes out.

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega';
const CAPITALS =
  'A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P S Sigma T Upsilon Phi X Psi Omega';
const MATHS =
  '≥geq ≤leq ≠neq ≈approx ±pm ×times ÷div ·cdot ∞infty →rightarrow ←leftarrow †dagger ‡ddagger ∑sum √surd ∈in µmu ∂partial ℓell ϑvartheta ϕphi ϵepsilon ′prime';

function alphabet(names: string, first: string): [string, string][] {
  return names
    .split(' ')
    .map((name, i) => [
      String.fromCharCode(first.charCodeAt(0) + i),
      `$${name.length > 1 ? '\\' : ''}${name}$`,
    ]);
}

const SPECIAL = new Map<string, string>([
  ...[...'&%#_{}'].map((sign): [string, string] => [sign, `\\${sign}`]),
  ...alphabet(GREEK, 'α'),
  ...alphabet(CAPITALS, 'Α'),
  ...MATHS.split(' ').map((pair): [string, string] => [pair[0], `$\\${pair.slice(1)}$`]),
  ...[...'⁰¹²³⁴⁵⁶⁷⁸⁹'].map((sign, digit): [string, string] => [sign, `$^${digit}$`]),
  ...[...'₀₁₂₃₄₅₆₇₈₉'].map((sign, digit): [string, string] => [sign, `$_${digit}$`]),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    $: '$\\$$',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '"': '\\texttt{"}',
    '`': '{`}',
    '[': '{[}',
    ']': '{]}',
    '*': '{*}',
    '–': '--',
    '—': '---',
    '−': '$-$',
    '…': '\\dots{}',
    '‘': '{`}',
    '’': "'",
    '“': '{``}',
    '”': "''",
    '°': '$^\\circ$',
    '€': 'EUR',
    '£': '\\pounds{}',
    '§': '\\S{}',
    ß: '\\ss{}',
    æ: '\\ae{}',
    Æ: '\\AE{}',
    œ: '\\oe{}',
    Œ: '\\OE{}',
    ø: '\\o{}',
    Ø: '\\O{}',
    ł: '\\l{}',
    Ł: '\\L{}',
    ı: '\\i{}',
  }),
]);

/** LaTeX's accent for each combining mark. */
const ACCENTS = new Map(
  Object.entries({
    '\u0300': '`',
    '\u0301': "'",
    '\u0302': '^',
    '\u0303': '~',
    '\u0304': '=',
    '\u0306': 'u',
    '\u0307': '.',
    '\u0308': '"',
    '\u030a': 'r',
    '\u030b': 'H',
    '\u030c': 'v',
    '\u0323': 'd',
    '\u0327': 'c',
  }),
);

const BLANKS = /[\s\p{Cc}]+/gu;

function known(sign: string): string | undefined {
  const [letter, mark, ...more] = sign.normalize('NFD');
  if (ACCENTS.has(mark) && more.length === 0 && /[a-z]/i.test(letter))
    return `\\${ACCENTS.get(mark)}{${letter}}`;
  return SPECIAL.get(sign) ?? (/[ -~]/.test(sign) ? sign : undefined);
}

/** A letter that the standard fonts lack is spelt as its code point, so that nothing vanishes. */
function settable(text: string): string {
  const signs = [...text.normalize('NFC').replace(BLANKS, ' ')];
  return signs
    .map((sign) =>
      known(sign) === undefined ? `<U+${sign.codePointAt(0)?.toString(16).toUpperCase()}>` : sign,
    )
    .join('');
}

const MOST_LETTERS_NAMED = 12;

/** Says which letters of these texts become code points, if any do. */
export function codePointsWarning(texts: readonly string[]): string | undefined {
  const signs = new Set(
    piecesOf(texts.join(' '), () => '', String)
      .join('')
      .normalize('NFC')
      .replace(BLANKS, ' '),
  );
  const letters = [...signs].filter((sign) => known(sign) === undefined);
  if (letters.length === 0) return undefined;
  const more = letters.length > MOST_LETTERS_NAMED ? ' and more' : '';
  return `pdflatex's standard fonts lack ${letters.slice(0, MOST_LETTERS_NAMED).join(' ')}${more}, so the LaTeX has code points such as ${settable(letters[0])} in their place. Write those names in Latin or Greek letters, or put them back by hand for a LaTeX that has the fonts.`;
}

/** Two hyphens would join into a dash, and one before a number is a minus sign. */
function hyphenAt(word: readonly string[], i: number): string {
  if (word[i + 1] === '-') return '-{}';
  return i < 2 && /^\(?-\d/.test(word.join('')) ? '$-$' : '-';
}

const MATH_ACCENTS: Record<string, string> = {
  '\u0302': 'hat',
  '\u0303': 'tilde',
  '\u0304': 'bar',
  '\u0305': 'overline',
  '\u0307': 'dot',
  '\u0332': 'underline',
};
/** Where mathematics differs from text. */
const MATH_SIGNS: Record<string, string | undefined> = {
  ε: '\\varepsilon',
  φ: '\\varphi',
  '<': '<',
  '>': '>',
  '|': '|',
  '-': '\\mbox{-}',
  '\\': '\\backslash',
  '~': '\\sim',
  '…': '\\ldots',
  $: '\\$',
};

function atomInLatex({ text: [sign, ...marks], isUpright }: Atom): string {
  // LaTeX spaces signs by itself.
  if (sign === '\u00a0') return isUpright ? '\\,' : '';
  let latex = MATH_SIGNS[sign] ?? known(sign)?.replaceAll('$', '') ?? '';
  if (/^\{.\}$/.test(latex)) latex = sign;
  else if (isUpright && /[a-z]/i.test(sign)) latex = `\\mathrm{${sign}}`;
  else if (/\\[a-z]+$/i.test(latex)) latex += ' ';
  return marks.reduce((base, mark) => `\\${MATH_ACCENTS[mark] ?? 'mathord'}{${base}}`, latex);
}

export function mathematicsInLatex(atoms: readonly Atom[]): string {
  const latex = nested(atoms, atomInLatex, (sign, inner) => `${sign}{${inner}}`)
    .replace(/(?:\\mathrm\{\w\})+/g, (word) => `\\mathrm{${word.replace(/\\mathrm\{|\}/g, '')}}`)
    .replace(/ (?![a-z])/gi, '');
  return `$${latex || '{}'}$`;
}

/** @param longestUnbroken Lines may break anywhere inside a word that is longer than this. */
export function escapeLatex(text: string, longestUnbroken: number = Infinity): string {
  return piecesOf(text, mathematicsInLatex, (piece) => textInLatex(piece, longestUnbroken)).join(
    '',
  );
}

function textInLatex(text: string, longestUnbroken: number): string {
  const words = settable(text)
    .split(' ')
    .map((word) => {
      const signs = [...word].map((sign, i, all) =>
        sign === '-' ? hyphenAt(all, i) : known(sign),
      );
      return signs.join(word.length > longestUnbroken ? '\\allowbreak{}' : '');
    });
  return words.join(' ').replace(/(geq|leq)\$ /g, '$1$$~');
}

/** In points, in 8-point Computer Modern, and never too little. */
export function typesetWidth(text: string): number {
  let width = 0;
  for (const sign of settable(plain(text).normalize('NFD').replace(/\p{M}/gu, ''))) {
    if (/[.,:;'!il|[\]]/.test(sign)) width += 2.4;
    else if (/[ fj]/.test(sign)) width += 2.9;
    else if (/[()rstI]/.test(sign)) width += 3.4;
    else if (/[cez†]/.test(sign)) width += 3.8;
    else if (/[\dago/*–]/.test(sign)) width += 4.3;
    else if (/[a-ln-vxy_S]/.test(sign)) width += 4.8;
    else if (/[A-FLPRTZ]/.test(sign)) width += 6.5;
    else if (/[MW…—∞→←∑ÆŒ]/.test(sign)) width += 10;
    else width += sign === '€' ? 19 : 7.2;
  }
  return width;
}

/** The same for a cell or a macro of numbers, where 3.5e-7 is a power of ten. */
export function numbersInLatex(text: string): string {
  return text
    .split(/(?<=\d)e([+-]\d+)\b/)
    .map((part, i) => (i % 2 === 1 ? `\${}\\times10^{${Number(part)}}$` : escapeLatex(part)))
    .join('');
}
/** A longtable fails in two columns, so there it takes pages of its own. */
export const ONE_COLUMN = {
  before:
    '\\csname if@twocolumn\\endcsname\\onecolumn\\let\\afterlongtable\\twocolumn\\else\\let\\afterlongtable\\relax\\fi\n',
  after: '\\afterlongtable\n',
};
