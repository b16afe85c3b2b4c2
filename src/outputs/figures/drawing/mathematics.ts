import { MARKS, piecesOf, plain, RAISED, type Atom } from '../../../common/text/notation.js';
import { type FontChoice, fontChoiceIn, type Measure } from './font-choice.js';

// Mathematics in a figure, as runs of real text.

/** Of the size of the text that a script belongs to. */
const SCRIPT = { size: 0.72, _: 0.2, '^': -0.38 };
/** Signs that we place ourselves, since a PDF would lose a combining mark. The last two suit any letter. */
const ACCENTS: Record<string, string | undefined> = {
  '\u0302': 'ˆ',
  '\u0303': '˜',
  '\u0304': 'ˉ',
  '\u0307': '˙',
  '\u0305': '¯',
  '\u0332': '_',
};
const TALL = /[\p{Lu}\dbdfhijkltβδζθλξ]/u;
/** How far italics lean, for each unit of height. */
const SLANT = 0.2;

/** Lengths are in sizes of the surrounding text. */
interface Run {
  text: string;
  isItalic: boolean;
  size: number;
  x: number;
  y: number;
  width: number;
}

type WidthOf = (text: string, isItalic: boolean) => number;

function accentOn(letter: Run, text: string, widthOf: WidthOf): Run {
  const { size, isItalic, x, y } = letter;
  const rise = '¯_'.includes(text) || !TALL.test(letter.text) ? 0 : 0.22;
  const lean = isItalic && text !== '_' ? SLANT * (0.3 + rise) : 0;
  const width = size * widthOf(text, false);
  return {
    text,
    isItalic: false,
    size,
    width,
    x: x + (letter.width - width) / 2 + size * lean,
    y: y - size * rise,
  };
}

function runsIn(text: string, widthOf: WidthOf): Run[] {
  const pieces = piecesOf<(Omit<Atom, 'isUpright'> & Partial<Atom>)[]>(
    text,
    (atoms) => atoms,
    (piece) => [{ text: piece, isItalic: false, scripts: '' }],
  );
  const runs: Run[] = [];
  // A superscript starts where the subscript under it did.
  let [end, scriptStart, next, last] = [0, 0, 0, ''];
  for (const { text: marked, isItalic, scripts, isUpright } of pieces
    .flat()
    .filter((atom) => atom.text)) {
    const [letters, ...marks] = isUpright === undefined ? [marked] : marked;
    let [size, y] = [1, RAISED.test(letters) && scripts ? -0.08 : 0];
    for (const sign of RAISED.test(letters) ? scripts.replace(/\^$/, '') : scripts) {
      y += size * SCRIPT[sign as '_' | '^'];
      size *= SCRIPT.size;
    }
    if (scripts === '' || last === '') next = scriptStart = end;
    else if (scripts[0] !== last[0]) next = scriptStart;
    const width = size * widthOf(letters, isItalic);
    const run = { text: letters, isItalic, size, x: next, y, width };
    runs.push(run, ...marks.map((mark) => accentOn(run, ACCENTS[mark] ?? mark, widthOf)));
    end = Math.max(end, (next += width));
    last = scripts;
  }
  return runs;
}

/** Measures runs in the font of the text around them. */
export function inFont(choice: FontChoice, widthOf: Measure): WidthOf {
  return (text, isItalic) => widthOf(text, isItalic ? { ...choice, fontStyle: 'italic' } : choice);
}

export function widthWithMathematics(text: string, widthOf: WidthOf): number {
  return Math.max(0, ...runsIn(text, widthOf).map(({ x, width }) => x + width));
}

const ENTITIES: Record<string, string> = { '&lt;': '<', '&gt;': '>', '&amp;': '&' };

function tspansOf(content: string, fontSize: number, widthOf: WidthOf): string {
  const points = (length: number): number => Number((length * fontSize).toFixed(2));
  const runs = runsIn(
    content.replace(/&(?:lt|gt|amp);/g, (entity) => ENTITIES[entity]),
    widthOf,
  );
  // Back to the baseline and the full width, where the next line and the alignment start from.
  const end = Math.max(...runs.map(({ x, width }) => x + width));
  if (
    runs.some(
      ({ size, text }) => size < 1 || Object.values(ACCENTS).includes(text) || RAISED.test(text),
    )
  )
    runs.push({ text: '\u200b', isItalic: false, size: 1, x: end, y: 0, width: 0 });
  const tspans = runs.map(({ text, isItalic, size, x, y }, i) => {
    const before = runs[i - 1] ?? { x: 0, y: 0, width: 0 };
    const numbers = {
      dx: points(x - before.x - before.width),
      dy: points(y - before.y),
      'font-size': size < 1 && points(size),
    };
    const attributes = Object.entries({ ...numbers, 'font-style': isItalic && 'italic' }).map(
      ([name, value]) => (value ? ` ${name}="${value}"` : ''),
    );
    // A space at the end of a run would be dropped.
    const letters = text
      .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)
      .replace(/^ | $/g, '\u00a0');
    return `<tspan${attributes.join('')}>${letters}</tspan>`;
  });
  return tspans.join('');
}

/** Vega has drawn each text with its marks inside. */
export function typeset(svg: string, widthOf: Measure): string {
  if (!svg.includes(MARKS.open)) return svg;
  const set = svg.replace(/(<text\b[^>]*>)(.*?)(?=<\/text>)/gs, (_, tag: string, lines: string) => {
    const fontSize = Number(/ font-size="([\d.]+)/.exec(tag)?.[1]);
    const measure = inFont(fontChoiceIn(tag), widthOf);
    return (
      tag + lines.replace(/(?<=^|>)[^<]*\u2061[^<]*/g, (line) => tspansOf(line, fontSize, measure))
    );
  });
  return plain(set);
}
