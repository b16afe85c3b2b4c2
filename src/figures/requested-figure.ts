// A figure that a user asked for: any columns against any other.
import { sum } from '../model/numbers.js';
import { InputError } from '../model/input-error.js';
import type { Measure } from '../rows/grouping.js';
import type { Requested } from '../summary/answers.js';
import type { Study } from '../summary/study.js';
import { figureName, type FigureRequest, namesIn } from '../sweep/request.js';
import { type KeyRequest, measuresNamed, Query } from '../summary/query.js';
import { formatOf, isRate, STAT_WORDS } from '../summary/reductions.js';
import type { Question } from '../summary/study-rows.js';
import { capitalised, inWords, sentences } from '../text/wording.js';
import { AXIS, pooledRemark } from './arrangement.js';
import type { Scale } from './axes.js';
import { curveFigure, isEachOneSystem, rangeOf } from './curve-figure.js';
import { Curves, type Mark } from './curves.js';
import { distinct, type Figure } from './figure.js';

/** For series and panels: the values that are kept apart, and the classes that stand for more. */
const APART = { mostValues: 8, classes: 4 };
const MOST = { series: 16, panels: 24, names: 60 };

function uncapitalised(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

function checkRoom(curves: Curves, marks: readonly Mark[]): void {
  const count = (part: (point: Mark['point']) => unknown): number =>
    distinct(marks.map(({ point }) => part(point))).length;
  const [series, panels] = [count((point) => point.series), count((point) => point.panel)];
  const names = typeof marks[0].point.x === 'string' ? curves.positions().length : 0;
  const refuse = (found: number, what: keyof typeof MOST, fix: string): void => {
    if (found > MOST[what])
      throw new InputError(
        `the figure would have ${found} ${what}, and has room for ${MOST[what]}: ${fix}.`,
      );
  };
  refuse(
    series,
    'series',
    'move a column to --panel, narrow it with --where, or name single entries of a list, such as optimal_policy_1',
  );
  refuse(panels, 'panels', 'narrow it with --where, or use table');
  refuse(names, 'names', 'narrow it with --where, or use table');
}

function checkLogarithmic(option: string, values: readonly (number | string)[]): void {
  const odd = values.find((value) => typeof value === 'string' || value <= 0);
  if (odd !== undefined)
    throw new InputError(
      `${option} needs numbers above 0, and the figure has ${odd}: leave it out, or narrow the figure with --where.`,
    );
}

export class RequestedFigure implements Requested<Figure> {
  readonly name: string;
  readonly query: Query;

  /** Checks the names of the columns. */
  constructor(
    readonly request: FigureRequest,
    studies: readonly Study[],
  ) {
    const { x, by, panel } = request;
    const keys: KeyRequest[] = [
      { option: 'x', name: x, ...AXIS },
      ...namesIn(by).map((name) => ({ option: 'by', name, ...APART })),
      ...namesIn(panel).map((name) => ({ option: 'panel', name, ...APART })),
    ];
    this.name = figureName(request);
    this.query = new Query(studies, request, measuresNamed(request.y), keys);
  }

  /** After the query's survey. */
  ask(): Question<Figure> {
    const { query, request } = this;
    const [x, ...apart] = query.factors();
    const columns = query.measures();
    const names = namesIn(request.y);
    // Beside other columns, the entries of a list need its name.
    const measures = columns.flatMap((entries, i) =>
      columns.length > 1 && entries[0].column.name !== names[i]
        ? entries.map(({ column }) => this.query.columns.find('y', column.name).measure as Measure)
        : entries,
    );
    const formats = distinct(
      measures.map(
        (measure) =>
          formatOf({ measure, stat: request.stat ?? 'mean' }) === 'percent' ||
          measure.column.format === 'fillRate',
      ),
    );
    if (formats.length > 1)
      throw new InputError(
        `--y mixes percentages with other numbers (${names.join(', ')}), which cannot share an axis: draw them apart.`,
      );
    const curves = new Curves(query.studies[0].plan, {
      x,
      series: apart.slice(0, namesIn(request.by).length),
      panels: apart.slice(namesIn(request.by).length),
      // Known only once the rows have passed.
      pooled: [],
      measures,
      titleOf: ({ column }) => (columns.length === 1 && column.aspect) || column.title,
      stat: request.stat,
      where: query.filter.passes,
      // Chains of different lengths are no reason to drop a stage, and counts are meant to differ.
      areCompared:
        request.stat !== 'count' &&
        columns.length > 1 &&
        columns.every((entries) => entries.length === 1),
    });
    const pooled = query.pooledIn([x, ...apart]);
    return {
      readers: [curves.grouping, ...pooled.readers],
      present: () => this.figureOf(curves, pooled.present()),
    };
  }

  /** What is drawn, as an axis would say it. */
  private quantityOf({ options: { measures }, stat }: Curves, marks: readonly Mark[]): string {
    const columns = namesIn(this.request.y).map(
      (name) => this.query.columns.find('y', name).column,
    );
    if (measures.every((measure) => isRate({ measure, stat })))
      return columns.length > 1 ? 'Share of systems' : `${columns[0].title} (rate)`;
    if (stat === 'count')
      return `Systems with a known value${columns.length > 1 ? '' : ` of “${columns[0].title}”`}`;
    const shared = {
      percent: 'Percentage of the optimal cost',
      fillRate: 'Fill rate',
      cost: 'Holding cost',
      stock: 'Stock (units)',
      seconds: 'Time (s)',
      plain: 'Value',
    };
    const [first] = columns;
    let title = first.axisTitle ?? first.title;
    if (columns.length > 1) {
      const isShared = columns.every(({ format }) => format === first.format);
      const areGaps =
        first.format === 'percent' &&
        columns.every(({ method }) => method && method.kind !== 'policies');
      title =
        isShared && areGaps
          ? 'Cost above the optimum'
          : shared[isShared ? (first.format ?? 'plain') : 'plain'];
    }
    if (isEachOneSystem(marks)) return title;
    const words = this.query.columns.find('y', first.name).isUsers ? title : uncapitalised(title);
    return `${capitalised(STAT_WORDS[stat])} ${stat === 'sd' || stat === 'sum' ? 'of ' : ''}${words}`;
  }

  private figureOf(curves: Curves, pooled: string[]): Figure {
    const { name, query, request } = this;
    const { x, logX, logY } = request;
    const { placed, unplaced } = curves.groups();
    query.refuseIfEmpty(sum([...placed, ...unplaced].map(({ systems }) => systems)));
    const marks = curves.marks();
    if (marks.length === 0) {
      throw new InputError(
        `there is nothing to draw: at every value of ${x}, the ${STAT_WORDS[curves.stat]} of ${inWords(namesIn(request.y))} is unproven, infinite or absent. The same options for table show which.`,
      );
    }
    checkRoom(curves, marks);
    if (logX)
      checkLogarithmic(
        '--log-x',
        marks.map(({ point }) => point.x),
      );
    if (logY)
      checkLogarithmic(
        '--log-y',
        marks.map(({ point }) => point.y),
      );
    const title = this.quantityOf(curves, marks);
    const formats = marks.map(({ measure }) => formatOf({ measure, stat: curves.stat }));
    const xScale: Scale = logX ? 'log' : 'linear';
    const figure = curveFigure(curves, marks, {
      name,
      question: `${title}, by ${curves.options.x.noun}`,
      finding: `It ${rangeOf(marks)}.`,
      remark: sentences(pooledRemark({ pooled }), query.remark, ...query.cautions),
      xScale: logX === undefined ? undefined : xScale,
      y: {
        title,
        scale: logY ? 'log' : 'linear',
        fromZero: !logY && formats.every((format) => format === 'percent'),
      },
    });
    return { ...figure, records: curves.records() };
  }
}
