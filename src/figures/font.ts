import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import subsetFont from 'subset-font';

export class Typeface {
  readonly path: string;
  private readonly widths = new Map<string, number>();
  private font: Font | undefined;

  constructor(readonly name: string) {
    this.path = createRequire(import.meta.url).resolve(
      `@expo-google-fonts/${name.toLowerCase()}/400Regular/${name}_400Regular.ttf`,
    );
  }

  /** At a size of 1. */
  widthOf(text: string): number {
    const font = (this.font ??= create(readFileSync(this.path)) as Font);
    let width = this.widths.get(text);
    if (width === undefined)
      this.widths.set(text, (width = font.layout(text).advanceWidth / font.unitsPerEm));
    return width;
  }

  /** A CSS rule that carries just these letters. */
  async ruleFor(text: string): Promise<string> {
    const letters = [...new Set(`${text}&<>"`)].toSorted().join('');
    const subset = await subsetFont(readFileSync(this.path), letters, { targetFormat: 'woff' });
    return `@font-face{font-family:${this.name};src:url(data:font/woff;base64,${subset.toString('base64')})}`;
  }
}

export const SANS = new Typeface('Arimo');
export const SERIF = new Typeface('Tinos');

/** Of the two fonts that we carry, the one that stands for a CSS font family. */
export function typefaceFor(family: string): Typeface {
  return /tinos|times|(?<!sans-)serif/i.test(family) ? SERIF : SANS;
}

export function typefacesIn(svgs: readonly string[]): Typeface[] {
  const families = svgs.flatMap((svg) => svg.match(/(?<=font-family=")[^"]*/g) ?? []);
  return [...new Set([...new Set(families)].map(typefaceFor))];
}

/** CSS that embeds the letters that the drawings use. */
export async function fontFaceFor(svgs: readonly string[]): Promise<string> {
  const text = svgs.flatMap((svg) => svg.match(/(?<=>)[^<]+/g) ?? []).join('');
  return (await Promise.all(typefacesIn(svgs).map((typeface) => typeface.ruleFor(text)))).join('');
}
