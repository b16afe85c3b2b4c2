// summary.csv for reading: the settings that vary, and the main statistics.
import { nounOf } from '../../studies/rows/column.js';
import type { Group, Measure } from '../statistics/grouping.js';
import { settingColumn } from '../../studies/rows/setting-columns.js';
import { cellSettings } from '../../studies/experiments/grid.js';
import { factorOf, NONE } from '../summaries/factors.js';
import { Margins, studyFactors } from '../summaries/margins.js';
import type { HeuristicMeasures, TestedMeasures } from '../summaries/measures.js';
import { qualifiedText, reductionText } from '../summaries/reductions.js';
import type { CellSummary, Summary } from '../summaries/summary.js';
import type { Variable } from '../../studies/experiments/variables.js';
import type { PrintedColumn, TextTable } from '../../common/text/table.js';
import { counted, fixed, grouped, inWords, percent, sentences } from '../../common/text/wording.js';
import { boundTitle } from '../../studies/rows/method-columns.js';
import { countsColumn, marginTable } from './margin-table.js';
import {
  fixedSettings,
  type PrintedSetting,
  settingsTable,
  settingWords,
} from './settings-table.js';

function oneDecimal(value: number): string {
  return fixed(value, 1).replace('-0.0', '0.0').replace('-', '−');
}

function settingColumns({ plan: { source, variables } }: Summary): PrintedSetting<CellSummary>[] {
  const { groupBy, cells } = source;
  const settingsOf = ({ cell }: CellSummary): Record<string, unknown> =>
    groupBy === undefined
      ? cellSettings(cell.settings)
      : { [groupBy]: cell.group, ...cell.settings.parameters };
  const names =
    groupBy === undefined ? Object.keys(cellSettings(cells[0])) : [groupBy, ...source.parameters];
  return names.map((name) => {
    const own = variables.find((variable) => variable.isOwn && variable.name === name);
    const column = own?.column ?? settingColumn(name) ?? { name, type: 'text', title: name };
    const text = (cell: CellSummary): string => settingWords(column, settingsOf(cell)[name]);
    return { column, title: column.title, text };
  });
}

/** Over the finite values, and with a limit rounded down. */
function meanColumn(
  title: string,
  measure: Measure,
  format: (value: number) => string,
): PrintedColumn<Group> {
  const text = (group: Group): string => {
    const statistic = group.of(measure);
    const mean = statistic.meanOfFinite;
    return mean === undefined ? NONE : qualifiedText(mean, format, measure, statistic);
  };
  return { title, text };
}

function countColumn(
  title: string,
  count: (group: Group) => number,
  all: Group,
): PrintedColumn<Group>[] {
  return count(all) > 0 ? [{ title, text: (group) => grouped(count(group)) }] : [];
}

function failureColumns(
  { name, isOwn, fails, extraCostWhenFailing, slack }: TestedMeasures,
  { all, cells }: Summary,
): PrintedColumn<Group>[] {
  const titled = (ours: string, words: string): string => (isOwn ? `${name} ${words}` : ours);
  const interval = (group: Group): string => {
    const ends = group.of(fails).rateInterval;
    return ends ? `${oneDecimal(100 * ends.low)}–${percent(ends.high)}` : NONE;
  };
  const hasInterval = !isOwn && [...cells.values()].some(({ isSampled }) => isSampled);
  return [
    ...countColumn(`${name} no answer`, (group) => group.systems - group.of(fails).count, all),
    ...countColumn(`${boundTitle(name)} infinite`, (group) => group.of(slack).infinite, all),
    {
      title: titled('Failure rate', 'failure rate'),
      text: (group) => reductionText(group, { measure: fails, stat: 'mean' }),
    },
    ...(hasInterval ? [{ title: '95% interval', text: interval }] : []),
    ...countColumn(
      titled('No policy', 'no policy'),
      (group) => group.of(extraCostWhenFailing).infinite,
      all,
    ),
    meanColumn(titled('Extra cost', 'extra cost'), extraCostWhenFailing, percent),
  ];
}

function heuristicColumns({ gap, feasible, isOwn }: HeuristicMeasures): PrintedColumn<Group>[] {
  const meanGap = meanColumn(gap.column.title, gap, percent);
  const text = (group: Group): string =>
    `${grouped(group.of(feasible).total)} of ${grouped(group.of(feasible).count)}`;
  return isOwn ? [meanGap, { title: feasible.column.title, text }] : [meanGap];
}

