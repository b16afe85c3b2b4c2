// A proof for a paper and for a page.
import { plainText, type Proof, type ProofTable } from '../text/proof.js';
import { tableOf, type TextTable } from '../text/table.js';
import { tableBlock } from './html-table.js';
import { type Html, html } from './html.js';
import { escapeLatex } from './latex-text.js';

/** A table of more rows may need a page break. */
const MOST_ROWS_TOGETHER = 20;

/** Every second piece is mathematics, which may break after a comma. */
function latexText(text: string): string {
  return text
    .split('$')
    .map((piece, i) =>
      i % 2 === 0 ? escapeLatex(piece) : piece.replace(/(\d), /g, '$1,\\allowbreak '),
    )
    .join('$');
}

function latexTable({ header, rows }: ProofTable): string {
  const line = (cells: string[]): string => `${cells.join(' & ')} \\\\\n`;
  const top = `\\toprule\n${line(header)}\\midrule\n`;
  const body = `${rows.map(line).join('')}\\bottomrule\n`;
  const table =
    rows.length > MOST_ROWS_TOGETHER
      ? `\\begin{longtable}{@{}llr@{}}\n${top}\\endhead\n${body}\\end{longtable}`
      : `\\begin{center}\n\\begin{tabular}{@{}llr@{}}\n${top}${body}\\end{tabular}\n\\end{center}`;
  return `{\\small\\renewcommand{\\arraystretch}{1.25}\n${table}}`;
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
    'A step of the proof',
    [header, ...rows].map((cells) => cells.map(plainText)),
    'llr',
  );
}

function htmlText(text: string): Html[] {
  return plainText(text)
    .split(/_(\{.*?\}|\w)(?![\w])/)
    .map((piece, i) =>
      i % 2 === 0 ? html`${piece}` : html`<sub>${piece.replace(/[{}]/g, '')}</sub>`,
    );
}

export function proofInHtml({ claim, steps }: Proof): Html {
  const body = steps.map((step) =>
    typeof step === 'string'
      ? html`<p>${htmlText(step)}</p>\n`
      : tableBlock(plainTable(step), false),
  );
  return html`<p><strong>Proposition.</strong> ${htmlText(claim)}</p>\n${body}`;
}
