// The verdict, tables and figures. Whatever is not about the current system is dimmed and inert.
import type { SystemCurves } from '../../studies/rows/system-curves.js';
import { specOf } from '../../outputs/figures/figure.js';
import type { Theme } from '../../outputs/figures/theme.js';
import { standaloneSvg } from '../../outputs/figures/drawing/svg-file.js';
import { drawSpec } from '../../outputs/figures/drawing/svg.js';
import {
  SYSTEM_FIGURE_NAMES,
  SYSTEM_FIGURES,
} from '../../outputs/figures/one-system/system-figures.js';
import { csvTable } from '../../studies/rows/csv-writer.js';
import { commandFor } from '../../studies/input/flag-fields.js';
import { solutionColumns } from '../../studies/rows/solution-columns.js';
import { StoredRow } from '../../studies/rows/stored-row.js';
import { BUILT_IN } from '../../inventory/methods/methods.js';
import { tableBlock } from '../../outputs/formats/html-table.js';
import type { Comparison } from '../../inventory/analyses/solve.js';
import { boundsTable, policiesTable, remarksOn, verdictText } from '../../common/text/solution.js';
import { capitalised } from '../../common/text/wording.js';
import { recordOf } from '../../studies/rows/records.js';
import { button, byId, download, element } from './elements.js';

/** It sets the colour of the verdict. */
type Kind = 'holds' | 'fails' | 'open';

function kindOf({ originalFails }: Comparison): Kind {
  if (originalFails === null) return 'open';
  return originalFails ? 'fails' : 'holds';
}

function setStale(id: string, isStale: boolean): void {
  byId(id).dataset.stale = String(isStale);
  byId(id).inert = isStale;
}

export class Results {
  /** Rises with every change, so that a drawing that was overtaken is dropped. */
  private version = 0;
  private solution: Comparison | undefined;

  constructor(
    private readonly theme: Theme,
    private readonly fontFace: string,
  ) {
    byId('download').addEventListener('click', () => {
      if (!this.solution) return;
      download('solution.csv', 'text/csv', csvTable([recordOf(solutionColumns(), this.solution)]));
    });
    byId('copy').addEventListener('click', async () => {
      getSelection()?.selectAllChildren(byId('command'));
      const copied = await navigator.clipboard?.writeText(byId('command').textContent).then(
        () => true,
        () => false,
      );
      byId('copied').textContent = copied ? 'Copied.' : 'Selected: copy it with your keyboard.';
    });
  }

  withdraw(reason: string): void {
    this.version++;
    this.say(reason, 'open');
    byId('copied').textContent = '';
    setStale('results', true);
  }

  showSolution(solution: Comparison): void {
    this.solution = solution;
    this.say(`${capitalised(verdictText(solution))}.`, kindOf(solution));
    byId('remarks').textContent = remarksOn(solution);
    byId('drawing').textContent = 'Drawing the figures of this system…';
    byId('tables').innerHTML = [boundsTable(solution, BUILT_IN), policiesTable(solution, BUILT_IN)]
      .map((table) => tableBlock(table, false).markup)
      .join('');
    byId('command').textContent = `npx ${commandFor(solution.system)}`;
    setStale('figures', true);
    setStale('results', false);
  }

  async showFigures(curves: SystemCurves): Promise<void> {
    const { version, theme, fontFace } = this;
    const blocks: HTMLElement[] = [];
    for (const name of SYSTEM_FIGURE_NAMES) {
      const figure = SYSTEM_FIGURES[name](curves[name].map(StoredRow.of));
      // The page scales it, so one pass will do.
      const drawing = await drawSpec(specOf(figure, theme));
      if (version !== this.version) return;
      const chart = element('div', { class: 'chart' });
      chart.innerHTML = drawing.svg;
      const downloads = element(
        'span',
        { class: 'downloads' },
        button('SVG', { 'aria-label': `Download ${name} as SVG` }, () =>
          download(`${name}.svg`, 'image/svg+xml', standaloneSvg(drawing, fontFace)),
        ),
        button('CSV', { 'aria-label': `Download ${name} as CSV` }, () =>
          download(`${name}.csv`, 'text/csv', csvTable(curves[name])),
        ),
      );
      const heading = element('h3', {}, figure.question);
      const caption = element('figcaption', {}, figure.finding, downloads);
      const summary = element('summary', {}, 'How to read it');
      const reading = element('details', { class: 'note' }, summary, figure.caption);
      reading.open = document.querySelector(`#${name} details[open]`) !== null;
      blocks.push(element('figure', { id: name }, heading, chart, caption, reading));
    }
    byId('figures').replaceChildren(...blocks);
    byId('drawing').textContent = '';
    setStale('figures', false);
  }

  private say(text: string, kind: Kind): void {
    byId('verdict').textContent = text;
    byId('verdict').dataset.kind = kind;
  }
}
