// A table that a user asked for: any statistics of any columns, by any others.
import { optionError, show } from '../../inventory/model/input-error.js';
import { type Group, Grouping, type Measure } from '../statistics/grouping.js';
import { distinct } from '../../common/collections.js';
import { missingIntervalsText } from '../statistics/intervals.js';
import type { Requested } from '../requests/answers.js';
import type { Factor } from '../summaries/factors.js';
import { headingOf } from '../summaries/headings.js';
import { measuresNamed, Query } from '../requests/query.js';
import {
  flagQuestion,
  hidesRemainder,
  infiniteReason,
  intervalOf,
  isRate,
  reductionText,
  timeDecimals,
  whyNoInterval,
} from '../summaries/reductions.js';
import type { Question } from '../summaries/study-rows.js';
import type { Study } from '../summaries/study.js';
import { namesIn } from '../requests/request.js';
import { outOf, whereFailuresKnown } from '../../common/text/rates.js';
import { printedTable, type TextTable } from '../../common/text/table.js';
import { counted, grouped, inWords, sentences } from '../../common/text/wording.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import { needsOf, type Stat, statisticValue } from '../statistics/stats.js';
import { CLASS_NOTE, countsColumn, marginTable } from './margin-table.js';
import { reductionsOf, statisticColumns, type Statistics } from './statistic-columns.js';
import {
  keyColumn,
  releaseCautions,
  ROUNDING_CAUTION,
  systemsRemark,
  type TableAnswer,
  tableKeys,
  tableName,
} from './table-answer.js';
import { ALL, overAll, recordsOf, twoWay, withAll, type Block, type Line } from './table-lines.js';
import { digitsIn, statsIn, type TableRequest } from './table-request.js';

/** Columns, at the start of a caption. */
const MOST_NAMED = 3;

function effectOfUnknown(measure: Measure, stats: readonly Stat[]): string {
  const effects = [
    stats.some((stat) => isRate({ measure, stat })) && 'its rate is a range',
    stats.includes('count') && 'its count is a lower limit',
    stats.some((stat) => stat !== 'count' && !isRate({ measure, stat })) &&
      'a statistic that would miss one is left out',
  ];
  return inWords(effects.filter((text) => text !== false));
}

function cautionsOn(
  measure: Measure,
  stats: readonly Stat[],
  all: Group,
  noun: string,
  fails?: Measure,
): string[] {
  const { unknown, unproven, infinite, count } = all.of(measure);
  const title = headingOf(measure.column);
  const failures = fails && all.of(fails).rate;
  const open = failures
    ? `partly unknown${whereFailuresKnown(all.of(measure), failures)}`
    : `unknown in ${counted(unknown, noun)}`;
  const having = failures
    ? `counts only where the bound fails, in ${outOf(failures, noun)}`
    : `has a value in only ${grouped(count)} of ${counted(all.systems, noun)}`;
  return [
    unknown > 0 && `The budget left “${title}” ${open}, so ${effectOfUnknown(measure, stats)}.`,
    unproven > 0 &&
      `A search gave up in ${counted(unproven, noun)}, so a time with ≥ is a lower limit.`,
    infinite > 0 &&
      `In ${counted(infinite, noun)} ${infiniteReason(measure)}, so a mean that includes one is infinite.`,
    count === 0 && all.systems > 0 && `“${title}” has no value in any of these systems.`,
    count > 0 && count < all.systems && `“${title}” ${having}, and its statistics are over those.`,
    count < all.systems &&
      measure.column.method?.kind === 'heuristics' &&
      measure.column.format === 'percent' &&
      'A heuristic has no gap where it misses the target or gives no answer.',
  ].filter((text) => text !== false);
}

function singleOf(lines: readonly Line[], statistics: Statistics): TableAnswer['single'] {
  const reductions = reductionsOf(statistics);
  if (lines.length * reductions.length !== 1) return undefined;
  const [[{ group }], [{ measure, stat }]] = [lines, reductions];
  const statistic = group.of(measure);
  const text = reductionText(group, { measure, stat }, statistics.digitsOf(measure));
  const isWords = flagQuestion({ measure, stat }) !== undefined;
  const entry = { text, isWords, isUnproven: statistic.unknown > 0 };
  // A count leaves out the values that are unknown, so it is then only a limit.
  if (stat === 'count' && entry.isUnproven) return { ...entry, value: undefined };
  if (stat !== 'ci') {
    const value = statisticValue(statistic, stat);
    // A limit must not pass for a number.
    const isLimit = value !== undefined && statistic.unproven > 0 && stat !== 'count';
    return { ...entry, value: isLimit ? `≥ ${value}` : value };
  }
  const interval = intervalOf(statistic, measure);
  return { ...entry, value: interval && [interval.low, interval.high] };
}

