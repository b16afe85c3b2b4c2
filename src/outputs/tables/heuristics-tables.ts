// The tables of a paper's computational section: heuristics.csv and .tex, and the pairs.
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import type { Group, Measure } from '../statistics/grouping.js';
import { missingIntervalsText } from '../statistics/intervals.js';
import type { Statistic } from '../statistics/statistic.js';
import { NONE } from '../summaries/factors.js';
import type { HeuristicComparison, HeuristicPair } from '../summaries/heuristic-comparison.js';
import type { Margin } from '../summaries/margins.js';
import type { HeuristicMeasures } from '../summaries/measures.js';
import {
  qualifiedText,
  reductionText,
  timeDecimals,
  withoutUnit,
} from '../summaries/reductions.js';
import { type PrintedColumn, printedTable, type TextTable } from '../../common/text/table.js';
import { counted, fixed, grouped, sentences } from '../../common/text/wording.js';
import type { Stat } from '../statistics/stats.js';
import { countsColumn, marginCells, marginTable } from './margin-table.js';
import { distinct } from '../../common/collections.js';
import { RowPlan } from '../../studies/plans/plan.js';

function secondsOf(group: Group, time: Measure | undefined): Statistic | undefined {
  return time && group.of(time);
}

export function heuristicRecords(
  { heuristics, margins, times }: HeuristicComparison,
  worstCommand: (name: string) => string | undefined,
): CsvRecord[] {
  const lines = margins.lines();
  return heuristics.flatMap(({ name, feasible, optimal, gap }) =>
    lines.map((line) => {
      const { group } = line;
      const [answers, optima, gaps] = [feasible, optimal, gap].map((measure) => group.of(measure));
      const time = secondsOf(group, times?.get(name));
      return {
        heuristic: name,
        ...marginCells(line),
        systems: group.systems,
        answered: answers.count,
        feasible: answers.total,
        optimal: optima.total,
        unproven: optima.unknown,
        share_feasible: answers.mean,
        share_optimal: optima.mean,
        mean_gap: gaps.mean,
        max_gap: gaps.max,
        worst_system: line.factor || gaps.unknown > 0 ? undefined : worstCommand(name),
        ...(times && {
          mean_seconds: time?.unproven ? undefined : time?.mean,
          mean_seconds_at_least: time?.mean,
        }),
      };
    }),
  );
}

/** The caption gives the unit, so that more heuristics fit side by side. */
function percentColumn(title: string, measure: Measure, stat: Stat): PrintedColumn<Group> {
  return { title, text: (group) => withoutUnit(reductionText(group, { measure, stat })) };
}

function timeColumn(lines: readonly Margin[], measure: Measure | undefined): PrintedColumn<Group> {
  const meanIn = (group: Group): number => 1000 * (secondsOf(group, measure)?.mean ?? NaN);
  const decimals = timeDecimals(lines.map(({ group }) => meanIn(group)));
  const textOf = (time: number): string => fixed(time, decimals);
  const text = (group: Group): string =>
    measure && meanIn(group) >= 0
      ? qualifiedText(meanIn(group), textOf, measure, group.of(measure), decimals)
      : NONE;
  return { title: 'Time, ms', text };
}

