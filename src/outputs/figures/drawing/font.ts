// The fonts that figures carry. The build cuts small files from them, since the library that can do
// so needs WebAssembly, which cannot start under the memory limits of a cluster.
import { readFileSync } from 'node:fs';
import { packagePath } from '../../../common/package-info.js';
import { require } from '../../../common/require.js';
import { range } from '../../../inventory/model/numbers.js';
import { type FontChoice, fontChoiceIn } from './font-choice.js';

const between = (first: number, last: number): string =>
  String.fromCodePoint(...range(first, last));

const OUR_LETTERS = `${between(0x20, 0x7e)}\u00a0\u200b≥≤−–…×†αβλ⁻⁰¹²³⁴⁵⁶⁷⁸⁹`;
const SYMBOLS = `${between(0x391, 0x3c9)}ϑϕϵℓ±·÷≠≈∞∑∂→←′ˆ˜ˉ¯˙`;
/** Smallest first. The last adds accented Latin, Cyrillic, punctuation and more signs. */
const ALPHABETS = {
  basic: OUR_LETTERS,
  mathematics: OUR_LETTERS + SYMBOLS,
  european:
    OUR_LETTERS + SYMBOLS + between(0xa1, 0x17f) + between(0x370, 0x45f) + between(0x2010, 0x22ff),
};

type Family = 'Arimo' | 'Tinos';

/** Part of a typeface, in a file for each of the formats ttf and woff. */
interface Cut {
  letters: Set<string>;
  stem: string;
}

export class Typeface {
  readonly cuts: Cut[];
  private readonly variant: string;

  constructor(
    readonly family: Family,
    readonly isBold: boolean,
    readonly isItalic: boolean,
  ) {
    this.variant = `${isBold ? '700Bold' : '400Regular'}${isItalic ? '_Italic' : ''}`;
    // Only an edited figure has whole words in bold or italics.
    const [basic, ...larger] = Object.entries(ALPHABETS);
    const alphabets = [
      ...(isItalic ? [['symbols', 'αβλhLQ']] : []),
      basic,
      ...larger.slice(0, isBold || isItalic ? 1 : undefined),
    ];
    this.cuts = alphabets.map(([name, letters]) => ({
      letters: new Set(letters),
      stem: `${family}_${this.variant}-${name}`,
    }));
  }

  get wholeFile(): string {
    const { family, variant } = this;
    return require.resolve(
      `@expo-google-fonts/${family.toLowerCase()}/${variant}/${family}_${variant}.ttf`,
    );
  }

  /** The smallest file that has the letters of this text. */
  fileFor(text: string, format: 'ttf' | 'woff' = 'ttf'): string {
    const cut = this.cuts.find(({ letters }) => [...text].every((sign) => letters.has(sign)));
    return cut ? packagePath(`dist/fonts/${cut.stem}.${format}`) : this.wholeFile;
  }

  /** A CSS rule that embeds that file. */
  ruleFor(text: string): string {
    const path = this.fileFor(text, 'woff');
    const source = `data:font/${path.split('.').at(-1)};base64,${readFileSync(path, 'base64')}`;
    const weight = this.isBold ? 'font-weight:bold;' : '';
    const slant = this.isItalic ? 'font-style:italic;' : '';
    return `@font-face{font-family:${this.family};${weight}${slant}src:url(${source})}`;
  }
}

export const TYPEFACES: Typeface[] = (['Arimo', 'Tinos'] as const).flatMap((family) =>
  [false, true].flatMap((isBold) =>
    [false, true].map((isItalic) => new Typeface(family, isBold, isItalic)),
  ),
);

/** Of the typefaces that we carry, the one that stands for this choice. */
export function typefaceFor({ font = '', fontWeight, fontStyle }: FontChoice): Typeface {
  const family = /tinos|times|(?<!sans-)serif/i.test(font) ? 'Tinos' : 'Arimo';
  const isBold = String(fontWeight).startsWith('bold') || Number(fontWeight) >= 600;
  const isItalic = fontStyle === 'italic' || fontStyle === 'oblique';
  return TYPEFACES.find(
    (face) => face.family === family && face.isBold === isBold && face.isItalic === isItalic,
  ) as Typeface;
}

/** All the text that some drawings set in each typeface. */
export function textByTypeface(svgs: readonly string[]): Map<Typeface, string> {
  const texts = new Map<Typeface, string>();
  for (const [, attributes, content] of svgs.join('').matchAll(/<text\b([^>]*)>(.*?)<\/text>/gs)) {
    const choice = fontChoiceIn(attributes);
    for (const [, tag, letters] of `<>${content}`.matchAll(/(<[^>]*>)([^<]*)/g)) {
      const typeface = typefaceFor(
        tag.includes('"italic"') ? { ...choice, fontStyle: 'italic' } : choice,
      );
      texts.set(typeface, (texts.get(typeface) ?? '') + letters);
    }
  }
  return texts;
}

/** CSS that embeds the fonts that the drawings use. */
export function fontFaceFor(svgs: readonly string[]): string {
  return [...textByTypeface(svgs)].map(([typeface, text]) => typeface.ruleFor(text)).join('');
}

/** The font file for each typeface of a drawing. There is always at least one. */
export function fontFilesOf(svg: string): Map<Typeface, string> {
  const texts = textByTypeface([svg]);
  if (texts.size === 0) texts.set(typefaceFor({}), '');
  return new Map([...texts].map(([typeface, text]) => [typeface, typeface.fileFor(text)]));
}