function subjectOf({ measures }: Statistics, factors: readonly Factor[]): string {
  const titles = measures.map(({ column }) => headingOf(column));
  const several =
    titles.length > MOST_NAMED
      ? `${titles.length} columns`
      : inWords(titles.map((title) => `“${title}”`));
  const what = titles.length === 1 ? titles[0] : `Statistics of ${several}`;
  return factors.length > 0 ? `${what}, by ${inWords(factors.map(({ noun }) => noun))}` : what;
}

/** A two-way table has no room for a column of counts. */
function entriesRemark(
  lines: readonly Line[],
  measures: readonly Measure[],
  hasBlanks: boolean,
  noun: string,
): string {
  const sizes = lines
    .flatMap(({ group }) => measures.map((measure) => group.of(measure).count))
    .toSorted((a, b) => a - b);
  const [least, most] = [sizes[0], sizes[sizes.length - 1]];
  return sentences(
    `An entry rests on ${least < most ? `${grouped(least)} to ` : ''}${counted(most, noun)}.`,
    hasBlanks && 'A blank one has none.',
  );
}

function cautionsOnEntries(lines: readonly Line[], statistics: Statistics): string[] {
  const reasons: (string | undefined)[] = [];
  let isHidden = false;
  for (const { measure, stat } of reductionsOf(statistics)) {
    const digits = statistics.digitsOf(measure);
    for (const { group } of lines) {
      const statistic = group.of(measure);
      if (stat === 'ci') reasons.push(whyNoInterval(statistic, measure));
      else isHidden ||= hidesRemainder(statisticValue(statistic, stat), { measure, stat }, digits);
    }
  }
  const cautions = [missingIntervalsText(reasons), isHidden && ROUNDING_CAUTION];
  return cautions.filter((text) => text !== false);
}

export class RequestedTable implements Requested<TableAnswer> {
  readonly query: Query;
  private readonly choices: Omit<Statistics, 'measures'>;

  /** Checks the names of the columns and the statistics. */
  constructor(
    private readonly request: TableRequest,
    studies: readonly Study[],
  ) {
    const { y, by, each, across } = request;
    if (by && each)
      throw optionError(
        'by',
        phrase`crosses its columns, and ${option('each')} takes them in turn: give only one of the two.`,
      );
    if (namesIn(across).length > 1)
      throw optionError(
        'across',
        phrase`is ${show(across)}: name one column, and give the others to ${option('by')}.`,
      );
    const [stats, digits] = [statsIn(request), digitsIn(request)];
    this.choices = {
      statsOf: ({ column }) => stats(column.name),
      digitsOf: ({ column }) => digits(column.name),
    };
    const keys = [...tableKeys(by ? 'by' : 'each', by ?? each), ...tableKeys('across', across)];
    this.query = new Query(studies, request, measuresNamed(y), keys);
  }