export function heuristicsTable(
  { name, noun }: RowPlan,
  comparison: HeuristicComparison,
): TextTable {
  const { heuristics, margins, times } = comparison;
  const lines = margins.lines();
  const { all } = margins;
  const isPartial = ({ feasible }: HeuristicMeasures): boolean =>
    all.of(feasible).count < all.systems;
  const columnsOf = (heuristic: HeuristicMeasures): PrintedColumn<Group>[] => {
    const { gap, optimal, feasible, isOwn } = heuristic;
    const columns = [
      percentColumn('Mean', gap, 'mean'),
      percentColumn('Max.', gap, 'max'),
      percentColumn('Opt.', optimal, 'mean'),
    ];
    if (isOwn) columns.push(percentColumn('Feas.', feasible, 'mean'));
    if (isPartial(heuristic))
      columns.push({ title: 'Answers', text: (group) => grouped(group.of(feasible).count) });
    if (times) columns.push(timeColumn(lines, times.get(heuristic.name)));
    return columns.map((column) => ({ ...column, span: heuristic.name }));
  };
  const isUnequal = heuristics.some(({ feasible }) => all.of(feasible).total < all.systems);
  const untimed = heuristics.some(
    (heuristic) => times && (secondsOf(all, times.get(heuristic.name))?.count ?? 0) < all.systems,
  );
  const caption = sentences(
    `The heuristics on the ${counted(all.systems, noun)} of ${name}. Mean and Max. are of the gap, the cost above the optimum, and Opt. is the share of ${noun}s solved optimally, all in percent.`,
    heuristics.some(({ isOwn }) => isOwn)
      ? 'Feas. is the share that meets the target; a heuristic without it always does.'
      : 'Every policy meets the target.',
    isUnequal &&
      "Shares are of a heuristic's answers, and gaps are over its feasible ones, so the heuristics' systems differ.",
    heuristics.some(({ gap }) => all.of(gap).unknown > 0) &&
      'A range or a dash allows for what the budget left unproven.',
    times && `Time is the mean for one system${untimed ? ', over those that were timed' : ''}.`,
    ...distinct([...(times?.values() ?? [])].map(({ column }) => column.caution)),
  );
  return marginTable(lines, [countsColumn(noun), ...heuristics.flatMap(columnsOf)], caption);
}

export function pairRecords(pairs: readonly HeuristicPair[]): CsvRecord[] {
  return pairs.map(({ first, second, systems, wins, ties, losses, difference, ...pair }) => ({
    heuristic: first,
    against: second,
    systems,
    wins,
    ties,
    losses,
    mean_difference: difference.mean,
    mean_difference_low: difference.meanInterval?.low,
    mean_difference_high: difference.meanInterval?.high,
    only_heuristic_feasible: pair.onlyFirstFeasible,
    only_against_feasible: pair.onlySecondFeasible,
    unproven: pair.unproven,
  }));
}

function points(fraction: number | undefined): string {
  return fraction === undefined ? NONE : fixed(100 * fraction, 3).replace('-', '−');
}

export function pairsTable({ name, noun }: RowPlan, pairs: readonly HeuristicPair[]): TextTable {
  const columns: PrintedColumn<HeuristicPair>[] = [
    { title: 'Heuristic', isText: true, text: ({ first }) => first },
    { title: 'Against', isText: true, text: ({ second }) => second },
    countsColumn(noun),
    { title: 'Wins', text: ({ wins }) => grouped(wins) },
    { title: 'Ties', text: ({ ties }) => grouped(ties) },
    { title: 'Losses', text: ({ losses }) => grouped(losses) },
  ];
  const isCutShort = pairs.some(({ unproven }) => unproven > 0);
  if (isCutShort) columns.push({ title: 'Unknown', text: ({ unproven }) => grouped(unproven) });
  columns.push({ title: 'Mean difference', text: ({ difference }) => points(difference.mean) });
  const hasIntervals = pairs.some(({ difference }) => difference.meanInterval);
  const hasMisses = pairs.some((pair) => pair.onlyFirstFeasible + pair.onlySecondFeasible > 0);
  if (hasIntervals) {
    columns.push({
      title: '95% interval',
      text: ({ difference: { meanInterval: ends } }) =>
        ends ? `[${points(ends.low)}, ${points(ends.high)}]` : NONE,
    });
  }
  if (hasMisses) {
    columns.push(
      { title: 'Only it feasible', text: (pair) => grouped(pair.onlyFirstFeasible) },
      { title: 'Only rival feasible', text: (pair) => grouped(pair.onlySecondFeasible) },
    );
  }
  const caption = sentences(
    `The heuristics of ${name} in pairs, on the systems where both meet the target. A win is a lower cost.`,
    "The difference is the heuristic's gap less its rival's, in percentage points, so below 0 it is the better.",
    isCutShort && 'The outcome is unknown where the budget cut a heuristic short.',
    pairs.some(({ difference }) => difference.unknown > 0) &&
      'No mean is given where the budget left a gap unknown, since the easier systems would bend it.',
    missingIntervalsText(pairs.map(({ difference }) => difference.whyNoMeanInterval)),
  );
  return printedTable(pairs, columns, caption);
}
