import { COMPARED_BOUNDS, slackOf } from '../../experiment/summary/instance-row.js';
import { counted, grouped } from '../../text/wording.js';
import { Histogram, roundStep } from '../bins.js';
import { capitalised, type SweepFigure } from '../collector.js';
import { NOTE, panelWidth } from '../theme.js';
import { SIDE_STYLE, sideOf } from './sides.js';

export const boundSlack: SweepFigure = () => {
  const histograms = COMPARED_BOUNDS.map(() => new Histogram(1));
  return {
    name: 'bound-slack',
    add: (row) => COMPARED_BOUNDS.forEach((name, i) => histograms[i].add(slackOf(row, name))),
    figure() {
      // A few very loose bounds would otherwise squeeze all the bars into a corner.
      const highest = Math.max(3, ...histograms.map((histogram) => histogram.quantile(0.995)));
      const lowest = Math.min(0, ...histograms.map((histogram) => histogram.quantile(0)));
      const width = roundStep((highest - lowest + 1) / 32);
      const largest = Math.max(...histograms.map((histogram) => histogram.quantile(1)));
      const cut =
        largest >= (Math.floor(highest / width) + 1) * width
          ? ` At most 0.5% of systems lie beyond the right edge, up to ${largest} units.`
          : '';
      const panels = COMPARED_BOUNDS.map((name) => `${capitalised(name)} bound`);
      const values = histograms.flatMap((histogram, i) =>
        histogram
          .bars(width)
          .filter(({ from }) => from <= highest)
          .map(({ from, to, count, share }) => ({
            panel: panels[i],
            // Slack is a whole number, so bars are centred on the values that they count.
            from: from - 0.5,
            to: to - 0.5,
            share,
            series: sideOf(from < 0),
            note: `Slack ${width > 1 ? `${from} to ${to - 1}` : from}: ${grouped(count)} of ${counted(histogram.count, 'system')}`,
          })),
      );
      if (values.length === 0) return undefined;
      return {
        question: 'How tight is each bound?',
        caption: `Each bound minus the optimal total stock, in the systems where both are finite and proven. Below zero the bound cuts off the optimum.${cut}`,
        spec: {
          data: { values },
          facet: { column: { field: 'panel', title: null, sort: panels } },
          spec: {
            width: panelWidth(panels.length),
            height: 115,
            mark: { type: 'bar' },
            encoding: {
              x: {
                field: 'from',
                type: 'quantitative',
                title: 'Slack (units of stock)',
                scale: { nice: false, padding: 4 },
                axis: { format: 'd', tickMinStep: 1, tickCount: 6, labelOverlap: 'parity' },
              },
              x2: { field: 'to' },
              y: {
                field: 'share',
                type: 'quantitative',
                title: 'Share of systems',
                axis: { format: '~%', tickCount: 5 },
              },
              y2: { datum: 0 },
              color: SIDE_STYLE.color,
              ...NOTE,
            },
          },
        },
      };
    },
  };
};
