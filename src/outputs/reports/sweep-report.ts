import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type { Figure } from '../figures/figure.js';
import { type CsvRecord, csvTable } from '../../studies/rows/csv-writer.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import type { RowReader, StudyRow } from '../summaries/study-rows.js';
import { readInto, studyIn } from '../summaries/study.js';
import { MADE_FROM } from '../../studies/folders/made-from.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import { cellSettings, isRandom } from '../../studies/experiments/grid.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { HeuristicComparison } from '../summaries/heuristic-comparison.js';
import type { Summary } from '../summaries/summary.js';
import type { TextTable } from '../../common/text/table.js';
import { counted, grouped, inWords } from '../../common/text/wording.js';
import { figureName, type FigureRequest } from '../figures/figure-request.js';
import { writeFigures } from '../record/figure-files.js';
import { Findings } from '../findings/findings.js';
import type { FolderWriter } from '../record/folder-writer.js';
import {
  heuristicRecords,
  heuristicsTable,
  pairRecords,
  pairsTable,
} from '../tables/heuristics-tables.js';
import { tableBlock } from '../formats/html-table.js';
import { type Html, html } from '../formats/html.js';
import { instancesTable } from '../tables/instances-table.js';
import {
  checkFigureNames,
  type FigureChoices,
  keepFigures,
  type KeptFigures,
} from '../record/kept-figures.js';
import { latexTableOf } from '../formats/latex.js';
import { ownFigures } from './own-figures.js';
import { figureBlock, findingsList, links, page, type Section } from './page.js';
import { SYSTEM_SETTINGS } from '../tables/settings-table.js';
import { SummaryTable, sweptText } from '../tables/summary-table.js';
import { SweepFigures } from '../figures/presets/sweep-figures.js';

const MOST_TABLE_ROWS = 5000;
/** A longer table is folded away. */
const MOST_ROWS_SHOWN = 40;

/** The figures whose sentence is a finding. */
const FIGURE_TOPICS = new Map([
  ['bound-slack', 'Tightness'],
  ['mixing-saving', 'Mixing'],
  ['heuristic-gaps', 'Heuristics'],
]);

/** The columns that describe a row's system: what the user set, and not what follows from that. */
function settingsOf({ source, cells, variables }: RowPlan): {
  settings: string[];
  constants?: Record<string, unknown>;
} {
  if (source.groupBy !== undefined)
    return {
      settings: [...new Set(['name', source.groupBy, ...SYSTEM_SETTINGS, ...source.parameters])],
    };
  const constants = cellSettings(cells[0]);
  const countsUnits = variables.some(({ column }) => column.name === 'unit_demand_rate');
  const derived = [
    cells[0].leadTimeShape && 'lead_times',
    cells[0].costShape && 'holding_costs',
    countsUnits && 'demand_rate',
    // The rows have the local costs.
    'echelon_costs',
  ];
  const settings = Object.keys(constants).filter((column) => !derived.includes(column));
  return { settings: countsUnits ? [...settings, 'unit_demand_rate'] : settings, constants };
}

function folded(title: string, body: Html | Html[]): Html {
  return html`<details><summary>${title}</summary>\n${body}</details>\n`;
}

/** Gathers what a sweep's figures, tables and report need as its rows pass through the summary. */
export class SweepReport {
  readonly readers: RowReader[];
  readonly findings: Findings;
  readonly comparison: HeuristicComparison;
  readonly presets: SweepFigures;
  /** Kept only where each row is a system that the user chose. */
  readonly rows: StoredRow[] = [];
  readonly summaryTable: SummaryTable;
  /** The figure that was asked for with `add`, once it is drawn. */
  added: Figure | undefined;
  /** The names of the figures to draw: all unless given. */
  private readonly chosen?: readonly string[];
  private readonly isCensus: boolean;

