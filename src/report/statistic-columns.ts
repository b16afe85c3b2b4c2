// The columns of a table of statistics. A heading takes two lines, and says the unit once.
import { Group, type Level, Measure } from '../rows/grouping.js';
import { methodTitle } from '../rows/solution-columns.js';
import type { Factor } from '../summary/factors.js';
import { headingOf, sharedAspect } from '../summary/headings.js';
import {
  isPercentage,
  isRate,
  reductionText,
  type Stat,
  withoutUnit,
} from '../summary/reductions.js';
import type { PrintedColumn } from '../text/table.js';
import { capitalised, sentences } from '../text/wording.js';
import { withPercentSign } from './table-answer.js';

const SHORT_WORDS: Partial<Record<Stat, string>> = {
  min: 'min.',
  max: 'max.',
  sd: 's.d.',
  ci: '95% interval',
};

export interface Statistics {
  measures: readonly Measure[];
  stats: readonly Stat[];
  digits?: number;
}

/** The unit goes with the measure if all its statistics share it, and else with each that has it. */
function wordsOf(measure: Measure, stats: readonly Stat[]): { heading: string; words: string[] } {
  const reductions = stats.map((stat) => ({ measure, stat }));
  const isShared = reductions.every(isPercentage);
  const words = reductions.map((reduction) => {
    const word = isRate(reduction) ? 'rate' : (SHORT_WORDS[reduction.stat] ?? reduction.stat);
    return !isShared && isPercentage(reduction) ? `${word} in %` : word;
  });
  return { heading: withPercentSign(headingOf(measure.column), isShared), words };
}

/** A column for each statistic of each measure. */
export function statisticColumns({ measures, stats, digits }: Statistics): PrintedColumn<Group>[] {
  const aspect = stats.length === 1 && sharedAspect(measures);
  return measures.flatMap((measure) => {
    const { heading, words } = wordsOf(measure, stats);
    const { method } = measure.column;
    return stats.map((stat, i) => {
      const text = (group: Group): string =>
        withoutUnit(reductionText(group, { measure, stat }, digits));
      if (!aspect || !method) return { span: heading, title: capitalised(words[i]), text };
      const span = withPercentSign(`${aspect}, ${words[i]}`, isPercentage({ measure, stat }));
      return { span, title: methodTitle(method), text };
    });
  });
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
  { measures, stats, digits }: Statistics,
  across: Factor,
  levels: readonly Level[],
  groupAt: (row: Group, level: Level) => Group | undefined,
): PrintedColumn<Group>[] {
  return measures.flatMap((measure) => {
    const { heading, words } = wordsOf(measure, stats);
    const entryOf = (group: Group): string =>
      inOneEntry(
        stats.map((stat) => withoutUnit(reductionText(group, { measure, stat }, digits))),
        stats,
      );
    return levels.map((level) => ({
      span: `${heading}: ${inOneEntry(words, stats)}`,
      title: across.label(level) || `no ${across.column.title}`,
      text(row: Group) {
        const group = groupAt(row, level);
        return group ? entryOf(group) : '';
      },
    }));
  });
}
