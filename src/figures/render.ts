import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import { renderAsync } from '@resvg/resvg-js';
import PdfKit from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import * as vega from 'vega';
import { compile } from 'vega-lite';
import { writeWhole } from '../files/disk.js';
import { FONT_PATH, fontFaceFor, textWidth } from './font.js';
import { type Figure, FONT_NAME, themed } from './theme.js';

const DOTS_PER_INCH = 300;
const POINTS_PER_INCH = 72;

// Without a canvas Vega only guesses how wide text is. Its types omit this hook.
const { textMetrics } = vega as unknown as {
  textMetrics: { width: (item: { fontSize: number }, text: unknown) => number };
};
textMetrics.width = (item, text) => textWidth(String(text ?? '').trim(), item.fontSize);

export interface DrawnFigure extends Figure {
  /** Without the font. */
  svg: string;
  /** In points. */
  width: number;
  height: number;
}

export async function draw(plain: Figure): Promise<DrawnFigure> {
  const figure = themed(plain);
  const view = new vega.View(vega.parse(compile(structuredClone(figure.spec)).spec), {
    renderer: 'none',
  });
  // Thousandths of a point are finer than any printer.
  const svg = (await view.toSVG()).replace(/ (?:d|transform)="[^"]*"/g, (attribute) =>
    attribute.replace(/\d+\.\d{4,}(?!\d*e)/g, (number) =>
      String(Number(Number(number).toFixed(3))),
    ),
  );
  view.finalize();
  const [, width, height] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(svg) ?? [];
  return { ...figure, svg, width: Number(width), height: Number(height) };
}

async function standaloneSvg({ svg, width, height }: DrawnFigure): Promise<string> {
  const style = `<style>${await fontFaceFor([svg])}</style>`;
  return `${svg.replace(/ width="[^"]*" height="[^"]*"([^>]*>)/, ` width="${width}pt" height="${height}pt"$1${style}`)}\n`;
}

/** Records the resolution, without which a layout program places the image at the wrong size. */
function withResolution(png: Buffer): Buffer {
  const headerEnd = 33;
  const dotsPerMetre = Math.round(DOTS_PER_INCH / 0.0254);
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  chunk.writeUInt32BE(dotsPerMetre, 8);
  chunk.writeUInt32BE(dotsPerMetre, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, headerEnd), chunk, png.subarray(headerEnd)]);
}

async function toPng({ svg }: DrawnFigure): Promise<Buffer> {
  const image = await renderAsync(svg, {
    fitTo: { mode: 'zoom', value: DOTS_PER_INCH / POINTS_PER_INCH },
    font: { fontFiles: [FONT_PATH], loadSystemFonts: false, defaultFontFamily: FONT_NAME },
  });
  return withResolution(image.asPng());
}

function toPdf({ svg, width, height, question }: DrawnFigure): Promise<Buffer> {
  // PDFKit's built-in fonts drop Greek letters, and today's date would change the bytes.
  const document = new PdfKit({
    size: [width, height],
    margin: 0,
    font: FONT_PATH,
    info: { Title: question, CreationDate: new Date(0) },
  });
  drawSvg(document, svg, 0, 0, { assumePt: true, fontCallback: () => FONT_PATH });
  document.end();
  return buffer(document);
}

export const FIGURE_FORMATS = ['svg', 'pdf', 'png', 'vl.json'] as const;

export async function writeFigure(folder: string, figure: Figure): Promise<DrawnFigure> {
  const drawn = await draw(figure);
  const [png, svg, pdf] = await Promise.all([toPng(drawn), standaloneSvg(drawn), toPdf(drawn)]);
  const contents = { svg, pdf, png, 'vl.json': `${JSON.stringify(drawn.spec)}\n` };
  for (const format of FIGURE_FORMATS)
    writeWhole(join(folder, 'figures', `${figure.name}.${format}`), contents[format]);
  return drawn;
}

/** A figure from an earlier drawing would otherwise sit beside data that no longer supports it. */
export function removeFigure(folder: string, name: string): void {
  for (const format of FIGURE_FORMATS)
    rmSync(join(folder, 'figures', `${name}.${format}`), { force: true });
}
