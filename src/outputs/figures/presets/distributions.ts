// How the extra cost of a failing bound, and the saving from mixing, are spread.
import { tidy } from '../../../inventory/model/numbers.js';
import type { Measure } from '../../statistics/grouping.js';
import { infiniteReason } from '../../summaries/reductions.js';
import type { Question } from '../../summaries/study-rows.js';
import type { Summary } from '../../summaries/summary.js';
import { whereFailuresKnown, whereKnown } from '../../../common/text/rates.js';
import { counted, grouped, percent, sentences } from '../../../common/text/wording.js';
import { columnStem } from '../../../inventory/methods/methods.js';
import type { Figure } from '../figure.js';
import { countRemark, histogramChart } from '../charts/histogram-chart.js';
import { Histogram } from '../marks/histogram.js';
import { poolingRemark, type Preset, type PresetFamily } from './preset.js';

interface Distribution {
  name: string;
  question: string;
  /** Starts the finding. */
  subject: string;
  caption: string;
  title: string;
  measure: Measure;
  /** Present if the measure counts only where this bound fails. */
  fails?: Measure;
}

const FEWEST_SYSTEMS = 5;

function figuresOf(summary: Summary, histogram: Histogram, spread: Distribution): Figure[] {
  const { name, question, subject, title, measure, fails } = spread;
  const statistic = summary.all.of(measure);
  const { meanOfKnown = 0, most, infinite, unknown } = statistic;
  if (histogram.count < FEWEST_SYSTEMS || most === 0) return [];
  const systems = counted(histogram.count, summary.plan.noun);
  const bars = histogram.bars().map((bar) => ({
    ...bar,
    panel: '',
    note: `${tidy(100 * bar.from)}% to ${tidy(100 * bar.to)}%: ${grouped(bar.count)} of ${systems}`,
  }));
  const missing = fails
    ? whereFailuresKnown(statistic, summary.all.of(fails).rate)
    : whereKnown(statistic);
  const worst =
    infinite > 0 &&
    `That leaves out the worst: in ${counted(infinite, 'more system')} ${infiniteReason(measure)}.`;
  const finding = sentences(
    `${subject} averages ${percent(meanOfKnown)} and reaches ${percent(most)}${missing}.`,
    worst,
  );
  const caption = sentences(
    `${spread.caption}, in ${systems}.`,
    worst,
    poolingRemark(summary),
    countRemark(bars),
    unknown > 0 &&
      `It is unknown in ${grouped(unknown)} more${fails ? ' where it fails or may fail' : ''}, which may differ.`,
  );
  const spec: Figure['spec'] = (theme) => histogramChart(bars, { title, format: '~%' }, theme);
  return [{ name, question, finding, caption, spec }];
}

function distribution(summary: Summary, spread: Distribution): Preset {
  const ask = (): Question<Figure[]> => {
    const histogram = new Histogram(spread.measure, 1e-4);
    return { readers: [histogram], present: () => figuresOf(summary, histogram, spread) };
  };
  return { names: [spread.name], ask };
}

export const extraCost: PresetFamily = (summary) =>
  summary.measures.usualTested.map(({ name, fails, extraCostWhenFailing }) =>
    distribution(summary, {
      name: name === 'original' ? 'extra-cost' : `extra-cost-of-${columnStem(name)}`,
      question: `How badly does the ${name} bound fail?`,
      subject: `Where the ${name} bound fails, the extra cost`,
      caption: 'The extra cost of the best policy within the bound where it fails',
      title: 'Extra holding cost over the optimum',
      measure: extraCostWhenFailing,
      fails,
    }),
  );

export const mixingSaving: PresetFamily = (summary) => [
  distribution(summary, {
    name: 'mixing-saving',
    question: 'How much does mixing two policies save?',
    subject: 'The saving from mixing',
    caption: 'The saving of the mixed policy over the best single policy',
    title: 'Holding cost saved by mixing',
    measure: summary.measures.saving,
  }),
];
