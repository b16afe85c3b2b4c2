// A table that a user asked for: any statistics of any columns, by any others.
import { infiniteReason } from '../figures/curve-figure.js';
import { AXIS } from '../figures/arrangement.js';
import { checkChoice, InputError } from '../model/input-error.js';
import { nounOf } from '../rows/column.js';
import type { CsvRecord } from '../rows/csv-writer.js';
import { type Group, Grouping, type Measure } from '../rows/grouping.js';
import { missingIntervalsText } from '../rows/intervals.js';
import type { Requested } from '../summary/answers.js';
import type { Study } from '../summary/study.js';
import { namesIn, type TableRequest } from '../sweep/request.js';
import type { Factor } from '../summary/factors.js';
import { Margins } from '../summary/margins.js';
import { Query } from '../summary/query.js';
import {
  isRate,
  recordMaker,
  type Reduction,
  reductionText,
  type Stat,
  STATS,
  whyNoInterval,
} from '../summary/reductions.js';
import { hasCopies, type Question } from '../summary/study-rows.js';
import type { Variable } from '../sweep/variables.js';
import { outOf, whereFailuresKnown } from '../text/rates.js';
import { type PrintedColumn, printedTable, type TextTable } from '../text/table.js';
import { counted, grouped, inWords, sentences } from '../text/wording.js';
import { CLASS_NOTE, levelCell, marginCells, marginTable, SYSTEMS_COLUMN } from './margin-table.js';

export interface TableAnswer {
  table: TextTable;
  records: CsvRecord[];
  /** What a reader of the records alone must also be told. The caption has them too. */
  cautions: string[];
}

const CLASSES = 4;

function titleOf(reduction: Reduction): string {
  const { measure, stat } = reduction;
  const words: Partial<Record<Stat, string>> = {
    min: 'min.',
    max: 'max.',
    sd: 's.d.',
    ci: '95% interval',
  };
  return `${measure.column.title}, ${isRate(reduction) ? 'rate' : (words[stat] ?? stat)}`;
}

/** @param fails Present if the measure counts only where this bound fails. */
function cautionsOn(measure: Measure, all: Group, fails?: Measure): string[] {
  const { unknown, infinite, count } = all.of(measure);
  const { title, type } = measure.column;
  const effect =
    type === 'flag' ? 'so its rate is a range' : 'so a statistic that would miss one is left out';
  const failures = fails && all.of(fails).rate;
  const open = failures
    ? `partly unknown${whereFailuresKnown(all.of(measure), failures)}`
    : `unknown in ${counted(unknown, 'system')}`;
  const having = failures
    ? `counts only where the bound fails, in ${outOf(failures)}`
    : `has a value in only ${grouped(count)} of ${counted(all.systems, 'system')}`;
  return [
    unknown > 0 && `The budget left “${title}” ${open}, ${effect}.`,
    infinite > 0 &&
      `In ${counted(infinite, 'system')} ${infiniteReason(measure)}, so a mean or maximum that includes one is infinite.`,
    count < all.systems && `“${title}” ${having}, and its statistics are over those.`,
  ].filter((text) => text !== false);
}

export class RequestedTable implements Requested<TableAnswer> {
  readonly query: Query;
  private readonly stats: Stat[];

  /** Checks the names of the columns and the statistics. */
  constructor(
    private readonly request: TableRequest,
    studies: readonly Study[],
  ) {
    const { by, each, stat = 'mean' } = request;
    if (by && each)
      throw new InputError(
        '--by crosses its columns, and --each takes them in turn: give only one of the two.',
      );
    this.stats = [...new Set(namesIn(stat))].map((name) =>
      checkChoice('--stat', name as Stat, STATS),
    );
    const keys = namesIn(by ?? each).map((name) => ({
      option: by ? 'by' : 'each',
      name,
      mostValues: AXIS.mostValues,
      classes: CLASSES,
    }));
    this.query = new Query(studies, request, keys);
  }

