import { experimentFrom, parseExperiment } from '../studies/experiments/load.js';
import { RowPlan } from '../studies/plans/plan.js';
import { RowMaker } from '../studies/runs/rows.js';
import { tallyOf } from '../outputs/summaries/summary-columns.js';
import { Summary } from '../outputs/summaries/summary.js';
import { Theme } from '../outputs/figures/theme.js';
import { parseYaml } from '../studies/input/document.js';
import { cellsOf, headerOf, StoredRow } from '../studies/rows/stored-row.js';
import { readText } from '../studies/input/text.js';
import { SweepReport } from '../outputs/reports/sweep-report.js';
import { casePath } from './cases.js';
import { parseCsv } from './command.js';

export const STUDY = {
  seed: 5,
  instances: 20,
  stages: [2, 4],
  demandRate: { logUniform: [2, 16] },
  fillRate: { uniform: [0.8, 0.99] },
  leadTimes: { shape: 'random' },
  holdingCosts: { shape: ['late', 'random'] },
};

export const planOf = (changes = {}, shard = undefined) =>
  new RowPlan(
    { experiment: parseExperiment({ value: { ...STUDY, ...changes }, placeOf: () => 'test' }) },
    shard,
  );

export function linesOf(plan, own = undefined) {
  const rows = new RowMaker(plan, own);
  return Array.from({ length: plan.rows }, (_, position) => rows.rowAt(position).line);
}

/** A study's report, from rows that are solved here and written nowhere. */
export function reportOf(plan, own = undefined) {
  const report = new SweepReport(new Summary(plan));
  const rows = linesOf(plan, own).map(
    (line) => new StoredRow(headerOf(plan.columns), cellsOf(line)),
  );
  const tally = tallyOf(report.summary, report.readers);
  for (const row of rows) tally.add(row);
  const figure = (name) => report.figures().find((drawn) => drawn.name === name);
  return {
    report,
    rows,
    figure,
    cells: parseCsv([...tally.summaryLines()].join('')),
    finding: (topic) => report.findings.all().find((found) => found.topic === topic)?.text,
    points: (name) => figure(name).spec(new Theme()).data.values,
  };
}

export const studyCase = (name, changes = {}) =>
  new RowPlan({
    experiment: experimentFrom(
      parseYaml(
        readText(casePath(`studies/${name}.yaml`), 1e6, () => {}),
        'core',
      ),
      changes,
    ),
  });

/** JSON is YAML too. */
export const studyFile = (changes = {}) => JSON.stringify({ ...STUDY, ...changes });
