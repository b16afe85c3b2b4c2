import { join } from 'node:path';
import type { Claim } from './claims.js';
import { DATA_FILES, readClaims } from './reproduce.js';
import { SweepFolder } from '../experiment/folder/sweep-folder.js';
import { readRows, type StoredRow } from '../files/csv-records.js';
import { csvTable } from '../files/csv-writer.js';
import { writeWhole } from '../files/disk.js';
import { counted } from '../text/wording.js';
import { plotSweep, type PlottedSweep } from '../report/sweep-report.js';
import { writeFigure } from '../figures/render.js';
import type { Finding } from '../report/findings.js';
import { type Html, html } from '../report/html.js';
import { figureBlocks, findingsList, links, page, section, tableBlock } from '../report/page.js';
import {
  claimsTable,
  counterexampleFinding,
  effortTable,
  simulationTable,
} from './tables.js';
import { latexLines } from '../report/table.js';
import { counterexample } from '../figures/specs/counterexample.js';
import { effort } from './figures/effort.js';
import { frontier } from '../figures/specs/frontier.js';
import { tie } from './figures/tie.js';
import type { Figure } from '../figures/theme.js';

const INTRODUCTION =
  'Boyaci and Gallego (2001) bounded the total stock of an optimal base-stock policy for a serial chain under a fill-rate target. ' +
  'Their erratum with Shang and Song (2003) withdraws that original bound and gives a corrected one. ' +
  'The original bound fails when the best policy within it costs more than the optimum. The priced bound and the heuristics are ours.';

const SHAPES =
  'Linear costs rise evenly along the chain. Early costs add 75% of the value at the first stage and late costs at the last, with the rest spread evenly. Random costs rise by random steps.';

function claimBlock({
  number,
  statement,
  holds,
  systemsTried,
  evidence,
  witnesses = [],
}: Claim): Html {
  return html`<h3>${number}. ${statement} <span class="${holds ? 'holds' : 'fails'}">${holds ? 'Holds' : 'Fails'}</span></h3>
<p>${counted(systemsTried, 'system')} tried. ${evidence}</p>\n${witnesses.map((command) => html`<pre>${command}</pre>\n`)}`;
}

function studyItem(name: string, { experiment }: PlottedSweep): Html {
  const files = ['report.html', 'instances.csv', 'summary.csv', 'summary.tex'].map(
    (file) => `${name}/${file}`,
  );
  return html`<li><strong>${name}.</strong> ${experiment.description ?? ''}<br>${links(files)}</li>\n`;
}

/** Draws everything that `reproduce` shows from the folder's CSV files, solving nothing. */
export async function plotReproduction(
  folder: string,
  names: readonly string[],
): Promise<{ findings: Finding[]; claims: Claim[] }> {
  const claims = await readClaims(folder);
  const rowsOf = (name: string): Promise<StoredRow[]> =>
    readRows(join(folder, `${name}.csv`), (row) => row);
  const [costs, ties, policies, efforts, simulations] = await Promise.all(
    ['counterexample', 'tie', 'frontier', 'effort', 'simulation'].map(rowsOf),
  );
  const studies = new Map<string, PlottedSweep>();
  for (const name of names) {
    const sweep = new SweepFolder(join(folder, name));
    studies.set(name, await plotSweep(sweep, sweep.readFinished().experiment));
  }

  const fromStudy = (study: string, ...wanted: string[]): Figure[] =>
    wanted
      .flatMap((name) => studies.get(study)?.figures.find((figure) => figure.name === name) ?? [])
      .map((figure) => ({ ...figure, caption: `${figure.caption} From the study ${study}.` }));
  const specs = [
    ...fromStudy('failure-map', 'failure-map'),
    ...fromStudy('cost-shapes', 'failure-by-stages'),
    ...fromStudy('value-share', 'failure-by-share'),
    ...fromStudy('cost-shapes', 'extra-cost'),
    counterexample(costs),
    ...fromStudy('cost-shapes', 'total-against-bounds', 'bound-slack'),
    tie(ties),
    frontier(policies),
    ...fromStudy('cost-shapes', 'mixing-saving'),
    effort(efforts),
    ...fromStudy('cost-shapes', 'heuristic-gaps'),
    ...fromStudy('lumpy-demand', 'failure-by-order-size'),
  ];
  const figures = await Promise.all(specs.map((figure) => writeFigure(folder, figure)));

  const findings = [
    counterexampleFinding(costs),
    ...(studies.get('cost-shapes')?.findings ?? []),
    ...(studies.get('lumpy-demand')?.findings.filter(({ topic }) => topic === 'Lumpy demand') ??
      []),
  ];
  writeWhole(
    join(folder, 'findings.csv'),
    csvTable(findings.map(({ topic, text }) => ({ topic, finding: text }))),
  );
  const tables = {
    claims: claimsTable(claims),
    effort: effortTable(efforts),
    simulation: simulationTable(simulations),
  };
  for (const [name, table] of Object.entries(tables))
    writeWhole(join(folder, 'tables', `${name}.tex`), latexLines(table));

  const files = [
    'findings.csv',
    ...DATA_FILES,
    ...Object.keys(tables).map((name) => `tables/${name}.tex`),
  ];
  const body = [
    html`<p>${INTRODUCTION}</p>\n`,
    section('Our findings', [
      findingsList(findings),
      html`<p>Rates come from the random systems of the studies cost-shapes and lumpy-demand. ${SHAPES}</p>\n`,
    ]),
    section("The erratum's claims", [
      html`<p>${claims.filter(({ holds }) => holds).length} of ${claims.length} hold on the systems tried. A command replays a witness; in a clone, put npx in front of it.</p>\n`,
      ...claims.map(claimBlock),
      tableBlock(tables.simulation),
    ]),
    section('Figures', figureBlocks(figures)),
    section(
      'Data',
      html`<p>${links(files)}</p>\n<ul>${[...studies].map(([name, study]) => studyItem(name, study))}</ul>\n`,
    ),
  ];
  writeWhole(
    join(folder, 'report.html'),
    await page('Where the original bound on total stock fails', body, figures),
  );
  return { findings, claims };
}
