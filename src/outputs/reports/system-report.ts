// The folder that `solve --out` writes.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from '../../studies/folders/lock.js';
import { curvesOf } from '../../studies/rows/system-curves.js';
import type { Figure } from '../figures/figure.js';
import { SYSTEM_FIGURE_NAMES, SYSTEM_FIGURES } from '../figures/one-system/system-figures.js';
import { csvTable } from '../../studies/rows/csv-writer.js';
import { isMapping, parseJson } from '../../studies/input/document.js';
import { commandFor } from '../../studies/input/flag-fields.js';
import { StoredRow } from '../../studies/rows/stored-row.js';
import { MEGABYTE, readText } from '../../studies/input/text.js';
import { InputError } from '../../inventory/model/input-error.js';
import { checkSystem } from '../../inventory/model/system.js';
import { answering, isReserved } from '../../inventory/methods/own-methods.js';
import type { Comparison } from '../../inventory/analyses/solve.js';
import { describeChain } from '../../common/text/settings.js';
import {
  boundsTable,
  boundsToJudge,
  policiesTable,
  remarksOn,
  verdictText,
} from '../../common/text/solution.js';
import { capitalised } from '../../common/text/wording.js';
import { methodsFor } from '../../inventory/methods/methods.js';
import { writeFigures } from '../record/figure-files.js';
import { tableBlock } from '../formats/html-table.js';
import { html } from '../formats/html.js';
import { type DrawOptions, FolderWriter } from '../record/folder-writer.js';
import { figureBlock, links, page } from './page.js';

const SOLUTION = 'solution.json';
const STUDY_FILES = ['manifest.json', '.unfinished', 'numbers.json', '.figures.json'];

export interface SolvedSystem {
  name?: string;
  /** JSON has no infinite number. */
  budget: number | 'Infinity';
  solution: Comparison;
  /** The names of the user's bounds. Release 1.4.0 and those before it did not list them. */
  ownBounds?: string[];
}

/** What the folder was drawn from, if `solve` wrote it. */
export function solvedIn(folder: string): SolvedSystem | undefined {
  const path = join(folder, SOLUTION);
  if (!existsSync(path)) return undefined;
  const { value } = parseJson(readText(path, 20 * MEGABYTE, () => {}));
  if (!isMapping(value) || !isMapping(value.solution) || !isMapping(value.solution.optimal)) {
    throw new InputError(
      `${path} is damaged, or is not from serial-bounds: run solve --out again.`,
    );
  }
  const solved = value as unknown as SolvedSystem;
  checkSystem(solved.solution.system);
  return solved;
}

async function writeSystemFiles(output: FolderWriter, solved: SolvedSystem): Promise<void> {
  const { name, solution, budget } = solved;
  const own =
    solved.ownBounds ??
    Object.keys(solution.bounds).filter((bound) => !isReserved('bounds', bound));
  const curves = curvesOf(solution, Number(budget), own);
  output.write(SOLUTION, `${JSON.stringify(solved, null, 2)}\n`);
  const figures = SYSTEM_FIGURE_NAMES.map((figure): Figure => {
    output.write(`${figure}.csv`, csvTable(curves[figure]));
    return SYSTEM_FIGURES[figure](curves[figure].map(StoredRow.of), own);
  });
  const drawn = await writeFigures(output, figures);
  const { bounds } = methodsFor([], answering({ bounds: own, heuristics: [] }));
  const methods = {
    bounds: bounds.filter((bound) => bound.name in solution.bounds),
    heuristics: [],
  };
  const verdicts = [...boundsToJudge(solution, methods), 'original'].map(
    (bound) => `${capitalised(verdictText(solution, bound))}. `,
  );
  const lead = html`<p class="lead">${verdicts}${remarksOn(solution)}</p>\n<p>For ${describeChain(solution.system)}.</p>\n`;
  const files = [...SYSTEM_FIGURE_NAMES.map((figure) => `${figure}.csv`), SOLUTION];
  const tables = [boundsTable(solution, methods), policiesTable(solution, methods)];
  const data = html`<p>${links(files)}</p>\n<pre>npx ${commandFor(solution.system)}</pre>\n`;
  const sections = [
    { id: 'figures', title: 'Figures', body: drawn.map(figureBlock) },
    {
      id: 'tables',
      title: 'Bounds and policies',
      body: tables.map((one) => tableBlock(one, false)),
    },
    { id: 'data', title: 'Data', body: data },
  ];
  output.write('report.html', await page(name ?? 'One system', lead, sections, drawn));
}

export function writeSystemReport(
  folder: string,
  solved: SolvedSystem,
  options: DrawOptions,
): Promise<void> {
  if (STUDY_FILES.some((name) => existsSync(join(folder, name))))
    throw new InputError(`${folder} holds the results of a study: choose another folder.`);
  return withLock(folder, () => {
    const output = new FolderWriter(folder, options);
    return output.redraw(() => writeSystemFiles(output, solved));
  });
}