  /** After the query's survey. */
  ask(): Question<TableAnswer> {
    const { query, stats, request } = this;
    const factors = query.factors();
    // The entries of a list are headed by its name.
    const measures = query
      .measures()
      .flat()
      .map((measure) => query.columns.find('y', measure.column.name).measure ?? measure);
    const options = {
      where: query.where,
      keepsValues: stats.includes('median'),
      intervals: stats.includes('ci') ? ('pooled' as const) : undefined,
    };
    const reductions = measures.flatMap((measure) => stats.map((stat) => ({ measure, stat })));
    const { failsBehind } = query.columns;
    const gathered = [
      ...measures,
      ...measures.flatMap((measure) => failsBehind.get(measure) ?? []),
    ];
    const margins = new Margins(request.each ? factors : [], gathered, options);
    const pooled = query.pooledIn(factors);
    const crossed = request.by ? new Grouping(factors, measures, options) : undefined;
    const present = (): TableAnswer => {
      const { all } = margins;
      query.refuseIfEmpty(all.systems);
      const columns = [
        SYSTEMS_COLUMN,
        ...reductions.map((reduction) => ({
          title: titleOf(reduction),
          text: (group: Group) => reductionText(group, reduction),
        })),
      ];
      const cautions = [
        ...query.cautions,
        ...measures.flatMap((measure) => cautionsOn(measure, all, failsBehind.get(measure))),
      ];
      const shown = crossed ? crossed.groups() : margins.lines().map(({ group }) => group);
      const reasons = (stats.includes('ci') ? shown : []).flatMap((group) =>
        measures.map((measure) => whyNoInterval(group.of(measure), measure)),
      );
      const missing = missingIntervalsText(reasons);
      if (missing) cautions.unshift(missing);
      const caption = this.captionOf(all, measures, pooled.present(), cautions);
      if (!request.each)
        return {
          ...crossedTable(
            crossed ? crossed.sorted() : [all],
            factors,
            reductions,
            columns,
            caption,
          ),
          cautions,
        };
      const lines = margins.lines();
      const statisticsOf = recordMaker(
        lines.map(({ group }) => group),
        reductions,
      );
      const records = lines.map((line) => ({ ...marginCells(line), ...statisticsOf(line.group) }));
      return { table: marginTable(lines, columns, caption), records, cautions };
    };
    return {
      readers: [...margins.readers, ...pooled.readers, ...(crossed ? [crossed] : [])],
      present,
    };
  }

  private captionOf(
    all: Group,
    measures: readonly Measure[],
    pooled: readonly Variable[],
    cautions: readonly string[],
  ): string {
    const { query, stats } = this;
    const { plan } = query;
    const methods = [
      measures.some(({ column }) => column.type !== 'flag') && "Student's for a mean",
      measures.some(({ column }) => column.type === 'flag') && "Wilson's for a rate",
    ].filter((text) => text !== false);
    return sentences(
      `${counted(all.systems, 'system')} of ${plan.name}.`,
      query.conditionsRemark,
      pooled.length > 0 &&
        `Rows pool the values of ${inWords(pooled.map(({ column }) => nounOf(column)))}.`,
      plan.definition.earlierRelease &&
        `Solved by serial-bounds ${plan.definition.earlierRelease}, which could misjudge a near tie: replicate checks that.`,
      hasCopies(plan) && 'Copies of a system count once.',
      stats.includes('ci') &&
        `An interval is ${inWords(methods)}${plan.source.isPaired ? ', allowing for shared draws' : ''}.`,
      ...cautions,
    );
  }
}

/** A row for each combination of the factors' levels. */
function crossedTable(
  groups: readonly Group[],
  factors: readonly Factor[],
  reductions: readonly Reduction[],
  columns: readonly PrintedColumn<Group>[],
  caption: string,
): Omit<TableAnswer, 'cautions'> {
  const statisticsOf = recordMaker(groups, reductions);
  const records = groups.map((group) => {
    const statistics = statisticsOf(group);
    // A user's column may have the name of one of ours.
    const keys = factors.map((factor, i) => {
      const { name } = factor.column;
      return [name in statistics ? `by_${name}` : name, levelCell(factor, group.levels[i])];
    });
    return { ...Object.fromEntries(keys), ...statistics };
  });
  const keys = factors.map(({ column, classed, text }, i) => ({
    title: column.title,
    isText: column.type !== 'number' || classed !== undefined,
    text: (group: Group) => text(group.levels[i]),
  }));
  const notes = sentences(caption, factors.some(({ classed }) => classed) && CLASS_NOTE);
  const table = { ...printedTable(groups, [...keys, ...columns], notes), keys: keys.length };
  return { table, records };
}
