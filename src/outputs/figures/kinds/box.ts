// Quartiles, whiskers and outliers, for each series at each place.
import { distinct } from '../../../common/collections.js';
import { sum } from '../../../inventory/model/numbers.js';
import { formatted } from '../../../studies/rows/column.js';
import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import type { Group, Measure } from '../../statistics/grouping.js';
import type { Statistic } from '../../statistics/statistic.js';
import { infiniteReason } from '../../summaries/reductions.js';
import { counted, sentences } from '../../../common/text/wording.js';
import { isOnAxis, keptOnAxis } from '../charts/axes.js';
import { classedRemark, HOLES_REMARK, omissions, rangeOf } from '../marks/curve-figure.js';
import { type Curves, heightsOf, type Mark } from '../marks/curves.js';
import type { ValueAxis } from '../charts/points.js';
import { checkRoom } from '../marks/series.js';
import { boxChart, type BoxPart } from '../charts/box-chart.js';
import { checkAnyOnAxis, checkLogarithmic, type Drawn, tickText, WIDE_MARKS } from './kind.js';
import { ALL_SYSTEMS, type FigureKind } from './subject.js';
import { axisTitleOf } from '../../summaries/headings.js';

/** Tukey's: a whisker reaches the last value within this many box lengths of the box. */
const REACH = 1.5;
/** Of the outliers of one box, at most one is drawn in each of this many stretches of the axis. */
const STRETCHES = 100;

export interface Box {
  quartiles: number[];
  whiskers: number[];
  outliers: number[];
}

/** Nothing unless its quartiles are known and finite. */
export function boxOf(statistic: Statistic): Box | undefined {
  const quartiles = [0.25, 0.5, 0.75].map((fraction) => statistic.quantile(fraction) ?? NaN);
  if (!quartiles.every(Number.isFinite)) return undefined;
  const [first, , third] = quartiles;
  const reach = REACH * (third - first);
  const isNear = (value: number): boolean => value >= first - reach && value <= third + reach;
  const values = statistic.sortedValues;
  return {
    quartiles,
    whiskers: [
      Math.min(first, values.find(isNear) ?? first),
      Math.max(third, values.findLast(isNear) ?? third),
    ],
    outliers: Array.from(values.filter((value) => !isNear(value))),
  };
}

/** Those that would be drawn on top of each other are drawn once. The farthest always stays. */
function thinnedOutliers(
  { outliers, quartiles }: Box,
  ends: readonly number[],
  y: ValueAxis,
): number[] {
  const placeOf = (value: number): number => (y.scale === 'log' ? Math.log(value) : value);
  const [low, high] = ends.map(placeOf);
  const kept = new Map<number, number>();
  for (const value of outliers.filter((outlier) => isOnAxis(outlier, y))) {
    const stretch = Math.floor((STRETCHES * (placeOf(value) - low)) / (high - low));
    if (value > quartiles[1] || !kept.has(stretch)) kept.set(stretch, value);
  }
  return [...kept.values()];
}

function partsOf(
  mark: Mark,
  box: Box | undefined,
  name: string,
  ends: readonly number[],
  y: ValueAxis,
): BoxPart[] {
  const { series, panel, y: median, note } = mark.point;
  const place = { series, panel, x: name };
  const text = (value: number): string => formatted(value, mark.measure.column);
  const middle = isOnAxis(median, y)
    ? [{ ...place, part: 'median' as const, y: median, note }]
    : [];
  if (!box) return middle;
  const [first, , third] = box.quartiles;
  const stretches = [
    { part: 'whisker' as const, from: box.whiskers[0], to: first },
    { part: 'whisker' as const, from: third, to: box.whiskers[1] },
    { part: 'box' as const, from: first, to: third },
  ];
  return [
    ...stretches
      .filter(({ from, to }) => keptOnAxis(from, y) < keptOnAxis(to, y))
      .map(({ part, from, to }) => ({
        ...place,
        part,
        y: from,
        upTo: to,
        note: `${mark.where}: ${part} from ${text(from)} to ${text(to)}`,
      })),
    ...middle,
    ...thinnedOutliers(box, ends, y).map((value) => ({
      ...place,
      part: 'outlier' as const,
      y: value,
      note: `${mark.where}: ${text(value)}`,
    })),
  ];
}

