// A figure that a user asked for: any columns, in any of the kinds.
import { distinct } from '../../common/collections.js';
import { InputError, optionError } from '../../inventory/model/input-error.js';
import { sum, tidy } from '../../inventory/model/numbers.js';
import { FORMATS, nounOf } from '../../studies/rows/column.js';
import { Measure } from '../statistics/grouping.js';
import type { Requested } from '../requests/answers.js';
import type { Factor } from '../summaries/factors.js';
import { measuresNamed, Query } from '../requests/query.js';
import { formatOf, isPercentage, type Reduction, STAT_WORDS } from '../summaries/reductions.js';
import type { Question } from '../summaries/study-rows.js';
import type { Study } from '../summaries/study.js';
import { figureName, type FigureRequest, namesIn } from '../requests/request.js';
import { grouped, inWords, sentences } from '../../common/text/wording.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import { pooledRemark } from './marks/arrangement.js';
import type { Scale } from './charts/axes.js';
import { curveFigure, isEachOneSystem, rangeOf } from './marks/curve-figure.js';
import { type CurveOptions, Curves, type Mark } from './marks/curves.js';
import type { Figure } from './figure.js';
import { ALL_SYSTEMS, drawnBoxes } from './kinds/box.js';
import { Cdf } from './kinds/cdf.js';
import { bandsFor, drawnTiles, tilesOf } from './kinds/heat.js';
import { axisFormatOf, checkAnyOnAxis, checkLogarithmic } from './kinds/kind.js';
import { checkKindOptions, keysOfKind, type Kind } from './kinds/options.js';
import { Scatter } from './kinds/scatter.js';
import type { ValueAxis } from './charts/points.js';
import { legendTitles, type Quantity, quantityOf, statisticTitle } from './marks/quantity.js';
import { checkRoom, type SeriesOptions } from './marks/series.js';

type Unnamed = Omit<Figure, 'name'>;

function checkMarks(marks: readonly { series: string; panel: string }[]): void {
  checkRoom(
    'series',
    marks.map(({ series }) => series),
  );
  checkRoom(
    'panels',
    marks.map(({ panel }) => panel),
  );
}

/** What a request's names stand for, once the rows have been surveyed. */
interface Subject {
  options: SeriesOptions;
  /** The factor along the axis, or for a scatter plot the measure. */
  x?: Factor;
  xMeasure?: Measure;
  quantity: Quantity;
  /** Whether the marks at one place should rest on the same systems. */
  areCompared: boolean;
}

export class RequestedFigure implements Requested<Figure> {
  readonly name: string;
  readonly query: Query;
  private readonly kind: Kind;

  /** Checks the options, and the names of the columns. */
  constructor(
    readonly request: FigureRequest,
    studies: readonly Study[],
  ) {
    const { y, x, kind = 'line' } = request;
    checkKindOptions(request, kind);
    this.kind = kind;
    this.name = figureName(request);
    const along = kind === 'scatter' && x !== undefined ? [{ givenAs: 'x', name: x }] : [];
    this.query = new Query(
      studies,
      request,
      [...measuresNamed(y), ...along],
      keysOfKind(request, kind),
    );
  }

  ask(): Question<Figure> {
    const { query, name, kind } = this;
    const subject = this.subject();
    const { options, x } = subject;
    this.checkRange(options.measures[0]);
    const askers = {
      line: this.line,
      scatter: this.scatter,
      box: this.box,
      cdf: this.cdf,
      heat: this.heat,
    };
    const question = askers[kind].call(this, subject);
    const keys = [...(x ? [x] : []), ...options.series, ...options.panels];
    // A mark of a scatter plot is one system, and pools nothing.
    const pooled = kind === 'scatter' ? undefined : query.pooledIn(keys);
    const present = (): Figure => {
      const { caption, cautions = [], ...figure } = question.present();
      const more = query.cautions;
      return {
        ...figure,
        name,
        caption: sentences(
          caption,
          pooled && pooledRemark({ pooled: pooled.present() }),
          query.remark,
          ...more,
        ),
        cautions: [...cautions, ...more],
      };
    };
    return { readers: [...question.readers, ...(pooled?.readers ?? [])], present };
  }

