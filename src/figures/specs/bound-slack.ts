import { comparedBounds } from '../../sweep/summary/instance-row.js';
import type { Summary } from '../../sweep/summary/summary.js';
import { whereKnown } from '../../text/rates.js';
import { counted, grouped, listed, sentences } from '../../text/wording.js';
import { Histogram, roundStep } from '../bins.js';
import { boundTitle, poolingRemark, type SweepFigure } from '../collector.js';
import { countRemark, histogramChart } from '../histogram-chart.js';

export function tightnessFinding({ plan, all }: Summary): string | undefined {
  const means = comparedBounds(plan.methods).flatMap(({ name }, i) => {
    const { slack, isExact } = all.bounds[i];
    return slack.ofKnown === undefined
      ? []
      : `${isExact ? '' : 'at least '}${slack.ofKnown.toFixed(2)} for the ${name} bound`;
  });
  return means.length > 0
    ? `A bound minus the optimal total stock${whereKnown(all.optimalTotal)} averages, in units, ${listed(means)}.`
    : undefined;
}

export const boundSlack: SweepFigure = (summary) => {
  const bounds = comparedBounds(summary.plan.methods);
  const histograms = bounds.map(() => new Histogram(1));
  return [
    {
      add: (row) =>
        row.bounds.forEach((bound, i) =>
          histograms[i].add(bound && bound.value < Infinity ? row.slackOf(bound) : undefined),
        ),
      figures() {
        if (summary.all.optimalTotal.count < 2) return [];
        const highest = Math.max(3, ...histograms.map((histogram) => histogram.quantile(1)));
        const lowest = Math.min(0, ...histograms.map((histogram) => histogram.quantile(0)));
        const width = roundStep((highest - lowest + 1) / 64);
        const bars = histograms.flatMap((histogram, i) =>
          histogram.bars(width).map(({ from, to, count }) => ({
            panel: `${boundTitle(summary, bounds[i].name)}${summary.all.bounds[i].isExact ? '' : ', at least'}`,
            // Slack is a whole number, so bars are centred on the values that they count.
            from: from - 0.5,
            to: to - 0.5,
            count,
            isMarked: from < 0,
            note: `Slack ${width > 1 ? `${from} to ${to - 1}` : from}: ${grouped(count)} of ${counted(histogram.count, 'system')}`,
          })),
        );
        return [
          {
            name: 'bound-slack',
            question: 'How tight is each bound?',
            finding: tightnessFinding(summary) ?? '',
            caption: sentences(
              'Each finite bound minus the optimal total stock, where the optimum is proven. Below zero the bound cuts it off.',
              poolingRemark(summary),
              countRemark(bars),
            ),
            spec: (theme) => histogramChart(bars, { title: 'Slack (units)', format: 'd' }, theme),
          },
        ];
      },
    },
  ];
};
