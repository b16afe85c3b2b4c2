import { piecesOf } from '../../common/text/notation.js';
import type { TextTable } from '../../common/text/table.js';
import { mathematicsInLatex } from './latex-text.js';

function escapeMarkdown(text: string): string {
  const escaped = (piece: string): string =>
    piece.replace(/[\s\p{Cc}]+/gu, ' ').replace(/[\\`*_[\]<>|&~$#]/g, '\\$&');
  return piecesOf(
    text,
    (atoms) => mathematicsInLatex(atoms).replaceAll('|', '\\vert{}'),
    escaped,
  ).join('');
}

export function* markdownLines(table: TextTable): Generator<string> {
  const { caption, header, numeric, rows, spans = [], commands } = table;
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |\n`;
  // Markdown has one line of headings.
  yield line(header.map((title, i) => escapeMarkdown(spans[i] ? `${spans[i]}, ${title}` : title)));
  yield line(numeric.map((isNumber) => (isNumber ? '---:' : '---')));
  for (const row of rows) yield line(row.map(escapeMarkdown));
  yield `\n${escapeMarkdown(caption)}\n`;
  if (commands)
    yield `\n${commands.map((command) => `    ${command.replace(/\s/g, ' ')}\n`).join('')}`;
}