  private subject(): Subject {
    const { query, request, kind } = this;
    const names = namesIn(request.y);
    const columns = query.measures();
    const xMeasures = columns.splice(names.length).flat();
    const measures = columns.flat();
    const factors = query.factors();
    const x = request.x === undefined || kind === 'scatter' ? undefined : factors.shift();
    const series = factors.splice(0, namesIn(request.by).length);
    if (kind === 'scatter' && query.columns.find('x', request.x ?? '').column.type === 'list')
      throw optionError(
        'x',
        `names the list ${request.x}: name one entry, such as ${request.x}_1.`,
      );
    if (kind === 'heat' && measures.length > 1)
      throw optionError('y', `names the list ${names[0]}: name one entry, such as ${names[0]}_1.`);
    const flag = measures.find(({ column }) => column.type === 'flag');
    if (flag && (kind === 'box' || kind === 'cdf'))
      throw optionError(
        'y',
        phrase`names ${flag.column.name}, which is true or false: draw its rate with ${option('kind', 'line')} or heat.`,
      );
    if (distinct(measures.map((measure) => isPercentage(this.reductionOf(measure)))).length > 1)
      throw optionError(
        'y',
        `mixes percentages with other numbers (${names.join(', ')}), which cannot share an axis: draw them apart.`,
      );
    const plans = query.studies.map(({ plan }) => plan);
    return {
      options: {
        plans,
        measures,
        series,
        panels: factors,
        pooled: [],
        where: query.filter.passes,
        titleOf: legendTitles(columns),
      },
      x,
      xMeasure: xMeasures.at(0),
      quantity: quantityOf(names, measures, query.columns),
      // Chains of different lengths are no reason to drop a stage, and counts are meant to differ.
      areCompared:
        request.stat !== 'count' && columns.length > 1 && columns.length === measures.length,
    };
  }

  private reductionOf(measure: Measure): Reduction {
    const isOfValues = this.kind !== 'line' && this.kind !== 'heat';
    return { measure, stat: isOfValues ? 'max' : (this.request.stat ?? 'mean') };
  }

  /** The axis of the columns of `--y`, whichever way it runs. */
  private valueAxis(title: string, measure: Measure): ValueAxis {
    const { logX, logY, yRange } = this.request;
    const isLogarithmic = logY || (this.kind === 'cdf' && logX);
    const format = formatOf(this.reductionOf(measure));
    return {
      title,
      scale: isLogarithmic ? 'log' : 'linear',
      format: FORMATS[format ?? 'plain'].axis,
      range: yRange,
      fromZero: this.kind === 'line' && !isLogarithmic && format === 'percent',
    };
  }

  private checkRange(measure: Measure): void {
    const [, high = 0] = this.request.yRange ?? [];
    if (isPercentage(this.reductionOf(measure)) && high >= 5)
      this.query.doubts.push(
        phrase`the axis ends at ${grouped(100 * high)}%. If you meant ${high}%, end ${option('yRange')} at ${tidy(high / 100)}.`,
      );
  }

  private nothingToDraw(what: string): never {
    throw new InputError(
      `there is nothing to draw: ${what} ${inWords(namesIn(this.request.y))} is unproven, infinite or absent throughout. The same options for table show which. A larger budget proves more.`,
    );
  }

  /** For the kinds that draw a statistic of each group. */
  private ofCurves(
    { options, x = ALL_SYSTEMS, areCompared }: Subject,
    stat: CurveOptions['stat'],
    present: (curves: Curves, marks: Mark[]) => Unnamed,
  ): Question<Unnamed> {
    const curves = new Curves({ ...options, x, stat, areCompared });
    const checked = (): Unnamed => {
      const { placed, unplaced } = curves.groups();
      this.query.refuseIfEmpty(sum([...placed, ...unplaced].map(({ systems }) => systems)));
      const marks = curves.marks();
      if (marks.length === 0) this.nothingToDraw(`the ${STAT_WORDS[curves.stat]} of`);
      checkMarks(
        marks.map(({ point }) => (this.kind === 'heat' ? { ...point, series: '' } : point)),
      );
      const heights = marks.map(({ point }) => point.y);
      if (this.request.logY) checkLogarithmic('logY', heights);
      if (this.kind !== 'heat') checkAnyOnAxis(heights, { title: '', range: this.request.yRange });
      return present(curves, marks);
    };
    return { readers: [curves.grouping], present: checked };
  }

