// JSON as Python writes it: with NaN for what is missing, and perhaps with one object a line.
import { type ParsedDocument, parseJson } from '../document.js';
import type { TextFile } from '../text.js';

/** An object that ends with its line, and another after it. */
export function isJsonLines(text: string): boolean {
  return /^\s*\{[^\n]*\}[ \t]*\n\s*\{/.test(text);
}

/** NaN becomes an empty text of the same length, so that every place stays true. */
export function withoutNaN(file: TextFile): TextFile {
  if (!file.text.includes('NaN')) return file;
  const text = file.text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\bNaN\b/g, (found) =>
    found === 'NaN' ? '"" ' : found,
  );
  return { ...file, text };
}

/** The result is a list of the lines' values. */
export function parseJsonLines(file: TextFile): ParsedDocument {
  const lines = file.text
    .split('\n')
    .flatMap((text, i) => (/^\s*(?:$|#|\/\/)/.test(text) ? [] : { text, number: i + 1 }));
  const parse = (i: number): ParsedDocument =>
    parseJson({ ...file, text: lines[i].text }, lines[i].number);
  return {
    value: lines.map((_, i) => parse(i).value),
    placeOf: ([i = 0, ...inner]) => parse(Number(i)).placeOf(inner),
  };
}
