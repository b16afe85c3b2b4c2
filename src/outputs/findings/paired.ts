// In a paired study, the effect of each setting, from the same instances in every arm.
import { TOLERANCE } from '../../inventory/model/tolerance.js';
import { type Group, Grouping, type Measure } from '../statistics/grouping.js';
import { type Interval, missingIntervalsText } from '../statistics/intervals.js';
import { pairedDifference } from '../statistics/statistic.js';
import { type Factor, factorOf, NONE } from '../summaries/factors.js';
import type { RowReader, StudyRow } from '../summaries/study-rows.js';
import type { Summary } from '../summaries/summary.js';
import type { TextTable } from '../../common/text/table.js';
import { counted, fixed, inWords, sentences, significant } from '../../common/text/wording.js';
import type { Finding } from './finding.js';

/** With more arms than this, only the last is compared with the first. */
const MOST_ARMS = 5;
const MOST_DECIMALS = 12;

/** With its sign, to three significant digits. */
export function signed(value: number): string {
  if (value === 0) return '0';
  return `${value > 0 ? '+' : '−'}${Number(significant(Math.abs(value), 3))}`;
}

/** A mean and the ends of its interval, to the same decimals: enough to tell the ends apart. */
export function signedAlike(mean: number, interval: Interval, scale: number): string[] {
  const [low, high] = [scale * interval.low, scale * interval.high];
  const exponentOf = (value: number): number => Math.floor(Math.log10(value));
  const largest = Math.max(Math.abs(low), Math.abs(high));
  const wanted = Math.max(2 - exponentOf(largest), -exponentOf(high - low));
  const decimals = Math.min(MOST_DECIMALS, Math.max(0, wanted));
  return [scale * mean, low, high].map(
    (value) => `${value < 0 ? '−' : '+'}${fixed(Math.abs(value), decimals)}`,
  );
}

interface Quantity {
  noun: string;
  measure: Measure;
  /** It is of a user's method. */
  isOwn?: boolean;
}

/** How one quantity differs between two arms. */
interface Change extends Quantity {
  isNone: boolean;
  /** Nothing if the budget left it unknown. */
  mean?: string;
  interval?: string;
  whyNoInterval?: string;
}

interface Contrast {
  /** Such as "2 stages to 3 stages". */
  arms: string;
  instances: number;
  changes: Change[];
}

function changeOf({ noun, measure }: Quantity, arm: Group, first: Group): Change {
  const difference = pairedDifference(arm.of(measure), first.of(measure));
  const { meanInterval: interval, least, most } = difference;
  if (difference.mean === undefined) return { noun, measure, isNone: false };
  // Differences that cancel leave their rounding behind.
  const mean = Math.abs(difference.mean) < TOLERANCE * (most - least) ? 0 : difference.mean;
  const { type, format } = measure.column;
  const [scale, unit] = type === 'flag' || format === 'percent' ? [100, ' points'] : [1, ''];
  const change = { noun, measure, isNone: least === 0 && most === 0 };
  if (!interval)
    return {
      ...change,
      mean: signed(scale * mean) + unit,
      whyNoInterval: change.isNone ? undefined : difference.whyNoMeanInterval,
    };
  const [middle, low, high] = signedAlike(mean, interval, scale);
  return { ...change, mean: middle + unit, interval: `${low} to ${high}` };
}

function comparisonText({ arms, changes }: Contrast): string {
  const texts = changes
    .filter(({ isNone }) => !isNone)
    .map(
      ({ noun, mean = 'an amount that the budget left unknown', interval }) =>
        `${noun} by ${mean}${interval ? ` (${interval})` : ''}`,
    );
  const same = changes.filter(({ isNone }) => isNone).map(({ noun }) => noun);
  if (texts.length === 0) return `Going from ${arms} makes no difference to ${inWords(same)}.`;
  return sentences(
    `Going from ${arms} changes ${inWords(texts)}.`,
    same.length > 0 && `It makes no difference to ${inWords(same)}.`,
  );
}

interface Axis {
  factor: Factor;
  /** A parameter of the user's, which only their methods can depend on. */
  isOwn?: boolean;
  grouping: Grouping<StudyRow>;
}

export class PairedFindings {
  private readonly quantities: Quantity[];
  private readonly axes: Axis[];
  /** What the short finding reports. */
  private readonly leading: Measure[];