function boxCells(group: Group, measure: Measure): CsvRecord {
  const statistic = group.of(measure);
  const box = boxOf(statistic);
  const cells = {
    min: statistic.min,
    low_whisker: box?.whiskers[0],
    q1: statistic.quantile(0.25),
    q3: statistic.quantile(0.75),
    high_whisker: box?.whiskers[1],
    max: statistic.max,
    outliers: box && box.outliers.length + statistic.infinite,
  };
  return Object.fromEntries(
    Object.entries(cells).map(([stem, cell]) => [`${stem}_${measure.column.name}`, cell]),
  );
}

/** @param curves Their statistic is the median. */
function drawnBoxes(curves: Curves, marks: readonly Mark[], y: ValueAxis): Drawn {
  const { x, measures } = curves.options;
  const extremes = marks.flatMap(({ statistic }) => [statistic.least, statistic.most]);
  if (y.scale === 'log') checkLogarithmic('logY', extremes);
  const ends = y.range ?? [Math.min(...extremes), Math.max(...extremes)];
  const isAlone = x === ALL_SYSTEMS;
  const nameOf = ({ point, group }: Mark): string =>
    isAlone ? point.series || 'All systems' : tickText(x, curves.levelOf(group));
  const boxes = marks.map(({ statistic }) => boxOf(statistic));
  const parts = marks.flatMap((mark, i) => partsOf(mark, boxes[i], nameOf(mark), ends, y));
  const names = isAlone
    ? distinct(marks.map(nameOf))
    : curves.positions().map((level) => tickText(x, level));
  checkRoom('names', names);
  const { text: omitted, hasHoles } = omissions(curves);
  const infinite = measures.flatMap((measure) => {
    const own = marks.filter((mark) => mark.measure === measure);
    const count = sum(own.map(({ statistic }) => statistic.infinite));
    return count > 0
      ? `In ${counted(count, curves.series.noun)} ${infiniteReason(measure)}: the quartiles count that, but it has no dot.`
      : [];
  });
  const countBeyond = ({ statistic }: Mark): number =>
    statistic.sortedValues.filter((value) => !isOnAxis(value, y)).length;
  const beyond = sum(marks.map(countBeyond));
  const cautions = [
    omitted,
    ...infinite,
    boxes.includes(undefined) && 'A median stands alone where a quartile is infinite.',
    beyond > 0 &&
      `The axis cuts off ${counted(beyond, 'value')}, and a box or a whisker that reaches its edge goes on beyond it.`,
  ].filter((text): text is string => Boolean(text));
  const title = isAlone ? undefined : axisTitleOf(x.column);
  return {
    finding: sentences(`The median ${rangeOf(marks)}.`, hasHoles && HOLES_REMARK),
    caption: sentences(
      `A box spans the quartiles, and its marker is the median. A whisker reaches the last value within ${REACH} box lengths, and dots are the values beyond.`,
      x.column.type === 'number' && 'The boxes are evenly spaced, and not to scale.',
      classedRemark([x, ...curves.series.keys]),
      ...cautions,
    ),
    cautions,
    records: curves.records((group) =>
      Object.assign({}, ...measures.map((measure) => boxCells(group, measure))),
    ),
    spec: (theme) => boxChart({ parts, names, title, y, slots: curves.slots(marks) }, theme),
  };
}

export const boxKind: FigureKind = {
  unused: ['stat', 'logX'],
  along: WIDE_MARKS,
  isOfValues: true,
  ask(subject) {
    const { quantity, x } = subject;
    subject.refuseFlags();
    return subject.ofCurves('median', (curves, marks) => {
      checkAnyOnAxis(heightsOf(marks), subject.valueAxis());
      const question = x ? `${quantity.title}, by ${x.noun}` : quantity.title;
      return { question, ...drawnBoxes(curves, marks, subject.valueAxis()) };
    });
  },
};
