import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import subsetFont from 'subset-font';
import { FONT_NAME } from './theme.js';

export const FONT_PATH = createRequire(import.meta.url).resolve(
  '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf',
);

const bytes = readFileSync(FONT_PATH);
const font = create(bytes) as Font;
const widths = new Map<string, number>();

export function textWidth(text: string, size: number): number {
  let width = widths.get(text);
  if (width === undefined)
    widths.set(text, (width = font.layout(text).advanceWidth / font.unitsPerEm));
  return width * size;
}

/** A CSS rule that carries just the letters that the drawings use. */
export async function fontFaceFor(svgs: readonly string[]): Promise<string> {
  const texts = svgs.flatMap((svg) => svg.match(/(?<=>)[^<]+/g) ?? []);
  const letters = [...new Set(`${texts.join('')}&<>"`)].toSorted().join('');
  const subset = await subsetFont(bytes, letters, { targetFormat: 'woff' });
  return `@font-face{font-family:${FONT_NAME};src:url(data:font/woff;base64,${subset.toString('base64')})}`;
}