  /**
   * Checks the names of the figures, so that a mistake shows before anything is solved.
   * @param kept The user's own figures.
   */
  constructor(
    readonly summary: Summary,
    readonly kept: KeptFigures = { experiment: [], added: [] },
    private readonly choices: FigureChoices = { warn: () => {} },
  ) {
    const { only, add } = choices;
    const chosen = only && add ? [...only, figureName(add)] : only;
    this.chosen = chosen;
    this.comparison = new HeuristicComparison(summary);
    this.findings = new Findings(summary, this.comparison);
    this.presets = new SweepFigures(summary, chosen);
    checkFigureNames(this.presets.names, kept, only);
    this.isCensus = !summary.plan.cells.some(isRandom);
    this.summaryTable = new SummaryTable(summary, this.isCensus);
    const keepRow = ({ stored }: StudyRow): void => {
      if (this.rows.length < MOST_TABLE_ROWS) this.rows.push(stored);
    };
    const { margins } = this.summaryTable;
    const parts = [summary, this.comparison, this.findings, this.presets, margins];
    this.readers = parts.flatMap((part) => part?.readers ?? []);
    if (this.isCensus) this.readers.push({ add: keepRow });
  }

  figures(): Figure[] {
    return Object.values(this.presetFigures()).flat();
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
      textColumns: plan.source.textColumns,
      ...settingsOf(plan),
      columns,
    });
  }

  /** Once its readers have had the rows. Times and the user's figures take another pass. */
  async write(output: FolderWriter): Promise<void> {
    const { summary, kept, chosen, choices } = this;
    const { name, definition, own } = summary.plan;
    const description = definition.experiment?.description;
    const study = studyIn(new SweepFolder(output.folder), summary.plan);
    const requests = [...kept.experiment, ...kept.added];
    const isChosen = (request: FigureRequest): boolean =>
      chosen?.includes(figureName(request)) ?? true;
    const asked = await ownFigures(requests.filter(isChosen), output.folder, study, choices);

    this.added = choices.add && asked.at(-1);
    keepFigures(output.folder, kept);
    const timed =
      study.timed.length > 0 ? new HeuristicComparison(summary, study.timed) : undefined;
    await readInto(timed?.readers ?? [], study, choices.signal);

    const presets = this.presetFigures();
    const figures = [...asked, ...presets.shown, ...presets.folded];
    const drawn = await writeFigures(output, figures);
    // A figure whose other folders are gone cannot be drawn again, so its files must stay.
    for (const file of [...(chosen ? this.presets.names : []), ...requests.map(figureName)])
      output.keep(`figures/${file}.`);
    const blocksOf = (some: readonly Figure[]): Html[] =>
      some.map((figure) => figureBlock(drawn[figures.indexOf(figure)]));

    const besideFigures = presets.shown.map((figure) => FIGURE_TOPICS.get(figure.name));
    const others = this.findings.others().filter(({ topic }) => !besideFigures.includes(topic));
    const gaps = presets.shown.filter((figure) => figure.name === 'heuristic-gaps');
    const heuristics = {
      id: 'heuristics',
      title: 'The heuristics compared',
      body: [...this.writeHeuristics(output, timed ?? this.comparison), ...blocksOf(gaps)],
    };
    const varied = {
      id: 'figures',
      title: 'What the settings do',
      body: blocksOf(presets.shown.filter((figure) => !gaps.includes(figure))),
    };
    const more =
      presets.folded.length > 0
        ? [folded(counted(presets.folded.length, 'more figure'), blocksOf(presets.folded))]
        : [];
    const paired = this.findings.paired.table();
    const sections: (Section & { body: Html[] })[] = [
      { id: 'your-figures', title: 'Your figures', body: blocksOf(asked) },
      ...(own.heuristics.length > 0 ? [heuristics, varied] : [varied, heuristics]),
      { id: 'paired', title: 'Paired effects', body: paired ? [tableBlock(paired)] : [] },
      { id: 'findings', title: 'Other findings', body: [findingsList(others), ...more] },
      { id: 'data', title: 'Tables and data', body: this.writeTables(output) },
    ];
    const lead = [
      html`${description ? html`<p class="lead">${description}</p>\n` : ''}`,
      html`<p>${sweptText(summary)}</p>\n`,
      findingsList(this.findings.headlines()),
    ];
    output.write('report.html', await page(name, lead, sections, drawn));
    for (const wanted of choices.only ?? []) {
      if (!figures.some((figure) => figure.name === wanted))
        choices.warn(
          `the figure ${wanted} was not drawn, since these rows give it nothing to show.`,
        );
    }
  }

  private presetFigures(): { shown: Figure[]; folded: Figure[] } {
    const findings = this.findings.others();
    const withFinding = (figure: Figure): Figure => {
      const text = findings.find(({ topic }) => topic === FIGURE_TOPICS.get(figure.name))?.text;
      return { ...figure, finding: figure.finding || (text ?? '') };
    };
    const { shown, folded: rest } = this.presets.figures();
    return { shown: shown.map(withFinding), folded: rest.map(withFinding) };
  }

  /** Writes NAME.tex, and NAME.csv if there are records. Returns the table for the page. */
  private writeTable(
    output: FolderWriter,
    name: string,
    table: TextTable,
    records?: CsvRecord[],
  ): Html {
    const label = `${this.summary.plan.name}-${name}`;
    const { rowsPerSystem, parameters } = this.summary.plan.source;
    if (rowsPerSystem > 1 && name !== 'instances')
      table = {
        ...table,
        caption: `${table.caption} Each system has a row for every value of ${inWords(parameters)}.`,
      };
    output.write(`${name}.tex`, latexTableOf(table, label, output.warn));
    if (records) output.write(`${name}.csv`, csvTable(records));
    return html`${tableBlock(table)}<p class="note">${links([`${name}.csv`, `${name}.tex`])}</p>\n`;
  }

  private writeHeuristics(output: FolderWriter, comparison: HeuristicComparison): Html[] {
    const { findings, summary } = this;
    if (comparison.heuristics.length === 0) return [];
    const worstCommand = (name: string): string | undefined =>
      findings.heuristics.worstCommand(name);
    const pairs = comparison.pairs();
    const worst = comparison.heuristics.flatMap(({ name }) => {
      const command = worstCommand(name);
      return command ? html`<p class="note">${name}</p><pre>npx ${command}</pre>\n` : [];
    });
    const { plan } = summary;
    const table = heuristicsTable(plan, comparison);
    const records = heuristicRecords(comparison, worstCommand);
    const blocks = [this.writeTable(output, 'heuristics', table, records)];
    if (worst.length > 0)
      blocks.push(folded('The system of the largest proven gap, for each', worst));
    if (pairs.length > 0)
      blocks.push(
        this.writeTable(output, 'heuristic-pairs', pairsTable(plan, pairs), pairRecords(pairs)),
      );
    return blocks;
  }

  private writeTables(output: FolderWriter): Html[] {
    const { summary, summaryTable, isCensus } = this;
    const blockOf = (name: string, title: string, table: TextTable, isWanted: boolean): Html => {
      const block = this.writeTable(output, name, table);
      return isWanted && table.rows.length <= MOST_ROWS_SHOWN ? block : folded(title, block);
    };
    const optional = ['timings.csv', `${MADE_FROM}/command.txt`].filter((file) =>
      existsSync(join(output.folder, file)),
    );
    const files = ['instances.csv', 'summary.csv', 'manifest.json', ...optional];
    // A summary of cells with one system each would only repeat the other table.
    const isSummaryWanted =
      !isCensus || summaryTable.margins !== undefined || summary.all.systems > summary.cells.size;
    const blocks = [blockOf('summary', 'The summary', summaryTable.table(), isSummaryWanted)];
    if (isCensus)
      blocks.push(blockOf('instances', 'Every system', this.instancesTable(), !isSummaryWanted));
    const record = html`<pre>${stringify(summary.plan.source.record)}</pre>`;
    blocks.push(folded('What was run, with its defaults', record), html`<p>${links(files)}</p>\n`);
    if (summary.plan.definition.methods?.file)
      blocks.push(html`<p>${MADE_FROM}/ holds a copy of your code.</p>\n`);
    return blocks;
  }
}
