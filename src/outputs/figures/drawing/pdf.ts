import { buffer } from 'node:stream/consumers';
import PdfKit from 'pdfkit';
import drawSvg from 'svg-to-pdfkit';
import { fontFilesOf, typefaceFor } from './font.js';
import type { Drawing } from './svg.js';

export type PdfPage = Pick<Drawing, 'svg' | 'width' | 'height'> & { title: string };

/** The default export, so that a thread can run this file. */
export default function toPdf({ svg, width, height, title }: PdfPage): Promise<Uint8Array> {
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
