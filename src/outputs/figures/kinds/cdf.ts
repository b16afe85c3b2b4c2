// The share of systems whose value is at most x.
import { range } from '../../../inventory/model/numbers.js';
import { formatted } from '../../../studies/rows/column.js';
import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import { type Group, Grouping, type Measure, systemsIn } from '../../statistics/grouping.js';
import { Groups } from '../../../common/collections.js';
import { type Step, Steps } from '../../statistics/steps.js';
import type { RowReader, StudyRow } from '../../summaries/study-rows.js';
import { counted, grouped, sentences } from '../../../common/text/wording.js';
import { extremes, joinedLabels } from '../marks/arrangement.js';
import { isOnAxis, type NumberAxis } from '../charts/axes.js';
import { classedRemark, HOLES_REMARK } from '../marks/curve-figure.js';
import type { Point } from '../charts/points.js';
import { seriesChart } from '../charts/series-chart.js';
import { checkRoomForGroups, Series, type SeriesOptions } from '../marks/series.js';
import {
  checkAnyOnAxis,
  checkLogarithmic,
  checkRange,
  type Drawn,
  type Unnamed,
  unplacedRemarks,
} from './kind.js';
import type { FigureKind } from './subject.js';
import type { Statistic } from '../../statistics/statistic.js';

/** A curve with more steps than this is thinned, by leaving out those too small to see. */
const MOST_POINTS = 120;
const MARKERS = 5;

export interface CdfOptions extends SeriesOptions {
  /** A share is of all the systems, and not just of those that have a value of some measure. */
  isOfAll?: boolean;
}

export interface Curve {
  group: Group;
  measure: Measure;
  statistic: Statistic;
  panel: string;
  series: string;
  steps: Step[];
  isWhole: boolean;
  noun: string;
}

/** Keeps a step once the curve has moved far enough, upward or along, since the last that was kept. */
function thinnedSteps(
  steps: readonly Step[],
  systems: number,
  placeOf: (value: number) => number,
): Step[] {
  if (steps.length <= MOST_POINTS) return [...steps];
  const kept = [steps[0]];
  for (const [i, step] of steps.entries()) {
    const [last, next] = [kept[kept.length - 1], steps[i + 1]];
    // Judged by the next step, so that the one before a jump or a long gap stays.
    const distance =
      next &&
      Math.max((next.atMost - last.atMost) / systems, placeOf(next.value) - placeOf(last.value));
    if (step !== last && (!next || distance > 1 / MOST_POINTS)) kept.push(step);
  }
  return kept;
}

export class Cdf implements RowReader {
  readonly series: Series;
  /** Those that pass the filter, with or without a value. */
  systems = 0;
  private readonly grouping: Grouping<StudyRow>;
  private readonly steps: Groups<Group, Steps[]>;

  constructor(private readonly options: CdfOptions) {
    const { measures } = options;
    this.series = new Series(options);
    this.grouping = new Grouping(this.series.keys, measures);
    this.steps = new Groups(() => measures.map(() => new Steps()));
  }

  add(row: StudyRow): void {
    const { where, measures, isOfAll } = this.options;
    if (where && !where(row)) return;
    this.systems++;
    if (!isOfAll && measures.every((measure) => measure.valueIn(row) === null)) return;
    const steps = this.steps.at(this.grouping.add(row) as Group);
    checkRoomForGroups(this.steps.size);
    for (const [i, measure] of measures.entries()) {
      const value = measure.valueIn(row);
      if (Number.isFinite(value)) steps[i].add(value as number);
    }
  }

  /** Only a group with a finite value has a curve. */
  curves(): Curve[] {
    const groups = this.grouping.sorted();
    const { noun } = this.series;
    return this.options.measures.flatMap((measure, i) =>
      groups.flatMap((group) => {
        const statistic = group.of(measure);
        if (statistic.known === 0) return [];
        const kept = this.steps.at(group)[i];
        const below = statistic.negativeInfinite;
        const steps = kept.all().map(({ value, atMost }) => ({ value, atMost: atMost + below }));
        const { panel, series } = this.series.namesOf(group, measure);
        return { group, measure, statistic, panel, series, steps, isWhole: kept.isWhole, noun };
      }),
    );
  }

  /** @param x The axis of the values. */
  drawn(x: NumberAxis, shareTitle: string): Drawn {
    const curves = this.curves();
    const reaches = curves.flatMap(({ steps }) => [steps[0].value, steps[steps.length - 1].value]);
    if (x.scale === 'log' && !x.range) checkLogarithmic('logY', reaches);
    const ends = x.range ?? [Math.min(...reaches), Math.max(...reaches)];
    const shown = curves.map((curve) => this.shownSteps(curve, ends, x));
    const slots = this.series.slots(curves);
    const points = curves.flatMap((curve, i) => {
      const turn = ([...slots.keys()].indexOf(curve.series) + 0.5) / slots.size;
      return pointsOf(curve, shown[i], turn, ends, x);
    });
    const isThinned = curves.some(({ steps, isWhole }) => !isWhole || steps.length > MOST_POINTS);
    const cautions = [
      ...this.omissions(curves),
      ...(reaches.every((value) => isOnAxis(value, x)) ? [] : ['Some values lie beyond the axis.']),
    ];
    const y = { title: shareTitle, format: '~%', range: [0, 1] as const };
    return {
      finding: findingOn(curves),
      caption: sentences(
        `The height of a curve is the share of its ${this.series.noun}s with at most that value.`,
        slots.size > 1 && 'Markers only tell the curves apart.',
        isThinned && 'Steps too small to see are joined.',
        classedRemark(this.series.keys),
        ...cautions,
      ),
      cautions,
      records: curves.flatMap((curve, i) => shown[i].map((step) => this.recordOf(curve, step))),
      spec: (theme) => seriesChart({ points, slots, x, y, isStepped: true }, theme),
    };
  }

