// Any measures along any factor, as marks. Every figure of a sweep that has series is made of these.
import { distinct } from '../../../common/collections.js';
import { formatted } from '../../../studies/rows/column.js';
import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import { type Group, Grouping, type Measure } from '../../statistics/grouping.js';
import type { Statistic } from '../../statistics/statistic.js';
import type { Factor } from '../../summaries/factors.js';
import {
  formatOf,
  intervalOf,
  isRate,
  qualifiedText,
  recordMaker,
} from '../../summaries/reductions.js';
import type { StudyRow } from '../../summaries/study-rows.js';
import { outOf, rateText } from '../../../common/text/rates.js';
import { counted, percent } from '../../../common/text/wording.js';
import { type Level, sortedLevels } from '../../../studies/rows/levels.js';
import { needsOf, type PointStat, type Stat, statisticValue } from '../../statistics/stats.js';
import { joinedLabels, labelOf } from './arrangement.js';
import type { Point } from '../charts/points.js';
import { Series, type SeriesOptions } from './series.js';

export interface CurveOptions extends SeriesOptions {
  x: Factor;
  /** The mean unless given. */
  stat?: PointStat;

  /** The measures are compared, so the marks at one place rest on the same systems. */
  areCompared?: boolean;
  /** Compare only where all are finite. This suits bounds, since an infinite one says nothing. */
  skipsInfinite?: boolean;
}

export interface Mark {
  point: Point & { panel: string };
  measure: Measure;
  group: Group;
  statistic: Statistic;
  /** Whether it is of a user's method. */
  isOwn: boolean;
  /** In words: its place, the same with its measure if there are several, and its value. */
  place: string;
  where: string;
  text: string;
}

export function heightsOf(marks: readonly Mark[]): number[] {
  return marks.map(({ point }) => point.y);
}

/** The panels of the marks, each once. */
export function panelsOf(marks: readonly Mark[]): string[] {
  return distinct(marks.map(({ point }) => point.panel));
}

export class Curves {
  readonly stat: PointStat;
  readonly grouping: Grouping<StudyRow>;
  /** The bars of several bounds would hide each other. */
  readonly hasIntervals: boolean;

  readonly series: Series;

  constructor(readonly options: CurveOptions) {
    const { x, measures, where, areCompared, skipsInfinite, stat = 'mean' } = options;
    const isAloneInPanel = measures.length === 1 || options.inPanels;
    this.series = new Series(options);
    this.stat = stat;
    this.hasIntervals = stat === 'mean' && (isAloneInPanel || !skipsInfinite);
    this.grouping = new Grouping(
      [...this.series.keys, x],
      [...measures, ...(x.classed ? [x.classed.measure] : [])],
      {
        where,
        sameSystems: areCompared,
        keepsInfinite: !skipsInfinite,
        ...needsOf(this.hasIntervals ? [stat, 'ci'] : [stat]),
      },
    );
  }

  /** Those that have a place on the axis, and those that have none. */
  groups(): { placed: Group[]; unplaced: Group[] } {
    const all = this.grouping.sorted();
    const { x } = this.options;
    const isPlaced = (group: Group): boolean => {
      const level = this.levelOf(group);
      return x.column.type === 'number' ? Number.isFinite(level) : x.label(level) !== '';
    };
    return { placed: all.filter(isPlaced), unplaced: all.filter((group) => !isPlaced(group)) };
  }

  /** The levels along the axis. */
  positions(): Level[] {
    return sortedLevels(this.groups().placed.map((group) => this.levelOf(group)));
  }

  /** The numbers along the axis at which nothing has a mark. A class is at its mean. */
  vacant(): number[] {
    const marked = new Set(this.marks().map(({ group }) => this.levelOf(group)));
    return this.groups()
      .placed.filter((group) => !marked.has(this.levelOf(group)))
      .map((group) => this.meanPosition(group) ?? this.levelOf(group))
      .filter((position) => typeof position === 'number');
  }

  /** The series and panels that have no mark at all, in words. */
  unmarkedSeries(): string[] {
    const nameOf = (group: Group): string => labelOf(this.series.keys, group, 0);
    const marked = new Set(this.marks().map(({ group }) => nameOf(group)));
    return distinct(this.groups().placed.map(nameOf)).filter((name) => !marked.has(name));
  }