  ask(): Question<TableAnswer> {
    const { query, request } = this;
    const factors = query.factors().map(withAll);
    const across = request.across ? factors.splice(-1) : [];
    const measures = query
      .measures()
      .flat()
      .map((measure) => query.withLimits(measure));
    const stats = distinct(measures.flatMap(this.choices.statsOf));
    const fails = measures.map(({ column }) => query.columns.find('y', column.name).fails);
    const where = query.filter.passes;
    const options = { where, ...needsOf(stats) };
    const ofRows = request.each ? [...factors.map((factor) => [factor]), []] : [factors];
    if (request.all && request.by) ofRows.push(factors.map(overAll));
    const ofColumns = [across, ...(request.all && request.across ? [across.map(overAll)] : [])];
    const blocks = ofRows.flatMap((own) =>
      ofColumns.map((last): Block => ({
        factors: own,
        grouping: new Grouping([...own, ...last], measures, options),
      })),
    );
    const failures = fails.flatMap((one) => one ?? []);
    const overall = new Grouping([], [...measures, ...failures], { where });
    const pooled = query.pooledIn([...factors, ...across]);
    const present = (): TableAnswer => {
      const all = overall.whole;
      const isBareCount = stats.join() === 'count' && factors.length + across.length === 0;
      // No system is a fair answer to "how many", unless a value may be misspelt.
      if (!isBareCount || query.valueWarnings.length > 0) query.checkSelection(all.systems);
      const lines = blocks.flatMap(({ factors: own, grouping }) =>
        grouping.sorted().map((group) => ({ factors: own, factor: own.at(0), group })),
      );
      if (lines.length === 0) lines.push({ factors: [], factor: undefined, group: all });
      const statistics = this.statisticsIn(lines, measures);
      const cautions = [
        ...cautionsOnEntries(lines, statistics),
        ...query.cautions,
        ...new Set(
          measures.flatMap((measure, i) =>
            cautionsOn(measure, statistics.statsOf(measure), all, query.noun, fails[i]),
          ),
        ),
      ];
      const table = this.printed(lines, across.at(0), statistics);
      const caption = sentences(
        `${subjectOf(statistics, [...factors, ...across])}, over ${systemsRemark(query, all.systems)}`,
        table.caption,
        this.methodsRemark(statistics, pooled.present()),
        ...releaseCautions(query),
        ...cautions,
      );
      const records = recordsOf(lines, across, statistics, request.each !== undefined);
      const single = singleOf(lines, statistics);
      return { table: { ...table, caption }, records, cautions, single, name: tableName(request) };
    };
    const groupings = blocks.map(({ grouping }) => grouping);
    return { readers: [...groupings, overall, ...pooled.readers], present };
  }

  private statisticsIn(lines: readonly Line[], measures: Measure[]): Statistics {
    const { statsOf, digitsOf } = this.choices;
    const decimals = measures.map((measure) => {
      if (measure.column.format !== 'seconds') return undefined;
      const stats = statsOf(measure).filter((stat) => stat !== 'count');
      return timeDecimals(
        lines.flatMap(({ group }) =>
          stats.map((stat) => statisticValue(group.of(measure), stat === 'ci' ? 'mean' : stat)),
        ),
      );
    });
    return {
      measures,
      statsOf,
      digitsOf: (measure) => digitsOf(measure) ?? decimals[measures.indexOf(measure)],
    };
  }

  /** Its caption has only what the layout needs said. */
  private printed(
    lines: readonly Line[],
    across: Factor | undefined,
    statistics: Statistics,
  ): TextTable {
    const { query, request } = this;
    // Only a line that takes in several values of a parameter has a system twice.
    const noun = query.repeatsCaution || request.each || request.all ? query.noun : 'system';
    const counts = request.counts === false ? [] : [countsColumn(noun)];
    const { rows, columns } = across
      ? twoWay(lines, across, statistics)
      : { rows: lines, columns: [...counts, ...statisticColumns(statistics)] };
    const hasBlanks =
      across !== undefined &&
      rows.length * columns.length > lines.length * statistics.measures.length;
    const [{ factors }] = lines;
    const isClassed =
      lines.some((line) => line.factors.some(({ classed }) => classed)) || across?.classed;
    const entries = lines.filter(({ group }) => !group.levels.includes(ALL));
    const caption = sentences(
      (across || counts.length === 0) &&
        entriesRemark(entries, statistics.measures, hasBlanks, noun),
      isClassed && CLASS_NOTE,
    );
    if (request.each) return { ...marginTable(rows, columns, ''), caption };
    const groups = rows.map(({ group }) => group);
    const keys = factors.map((factor, i) =>
      keyColumn(
        i > 0 ? { ...factor, text: (level) => (level === ALL ? '' : factor.text(level)) } : factor,
        (group: Group) => group.levels[i],
      ),
    );
    const breaks = request.all && request.by ? [rows.length - 1] : [];
    return { ...printedTable(groups, [...keys, ...columns], caption), keys: keys.length, breaks };
  }

  private methodsRemark(statistics: Statistics, pooled: readonly string[]): string {
    const measures = statistics.measures.filter((one) => statistics.statsOf(one).includes('ci'));
    const methods = [
      measures.some(({ column }) => column.type !== 'flag') && "Student's for a mean",
      measures.some(({ column }) => column.type === 'flag') && "Wilson's for a rate",
    ].filter((text) => text !== false);
    const sharesDraws = this.query.plans.some((plan) => plan.sharesDraws);
    return sentences(
      pooled.length > 0 && `Rows pool the values of ${inWords(pooled)}.`,
      methods.length > 0 &&
        `An interval is ${inWords(methods)}${sharesDraws ? ', allowing for shared draws' : ''}.`,
    );
  }
}