  private shownSteps(
    { steps, group }: Curve,
    [low, high]: readonly number[],
    x: NumberAxis,
  ): Step[] {
    const inside = steps.filter(({ value }) => isOnAxis(value, x));
    const placeOf = (value: number): number =>
      x.scale === 'log'
        ? Math.log(value / low) / Math.log(high / low)
        : (value - low) / (high - low);
    // The last step before the axis gives the height at its start.
    const before = steps.findLast(({ value }) => value < low);
    return [...(before ? [before] : []), ...thinnedSteps(inside, group.systems, placeOf)];
  }

  private recordOf({ group, measure, statistic }: Curve, { value, atMost }: Step): CsvRecord {
    const { unknown } = statistic;
    const { systems } = group;
    return {
      ...this.series.cellsOf(group),
      column: measure.column.name,
      value,
      systems,
      share: unknown > 0 ? undefined : atMost / systems,
      share_at_least: atMost / systems,
      share_at_most: (atMost + unknown) / systems,
    };
  }

  private omissions(curves: readonly Curve[]): string[] {
    const groups = this.grouping.groups();
    const { measures } = this.options;
    const { noun } = this.series;
    const leftOut = this.systems - systemsIn(groups);
    const undrawn = groups.length * measures.length - curves.length;
    return [
      leftOut > 0 && `That leaves out ${counted(leftOut, noun)} with no value.`,
      ...measures.flatMap((measure) => unplacedRemarks(groups, measure, noun)),
      curves.some(({ statistic }) => statistic.unknown > 0) &&
        'A band above a curve spans its unknown values.',
      curves.some(
        ({ group, statistic }) =>
          statistic.known + statistic.unknown + statistic.negativeInfinite < group.systems,
      ) && 'Such systems keep a curve below 100%.',
      undrawn > 0 && `Not drawn: ${counted(undrawn, 'curve')} with no finite value.`,
    ].filter((text) => text !== false);
  }
}

/** @param turn Between 0 and 1. It staggers the markers of the curves. */
function pointsOf(
  curve: Curve,
  steps: readonly Step[],
  turn: number,
  [low, high]: readonly number[],
  x: NumberAxis,
): Point[] {
  const { panel, series, group, measure, noun } = curve;
  const { unknown, negativeInfinite } = curve.statistic;
  const pointAt = (value: number, atMost: number, isUnmarked?: true): Point => ({
    panel,
    series,
    x: value,
    y: atMost / group.systems,
    upTo: unknown > 0 ? (atMost + unknown) / group.systems : undefined,
    isOpen: unknown > 0 || undefined,
    isUnmarked,
    note: isUnmarked
      ? ''
      : `${joinedLabels(panel, series, `at most ${formatted(value, measure.column)}`)}: ${unknown > 0 ? 'at least ' : ''}${grouped(atMost)} of ${counted(group.systems, noun)}`,
  });
  const countAt = (value: number, among: readonly Step[]): number =>
    among.findLast((step) => step.value <= value)?.atMost ?? negativeInfinite;
  const markers = range(0, MARKERS - 1).map((i) => {
    const share = (i + turn) / MARKERS;
    const value = x.scale === 'log' ? low * (high / low) ** share : low + (high - low) * share;
    return pointAt(value, countAt(value, curve.steps));
  });
  const start = steps[0]?.value < low ? [] : [pointAt(low, negativeInfinite, true)];
  const corners = steps.map(({ value, atMost }) => pointAt(Math.max(low, value), atMost, true));
  const end = pointAt(high, countAt(high, curve.steps), true);
  return [...start, ...corners, ...markers, end].toSorted(
    (a, b) => a.y - b.y || Number(a.x) - Number(b.x),
  );
}

function findingOn(curves: readonly Curve[]): string {
  const largest = curves.map(({ group, measure, statistic, panel, series, noun }) => ({
    size: statistic.most,
    text: formatted(statistic.most, measure.column),
    where: joinedLabels(panel, series) || `of ${counted(group.systems, noun)}`,
  }));
  const isPartial = curves.some(({ statistic }) => statistic.known < statistic.count);
  return sentences(`The largest value ${extremes(largest)}.`, isPartial && HOLES_REMARK);
}

export const cdfKind: FigureKind = {
  unused: ['x', 'stat'],
  isOfValues: true,
  check: ({ logX, yRange }) => checkRange(yRange, logX),
  ask(subject) {
    const { options, quantity, query, request } = subject;
    subject.refuseFlags();
    const cdf = new Cdf(options);
    const present = (): Unnamed => {
      query.checkSelection(cdf.systems);
      const curves = cdf.curves();
      if (curves.length === 0) subject.nothingToDraw('the value of');
      subject.checkRoomFor(curves);
      const axis = subject.valueAxis(quantity.title, request.logX || request.logY);
      const values = curves.flatMap(({ steps }) => steps.map(({ value }) => value));
      checkAnyOnAxis(values, axis);
      const question = `${quantity.title}: the distribution`;
      return { question, ...cdf.drawn(axis, `Cumulative share of ${query.noun}s`) };
    };
    return { readers: [cdf], present };
  },
};
