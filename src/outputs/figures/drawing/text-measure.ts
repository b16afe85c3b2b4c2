// What the fonts that we carry make of a text.
import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import { textByTypeface, type Typeface, typefaceFor } from './font.js';
import type { FontChoice } from './font-choice.js';

const fonts = new Map<string, { font: Font; widths: Map<string, number> }>();

function opened(typeface: Typeface, text: string): { font: Font; widths: Map<string, number> } {
  const path = typeface.fileFor(text);
  const entry = fonts.get(path) ?? { font: create(readFileSync(path)) as Font, widths: new Map() };
  fonts.set(path, entry);
  return entry;
}

function lacking(font: Font, text: string): string[] {
  return [...text].filter((sign) => !font.hasGlyphForCodePoint(sign.codePointAt(0) as number));
}

/** At a size of 1. A browser sets a letter that we lack in another font, often a whole em wide. */
export function widthOf(text: string, choice: FontChoice): number {
  const { font, widths } = opened(typefaceFor(choice), text);
  let width = widths.get(text);
  if (width === undefined) {
    const { glyphs, positions } = font.layout(text);
    width = 0;
    for (const [i, { id }] of glyphs.entries())
      width += id === 0 ? 1 : positions[i].xAdvance / font.unitsPerEm;
    widths.set(text, width);
  }
  return width;
}

/** The letters of a drawing that come out as boxes in a PDF or a PNG. */
export function missingLetters(svg: string): string[] {
  return [...textByTypeface([svg])].flatMap(([typeface, text]) =>
    lacking(opened(typeface, text).font, text),
  );
}
