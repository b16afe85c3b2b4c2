// From a drawing to the files that a journal takes.
import { crc32 } from 'node:zlib';
import type * as Resvg from '@resvg/resvg-js';
import { onThread } from '../../../common/threads.js';
import { requireNative } from '../../../common/require.js';
import { fontFaceFor, textByTypeface, typefaceFor } from './font.js';
import type { PdfPage } from './pdf.js';
import { standaloneSvg } from './svg-file.js';
import type { Drawing } from './svg.js';

const POINTS_PER_INCH = 72;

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
  // It also shapes a whole line in each font, and gives up a font that lacks any of its letters.
  const texts = textByTypeface([svg]);
  const letters = [...texts.values()].join('');
  const fontFiles = [...texts.keys()].map((typeface) => typeface.fileFor(letters));
  const { renderAsync } = requireNative<typeof Resvg>('@resvg/resvg-js');
  const image = await renderAsync(inOurFonts, {
    fitTo: { mode: 'zoom', value: dpi / POINTS_PER_INCH },
    font: { fontFiles, loadSystemFonts: false },
  });
  return withResolution(image.asPng(), dpi);
}

/** One at a time, since a large image takes much memory while it is painted. */
let lastPng: Promise<unknown> = Promise.resolve();

function pngInTurn(drawing: Drawing, dpi: number): Promise<Buffer> {
  const png = lastPng.then(() => toPng(drawing, dpi));
  lastPng = png.catch(() => {});
  return png;
}

const pdfOnThread = onThread<PdfPage, Uint8Array>('dist/outputs/figures/drawing/pdf.js');

async function pdfHere(page: PdfPage): Promise<Uint8Array> {
  const { default: toPdf } = await import('./pdf.js');
  return toPdf(page);
}

/**
 * By file extension. The PNG is painted on another thread, while this one goes on.
 * @param hasThread Makes the PDF on another too, which pays for several figures. The bytes are the same.
 */
export async function imagesOf(
  drawing: Drawing,
  title: string,
  dpi: number,
  hasThread: boolean = false,
): Promise<Record<'svg' | 'pdf' | 'png', string | Uint8Array>> {
  const { svg, width, height } = drawing;
  const page = { svg, width, height, title };
  const [png, pdf] = await Promise.all([
    pngInTurn(drawing, dpi),
    hasThread ? pdfOnThread(page) : pdfHere(page),
  ]);
  return { svg: standaloneSvg(drawing, fontFaceFor([svg])), pdf, png };
}
