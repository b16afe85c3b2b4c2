// What a request's names stand for once the rows are profiled, and the steps that kinds share.
import { distinct } from '../../../common/collections.js';
import { grouped, inWords } from '../../../common/text/wording.js';
import { InputError, optionError } from '../../../inventory/model/input-error.js';
import { tidy } from '../../../inventory/model/numbers.js';
import { option, phrase } from '../../../inventory/model/phrase.js';
import { FORMATS } from '../../../studies/rows/column.js';
import type { Query } from '../../requests/query.js';
import { namesIn } from '../../requests/request.js';
import { type Measure, systemsIn } from '../../statistics/grouping.js';
import { type PointStat, statKind } from '../../statistics/stats.js';
import { columnFactor, type Factor } from '../../summaries/factors.js';
import { formatOf, isPercentage, type Reduction } from '../../summaries/reductions.js';
import type { Question } from '../../summaries/study-rows.js';
import type { ValueAxis } from '../charts/points.js';
import type { FigureRequest } from '../figure-request.js';
import { isEachOneSystem } from '../marks/curve-figure.js';
import { Curves, heightsOf, type Mark } from '../marks/curves.js';
import { legendTitles, type Quantity, quantityOf, statisticTitle } from '../marks/quantity.js';
import { checkRoom, type SeriesOptions } from '../marks/series.js';
import { checkLogarithmic, type KindRules, type Unnamed } from './kind.js';

/** Stands in for `--x` where there is none. */
export const ALL_SYSTEMS: Factor = {
  ...columnFactor({ name: 'group', type: 'text', title: '' }, () => 'all'),
  label: () => 'all systems',
};

/** A kind of figure, as the list in kinds.ts holds it. */
export interface FigureKind extends KindRules {
  ask(subject: FigureSubject): Question<Unnamed>;
}

export class FigureSubject {
  readonly options: SeriesOptions;
  /** What runs along the axis, as the kind takes it. */
  readonly x?: Factor;
  readonly xMeasure?: Measure;
  readonly quantity: Quantity;
  /** Whether the marks at one place should rest on the same systems. */
  private readonly areCompared: boolean;

  constructor(
    readonly request: FigureRequest,
    readonly query: Query,
    private readonly kind: FigureKind,
  ) {
    const names = namesIn(request.y);
    const columns = query.measures();
    this.xMeasure = columns.splice(names.length).flat().at(0);
    const measures = columns.flat().map((one) => (kind.showsLimits ? query.withLimits(one) : one));
    const factors = query.factors();
    this.x = request.x !== undefined && kind.along ? factors.shift() : undefined;
    const series = factors.splice(0, namesIn(request.by).length);
    if (distinct(measures.map((measure) => isPercentage(this.reductionOf(measure)))).length > 1)
      throw optionError(
        'y',
        `mixes percentages with other numbers (${names.join(', ')}), which cannot share an axis: draw them apart.`,
      );
    const [, high = 0] = request.yRange ?? [];
    if (isPercentage(this.reductionOf(measures[0])) && high >= 5)
      query.doubts.push(
        phrase`the axis ends at ${grouped(100 * high)}%. If you meant ${high}%, end ${option('yRange')} at ${tidy(high / 100)}.`,
      );
    this.options = {
      plans: query.plans,
      noun: query.noun,
      measures,
      series,
      panels: factors,
      pooled: [],
      where: query.filter.passes,
      titleOf: legendTitles(columns),
    };
    this.quantity = quantityOf(names, measures, query.columns);
    // Chains of different lengths are no reason to drop a stage, and counts are meant to differ.
    this.areCompared =
      request.stat !== 'count' && columns.length > 1 && columns.length === measures.length;
  }

  reductionOf(measure: Measure): Reduction {
    return { measure, stat: this.kind.isOfValues ? 'max' : (this.request.stat ?? 'mean') };
  }

  /** The axis of the columns of `y`, whichever way it runs. */
  valueAxis(
    title: string = this.quantity.title,
    isLogarithmic: boolean | undefined = this.request.logY,
  ): ValueAxis {
    const format = formatOf(this.reductionOf(this.options.measures[0])) ?? 'plain';
    return {
      title,
      scale: isLogarithmic ? 'log' : 'linear',
      format: FORMATS[format].axis,
      range: this.request.yRange,
    };
  }

  statisticTitle(marks: readonly Mark[]): string {
    const reduction = this.reductionOf(marks[0].measure);
    return statisticTitle(this.quantity, reduction, isEachOneSystem(marks));
  }

  refuseFlags(): void {
    const flag = this.options.measures.find(({ column }) => column.type === 'flag');
    if (flag)
      throw optionError(
        'y',
        phrase`names ${flag.column.name}, which is true or false: draw its rate with the kind line or heat.`,
      );
  }

  refuseList(givenAs: 'x' | 'y'): void {
    const [name] = namesIn(this.request[givenAs]);
    if (this.query.columns.find(givenAs, name).column.type === 'list')
      throw optionError(givenAs, `names the list ${name}: name one entry, such as ${name}_1.`);
  }

  nothingToDraw(what: string): never {
    throw new InputError(
      `there is nothing to draw: ${what} ${inWords(namesIn(this.request.y))} is unproven, infinite or absent throughout. The same options for table show which. A larger budget proves more.`,
    );
  }

  /** Refuses more series or panels than a reader could tell apart. */
  checkRoomFor(marks: readonly { series: string; panel: string }[]): void {
    const series = marks.map((mark) => mark.series);
    const panels = marks.map((mark) => mark.panel);
    if (!this.kind.series) checkRoom('series', series);
    checkRoom('panels', panels);
  }

  /** For the kinds that draw a statistic of each group. */
  ofCurves(
    stat: PointStat | undefined,
    present: (curves: Curves, marks: Mark[]) => Unnamed,
  ): Question<Unnamed> {
    const { options, x = ALL_SYSTEMS, areCompared } = this;
    const curves = new Curves({ ...options, x, stat, areCompared });
    const checked = (): Unnamed => {
      this.query.checkSelection(systemsIn(curves.grouping.groups()));
      const marks = curves.marks();
      if (marks.length === 0) this.nothingToDraw(`the ${statKind(curves.stat).word} of`);
      this.checkRoomFor(marks.map(({ point }) => point));
      if (this.request.logY) checkLogarithmic('logY', heightsOf(marks));
      return present(curves, marks);
    };
    return { readers: [curves.grouping], present: checked };
  }
}
