// How the original bound's failures depend on the stages, the cost shape and the order sizes.
import { Grouping, type Key } from '../statistics/grouping.js';
import { missingIntervalsText } from '../statistics/intervals.js';
import { pairedDifference, type Statistic } from '../statistics/statistic.js';
import type { RowReader, StudyRow } from '../summaries/study-rows.js';
import type { Summary } from '../summaries/summary.js';
import { outOf, rateInWords, rateText } from '../../common/text/rates.js';
import { orderSizeLabel } from '../../common/text/settings.js';
import { inWords, sentences } from '../../common/text/wording.js';

const MOST_COMPARED = 8;
const NO_INTERVAL = 'no interval';

const SHAPE: Key<StudyRow> = {
  isFixedIn: ({ cell }) => typeof cell.settings.costShape !== 'object',
  levelOf({ stored, cell: { settings } }) {
    const share = typeof settings.costShare === 'number' ? ` (α = ${settings.costShare})` : '';
    return `${stored.text('cost_shape') || 'the given'} costs${share}`;
  },
};

/** Whether a rate is clearly above or below another, as far as intervals tell. */
function howRatesCompare(ours: Statistic, theirs: Statistic, isPaired: boolean): string {
  if (!ours.rateInterval || !theirs.rateInterval) return NO_INTERVAL;
  const unpaired = {
    low: ours.rateInterval.low - theirs.rateInterval.high,
    high: ours.rateInterval.high - theirs.rateInterval.low,
  };
  const difference = isPaired ? pairedDifference(ours, theirs).meanInterval : unpaired;
  if (!difference) return NO_INTERVAL;
  if (difference.low > 0) return 'clearly more';
  return difference.high < 0 ? 'clearly less' : 'no clear difference';
}

export class SettingFindings {
  private readonly withTwoStages: Grouping<StudyRow>;
  private readonly byShape: Grouping<StudyRow> | undefined;
  private readonly byOrderSizes: Grouping<StudyRow> | undefined;

  constructor(private readonly summary: Summary) {
    const { variables, cells } = summary.plan;
    const fails = [summary.measures.original.fails];
    this.withTwoStages = new Grouping<StudyRow>([], fails, {
      where: ({ stored }) => stored.number('stages') === 2,
    });
    if (cells[0]?.costShape)
      this.byShape = new Grouping<StudyRow>([SHAPE], fails, {
        where: ({ stored }) => stored.number('stages') >= 3,
      });
    if (variables.some(({ name }) => name === 'order-size')) {
      const sizes: Key<StudyRow> = { levelOf: ({ stored }) => stored.text('order_sizes') };
      this.byOrderSizes = new Grouping<StudyRow>([SHAPE, sizes], fails, { intervals: 'pooled' });
    }
  }

  get readers(): RowReader[] {
    return [this.withTwoStages, this.byShape, this.byOrderSizes].filter(
      (grouping) => grouping !== undefined,
    );
  }

  twoStages(): string | false {
    const [{ rate }] = this.withTwoStages.whole.statistics;
    return (
      rate.count > 0 &&
      `With two stages the original bound fails in ${outOf(rate, this.summary.plan.nouns.system)}.`
    );
  }

  costShapes(): string | false {
    const rates = (this.byShape?.groups() ?? [])
      .map(({ levels: [shape], statistics: [{ rate }] }) => ({ shape, rate }))
      .toSorted((a, b) => b.rate.hits / b.rate.count - a.rate.hits / a.rate.count);
    if (rates.length < 2 || rates.length > MOST_COMPARED) return false;
    return `Over all chains of three or more stages here, the original bound fails in ${inWords(rates.map(({ shape, rate }) => `${outOf(rate)} with ${shape}`))}.`;
  }

  lumpiness(): string | false {
    const groups = this.byOrderSizes?.groups() ?? [];
    if (groups.length > 2 * MOST_COMPARED) return false;
    const isSampled = groups.some(({ statistics }) => statistics[0].isSample);
    const { isPaired } = this.summary.plan.source;
    const test = isPaired
      ? 'the 95% interval of the paired difference excludes 0'
      : 'the 95% intervals do not overlap';
    const reasons: (string | undefined)[] = [];
    const singles = groups.filter(({ levels }) => levels[1] === '');
    const comparisons = singles.flatMap(({ levels: [shape], statistics: [single] }) => {
      const others = groups
        .filter(({ levels }) => levels[0] === shape && levels[1] !== '')
        .map(({ levels, statistics: [lumpy] }) => {
          const verdict = howRatesCompare(lumpy, single, isPaired);
          reasons.push(lumpy.whyNoRateInterval ?? single.whyNoRateInterval);
          if (isPaired) reasons.push(pairedDifference(lumpy, single).whyNoMeanInterval);
          return `${rateInWords(lumpy.rate)} for sizes ${orderSizeLabel(String(levels[1]))}${isSampled ? ` (${verdict})` : ''}`;
        });
      return others.length > 0
        ? `with ${shape} in ${single.rate.mostHits === 0 ? rateInWords(single.rate) : `${rateText(single.rate)} of`} systems for single units, against ${inWords(others)}`
        : [];
    });
    return (
      comparisons.length > 0 &&
      sentences(
        `The original bound fails ${comparisons.join('; ')}.`,
        isSampled && `A difference is clear where ${test}.`,
        isSampled && missingIntervalsText(reasons),
      )
    );
  }
}