  private line(subject: Subject): Question<Unnamed> {
    const { logX, stat } = this.request;
    return this.ofCurves(subject, stat, (curves, marks) => {
      const [{ measure }] = marks;
      const places = marks.map(({ point }) => point.x);
      if (typeof places[0] === 'string') checkRoom('names', curves.positions());
      if (logX) checkLogarithmic('logX', places);
      const title = statisticTitle(
        subject.quantity,
        this.reductionOf(measure),
        isEachOneSystem(marks),
      );
      const xScale: Scale = logX ? 'log' : 'linear';
      const figure = curveFigure(curves, marks, {
        name: this.name,
        question: `${title}, by ${curves.options.x.noun}`,
        finding: `It ${rangeOf(marks)}.`,
        xScale: logX === undefined ? undefined : xScale,
        y: this.valueAxis(title, measure),
      });
      return { ...figure, records: curves.records() };
    });
  }

  private box(subject: Subject): Question<Unnamed> {
    const { quantity, x } = subject;
    return this.ofCurves(subject, 'median', (curves, marks) => ({
      question: x ? `${quantity.title}, by ${x.noun}` : quantity.title,
      ...drawnBoxes(curves, marks, this.valueAxis(quantity.title, marks[0].measure)),
    }));
  }

  private heat(subject: Subject): Question<Unnamed> {
    return this.ofCurves(subject, this.request.stat, (curves, marks) => {
      const { x, series, measures } = curves.options;
      const title = statisticTitle(
        subject.quantity,
        this.reductionOf(measures[0]),
        isEachOneSystem(marks),
      );
      const tiles = tilesOf(curves);
      const values = tiles
        .map(({ value }) => value)
        .filter((value): value is number => Number.isFinite(value));
      if (values.length === 0) this.nothingToDraw('the rate of');
      const bands = bandsFor(values, this.valueAxis(title, measures[0]));
      return {
        question: `${title}, by ${x.noun} and ${series[0].noun}`,
        ...drawnTiles(curves, tiles, bands, title),
      };
    });
  }

  private cdf({ options, quantity }: Subject): Question<Unnamed> {
    const cdf = new Cdf(options);
    const present = (): Unnamed => {
      this.query.refuseIfEmpty(cdf.systems);
      const curves = cdf.curves();
      if (curves.length === 0) this.nothingToDraw('the value of');
      checkMarks(curves);
      const axis = this.valueAxis(quantity.title, options.measures[0]);
      checkAnyOnAxis(
        curves.flatMap(({ steps }) => steps.map(({ value }) => value)),
        axis,
      );
      return {
        question: `${quantity.title}: the distribution`,
        ...cdf.drawn(axis, 'Cumulative share of systems'),
      };
    };
    return { readers: [cdf], present };
  }

  private scatter({ options, quantity, xMeasure }: Subject): Question<Unnamed> {
    const x = xMeasure as Measure;
    const { title, axisTitle = title } = x.column;
    const axes = {
      x: {
        title: axisTitle,
        scale: this.request.logX ? 'log' : 'linear',
        format: axisFormatOf(x.column),
      } as const,
      y: this.valueAxis(quantity.title, options.measures[0]),
    };
    const scatter = new Scatter({ ...options, x, axes });
    const present = (): Unnamed => {
      this.query.refuseIfEmpty(scatter.systems);
      const names = scatter.names();
      if (names.length === 0 && axes.y.range)
        throw optionError('yRange', 'leaves nothing to draw: widen it.');
      if (names.length === 0) this.nothingToDraw(`the value of ${x.column.name} or`);
      checkMarks(names);
      return { question: `${quantity.title}, against ${nounOf(x.column)}`, ...scatter.drawn() };
    };
    return { readers: [scatter], present };
  }
}
