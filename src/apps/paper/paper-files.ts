// The files that a paper includes, and the page that previews them.
import { type ShownFigure, writeFigures } from '../../outputs/record/figure-files.js';
import { FolderWriter } from '../../outputs/record/folder-writer.js';
import { tableBlock } from '../../outputs/formats/html-table.js';
import { html, Html } from '../../outputs/formats/html.js';
import { tabularOf } from '../../outputs/formats/latex.js';
import { figureBlock, links, page } from '../../outputs/reports/page.js';
import { proofInHtml, proofInLatex } from '../../outputs/formats/proof.js';
import { csvTable } from '../../studies/rows/csv-writer.js';
import { capitalised, jsonText } from '../../common/text/wording.js';
import { macroLine } from './macros.js';
import type { Made, NumberValue, Output } from './outputs.js';
import { SECTIONS } from './paper-file.js';

export type Answered = Output & Made;

const NUMBERS_HEAD = '% Written by serial-bounds paper. To change a number, edit the paper file.\n';

export function numbersOf(answered: readonly Answered[]): Record<string, NumberValue> {
  return Object.fromEntries(
    answered.flatMap(({ name, number }) => (number ? [[name, number.value]] : [])),
  );
}

export function writeNumbers(output: FolderWriter, answered: readonly Answered[]): void {
  const lines = answered.map(({ name, number }) => (number ? macroLine(name, number.text) : ''));
  output.write('numbers.tex', NUMBERS_HEAD + lines.join(''));
  output.write('numbers.json', jsonText(numbersOf(answered)));
}

/** Everything but the numbers, which share their files. */
export async function writeOutputs(
  output: FolderWriter,
  answered: readonly Answered[],
): Promise<ShownFigure[]> {
  for (const { name, table, proof, cautions } of answered) {
    if (proof) output.write(`proofs/${name}.tex`, proofInLatex(proof));
    if (!table) continue;
    output.write(
      `tables/${name}.tex`,
      tabularOf(table.table, (warning) => cautions.push(capitalised(String(warning)))),
    );
    output.write(`tables/${name}.csv`, csvTable(table.records));
  }
  return writeFigures(
    output,
    answered.flatMap(({ figure }) => figure ?? []),
  );
}

/** Those that a caption has not given already. */
function remarksOn({ cautions }: Made, caption: string = ''): Html {
  return html`${cautions.filter((caution) => !caption.includes(caution)).map((caution) => html`<p class="note">${caution}</p>\n`)}`;
}

/** @param prefix The path to the folder, from that of the paper file. */
function previewOf(answer: Answered, figures: readonly ShownFigure[], prefix: string): Html {
  const { name, table, number, proof } = answer;
  const figure = answer.figure && figures.find((shown) => shown.name === name);
  if (figure)
    return html`${figureBlock(figure)}${remarksOn(answer, figure.caption)}<pre>\\includegraphics{${prefix}figures/${name}.pdf}</pre>\n`;
  if (number)
    return html`<h3>\\${name} is ${number.text}</h3><p class="note">${number.caption}</p>${remarksOn(answer, number.caption)}<pre>\\${name}{}</pre>\n`;
  const include = html`<pre>\\input{${prefix}${answer.kind}/${name}.tex}</pre>\n`;
  if (proof) return html`<h3>${name}</h3>${proofInHtml(proof)}${remarksOn(answer)}${include}`;
  const files = links([`tables/${name}.tex`, `tables/${name}.csv`]);
  return html`<h3>${name}</h3>${table ? tableBlock(table.table) : ''}${remarksOn(answer, table?.table.caption)}<p class="note">${files}</p>${include}`;
}

export function previewPage(
  answered: readonly Answered[],
  figures: readonly ShownFigure[],
  prefix: string,
): Promise<string> {
  const sections = SECTIONS.map((kind) => ({
    id: `all-${kind}`,
    title: capitalised(kind),
    body: answered
      .filter((answer) => answer.kind === kind)
      .map((answer) => previewOf(answer, figures, prefix)),
  }));
  const lead = html`<p class="lead">Each output of the paper, with what a caption of ours would say and the line that includes it.</p>
<p>The paths start from the folder of the paper file. Put this in the preamble:</p>
<pre>\\usepackage{booktabs,graphicx,longtable}\n\\input{${prefix}numbers.tex}</pre>\n`;
  return page(
    'Figures, tables and numbers',
    lead,
    sections.filter(({ body }) => body.length > 0),
    figures,
  );
}