  /** A value that is unknown, infinite or absent gets no mark, and breaks its line. */
  marks(): Mark[] {
    const { placed } = this.groups();
    const isNamed = placed.some((group) => typeof this.levelOf(group) === 'string');
    return this.options.measures.flatMap((measure) => {
      let breaks = 0;
      return placed.flatMap((group) => {
        const mark = this.markOf(group, measure, isNamed);
        if (!mark) breaks++;
        else if (breaks > 0) mark.point.stretch = breaks;
        return mark ?? [];
      });
    });
  }

  slots(marks: readonly Mark[]): Map<string, number> {
    return this.series.slots(
      marks.map(({ point, measure }) => ({ series: point.series, measure })),
    );
  }

  /** The figure's data. A class is given by the mean at which it is drawn, and by its edges. */
  records(more: (group: Group) => CsvRecord = () => ({})): CsvRecord[] {
    const { x, measures } = this.options;
    const { placed } = this.groups();
    const stats: Stat[] = this.hasIntervals ? [this.stat, 'ci'] : [this.stat];
    const statisticsOf = recordMaker(
      placed,
      measures.flatMap((measure) => stats.map((stat) => ({ measure, stat }))),
    );

    return placed.map((group) => {
      const level = this.levelOf(group);
      const record: CsvRecord = { [x.column.name]: this.meanPosition(group) ?? level };
      Object.assign(record, this.series.cellsOf(group), statisticsOf(group), more(group));
      if (x.classed) {
        record[`${x.column.name}_from`] = x.classed.classes.edges[Number(level)];
        record[`${x.column.name}_to`] = x.classed.classes.edges[Number(level) + 1];
      }
      return record;
    });
  }

  /** A group in words. */
  placeOf(group: Group): string {
    return labelOf([...this.series.keys, this.options.x], group, 0);
  }

  valueAt(group: Group, measure: Measure): number | undefined {
    return statisticValue(group.of(measure), this.stat);
  }

  /** The group's level along the axis. */
  levelOf({ levels }: Group): Level {
    return levels[levels.length - 1];
  }

  private meanPosition(group: Group): number | undefined {
    const { classed } = this.options.x;
    return classed && group.of(classed.measure).mean;
  }

  private markOf(group: Group, measure: Measure, isNamed: boolean): Mark | undefined {
    const { x } = this.options;
    const statistic = group.of(measure);
    const value = this.valueOf(statistic, measure);
    if (!value) return undefined;
    const { text, note, ...heights } = value;
    const level = this.levelOf(group);
    const { series, panel, measure: measureName } = this.series.namesOf(group, measure);
    const place = this.placeOf(group);
    const where = joinedLabels(measureName, place);
    const position = isNamed ? x.label(level) : (this.meanPosition(group) ?? level);
    const point = { series, panel, x: position, ...heights, note: `${where}: ${note}` };
    const isOwn = this.series.ownPosition(measure) >= 0;
    return { point, measure, group, statistic, isOwn, place, where, text };
  }

  private valueOf(
    statistic: Statistic,
    measure: Measure,
  ): (Omit<Point, 'series' | 'x'> & { text: string }) | undefined {
    const { stat } = this;
    const reduction = { measure, stat };
    const interval =
      this.hasIntervals && statistic.unproven === 0 ? intervalOf(statistic, measure) : undefined;
    const textOf = (value: number): string => formatted(value, { format: formatOf(reduction) });
    if (isRate(reduction)) {
      const { rate } = statistic;
      if (rate.count === 0) return undefined;
      const open = rate.hits < rate.mostHits && { upTo: rate.mostHits / rate.count, isOpen: true };
      const bars = interval
        ? `, 95% interval ${percent(interval.low)} to ${percent(interval.high)}`
        : '';
      return {
        y: rate.hits / rate.count,
        ...interval,
        ...open,
        text: rateText(rate, '–'),
        note: outOf(rate, this.series.noun) + bars,
      };
    }
    const y = statisticValue(statistic, stat);
    if (y === undefined || !Number.isFinite(y)) return undefined;
    const text = qualifiedText(y, textOf, measure, statistic);
    const over = statistic.count > 1 ? `, over ${counted(statistic.count, this.series.noun)}` : '';
    // A mean of values that are never negative is not negative either.
    const bars = interval && {
      low: statistic.least >= 0 ? Math.max(0, interval.low) : interval.low,
      high: interval.high,
    };
    return { y, ...bars, ...(statistic.unproven > 0 && { isOpen: true }), text, note: text + over };
  }
}
