// From marks to a figure: its axes, and a caption that says what was pooled or left out.
import { distinct, Groups } from '../../../common/collections.js';
import { sum } from '../../../inventory/model/numbers.js';
import { type Column, FORMATS } from '../../../studies/rows/column.js';
import type { Group } from '../../statistics/grouping.js';
import { missingIntervalsText } from '../../statistics/intervals.js';
import type { Factor } from '../../summaries/factors.js';
import { axisTitleOf, headingOf } from '../../summaries/headings.js';
import { formatOf, infiniteReason, isRate, whyNoInterval } from '../../summaries/reductions.js';
import { counted, grouped, inWords, sentences } from '../../../common/text/wording.js';
import { statKind } from '../../statistics/stats.js';
import { AXIS, extremes, pooledRemark } from './arrangement.js';
import { isOnAxis, keptOnAxis, type NumberAxis, type Scale, scaleFor } from '../charts/axes.js';
import type { Curves, Mark } from './curves.js';
import type { Figure } from '../figure.js';
import {
  coincidingRemark,
  type Point,
  type SeriesChart,
  type ValueAxis,
} from '../charts/points.js';
import { seriesChart } from '../charts/series-chart.js';

/** More places without a mark than this are counted, and not named. */
const MOST_NAMED = 4;

export interface CurveWords {
  name: string;
  question: string;
  finding: string;
  /** Start and end the caption. */
  lead?: string;
  remark?: string | false;
  y: SeriesChart['y'];
  /** Chosen from the values unless given. */
  xScale?: Scale;
}

/** "runs from … to …". An undecided rate ranks by the middle of its range. */
export function rangeOf(marks: readonly Mark[]): string {
  return extremes(
    marks.map(({ point: { y, upTo = y }, text, where }) => ({ size: y + upTo, text, where })),
  );
}

export function isEachOneSystem(marks: readonly Mark[]): boolean {
  return marks.every(({ statistic }) => statistic.count === 1);
}

/** The axis of a column. A target is a percentage there. */
export function axisOf(column: Column, scale: Scale): NumberAxis {
  const format = column.name === 'fill_rate' ? '~%' : FORMATS[column.format ?? 'plain'].axis;
  return { title: axisTitleOf(column), scale, format };
}

export function xAxisOf(curves: Curves, marks: readonly Mark[], chosen?: Scale): NumberAxis {
  const { x } = curves.options;
  const isTarget = x.column.name === 'fill_rate';
  const positions = [...marks.map(({ point }) => point.x), ...curves.vacant()].filter(
    (position) => typeof position === 'number',
  );
  let scale = chosen ?? scaleFor(positions, isTarget);
  if (!chosen && x.classed) scale = x.classed.classes.isLogarithmic && !isTarget ? 'log' : 'linear';
  return axisOf(x.column, positions.length > 0 ? scale : 'linear');
}

function howToRead(
  { stat, options, hasIntervals, series }: Curves,
  marks: readonly Mark[],
  isFine: boolean,
): string {
  const mark = isFine ? 'point of a line' : 'mark';
  if (stat === 'count') return `Each ${mark} is a number of ${series.noun}s.`;
  const isOfRates = marks.every(({ measure }) => isRate({ measure, stat }));
  const hasBars = marks.some(({ point }) => point.low !== undefined);
  const signs = marks.flatMap(
    ({ measure, statistic }) => (statistic.unproven > 0 && measure.standIn?.sign) || [],
  );
  return sentences(
    isEachOneSystem(marks)
      ? `Each ${mark} is one system.`
      : !isOfRates && `Each ${mark} is the ${statKind(stat).word} over its ${series.noun}s.`,
    hasBars &&
      `${isFine ? 'Bands' : 'Thin bars'} are 95% ${isOfRates ? 'Wilson ' : ''}intervals${options.plans.some((plan) => plan.sharesDraws) ? ', which allow for shared draws' : ''}.`,
    !isEachOneSystem(marks) &&
      (hasIntervals
        ? missingIntervalsText(
            marks.map(({ statistic, measure }) => whyNoInterval(statistic, measure)),
          )
        : stat === 'mean' &&
          'There are no intervals, since those of several columns would hide each other.'),
    marks.some(({ point }) => point.upTo !== undefined) &&
      'A thick bar runs from the rate if no undecided system counts (hollow) to the rate if all do.',
    signs.length > 0 && 'A hollow mark is unproven.',
    signs.includes('≥') &&
      `For ${options.measures[0].column.format === 'seconds' ? 'a search that gave up' : 'the corrected bound'}, the true value is at least as large.`,
    signs.includes('≤') && 'The true cost may be lower.',
  );
}

