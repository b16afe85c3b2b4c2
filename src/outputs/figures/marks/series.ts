// Which series and which panel a measure of a group belongs to. Every kind of figure asks this.
import { distinct } from '../../../common/collections.js';
import { InputError } from '../../../inventory/model/input-error.js';
import { option, phrase } from '../../../inventory/model/phrase.js';
import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import type { Group, Measure } from '../../statistics/grouping.js';
import type { Factor } from '../../summaries/factors.js';
import type { StudyRow } from '../../summaries/study-rows.js';
import type { RowPlan } from '../../../studies/plans/plan.js';
import { COST_SHAPES } from '../../../studies/experiments/schema.js';
import { type Arrangement, joinedLabels, labelOf } from './arrangement.js';
import { methodSlot, ownSlot, settingSlot } from '../theme.js';

export interface SeriesOptions extends Arrangement {
  plans: readonly RowPlan[];
  /** What a count is of: that of the first plan unless given. */
  noun?: string;
  measures: Measure[];
  where?(row: StudyRow): boolean;
  /** Give each measure panels of its own, and not a series. */
  inPanels?: boolean;
  /** Names a measure among others: the title of its column unless given. */
  titleOf?(measure: Measure): string;
  /** Name it even if there are no others. */
  namesLoneMeasure?: boolean;
}

const MOST = { series: 16, panels: 24, names: 60 };
const WAYS_OUT = {
  series: phrase`move a column to ${option('panel')}, narrow it with ${option('where')}, or name single entries of a list, such as optimal_policy_1`,
  panels: phrase`narrow it with ${option('where')}, or use table`,
  names: phrase`narrow it with ${option('where')}, or use table`,
};

export function checkRoom(what: keyof typeof MOST, found: readonly unknown[]): void {
  const { length } = distinct(found);
  if (length > MOST[what])
    throw new InputError(
      `the figure would have ${length} ${what}, and has room for ${MOST[what]}: ${WAYS_OUT[what]}.`,
    );
}

/** For a kind that keeps much for each group, and so cannot wait for the last row. */
export function checkRoomForGroups(count: number): void {
  if (count > MOST.series * MOST.panels)
    throw new InputError(
      `the figure has room for ${MOST.series} series in ${MOST.panels} panels, and would have more: ${WAYS_OUT.panels}.`,
    );
}

export class Series {
  /** The first keys of a grouping. */
  readonly keys: Factor[];
  readonly noun: string;

  constructor(private readonly options: SeriesOptions) {
    this.keys = [...options.panels, ...options.series];
    this.noun = options.noun ?? options.plans[0].noun;
  }

  /** `measure` is empty if there is only one. */
  namesOf(group: Group, measure: Measure): Record<'panel' | 'series' | 'measure', string> {
    const { series, panels, measures, inPanels, titleOf, namesLoneMeasure } = this.options;
    const name =
      measures.length > 1 || namesLoneMeasure ? (titleOf?.(measure) ?? measure.column.title) : '';
    const ofSeries = labelOf(series, group, panels.length);
    return {
      measure: name,
      panel: joinedLabels(inPanels && name, labelOf(panels, group, 0)),
      // In panels of their own, measures are still told apart by their methods' colours.
      series: inPanels && series.length > 0 ? ofSeries : joinedLabels(name, ofSeries),
    };
  }

  /** The columns of a CSV file that say which series and panel a line is about. */
  cellsOf({ levels }: Group): CsvRecord {
    const { series, panels } = this.options;
    return Object.fromEntries(
      [...series, ...panels].map((factor) => {
        const level = levels[this.keys.indexOf(factor)];
        return [
          factor.column.name,
          factor.classed && typeof level === 'number' ? factor.classed.classes.label(level) : level,
        ];
      }),
    );
  }

  /** A method looks the same in every figure, and so does a cost shape. */
  slots(marks: readonly { series: string; measure: Measure }[]): Map<string, number> {
    const { series } = this.options;
    const measureOf = new Map(marks.map((mark) => [mark.series, mark.measure]));
    const shapes =
      series.length === 1 && series[0].column.name === 'cost_shape'
        ? COST_SHAPES.map(series[0].label)
        : [];
    const fixed = [...measureOf].map(([name, measure]) => {
      if (series.length === 0) return this.slotOf(measure);
      return shapes.includes(name) ? settingSlot(shapes.indexOf(name)) : undefined;
    });
    const isUsable = !fixed.includes(undefined) && distinct(fixed).length === fixed.length;
    const slotAt = (i: number): number => (isUsable ? fixed[i] : undefined) ?? settingSlot(i);
    return new Map([...measureOf.keys()].map((name, i) => [name, slotAt(i)]));
  }

  /** The place of a measure's method among the user's of its kind, or −1. */
  ownPosition({ column: { method } }: Pick<Measure, 'column'>): number {
    if (!method || method.kind === 'policies') return -1;
    const { kind } = method;
    return distinct(
      this.options.plans.flatMap(({ own }) => own[kind].map(({ name }) => name)),
    ).indexOf(method.name);
  }

  slotOf(measure: Pick<Measure, 'column'>): number | undefined {
    const { method } = measure.column;
    if (!method) return undefined;
    const position = this.ownPosition(measure);
    return position >= 0 && method.kind !== 'policies'
      ? ownSlot(method.kind, position)
      : methodSlot(method.name);
  }
}
