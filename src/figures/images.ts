// From a drawing to the files that a journal takes.
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { renderAsync } from '@resvg/resvg-js';
import PdfKit from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { fontFaceFor, textByTypeface, type Typeface, typefaceFor } from './font.js';
import { type Drawing, standaloneSvg } from './svg.js';

const POINTS_PER_INCH = 72;

/** The font file for each typeface of a drawing. There is always at least one. */
function fontFilesOf(svg: string): Map<Typeface, string> {
  const texts = textByTypeface([svg]);
  if (texts.size === 0) texts.set(typefaceFor({}), '');
  return new Map([...texts].map(([typeface, text]) => [typeface, typeface.fileFor(text)]));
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
  // The rasteriser leaves out text in a family that it does not know.
  const inOurFonts = svg.replace(
    /(?<= font-family=")[^"]*/g,
    (font) => typefaceFor({ font }).family,
  );
  const image = await renderAsync(inOurFonts, {
    fitTo: { mode: 'zoom', value: dpi / POINTS_PER_INCH },
    font: { fontFiles: [...fontFilesOf(svg).values()], loadSystemFonts: false },
  });
  return withResolution(image.asPng(), dpi);
}

function toPdf({ svg, width, height }: Drawing, title: string): Promise<Buffer> {
  const files = fontFilesOf(svg);
  const [firstFile] = files.values();
  // PDFKit's built-in fonts drop Greek letters, and today's date would change the bytes.
  const document = new PdfKit({
    size: [width, height],
    margin: 0,
    font: firstFile,
    info: { Title: title, CreationDate: new Date(0) },
  });
  // Vega writes a solid line as dashes with gaps of 0, which PDFKit refuses.
  const solid = svg.replace(/ stroke-dasharray="[\d.]+,0"/g, '');
  drawSvg(document, solid, 0, 0, {
    assumePt: true,
    fontCallback(font, isBold, isItalic) {
      const fontWeight = isBold ? 'bold' : 'normal';
      const fontStyle = isItalic ? 'italic' : 'normal';
      return files.get(typefaceFor({ font, fontWeight, fontStyle })) ?? firstFile;
    },
  });
  document.end();
  return buffer(document);
}

/** By file extension. The PNG is painted on another thread, while this one goes on. */
export async function imagesOf(
  drawing: Drawing,
  title: string,
  dpi: number,
): Promise<Record<'svg' | 'pdf' | 'png', string | Buffer>> {
  const [png, pdf] = await Promise.all([toPng(drawing, dpi), toPdf(drawing, title)]);
  return { svg: standaloneSvg(drawing, fontFaceFor([drawing.svg])), pdf, png };
}
