import { require } from '../../common/require.js';
import { MARKS } from '../../common/text/notation.js';
import { InputError } from '../../inventory/model/input-error.js';

// The $…$ in a label. Temml parses it, and we pass on only the parts that every format can set.

/** Pandoc's rule: no space just inside either sign, and no digit after the second. Ours adds US$) and k$/week. */
const DOLLARS = /\\\$|\$(?=[^\s),;/])((?:\\.|[^$\\])+?)(?<=\S)\$(?!\d)/g;
const ELEMENT = /<(m\w+)([^>]*)>([^<]*)<\/\1>/g;
/** Ends each child of an element. */
const CHILD_END = '\0';
const SPACE = '\u00a0';
/** The space beside a sign, which a script leaves out. */
const GAP = '\x02';
const ACCENTS: Record<string, string | undefined> = {
  ˆ: '\u0302',
  '~': '\u0303',
  '‾': '\u0304',
  '˙': '\u0307',
  top: '\u0305',
  bottom: '\u0332',
};
/** Each sign turns into a form that our fonts have. */
const SIGNS: Record<string, string | undefined> = {
  '∗': '*',
  '⋅': '·',
  '∣': '|',
  '&lt;': '<',
  '&gt;': '>',
  '&amp;': '&',
  '&quot;': '"',
  '\u2061': '',
};
const SETTABLE = /^[ -\]a-~\u00a0Α-ωϑϕϵℓ−±×·÷≤≥≠≈∞∑∂→←′…†]*$/;

interface Temml {
  renderToString(tex: string, options: object): string;
}

function unset(what: string): never {
  throw new InputError(`we cannot set ${what}`);
}

function leaf(tag: string, attributes: string, content: string): string {
  const text = content.replace(/&\w+;|./gu, (sign) => SIGNS[sign] ?? sign);
  if (!SETTABLE.test(text) || /color|bold/.test(attributes)) unset(`${text} in that form`);
  // MathML sets a single letter in italics, and a word upright.
  const isWord =
    tag === 'mtext' ||
    tag === 'mspace' ||
    (tag === 'mi' && (text.length > 1 || attributes.includes('"normal"')));
  if (tag === 'mo' && /^[a-z]{2,}$/.test(text)) return GAP + leaf('mtext', '', text) + GAP;
  if (isWord) return text && MARKS.upright + text.replaceAll(' ', SPACE) + MARKS.upright;
  if (text === ',' && tag === 'mo') return text + GAP;
  return /^[=<>≤≥≠≈→←+−±×÷]$/.test(text) && !attributes.includes('"prefix"')
    ? GAP + text + GAP
    : text;
}

function accented(base: string, accent: string): string {
  const mark = ACCENTS[accent];
  const letters = base.match(/[\p{L}\p{N}]/gu) ?? [];
  // A line runs on from letter to letter, and a hat cannot.
  const isLine = accent === 'top' || accent === 'bottom';
  const hasSigns = /[ -/:-@[\]\u00a0−±×·÷≤≥≠≈]/.test(base);
  const fits = !hasSigns && (letters.length === 1 || isLine);
  if (!mark || !fits || base.includes(MARKS.scriptEnd)) unset('that accent: put it on one letter');
  return base.replace(/[\p{L}\p{N}]/gu, `$&${mark}`);
}

function element(tag: string, attributes: string, content: string): string {
  const [base, ...others] = content.split(CHILD_END);
  const script = (sign: string, inner: string): string =>
    base.endsWith(MARKS.scriptEnd)
      ? unset('a script on a script')
      : sign + inner.replaceAll(GAP, '') + MARKS.scriptEnd;
  if (tag === 'mo' && content in ACCENTS) return content;
  if (['mi', 'mn', 'mo', 'mtext'].includes(tag)) return leaf(tag, attributes, content);
  if (tag === 'mspace') return leaf(tag, '', /width="[\d.]/.test(attributes) ? ' ' : '');
  if (['math', 'mrow', 'mpadded'].includes(tag)) return content.replaceAll(CHILD_END, '');
  if (tag === 'msub' || tag === 'msup') return base + script(tag === 'msub' ? '_' : '^', others[0]);
  if (tag === 'msubsup') return base + script('_', others[0]) + script('^', others[1]);
  if (tag === 'mover') return accented(base, others[0]);
  if (tag === 'menclose') return accented(base, /notation="(\w+)"/.exec(attributes)?.[1] ?? '');
  return unset('a fraction, a root or the like');
}

function parsed(tex: string, temml: Temml): string {
  // Temml would make a power of it.
  if (/\\overset/.test(tex)) unset('one sign above another');
  // TeX would drop all that follows a percent sign.
  const escaped = tex.replace(/\\.|%/g, (sign) => (sign === '%' ? '\\%' : sign));
  let markup = temml.renderToString(escaped, { throwOnError: true, maxExpand: 100 });
  // From the innermost elements outwards. A < of our own must not look like a tag.
  const reduced = (_: string, tag: string, attributes: string, content: string): string =>
    element(tag, attributes, content).replaceAll('<', '\x01') + CHILD_END;
  while (markup.includes('<')) {
    const next = markup.replace(ELEMENT, reduced);
    markup = next === markup ? unset('that') : next;
  }
  return (
    MARKS.open + markup.slice(0, -1).replaceAll('\x01', '<').replaceAll(GAP, SPACE) + MARKS.close
  );
}

/** What cannot be set stays as it was typed. */
export function withMathematics(label: string, warn: (fault: string) => void): string {
  return label.replace(DOLLARS, (whole, tex: string | undefined) => {
    if (tex === undefined) return '$';
    // Outside the try, since a parser that will not load is no fault of the label.
    const temml: Temml = require('temml');
    try {
      return parsed(tex, temml);
    } catch (error) {
      const [line] = (error as Error).message.split('\n');
      warn(`${whole} stays text (${line.replace(/ at (?:position|end).*/, '').trim()}).`);
      return whole;
    }
  });
}
