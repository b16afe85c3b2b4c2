// A proof for a paper and for a page.
import { plainText, type Proof, type ProofTable } from '../../common/text/proof.js';
import { tableOf, type TextTable } from '../../common/text/table.js';
import { type Html, html } from './html.js';
import { escapeLatex, ONE_COLUMN } from './latex-text.js';

/** A table of more rows may need a page break. */
const MOST_ROWS_TOGETHER = 20;
const TABLE_NAME = 'A step of the proof';

/** A short list of numbers stays on one line. */
const LONG_LIST = /\([^()]{20,}\)/g;

/** Every second piece is mathematics, which may break after a comma. */
function latexText(text: string): string {
  return text
    .split('$')
    .map((piece, i) =>
      i % 2 === 0
        ? escapeLatex(piece)
        : piece.replace(LONG_LIST, (list) => list.replaceAll(', ', ',\\allowbreak ')),
    )
    .join('$');
}

function latexTable({ header, rows }: ProofTable): string {
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\\n`;
  const top = `\\toprule\n${line(header)}\\midrule\n`;
  const body = `${rows.map(line).join('')}\\bottomrule\n`;
  const table =
    rows.length > MOST_ROWS_TOGETHER
      ? `${ONE_COLUMN.before}\\begin{longtable}{@{}llr@{}}\n${top}\\endhead\n${body}\\end{longtable}\n${ONE_COLUMN.after}`
      : `\\begin{center}\n\\begin{tabular}{@{}llr@{}}\n${top}${body}\\end{tabular}\n\\end{center}`;
  return `{\\small\\renewcommand{\\arraystretch}{1.45}\n${table}}`;
}

export function proofInLatex({ claim, steps }: Proof): string {
  const end = (i: number): string => (i === steps.length - 1 ? '\\hfill\\rule{1ex}{1ex}' : '');
  const body = steps.map((step, i) =>
    typeof step === 'string'
      ? `\\noindent ${latexText(step)}${end(i)}\\par\\smallskip`
      : latexTable(step),
  );
  return `% Needs \\usepackage{booktabs,longtable}
{\\setlength{\\emergencystretch}{3em}
\\noindent\\textbf{Proposition.} ${latexText(claim)}

\\medskip\\noindent\\textit{Proof.}
${body.join('\n')}}
`;
}

export function plainTable({ header, rows }: ProofTable): TextTable {
  return tableOf(
    TABLE_NAME,
    [header, ...rows].map((cells) => cells.map(plainText)),
    'llr',
  );
}

/** Every second piece is a subscript or an exponent. */
function htmlMathematics(text: string): Html[] {
  const shown = (part: string): string => plainText(part).replaceAll('-', '−');
  return text.split(/([_^]\{.*?\}|_\w)/).map((piece, i) => {
    if (i % 2 === 0) return html`${shown(piece)}`;
    const script = shown(piece.slice(1).replace(/[{}]/g, ''));
    return piece.startsWith('_') ? html`<sub>${script}</sub>` : html`<sup>${script}</sup>`;
  });
}

function htmlText(text: string): Html[] {
  return text
    .split('$')
    .flatMap((piece, i) => (i % 2 === 0 ? [html`${piece}`] : htmlMathematics(piece)));
}

function htmlTable({ header, rows }: ProofTable): Html {
  const kinds = ['text', 'text', 'number'];
  const titles = header.map((cell, i) => html`<th class="${kinds[i]}">${htmlText(cell)}</th>`);
  const body = rows.map(
    (row) =>
      html`<tr>${row.map((cell, i) => html`<td class="${kinds[i]}">${htmlText(cell)}</td>`)}</tr>\n`,
  );
  return html`<div class="scroll" tabindex="0"><table aria-label="${TABLE_NAME}">
<thead><tr>${titles}</tr></thead>
<tbody>${body}</tbody></table></div>\n`;
}

export function proofInHtml({ claim, steps }: Proof): Html {
  const body = steps.map((step) =>
    typeof step === 'string' ? html`<p>${htmlText(step)}</p>\n` : htmlTable(step),
  );
  return html`<p><strong>Proposition.</strong> ${htmlText(claim)}</p>\n${body}`;
}
