import type { SweepFigure } from '../collector.js';
import { percentageHistogram } from './percentage-histogram.js';

export const extraCost: SweepFigure = () =>
  percentageHistogram({
    name: 'extra-cost',
    question: 'How badly does the original bound fail?',
    caption: (systems) =>
      `The extra cost of the best policy within the original bound, in the ${systems} where it fails.`,
    title: 'Extra holding cost over the optimum',
    shareTitle: 'Share of failing systems',
    valueOf: (row) => (row.fails ? row.extraCost : undefined),
  });