/** A caption explains such marks, but an author who writes their own must be told of them. */
function openMarksCaution(marks: readonly Mark[]): string {
  const unproven = marks.filter(({ statistic }) => statistic.unknown + statistic.unproven > 0);
  return unproven.length > 0
    ? `The budget left values unproven under ${counted(unproven.length, 'mark')}, so the figure gives only a limit or a range there.`
    : '';
}

/** Labels that hold commas need semicolons between them. */
export function listed(labels: readonly string[]): string {
  return inWords(labels, labels.some((label) => label.includes(',')) ? ';' : ',');
}

/** Nothing is dropped without a word. */
export function omissions(curves: Curves): { text: string; hasHoles: boolean } {
  const { x, measures, skipsInfinite } = curves.options;
  const { placed, unplaced } = curves.groups();
  const drawn = curves.marks();
  const remarks: string[] = [];
  const placesOf = (groups: readonly Group[]): string =>
    groups.length > MOST_NAMED
      ? `in ${counted(groups.length, 'place')}`
      : `at ${listed(groups.map((group) => curves.placeOf(group)))}`;
  let hasHoles = false;
  for (const measure of measures) {
    const marked = new Set(drawn.flatMap((mark) => (mark.measure === measure ? mark.group : [])));
    const unmarked = placed.filter((group) => !marked.has(group));
    const unknown = unmarked.filter(
      (group) => group.of(measure).unknown > 0 && curves.valueAt(group, measure) === undefined,
    );
    const infinite = unmarked.filter(
      (group) => group.of(measure).infinite > 0 && !unknown.includes(group),
    );
    const absent = sum(placed.map((group) => Math.max(0, group.systems - group.of(measure).count)));
    const title = headingOf(measure.column);
    hasHoles ||= infinite.length + unknown.length > 0;
    if (infinite.length > 0)
      remarks.push(
        `In ${counted(sum(infinite.map((group) => group.of(measure).infinite)), curves.series.noun)} ${infiniteReason(measure)}, so “${title}” has no finite ${statKind(curves.stat).word}, and no mark, ${placesOf(infinite)}.`,
      );
    if (unknown.length > 0)
      remarks.push(
        `“${title}” has no mark ${placesOf(unknown)}, where the budget left some of its values unknown.`,
      );
    if (absent > 0)
      remarks.push(
        `“${title}” leaves out ${counted(absent, curves.series.noun)} where it has no ${skipsInfinite ? 'finite ' : ''}value.`,
      );
  }
  const leftOut = sum(placed.map((group) => group.leftOut));
  const lost = sum(unplaced.map((group) => group.systems + group.leftOut));
  const gone = curves.unmarkedSeries();
  const text = sentences(
    ...remarks,
    gone.length > 0 && `Nothing is drawn for ${listed(gone)}.`,
    leftOut > 0 &&
      `So that the marks at one place rest on the same systems, all series leave out ${counted(leftOut, curves.series.noun)} where one of them ${skipsInfinite ? 'is infinite or ' : ''}has no value.`,
    lost > 0 &&
      `Not drawn: ${counted(lost, curves.series.noun)} with no finite value of ${x.noun}.`,
  );
  return { text, hasHoles };
}

function classesRemark(curves: Curves, marks: readonly Mark[]): string | undefined {
  const { classed, noun } = curves.options.x;
  if (!classed) return undefined;
  const { count } = classed.classes;
  const drawn = distinct(marks.map(({ group }) => group.levels.at(-1))).length;
  const empty = count - curves.positions().length;
  return sentences(
    `Systems are grouped in ${count} classes of ${noun}, and a class is drawn at its mean.`,
    drawn < count &&
      `Marks appear in only ${drawn} of them${empty > 0 ? `, and ${empty} ${empty === 1 ? 'holds' : 'hold'} no system` : ''}.`,
  );
}

