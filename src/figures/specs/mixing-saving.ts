import type { SweepFigure } from '../collector.js';
import { percentageHistogram } from './percentage-histogram.js';

export const mixingSaving: SweepFigure = () =>
  percentageHistogram({
    name: 'mixing-saving',
    question: 'How much does mixing two policies save?',
    caption: (systems) =>
      `The saving of the mixed policy over the best single policy, in ${systems}.`,
    title: 'Holding cost saved by mixing',
    shareTitle: 'Share of systems',
    valueOf: (row) => row.mixedSaving,
  });
