// From a drawing to the files that a journal takes.
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { renderAsync } from '@resvg/resvg-js';
import PdfKit from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { type Figure, specOf } from './figure.js';
import { fontFaceFor, SANS, SERIF, typefaceFor, typefacesIn } from './font.js';
import type { Theme } from './theme.js';
import { type Drawing, drawToWidth, measureTextBy, standaloneSvg } from './svg.js';

const POINTS_PER_INCH = 72;

measureTextBy((text, font, size) => size * typefaceFor(font).widthOf(text));

export type DrawnFigure = Omit<Figure, 'spec'> & Drawing;

export async function draw(figure: Figure, theme: Theme): Promise<DrawnFigure> {
  const spec = specOf(figure, theme);
  const panels = (spec as { facet?: { sort: string[] } }).facet?.sort.length ?? 1;
  return { ...figure, ...(await drawToWidth(spec, panels > 1 ? theme.pageWidth : theme.width)) };
}

/** Records the resolution, without which a layout program places the image at the wrong size. */
function withResolution(png: Buffer, dpi: number): Buffer {
  const headerEnd = 33;
  const dotsPerMetre = Math.round(dpi / 0.0254);
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  chunk.writeUInt32BE(dotsPerMetre, 8);
  chunk.writeUInt32BE(dotsPerMetre, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, headerEnd), chunk, png.subarray(headerEnd)]);
}

async function toPng({ svg }: Drawing, dpi: number): Promise<Buffer> {
  const [typeface = SANS] = typefacesIn([svg]);
  const image = await renderAsync(svg, {
    fitTo: { mode: 'zoom', value: dpi / POINTS_PER_INCH },
    font: {
      fontFiles: [SANS.path, SERIF.path],
      loadSystemFonts: false,
      defaultFontFamily: typeface.name,
      sansSerifFamily: SANS.name,
      serifFamily: SERIF.name,
    },
  });
  return withResolution(image.asPng(), dpi);
}

function toPdf({ svg, width, height }: Drawing, title: string): Promise<Buffer> {
  // PDFKit's built-in fonts drop Greek letters, and today's date would change the bytes.
  const document = new PdfKit({
    size: [width, height],
    margin: 0,
    font: (typefacesIn([svg])[0] ?? SANS).path,
    info: { Title: title, CreationDate: new Date(0) },
  });
  // Vega writes a solid line as dashes with gaps of 0, which PDFKit refuses.
  const solid = svg.replace(/ stroke-dasharray="[\d.]+,0"/g, '');
  drawSvg(document, solid, 0, 0, {
    assumePt: true,
    fontCallback: (family) => typefaceFor(family).path,
  });
  document.end();
  return buffer(document);
}

/** By file extension. */
export async function imagesOf(
  drawing: Drawing,
  title: string,
  dpi: number,
): Promise<Record<'svg' | 'pdf' | 'png', string | Buffer>> {
  const [png, fontFace, pdf] = await Promise.all([
    toPng(drawing, dpi),
    fontFaceFor([drawing.svg]),
    toPdf(drawing, title),
  ]);
  return { svg: standaloneSvg(drawing, fontFace), pdf, png };
}
