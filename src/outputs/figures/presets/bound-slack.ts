import { roundStep } from '../../../inventory/model/numbers.js';
import type { Summary } from '../../summaries/summary.js';
import { counted, grouped, inWords, sentences } from '../../../common/text/wording.js';
import { boundTitle } from '../../../studies/rows/method-columns.js';
import { countRemark, histogramChart } from '../charts/histogram-chart.js';
import { Histogram } from '../marks/histogram.js';
import { poolingRemark, type PresetFamily } from './preset.js';
import type { Figure } from '../figure.js';

function slackFigure(summary: Summary, histograms: readonly Histogram[]): Figure {
  const { all, plan } = summary;
  const { bounds } = summary.measures;
  const highest = Math.max(3, ...histograms.map((histogram) => histogram.quantile(1)));
  const lowest = Math.min(0, ...histograms.map((histogram) => histogram.quantile(0)));
  const width = roundStep((highest - lowest + 1) / 64);
  const bars = histograms.flatMap((histogram, i) =>
    histogram.bars(width).map(({ from, to, count }) => ({
      panel: `${boundTitle(bounds[i].name)} bound${all.of(bounds[i].slack).unproven > 0 ? ', at least' : ''}`,
      // Slack is a whole number, so bars are centred on the values that they count.
      from: from - 0.5,
      to: to - 0.5,
      count,
      isMarked: from < 0,
      note: `Slack ${width > 1 ? `${from} to ${to - 1}` : from}: ${grouped(count)} of ${counted(histogram.count, plan.noun)}`,
    })),
  );
  const partial = bounds.flatMap(({ name, isLater }, i) =>
    histograms[i].count < all.systems && (histograms[i].count > 0 || !isLater)
      ? `${grouped(histograms[i].count)} for the ${name} bound`
      : [],
  );
  return {
    name: 'bound-slack',
    question: 'How tight is each bound?',
    finding: '',
    caption: sentences(
      'Each finite bound minus the optimal total stock, where the optimum is proven. Below zero the bound cuts it off.',
      partial.length > 0 &&
        `Of ${counted(all.systems, plan.noun)}, that leaves ${inWords(partial)}.`,
      poolingRemark(summary),
      countRemark(bars),
    ),
    spec: (theme) => histogramChart(bars, { title: 'Slack (units)', format: 'd' }, theme),
  };
}

/** The report puts the finding on tightness beside it. */
export const boundSlack: PresetFamily = (summary) => [
  {
    names: ['bound-slack'],
    ask() {
      const { bounds, optimalTotal } = summary.measures;
      const histograms = bounds.map(({ slack }) => new Histogram(slack, 1));
      const present = (): Figure[] =>
        summary.all.of(optimalTotal).known < 2 ? [] : [slackFigure(summary, histograms)];
      return { readers: histograms, present };
    },
  },
];