  constructor(summary: Summary) {
    const { usualTested, optimalCost, saving, heuristics } = summary.measures;
    this.quantities = [
      ...usualTested.map(({ name, fails, isOwn }) => ({
        noun: `the ${name} bound's failure rate`,
        measure: fails,
        isOwn,
      })),
      { noun: 'the optimal cost', measure: optimalCost },
      { noun: 'the saving from mixing', measure: saving },
      ...heuristics
        .filter(({ isOwn }) => isOwn)
        .map(({ name, gap }) => ({ noun: `the gap of ${name}`, measure: gap, isOwn: true })),
    ];
    this.leading = [summary.measures.original.fails, optimalCost];
    const measures = this.quantities.map(({ measure }) => measure);
    const arms = summary.plan.factors.filter(
      // An instance has only one value of a setting that is drawn.
      ({ inCell, isOwn }) =>
        (isOwn || summary.plan.source.isPaired) &&
        summary.plan.cells.every((cell) => typeof inCell(cell) !== 'object'),
    );
    this.axes = arms.map((variable) => {
      const factor = factorOf(variable, 1);
      const grouping = new Grouping<StudyRow>([factor], measures, { intervals: 'pooled' });
      return { factor, isOwn: variable.isOwn, grouping };
    });
  }

  get readers(): RowReader[] {
    return this.axes.map(({ grouping }) => grouping);
  }

  /** For each setting, its last arm against its first. The table has the rest. */
  all(): Finding[] {
    return this.axes.flatMap((axis) => {
      const last = this.comparisons(axis).at(-1);
      if (!last) return [];
      const changes = last.changes.filter(
        ({ measure }) => axis.isOwn || this.leading.includes(measure),
      );
      return this.findingOn(axis, [{ ...last, changes }]);
    });
  }

  /** Every arm and quantity. Nothing unless the study is paired, and has this column as an axis. */
  on(column: string): Finding[] {
    return this.axes
      .filter(({ factor }) => factor.column.name === column)
      .flatMap((axis) => this.findingOn(axis, this.comparisons(axis)));
  }

  /** Nothing unless the study is paired. */
  table(): TextTable | undefined {
    const comparisons = this.axes.flatMap((axis) => this.comparisons(axis));
    if (comparisons.length === 0) return undefined;
    const rows: string[][] = [];
    const breaks: number[] = [];
    for (const { arms, changes } of comparisons) {
      if (rows.length > 0) breaks.push(rows.length);
      for (const [i, { noun, isNone, mean = 'unproven', interval = NONE }] of changes.entries())
        rows.push([i === 0 ? arms : '', noun, isNone ? 'none' : mean, interval]);
    }
    return {
      keys: 2,
      caption: sentences(
        this.basisOf(comparisons),
        'A method that did not answer for every system of two arms is left out.',
      ),
      header: ['Going from', 'Changes', 'By a mean of', '95% interval'],
      numeric: [false, false, true, true],
      rows,
      breaks,
    };
  }

  private basisOf(comparisons: readonly Contrast[]): string {
    const changes = comparisons.flatMap((comparison) => comparison.changes);
    const precision = changes.some(({ interval }) => interval) ? ', with 95% intervals' : '';
    return sentences(
      `These are mean differences over the same ${counted(comparisons[0].instances, 'instance')}${precision}${this.axes.length > 1 ? ', and pool the other settings' : ''}.`,
      missingIntervalsText(changes.map(({ whyNoInterval }) => whyNoInterval)),
    );
  }

  private findingOn({ factor }: Axis, comparisons: readonly Contrast[]): Finding[] {
    if (comparisons.length === 0) return [];
    const text = sentences(...comparisons.map(comparisonText), this.basisOf(comparisons));
    return [{ topic: `Paired effect of ${factor.noun}`, text }];
  }

  private comparisons({ factor, grouping, isOwn }: Axis): Contrast[] {
    // An arm with a cell where nothing is random has no instances to pair.
    const [first, ...others] = grouping
      .sorted()
      .filter(({ levels, statistics }) => levels[0] !== '' && statistics[0].isSample);
    const compared = others.length < MOST_ARMS ? others : others.slice(-1);
    const comparisons = compared.map((arm) => ({
      arms: `${factor.label(first.levels[0])} to ${factor.label(arm.levels[0])}`,
      instances: pairedDifference(arm.statistics[0], first.statistics[0]).known,
      // A method that did not answer everywhere would be compared over different systems.
      changes: this.quantities
        .filter((quantity) => !isOwn || quantity.isOwn)
        .filter(({ measure }) =>
          [arm, first].every((group) => group.of(measure).count === group.systems),
        )
        .map((quantity) => changeOf(quantity, arm, first)),
    }));
    return comparisons.filter(({ changes }) => changes.length > 0);
  }
}
