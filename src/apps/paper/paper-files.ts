// The files that a paper includes, and the page that previews them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ShownFigure, writeFigures } from '../../outputs/record/figure-files.js';
import { html, type Html } from '../../outputs/formats/html.js';
import { figureBlock, links, page } from '../../outputs/reports/page.js';
import { capitalised, jsonText } from '../../common/text/wording.js';
import type { Destination } from '../../outputs/record/folder-writer.js';
import { macroLine } from './macros.js';
import { kindOf, type Made, SECTIONS } from './output-kinds.js';
import type { Output } from './outputs.js';
import type { NumberValue } from './requested-macro.js';
import { MADE_FROM } from '../../studies/folders/made-from.js';
import type { PaperFile } from './paper-file.js';
import { isFile } from '../../common/disk/paths.js';
import { textHashOf } from '../../common/disk/hashes.js';

export type Answered = Output & Made;

const NUMBERS_HEAD = '% Written by serial-bounds paper. To change a number, edit the paper file.\n';

/** The folder's copy of the paper file, for a referee. */
export const PAPER_COPY = `${MADE_FROM}/paper.yaml`;

export function hasCurrentCopy(folder: string, { text }: PaperFile): boolean {
  const path = join(folder, PAPER_COPY);
  return isFile(path) && textHashOf(readFileSync(path)) === textHashOf(text);
}

export function numbersOf(answered: readonly Answered[]): Record<string, NumberValue> {
  return Object.fromEntries(
    answered.flatMap(({ name, macro }) => (macro ? [[name, macro.value]] : [])),
  );
}

export function writeNumbers(output: Destination, answered: readonly Answered[]): void {
  const lines = answered.map(({ name, macro }) => (macro ? macroLine(name, macro) : ''));
  output.write('numbers.tex', NUMBERS_HEAD + lines.join(''));
  output.write('numbers.json', jsonText(numbersOf(answered)));
}

/** Everything but the numbers, which share their files. */
export async function writeOutputs(
  output: Destination,
  answered: readonly Answered[],
): Promise<ShownFigure[]> {
  for (const { kind, name, files = {} } of answered)
    for (const [ending, text] of Object.entries(files))
      output.write(`${kind}/${name}.${ending}`, text);
  const figures = answered.flatMap(({ figure }) => figure ?? []);
  return writeFigures(output, figures);
}

/** @param prefix The path to the folder, from that of the paper file. */
function previewOf(answer: Answered, figures: readonly ShownFigure[], prefix: string): Html {
  const { kind, name, cautions, caption = '', files = {}, view = '' } = answer;
  const figure = answer.figure && figures.find((shown) => shown.name === name);
  const remarks = cautions
    .filter((caution) => !caption.includes(caution))
    .map((caution) => html`<p class="note">${caution}</p>\n`);
  const paths = Object.keys(files).map((ending) => `${kind}/${name}.${ending}`);
  const linked = paths.length > 0 ? html`<p class="note">${links(paths)}</p>` : '';
  const include = kindOf(kind).include(`${prefix}${kind}/${name}`, name);
  return html`${figure ? figureBlock(figure) : view}${remarks}${linked}<pre>${include}</pre>\n`;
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
  return page('Figures, tables and numbers', lead, sections, figures);
}
