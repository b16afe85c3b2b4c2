// One measure against another, with a dot for each system, or for several that lie together.
import { sum } from '../../../inventory/model/numbers.js';
import { formatted, nounOf, shortNumber } from '../../../studies/rows/column.js';
import { type Dot, Dots } from '../../statistics/dots.js';
import { type Group, Grouping, type Measure, systemsIn } from '../../statistics/grouping.js';
import { distinct, Groups } from '../../../common/collections.js';
import type { RowReader, StudyRow } from '../../summaries/study-rows.js';
import { counted, sentences } from '../../../common/text/wording.js';
import { optionError } from '../../../inventory/model/input-error.js';
import { joinedLabels } from '../marks/arrangement.js';
import { isOnAxis, type NumberAxis } from '../charts/axes.js';
import { axisOf, classedRemark, offAxisRemark } from '../marks/curve-figure.js';
import { checkRoomForGroups, Series, type SeriesOptions } from '../marks/series.js';
import { checkLogarithmic, type Drawn, type Unnamed, unplacedRemarks } from './kind.js';
import { scatterChart, type ScatterMark } from '../charts/scatter-chart.js';
import type { FigureKind } from './subject.js';

const MOST_DOTS = 1500;

export interface ScatterOptions extends SeriesOptions {
  x: Measure;
  axes: { x: NumberAxis; y: NumberAxis };
  /** In place of the usual series: one by where a dot lies, each with its place in the palette. */
  sides?: {
    slots: ReadonlyMap<string, number>;
    of(x: number, y: number, isStandIn: boolean): string;
  };
  /** Both axes are in one unit, and share their ends and a diagonal. */
  hasDiagonal?: boolean;
  mostDots?: number;
}

interface DotKind {
  id: number;
  group: Group;
  measure: Measure;
  side?: string;
}

export class Scatter implements RowReader {
  private readonly series: Series;
  private readonly grouping: Grouping<StudyRow>;
  private readonly dots: Dots<DotKind>;
  private readonly kinds = new Groups<Group, DotKind[]>(() => []);
  private kindCount = 0;
  private offAxis = 0;

  constructor(private readonly options: ScatterOptions) {
    const { x, measures, where, axes, mostDots = MOST_DOTS } = options;
    this.series = new Series(options);
    this.grouping = new Grouping(this.series.keys, [x, ...measures], { where });
    this.dots = new Dots(mostDots, { x: axes.x.scale === 'log', y: axes.y.scale === 'log' });
  }

  get systems(): number {
    return systemsIn(this.grouping.groups());
  }

  add(row: StudyRow): void {
    const { x: along, measures, axes, sides } = this.options;
    const group = this.grouping.add(row);
    const x = group && along.valueIn(row);
    if (!group || typeof x !== 'number' || !Number.isFinite(x)) return;
    for (const measure of measures) {
      const y = measure.valueIn(row);
      if (typeof y !== 'number' || !Number.isFinite(y)) continue;
      if (!isOnAxis(y, axes.y)) {
        this.offAxis++;
        continue;
      }
      if (axes.x.scale === 'log' && x <= 0) checkLogarithmic('logX', [x]);
      if (axes.y.scale === 'log' && y <= 0) checkLogarithmic('logY', [y]);
      const side = sides?.of(x, y, measure.standIn?.isIn(row) ?? false);
      this.dots.add(this.kindOf(group, measure, side), x, y);
    }
  }

  /** The dots come in the order of the series. */
  all(): Dot<DotKind>[] {
    const ranks = new Map(this.grouping.sorted().map((group, rank) => [group, rank]));
    const { measures } = this.options;
    const rankOf = ({ kind }: Dot<DotKind>): number =>
      measures.indexOf(kind.measure) * ranks.size + (ranks.get(kind.group) ?? 0);
    return this.dots.all().toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  /** The series and the panel of each dot. */
  names(): { series: string; panel: string }[] {
    return this.dots.all().map(({ kind }) => this.series.namesOf(kind.group, kind.measure));
  }

  drawn(): Drawn {
    const { x: along, measures, axes, sides, hasDiagonal } = this.options;
    const { noun } = this.series;
    const dots = this.all();
    const named = dots.map((dot) => {
      const { group, measure, side } = dot.kind;
      const { panel, series } = this.series.namesOf(group, measure);
      return { ...dot, measure, panel, series: side ?? series };
    });
    const marks = named.map(({ panel, series, x, y, count, measure }): ScatterMark => {
      const place = `(${formatted(x, along.column)}, ${formatted(y, measure.column)})`;
      const note = `${joinedLabels(series, place)}${count > 1 ? `: ${counted(count, noun)}` : ''}`;
      return { panel, series, x: Number(shortNumber(x)), y: Number(shortNumber(y)), count, note };
    });
    const groups = this.grouping.groups();
    const unplaced = [along, ...measures].flatMap((measure) =>
      unplacedRemarks(groups, measure, noun),
    );
    const cautions = [
      ...distinct(unplaced),
      unplaced.length > 0 && 'Those have no mark.',
      offAxisRemark(this.offAxis),
    ].filter((text) => text !== false);
    const slots = sides?.slots ?? this.series.slots(named);
    const isSized = dots.some(({ count }) => count > 1);
    return {
      finding: `It shows ${counted(sum(dots.map(({ count }) => count)), 'pair')} of values, from ${counted(this.systems, noun)}.`,
      caption: sentences(
        isSized ? `Larger marks stand for more ${noun}s.` : `Each mark is one ${noun}.`,
        this.dots.isJoined && 'Systems that lie close together share a mark, at their mean.',
        classedRemark(this.series.keys),
        ...cautions,
      ),
      cautions,
      records: dots.map(({ kind, x, y, count }) => ({
        ...this.series.cellsOf(kind.group),
        column: kind.measure.column.name,
        x,
        y,
        systems: count,
      })),
      spec: (theme) => scatterChart({ marks, ...axes, slots, hasDiagonal }, theme),
    };
  }

  private kindOf(group: Group, measure: Measure, side: string | undefined): DotKind {
    const kinds = this.kinds.at(group);
    let kind = kinds.find((known) => known.measure === measure && known.side === side);
    if (!kind) {
      checkRoomForGroups(this.kinds.size);
      kinds.push((kind = { id: this.kindCount++, group, measure, side }));
    }
    return kind;
  }
}

export const scatterKind: FigureKind = {
  unused: ['stat'],
  needsX: true,
  isOfValues: true,
  ask(subject) {
    const { options, quantity, query, request } = subject;
    subject.refuseList('x');
    const x = subject.xMeasure as Measure;
    const axes = { x: axisOf(x.column, request.logX ? 'log' : 'linear'), y: subject.valueAxis() };
    const scatter = new Scatter({ ...options, x, axes });
    const present = (): Unnamed => {
      query.checkSelection(scatter.systems);
      const names = scatter.names();
      if (names.length === 0 && axes.y.range)
        throw optionError('yRange', 'leaves nothing to draw: widen it.');
      if (names.length === 0) subject.nothingToDraw(`the value of ${x.column.name} or`);
      subject.checkRoomFor(names);
      return { question: `${quantity.title}, against ${nounOf(x.column)}`, ...scatter.drawn() };
    };
    return { readers: [scatter], present };
  },
};