export function offAxisRemark(count: number): string | false {
  return (
    count > 0 &&
    `${counted(count, 'mark')} beyond the ends of the axis ${count === 1 ? 'is' : 'are'} not drawn.`
  );
}

export function classedRemark(factors: readonly Factor[]): string | false {
  const nouns = distinct(factors.filter(({ classed }) => classed).map(({ noun }) => noun));
  return nouns.length > 0 && `A class of ${inWords(nouns)} includes its lower end.`;
}

export const HOLES_REMARK = 'That leaves out the values that are unproven or infinite.';

/** The points that the axis can show, and what it cannot. A point that is left off breaks its line. */
function fitted(marks: readonly Mark[], y: ValueAxis): { points: Point[]; remark: string } {
  const points: Point[] = [];
  let [reachesZero, isCut] = [false, false];
  for (const [i, { point }] of marks.entries()) {
    if (!isOnAxis(point.y, y)) continue;
    const shown = { ...point };
    const leftOff = i - points.length;
    if (leftOff > 0) shown.stretch = (point.stretch ?? 0) + leftOff;
    // A bar that reaches 0 has no end on a logarithmic axis.
    if (y.scale === 'log' && point.low !== undefined && point.low <= 0) {
      [shown.low, shown.high, reachesZero] = [undefined, undefined, true];
    }
    for (const end of ['low', 'high', 'upTo'] as const) {
      const value = shown[end];
      if (value !== undefined && !isOnAxis(value, y))
        [shown[end], isCut] = [keptOnAxis(value, y), true];
    }
    points.push(shown);
  }
  const remark = sentences(
    reachesZero && 'An interval that reaches 0 is not drawn.',
    offAxisRemark(marks.length - points.length),
    isCut && 'A bar that reaches an end of the axis goes on beyond it.',
  );
  return { points, remark };
}

/** A point keeps its mark if it is unproven, or if no line would show it. */
function withFewMarks(points: readonly Point[]): Point[] {
  const lines = new Groups<string, Point[]>(() => []);
  const lineOf = ({ panel, series, stretch }: Point): Point[] =>
    lines.at(`${panel} ${series} ${stretch}`);
  for (const point of points) lineOf(point).push(point);
  return points.map((point) => ({
    ...point,
    isUnmarked: !point.isOpen && lineOf(point).length > 1,
  }));
}

/** @param marks Those of the curves that are to be drawn. */
export function curveFigure(curves: Curves, marks: readonly Mark[], words: CurveWords): Figure {
  const { name, question, finding, lead, remark } = words;
  const { x: along, series, panels, measures } = curves.options;
  const x = xAxisOf(curves, marks, words.xScale);
  const format = formatOf({ measure: measures[0], stat: curves.stat }) ?? 'plain';
  const y = { format: FORMATS[format].axis, ...words.y };
  const { text: omitted, hasHoles } = omissions(curves);
  const { points, remark: unfitted } = fitted(marks, y);
  const isJoined = points.every(({ upTo }) => upTo === undefined);
  const isFine = isJoined && curves.positions().length > AXIS.mostValues;

  const names = curves.positions().map(along.label);
  const vacant = curves.vacant().filter((position) => x.scale !== 'log' || position > 0);
  const panelsInRow = distinct(marks.map(({ group }) => group.levels[panels.length - 1])).length;
  const shown = isFine ? withFewMarks(points) : points;
  const slots = curves.slots(marks);
  const chart = { points: shown, x, y, slots, isJoined, isFine, panelsInRow, names, vacant };
  return {
    name,
    question,
    finding: sentences(finding, hasHoles && HOLES_REMARK),
    caption: sentences(
      lead,
      howToRead(curves, marks, isFine),
      isFine && `There are ${grouped(curves.positions().length)} values along the axis.`,
      coincidingRemark({ points, y, isFine }),
      unfitted,
      x.scale === 'nines' && 'On a scale of nines, 90%, 99% and 99.9% are equally far apart.',
      classesRemark(curves, marks),
      classedRemark([...series, ...panels]),
      pooledRemark(curves.options),
      omitted,
      remark,
    ),
    cautions: [openMarksCaution(marks), omitted, unfitted].filter(Boolean),
    spec: (theme) => seriesChart(chart, theme),
  };
}