function summaryColumns(summary: Summary): PrintedColumn<Group>[] {
  const { all, measures } = summary;
  return [
    countsColumn(summary.plan.noun),
    ...countColumn('Unproven', (group) => group.of(measures.unproven).total, all),
    ...measures.usualTested.flatMap((bound) => failureColumns(bound, summary)),
    ...measures.usualBounds.map(({ slack }) => meanColumn(slack.column.title, slack, oneDecimal)),
    meanColumn('Mixing saves', measures.saving, percent),
    ...measures.heuristics.flatMap(heuristicColumns),
  ];
}

function notesOn({ all, measures }: Summary): string {
  const { unproven, usualTested: tested } = measures;
  return sentences(
    'Extra cost is the mean where the bound fails; slack is the mean of a bound minus the optimal total stock, in units.',
    tested.some(({ extraCost }) => all.of(extraCost).infinite > 0) &&
      '“No policy” counts the worst failures, where the bound allows no feasible policy, and its extra cost leaves them out.',
    tested.some(({ slack }) => all.of(slack).known + all.of(slack).unknown < all.systems) &&
      "A bound's slack leaves out the systems where it is infinite or gave no answer, so there it cannot be compared with the others.",
    all.of(unproven).total > 0 &&
      'A range or ≥ allows for what the budget left unproven, and a mean that would miss a system is left out.',
  );
}

/** What all of a study's systems share, for a caption. */
export function sharedSettings(summary: Summary): string {
  return fixedSettings(summary.cellSummaries(), settingColumns(summary));
}

const MOST_VALUES_NAMED = 8;

function valuesInWords(variable: Variable): string {
  const { parameter, column } = variable;
  const isPerStage = column.name.startsWith('each_');
  if (!Array.isArray(parameter))
    return `${isPerStage ? 'with each stage ' : ''}${settingWords(column, parameter)}`;
  const factor = factorOf(variable, 1);
  const texts = parameter.map(factor.text);
  if (texts.length === 0) return counted(variable.levels, 'value');
  return texts.length > MOST_VALUES_NAMED
    ? `${texts.length} values from ${texts[0]} to ${texts.at(-1)}`
    : texts.join(', ');
}

/** What was swept: how many systems, what varies, what does not, and the methods. */
export function sweptText(summary: Summary): string {
  const { plan, all, cells } = summary;
  const { nouns, source } = plan;
  const varied = plan.factors.map(
    (variable) => `${nounOf(variable.column)} (${valuesInWords(variable)})`,
  );
  const methods = [
    ...plan.own.bounds.map(({ name }) => `the bound ${name}`),
    ...plan.methods.heuristics.map(({ name }) => name),
  ];
  return sentences(
    `This sweep has ${counted(all.systems, nouns.system)} in ${counted(cells.size, nouns.cell)}.`,
    varied.length > 0 && `It varies ${inWords(varied)}.`,
    source.groupBy === undefined && sharedSettings(summary),
    methods.length > 0 && `Beside the optimum and its bounds, it tries ${inWords(methods)}.`,
  );
}

export class SummaryTable {
  /** For a factorial of single systems, whose cells instances.tex already lists. */
  readonly margins: Margins | undefined;

  constructor(
    private readonly summary: Summary,
    isCensus: boolean,
  ) {
    const factors = studyFactors(summary.plan);
    const isFactorial = isCensus && summary.plan.cells.length > 0 && factors.length > 1;
    this.margins = isFactorial ? new Margins(factors, summary.summarised) : undefined;
  }

  table(): TextTable {
    const { summary, margins } = this;
    const columns = summaryColumns(summary);
    const lead = `Summary of ${summary.plan.name}`;
    const notes = notesOn(summary);
    if (margins) {
      const caption = sentences(`${lead}, by each factor.`, sharedSettings(summary), notes);
      return marginTable(margins.lines(), columns, caption);
    }
    const ofCells = columns.map(({ title, text }) => ({
      title,
      text: ({ group }: CellSummary) => text(group),
    }));
    const cells = summary.cellSummaries();
    return settingsTable(cells, settingColumns(summary), ofCells, [`${lead}.`, notes]);
  }
}
