// What the distributions of extra cost and of saving share.
import type { InstanceRow } from '../../experiment/summary/instance-row.js';
import { counted, grouped } from '../../text/wording.js';
import { tidy } from '../../model/numbers.js';
import { Histogram } from '../bins.js';
import type { Collector } from '../collector.js';
import { column, NOTE } from '../theme.js';

interface Distribution {
  name: string;
  question: string;
  caption: (systems: string) => string;
  title: string;
  shareTitle: string;
  valueOf: (row: InstanceRow) => number | undefined;
}

export function percentageHistogram({
  name,
  question,
  caption,
  title,
  shareTitle,
  valueOf,
}: Distribution): Collector {
  const histogram = new Histogram(1e-4);
  return {
    name,
    add: (row) => histogram.add(valueOf(row)),
    figure() {
      if (histogram.count === 0) return undefined;
      const values = histogram.bars().map((bar) => ({
        ...bar,
        note: `${tidy(100 * bar.from)}% to ${tidy(100 * bar.to)}%: ${grouped(bar.count)} of ${counted(histogram.count, 'system')}`,
      }));
      return {
        question,
        caption: caption(counted(histogram.count, 'system')),
        spec: {
          ...column(170),
          data: { values },
          mark: { type: 'bar', stroke: 'white', strokeWidth: 0.3 },
          encoding: {
            x: {
              field: 'from',
              type: 'quantitative',
              title,
              axis: { format: '~%', tickCount: 6, labelOverlap: 'parity' },
            },
            x2: { field: 'to' },
            y: {
              field: 'share',
              type: 'quantitative',
              title: shareTitle,
              axis: { format: '~%', tickCount: 5 },
            },
            y2: { datum: 0 },
            ...NOTE,
          },
        },
      };
    },
  };
}
