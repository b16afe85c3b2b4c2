import { join } from 'node:path';
import { stringify } from 'yaml';
import type { Experiment } from '../experiment/experiment.js';
import type { SweepFolder } from '../experiment/folder/sweep-folder.js';
import { isSampled } from '../experiment/grid.js';
import { forEachInstance } from '../experiment/summary/instance-row.js';
import { writeWhole } from '../files/disk.js';
import type { SweepFigure } from '../figures/collector.js';
import { type DrawnFigure, removeFigure, writeFigure } from '../figures/render.js';
import { type Finding, findingsOf, Overview } from './findings.js';
import { html } from './html.js';
import { figureBlocks, findingsList, links, page, section, tableBlock } from './page.js';
import { summaryTable } from './summary-table.js';
import { latexLines } from './table.js';
import { boundSlack } from '../figures/specs/bound-slack.js';
import { extraCost } from '../figures/specs/extra-cost.js';
import {
  failureByDemand,
  failureByLeadTime,
  failureByOrderSize,
  failureByShare,
  failureByStages,
  failureByTarget,
} from '../figures/specs/failure-by-setting.js';
import { failureMap } from '../figures/specs/failure-map.js';
import { heuristicGaps } from '../figures/specs/heuristic-gaps.js';
import { mixingSaving } from '../figures/specs/mixing-saving.js';
import { totalAgainstBounds } from '../figures/specs/total-against-bounds.js';

const SWEEP_FIGURES: SweepFigure[] = [
  failureByStages,
  failureByShare,
  failureByOrderSize,
  failureByDemand,
  failureByTarget,
  failureByLeadTime,
  failureMap,
  extraCost,
  totalAgainstBounds,
  boundSlack,
  mixingSaving,
  heuristicGaps,
];

export interface PlottedSweep {
  experiment: Experiment;
  findings: Finding[];
  figures: DrawnFigure[];
}

/** Draws a sweep's figures, LaTeX table and report from its CSV files, solving nothing. */
export async function plotSweep(
  folder: SweepFolder,
  experiment: Experiment,
): Promise<PlottedSweep> {
  const overview = new Overview();
  const collectors = SWEEP_FIGURES.flatMap((start) => start(experiment) ?? []);
  await forEachInstance(folder.instances, (row) => {
    overview.add(row);
    for (const collector of collectors) collector.add(row);
  });
  const summary = await summaryTable(folder.summary, experiment.name, isSampled(experiment));
  const specs = collectors.flatMap(({ name, figure }) => {
    const body = figure();
    if (!body) removeFigure(folder.path, name);
    return body ? { name, ...body } : [];
  });
  const figures = await Promise.all(specs.map((figure) => writeFigure(folder.path, figure)));
  const findings = findingsOf(overview);
  const body = [
    html`<p>${experiment.description ?? ''}</p>\n`,
    section('Findings', findingsList(findings)),
    section(
      'Figures',
      figures.length > 0
        ? figureBlocks(figures)
        : html`<p>No optimum was proven, so there is nothing to draw.</p>`,
    ),
    section('Data', [
      html`<p>${links(['instances.csv', 'summary.csv', 'summary.tex', 'manifest.json'])}</p>\n`,
      tableBlock(summary),
      html`<details><summary>The experiment, with its defaults</summary><pre>${stringify(experiment)}</pre></details>\n`,
    ]),
  ];
  writeWhole(join(folder.path, 'summary.tex'), latexLines(summary));
  writeWhole(join(folder.path, 'report.html'), await page(experiment.name, body, figures));
  return { experiment, findings, figures };
}
