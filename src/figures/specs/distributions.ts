// How the extra cost of a failing bound, and the saving from mixing, are spread.
import { comparedBounds, type InstanceRow } from '../../sweep/summary/instance-row.js';
import type { Mean } from '../../rows/statistics.js';
import type { Summary } from '../../sweep/summary/summary.js';
import { tidy } from '../../model/numbers.js';
import { columnStem } from '../../methods/own-methods.js';
import { whereKnown } from '../../text/rates.js';
import { counted, grouped, percent, sentences } from '../../text/wording.js';
import { Histogram } from '../bins.js';
import { type Collector, poolingRemark, type SweepFigure } from '../collector.js';
import { countRemark, histogramChart } from '../histogram-chart.js';

interface Distribution {
  name: string;
  question: string;
  /** Starts the finding. */
  subject: string;
  caption: string;
  title: string;
  mean: Mean;
  read(row: InstanceRow): number | undefined;
}

const FEWEST_SYSTEMS = 5;

function distribution(
  summary: Summary,
  { name, question, subject, caption, title, mean, read }: Distribution,
): Collector {
  const histogram = new Histogram(1e-4);
  return {
    add: (row) => histogram.add(read(row)),
    figures() {
      if (histogram.count < FEWEST_SYSTEMS || !mean.max) return [];
      const bars = histogram.bars().map((bar) => ({
        ...bar,
        panel: '',
        note: `${tidy(100 * bar.from)}% to ${tidy(100 * bar.to)}%: ${grouped(bar.count)} of ${counted(histogram.count, 'system')}`,
      }));
      return [
        {
          name,
          question,
          finding: `${subject} averages ${percent(mean.ofKnown ?? 0)} and reaches ${percent(mean.max)}${whereKnown(mean)}.`,
          caption: sentences(
            `${caption}, in ${counted(histogram.count, 'system')}.`,
            poolingRemark(summary),
            countRemark(bars),
            mean.unknown > 0 && `It is unknown in ${grouped(mean.unknown)} more, which may differ.`,
          ),
          spec: (theme) => histogramChart(bars, { title, format: '~%' }, theme),
        },
      ];
    },
  };
}

export const extraCost: SweepFigure = (summary) =>
  comparedBounds(summary.plan.methods).flatMap(({ name, role }, i) =>
    role !== 'tested'
      ? []
      : distribution(summary, {
          name: name === 'original' ? 'extra-cost' : `extra-cost-of-${columnStem(name)}`,
          question: `How badly does the ${name} bound fail?`,
          subject: `Where the ${name} bound fails, the extra cost`,
          caption: 'The extra cost of the best policy within the bound where it fails',
          title: 'Extra holding cost over the optimum',
          mean: summary.all.bounds[i].extraCostWhenFailing,
          read: ({ bounds }) => (bounds[i]?.fails ? bounds[i].extraCost : undefined),
        }),
  );

export const mixingSaving: SweepFigure = (summary) => [
  distribution(summary, {
    name: 'mixing-saving',
    question: 'How much does mixing two policies save?',
    subject: 'The saving from mixing',
    caption: 'The saving of the mixed policy over the best single policy',
    title: 'Holding cost saved by mixing',
    mean: summary.all.saving,
    read: (row) => row.mixedSaving,
  }),
];
