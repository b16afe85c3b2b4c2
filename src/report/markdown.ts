import type { TextTable } from '../text/table.js';

function escapeMarkdown(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/[\\`*_[\]<>|&~$#]/g, '\\$&');
}

export function* markdownLines({ caption, header, numeric, rows }: TextTable): Generator<string> {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  yield line(header.map(escapeMarkdown));
  yield line(numeric.map((isNumber) => (isNumber ? '---:' : '---')));
  for (const row of rows) yield line(row.map(escapeMarkdown));
  yield `\n${escapeMarkdown(caption)}\n`;
}
