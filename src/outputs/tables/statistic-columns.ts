// The columns of a table of statistics. A heading takes two lines, and says the unit once.
import { distinct } from '../../common/collections.js';
import type { Group, Measure } from '../statistics/grouping.js';
import type { Factor } from '../summaries/factors.js';
import { headingOf, sharedAspect } from '../summaries/headings.js';
import {
  flagQuestion,
  isPercentage,
  isRate,
  type Reduction,
  reductionText,
  withoutUnit,
} from '../summaries/reductions.js';
import type { PrintedColumn } from '../../common/text/table.js';
import { capitalised, sentences } from '../../common/text/wording.js';
import type { Level } from '../../studies/rows/levels.js';
import { methodTitle } from '../../studies/rows/method-columns.js';
import { type Stat, statKind } from '../statistics/stats.js';
import { withPercentSign } from './table-answer.js';

export interface Statistics {
  measures: readonly Measure[];
  statsOf(measure: Measure): Stat[];
  digitsOf(measure: Measure): number | undefined;
}

/** The unit goes with the measure if all its statistics share it, and else with each that has it. */
function wordsOf(measure: Measure, stats: readonly Stat[]): { heading: string; words: string[] } {
  const reductions = stats.map((stat) => ({ measure, stat }));
  const isShared = reductions.every(isPercentage);
  const words = reductions.map((reduction) => {
    const { word: long, short = long } = statKind(reduction.stat);
    const word = isRate(reduction) ? 'rate' : (flagQuestion(reduction) ?? short);
    return !isShared && isPercentage(reduction) ? `${word} in %` : word;
  });
  return { heading: withPercentSign(headingOf(measure.column), isShared), words };
}

/** With one statistic the measures share a heading, and with several each has its own. */
function headingsOf(
  { measure, stat }: Reduction,
  { measures, statsOf }: Statistics,
): { span?: string; title: string } {
  const stats = statsOf(measure);
  const { heading, words } = wordsOf(measure, stats);
  const word = words[stats.indexOf(stat)];
  if (distinct(measures.flatMap(statsOf)).length > 1)
    return { span: heading, title: capitalised(word) };
  const { column } = measure;
  const withUnit = (text: string): string => withPercentSign(text, isPercentage({ measure, stat }));
  if (measures.length === 1) return { title: withUnit(`${headingOf(column)}, ${word}`) };
  const aspect = sharedAspect(measures);
  return aspect && column.method
    ? { span: withUnit(`${aspect}, ${word}`), title: methodTitle(column.method) }
    : { span: withUnit(capitalised(word)), title: headingOf(column) };
}

export function reductionsOf({ measures, statsOf }: Statistics): Reduction[] {
  return measures.flatMap((measure) => statsOf(measure).map((stat) => ({ measure, stat })));
}

/** The heading has the unit. */
function entryText(group: Group, reduction: Reduction, { digitsOf }: Statistics): string {
  return withoutUnit(reductionText(group, reduction, digitsOf(reduction.measure)));
}

/** A column for each statistic of each measure. */
export function statisticColumns(statistics: Statistics): PrintedColumn<Group>[] {
  return reductionsOf(statistics).map((reduction) => ({
    ...headingsOf(reduction, statistics),
    text: (group) => entryText(group, reduction, statistics),
  }));
}

/** "1.7 (7.8)": the first, then its interval, and then the others in round brackets. */
function inOneEntry(texts: readonly string[], stats: readonly Stat[]): string {
  const interval = texts.filter((_, i) => i > 0 && stats[i] === 'ci');
  const others = texts.filter((_, i) => i > 0 && stats[i] !== 'ci');
  return sentences(
    texts[0],
    ...interval.map((text) => (text.startsWith('[') ? text : `[${text}]`)),
    others.length > 0 && `(${others.join(', ')})`,
  );
}

/**
 * A column for each measure and each level of a factor, with all the statistics in one entry.
 * @param groupAt The systems of a row that have a level, if any do.
 */
export function twoWayColumns(
  statistics: Statistics,
  across: Factor,
  levels: readonly Level[],
  groupAt: (row: Group, level: Level) => Group | undefined,
): PrintedColumn<Group>[] {
  return statistics.measures.flatMap((measure) => {
    const stats = statistics.statsOf(measure);
    const { heading, words } = wordsOf(measure, stats);
    const textsOf = (group: Group): string[] =>
      stats.map((stat) => entryText(group, { measure, stat }, statistics));
    return levels.map((level) => ({
      span: `${heading}: ${inOneEntry(words, stats)}`,
      title: across.label(level) || `no ${across.column.title}`,
      text(row: Group) {
        const group = groupAt(row, level);
        return group ? inOneEntry(textsOf(group), stats) : '';
      },
    }));
  });
}
