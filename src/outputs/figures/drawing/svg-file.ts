// A drawing as a file of its own, and back again for a page.

export interface Picture {
  /** The font is not embedded yet. */
  svg: string;
  /** The size is in points. */
  width: number;
  height: number;
}

export function pictureOf(svg: string): Picture {
  const [, width, height] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
  return { svg, width: Number(width), height: Number(height) };
}

/** Sized in points, with a rule that embeds the font. */
export function standaloneSvg({ svg, width, height }: Picture, fontFace: string): string {
  return `${svg.replace(/ width="[^"]*" height="[^"]*"([^>]*>)/, ` width="${width}pt" height="${height}pt"$1<style>${fontFace}</style>`)}\n`;
}

/** Undoes `standaloneSvg`. */
export function pictureIn(file: string): Picture {
  const own = / width="([^"]*)pt" height="([^"]*)pt"([^>]*>)<style>[^<]*<\/style>/;
  return pictureOf(file.trimEnd().replace(own, ' width="$1" height="$2"$3'));
}
