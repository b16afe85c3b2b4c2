import { buffer } from 'node:stream/consumers';
import { color, rgb } from 'd3-color';
import { zlibSync } from 'fflate';
import PdfKit from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { InputError, show } from '../../../inventory/model/input-error.js';
import { fontFilesOf, typefaceFor } from './font.js';
import type { Drawing } from './svg.js';

export type PdfPage = Pick<Drawing, 'svg' | 'width' | 'height'> & { title: string };

function plainColour(colour: string): string {
  if (/^(?:none|url\(#.*|#[\da-f]{6})$/i.test(colour)) return colour;
  const { r, g, b, opacity } = rgb(colour).clamp();
  if (color(colour)) return `rgba(${r},${g},${b},${opacity})`;
  throw new InputError(
    `a PDF cannot show the colour ${show(colour)}: write one such as #cc0000, or hsl(0, 100%, 40%).`,
  );
}

/** The converter would pass over most ways to write a colour, and PDFKit refuses a dash or a gap of 0. */
function inPlainTerms(svg: string): string {
  if (/ style="[^"]*mix-blend-mode/.test(svg))
    throw new InputError('a PDF cannot show a blend as the SVG does: use opacity instead.');
  return svg.replace(/<[^>]*>/g, (tag) =>
    tag
      .replace(/(?<= (?:fill|stroke|stop-color)=")[^"]+/g, plainColour)
      .replace(/ stroke-dasharray="(?:[\d.]+,0|[0,]*|[^"]*-[^"]*)"/, '')
      .replace(/(?<= stroke-dasharray=")[^"]*/, (dashes) =>
        dashes
          .split(',')
          .map((length) => Math.max(0.001, Number(length)))
          .join(),
      ),
  );
}

type Reference = PDFKit.PDFKitReference & { buffer: Uint8Array[]; data: { Filter?: string } };

/** PDFKit would compress with Node's zlib, whose bytes differ from one build of Node to the next. */
class RepeatablePdf extends PdfKit {
  override ref(data: object): Reference {
    const reference = super.ref(data) as Reference;
    const finalize = reference.finalize.bind(reference);
    reference.finalize = (): void => {
      if (reference.buffer.length > 0 && !reference.data.Filter) {
        reference.buffer = [zlibSync(Buffer.concat(reference.buffer))];
        reference.data.Filter = 'FlateDecode';
      }
      finalize();
    };
    return reference;
  }
}

/** The default export, so that a thread can run this file. */
export default function toPdf({ svg, width, height, title }: PdfPage): Promise<Uint8Array> {
  const files = fontFilesOf(svg);
  const [firstFile] = files.values();
  // PDFKit's built-in fonts drop Greek letters, and today's date would change the bytes.
  const document = new RepeatablePdf({
    compress: false,
    size: [width, height],
    margin: 0,
    font: firstFile,
    info: { Title: title, CreationDate: new Date(0) },
  });
  drawSvg(document, inPlainTerms(svg), 0, 0, {
    warningCallback(warning) {
      throw new InputError(
        `a PDF cannot show this figure as its SVG does (${warning}): simplify the spec.`,
      );
    },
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
