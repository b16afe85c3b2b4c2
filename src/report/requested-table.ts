// A table that a user asked for: any statistics of any columns, by any others.
import { z } from 'zod';
import { infiniteReason } from '../figures/curve-figure.js';
import { AXIS } from '../figures/arrangement.js';
import { mapping } from '../input/schema-check.js';
import { checkChoice, InputError } from '../model/input-error.js';
import { nounOf } from '../rows/column.js';
import type { CsvRecord } from '../rows/csv-writer.js';
import { type Group, Grouping, type Measure } from '../rows/grouping.js';
import { missingIntervalsText } from '../rows/intervals.js';
import { columnsSchema, namesIn, whereSchema } from '../sweep/figure-request.js';
import type { RowPlan } from '../sweep/plan.js';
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
import type { StudyColumns } from '../summary/study-columns.js';
import { hasCopies, type Question } from '../summary/study-rows.js';
import type { Variable } from '../sweep/variables.js';
import { outOf, whereFailuresKnown } from '../text/rates.js';
import type { TextTable } from '../text/table.js';
import { counted, grouped, inWords, sentences } from '../text/wording.js';
import {
  levelCell,
  marginCells,
  marginTable,
  type PrintedColumn,
  SYSTEMS_COLUMN,
} from './margin-table.js';

export const tableSchema = mapping({
  y: columnsSchema,
  by: columnsSchema.optional(),
  each: columnsSchema.optional(),
  stat: z
    .union([z.string(), z.array(z.string()).min(1)], `give any of ${STATS.join(', ')}.`)
    .optional(),
  where: whereSchema.optional(),
});

export type TableRequest = z.infer<typeof tableSchema>;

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

export class RequestedTable {
  readonly query: Query;
  private readonly stats: Stat[];

  /** Checks the names of the columns and the statistics. */
  constructor(
    private readonly request: TableRequest,
    private readonly plan: RowPlan,
    private readonly columns: StudyColumns,
  ) {
    const { y, by, each, stat = 'mean', where } = request;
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
    this.query = new Query(plan, columns, namesIn(y), keys, where);
  }

  /** After the query's survey. */
  ask(): Question<TableAnswer> {
    const { query, stats, request } = this;
    const factors = query.factors();
    // The entries of a list are headed by its name.
    const measures = query
      .measures()
      .flat()
      .map((measure) => this.columns.find('y', measure.column.name).measure ?? measure);
    const options = {
      where: query.where,
      keepsValues: stats.includes('median'),
      intervals: stats.includes('ci') ? ('pooled' as const) : undefined,
    };
    const reductions = measures.flatMap((measure) => stats.map((stat) => ({ measure, stat })));
    const { failsBehind } = this.columns;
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
    const { plan, query, stats } = this;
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
  const table = {
    keys: factors.length,
    caption: sentences(
      caption,
      factors.some(({ classed }) => classed) && 'A class includes its lower end.',
    ),
    header: [...factors.map(({ column }) => column.title), ...columns.map(({ title }) => title)],
    numeric: [
      ...factors.map(({ column, classed }) => column.type === 'number' && !classed),
      ...columns.map(() => true),
    ],
    rows: groups.map((group) => [
      ...factors.map((factor, i) => factor.text(group.levels[i])),
      ...columns.map(({ text }) => text(group)),
    ]),
  };
  return { table, records };
}
