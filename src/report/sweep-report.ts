import { stringify } from 'yaml';
import { cellRecord, isRandom } from '../sweep/grid.js';
import type { RowPlan } from '../sweep/plan.js';
import type { Summary } from '../sweep/summary/summary.js';
import type { Collector, SweepFigure } from '../figures/collector.js';
import { distinct, type Figure } from '../figures/figure.js';
import { boundSlack } from '../figures/specs/bound-slack.js';
import { extraCost, mixingSaving } from '../figures/specs/distributions.js';
import { failureBySetting } from '../figures/specs/failure-by-setting.js';
import { failureMap } from '../figures/specs/failure-map.js';
import { heuristicGaps } from '../figures/specs/heuristic-gaps.js';
import { optimumBySetting } from '../figures/specs/optimum-by-setting.js';
import { totalAgainstBounds } from '../figures/specs/total-against-bounds.js';
import { cellText } from '../rows/csv-writer.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { TextTable } from '../text/table.js';
import { grouped } from '../text/wording.js';
import { Findings } from './findings.js';
import { tableBlock } from './html-table.js';
import { html } from './html.js';
import { instancesTable } from './instances-table.js';
import { latexLines } from './latex.js';
import type { FolderWriter } from './folder-writer.js';
import { figureBlock, findingsList, links, page, type Section } from './page.js';
import { SYSTEM_SETTINGS } from './settings-table.js';
import { summaryTable } from './summary-table.js';

/** The sections of a report, and the figures that each may get. */
const CHAPTERS: { id: string; title: string; figures: SweepFigure[] }[] = [
  { id: 'failures', title: 'Failures', figures: [failureBySetting, failureMap, extraCost] },
  {
    id: 'optimum',
    title: 'The optimum and its bounds',
    figures: [optimumBySetting, totalAgainstBounds, boundSlack],
  },
  { id: 'policies', title: 'Mixing and heuristics', figures: [mixingSaving, heuristicGaps] },
];

const MOST_TABLE_ROWS = 5000;

/** The columns that describe a row's system: what the user set, and not what follows from that. */
function settingsOf({ definition: { listing }, cells, variables }: RowPlan): {
  settings: string[];
  constants: Record<string, string>;
} {
  if (listing)
    return { settings: distinct(['name', listing.groupBy, ...SYSTEM_SETTINGS]), constants: {} };
  const constants = Object.fromEntries(
    Object.entries(cellRecord(cells[0])).map(([column, value]) => [column, cellText(value)]),
  );
  const isShaped = { lead_times: cells[0].leadTimeShape, holding_costs: cells[0].costShape };
  const isDerived = (column: string): boolean =>
    Boolean(isShaped[column as keyof typeof isShaped]) ||
    (column === 'demand_rate' &&
      variables.some((variable) => variable.column === 'unit_demand_rate'));
  const units = variables
    .filter(({ column }) => column === 'unit_demand_rate')
    .map(({ column }) => column);
  return {
    settings: [...Object.keys(constants).filter((column) => !isDerived(column)), ...units],
    constants,
  };
}

/** Gathers what a sweep's figures, tables and report need as its rows pass through the summary. */
export class SweepReport {
  readonly findings: Findings;
  /** Kept only where each row is a system that the user chose. */
  readonly rows: StoredRow[] = [];
  private readonly collectors: Collector[][];
  private readonly isCensus: boolean;

  constructor(readonly summary: Summary) {
    this.findings = new Findings(summary);
    this.collectors = CHAPTERS.map(({ figures }) => figures.flatMap((start) => start(summary)));
    this.isCensus = !summary.plan.cells.some(isRandom);
    const collectors = this.collectors.flat();
    summary.listen((row) => {
      this.findings.add(row);
      for (const collector of collectors) collector.add(row);
      if (this.isCensus && this.rows.length < MOST_TABLE_ROWS) this.rows.push(row.stored);
    });
  }

  figures(): Figure[] {
    return this.collectors.flat().flatMap((collector) => collector.figures());
  }

  instancesTable(columns?: string[]): TextTable {
    const { plan, all } = this.summary;
    const cut =
      all.systems > this.rows.length
        ? ` These are the first ${grouped(this.rows.length)} of ${grouped(all.systems)}; instances.csv has them all.`
        : '';
    return instancesTable(this.rows, {
      lead: `The systems of ${plan.name}.${cut}`,
      methods: plan.methods,
      ...settingsOf(plan),
      columns,
    });
  }

  async write(output: FolderWriter): Promise<void> {
    const { summary, isCensus } = this;
    const { name, definition } = summary.plan;
    const chapters = [];
    for (const [i, { id, title }] of CHAPTERS.entries()) {
      chapters.push({
        id,
        title,
        figures: await output.draw(this.collectors[i].flatMap((collector) => collector.figures())),
      });
    }
    const tables = {
      ...(isCensus ? { instances: this.instancesTable() } : {}),
      summary: summaryTable(summary),
    };
    for (const [file, table] of Object.entries(tables))
      output.write(`${file}.tex`, [...latexLines(table)].join(''));
    // A summary of cells with one system each would only repeat the other table.
    const shown = Object.values(tables).filter(
      (table) => table !== tables.summary || !isCensus || summary.all.systems > summary.cells.size,
    );

    const all = this.findings.all();
    const cautions = this.findings.cautions();
    const isHeadline = ({ topic }: (typeof all)[number]): boolean =>
      topic === 'Failure' || topic.startsWith('Your ');
    const besideFigures = new Set(
      chapters.flatMap(({ figures }) => figures.map((figure) => figure.name)),
    );
    const covered = {
      Tightness: 'bound-slack',
      Mixing: 'mixing-saving',
      Heuristics: 'heuristic-gaps',
    } as Record<string, string>;
    const others = all.filter(
      (finding) =>
        !isHeadline(finding) &&
        !besideFigures.has(covered[finding.topic]) &&
        !cautions.some(({ topic }) => topic === finding.topic),
    );
    const files = [
      'instances.csv',
      'summary.csv',
      ...Object.keys(tables).map((file) => `${file}.tex`),
      'manifest.json',
    ];
    const sections: Section[] = [
      ...chapters
        .filter(({ figures }) => figures.length > 0)
        .map(({ id, title, figures }) => ({ id, title, body: figures.map(figureBlock) })),
      { id: 'findings', title: 'Other findings', body: findingsList(others) },
      {
        id: 'data',
        title: 'Tables and data',
        body: [
          html`<p>${links(files)}</p>\n`,
          ...shown.map((table) => tableBlock(table)),
          html`<details><summary>What was run, with its defaults</summary><pre>${stringify(definition.experiment ?? definition.listing)}</pre></details>\n`,
        ],
      },
    ];
    const description = definition.experiment?.description;
    const lead = [
      html`${description ? html`<p class="lead">${description}</p>\n` : ''}`,
      findingsList([...all.filter(isHeadline), ...cautions]),
    ];
    output.write(
      'report.html',
      await page(
        name,
        lead,
        sections,
        chapters.flatMap(({ figures }) => figures),
      ),
    );
  }
}
