// The one list of a paper's kinds of output. Each is a section of the paper file.
import { z } from 'zod';
import { capitalised } from '../../common/text/wording.js';
import { type FigureRequest, figureSchema } from '../../outputs/figures/figure-request.js';
import type { Figure } from '../../outputs/figures/figure.js';
import { RequestedFigure } from '../../outputs/figures/requested-figure.js';
import { tableBlock } from '../../outputs/formats/html-table.js';
import { html, type Html } from '../../outputs/formats/html.js';
import { tabularOf } from '../../outputs/formats/latex.js';
import { proofInHtml, proofInLatex } from '../../outputs/formats/proof.js';
import { madeFrom, type Requested } from '../../outputs/requests/answers.js';
import { statSchema, type CommonRequest } from '../../outputs/requests/request.js';
import { STATS } from '../../outputs/statistics/stats.js';
import type { Study } from '../../outputs/summaries/study.js';
import { RequestedProof } from '../../outputs/tables/requested-proof.js';
import { requestedTable } from '../../outputs/tables/table-kinds.js';
import { type TableRequest, tableSchema } from '../../outputs/tables/table-request.js';
import { csvTable } from '../../studies/rows/csv-writer.js';
import { requestedMacro, type MacroRequest, type NumberValue } from './requested-macro.js';
import type { MacroText } from './macros.js';

/** What an answer is made into. */
export interface Made {
  /** By their endings. They are named after the output, in the folder of its section. */
  files?: Record<string, string>;
  figure?: Figure;
  macro?: MacroText & { value: NumberValue };
  /** What a reader of the bare output would not be told, and the caption that may say some of it. */
  cautions: string[];
  caption?: string;
  /** For the preview. A figure is shown by itself. */
  view?: Html;
}

export interface OutputEntry extends Omit<CommonRequest, 'y'> {
  from?: string | string[];
}

interface OutputKind {
  options: z.ZodRawShape;
  help: string;
  /** Its name is that of a macro, and not of a file. */
  isMacro?: true;
  /** Checks the names in the request. */
  request(entry: OutputEntry & { name: string }, studies: readonly Study[]): Requested<Made>;
  /** The LaTeX that includes it, from its path without an ending. */
  include(path: string, name: string): string;
}

const tableOptions = tableSchema.omit({ name: true }).shape;
const { y, where, digits, columns } = tableOptions;

export const OUTPUT_KINDS = {
  figures: {
    options: figureSchema.omit({ name: true }).shape,
    help: 'By the options of plot.',
    request: (entry, studies) =>
      madeFrom(new RequestedFigure(entry as FigureRequest, studies), (figure) => ({
        figure,
        cautions: figure.cautions ?? [],
        caption: figure.caption,
      })),
    include: (path) => `\\includegraphics{${path}.pdf}`,
  },
  tables: {
    options: tableOptions,
    help: 'By the options of table.',
    request: (entry, studies) =>
      madeFrom(requestedTable(entry as TableRequest, studies), ({ table, records, cautions }) => {
        const tex = tabularOf(table, (warning) => cautions.push(capitalised(String(warning))));
        const view = html`<h3>${entry.name}</h3>${tableBlock(table)}`;
        return { files: { tex, csv: csvTable(records) }, cautions, caption: table.caption, view };
      }),
    include: (path) => `\\input{${path}.tex}`,
  },
  numbers: {
    options: {
      y,
      setting: z
        .string('name a setting, such as demandRate.')
        .optional()
        .describe('Instead of y, a key of the experiment, or cells or systems.'),
      stat: statSchema(STATS).optional(),
      where,
      digits,
      columns,
    },
    help: 'Statistics, settings and figures of one system, each as a LaTeX macro.',
    isMacro: true,
    request: (entry, studies) =>
      madeFrom(
        requestedMacro(entry as MacroRequest, studies),
        ({ caption, cautions, ...macro }) => ({
          macro,
          cautions,
          caption,
          view: html`<h3>\\${entry.name} is ${macro.text}</h3><p class="note">${caption}</p>`,
        }),
      ),
    include: (_, name) => `\\${name}{}`,
  },
  proofs: {
    options: { where, columns },
    help: "The proof of the original bound's verdict on one system.",
    request: (entry, studies) =>
      madeFrom(new RequestedProof(entry, studies), ({ proof, cautions }) => ({
        files: { tex: proofInLatex(proof) },
        cautions,
        view: html`<h3>${entry.name}</h3>${proofInHtml(proof)}`,
      })),
    include: (path) => `\\input{${path}.tex}`,
  },
} satisfies Record<string, OutputKind>;

export type SectionName = keyof typeof OUTPUT_KINDS;
export const SECTIONS = Object.keys(OUTPUT_KINDS) as SectionName[];

export function kindOf(section: SectionName): OutputKind {
  return OUTPUT_KINDS[section];
}
