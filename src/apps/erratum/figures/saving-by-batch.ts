import type { Summary } from '../../../outputs/summaries/summary.js';
import { COST_SHAPES } from '../../../studies/experiments/schema.js';
import { extremes } from '../../../outputs/figures/marks/arrangement.js';
import type { Figure } from '../../../outputs/figures/figure.js';
import { seriesChart } from '../../../outputs/figures/charts/series-chart.js';
import { settingSlot } from '../../../outputs/figures/theme.js';
import { batchLabel } from '../../../common/text/settings.js';
import { percent } from '../../../common/text/wording.js';

export function savingByBatch(summary: Summary): Figure {
  const items = summary.cellSummaries().flatMap(({ cell: { settings }, group }) => {
    const { mean, meanInterval } = group.of(summary.measures.saving);
    const [series, x] = [
      `${settings.costShape} costs`,
      batchLabel((settings.batchSizes ?? [1]).join(', ')),
    ];
    return mean === undefined
      ? []
      : { series, x, y: mean, ...meanInterval, where: `${series}, ${x}` };
  });
  const points = items.map(({ where, ...point }) => ({
    ...point,
    note: `${where}: ${percent(point.y)} saved on average`,
  }));
  const slots = new Map(COST_SHAPES.map((shape, slot) => [`${shape} costs`, settingSlot(slot)]));
  return {
    name: 'saving-by-batch-size',
    question: 'What do batches do to the saving from mixing?',
    finding: `The mean saving ${extremes(
      items,
      ({ y }) => y,
      ({ y }) => percent(y),
    )}.`,
    caption:
      'The saving of the mixed policy over the best single policy. Marks are means, with 95% intervals. From the study batches.',
    spec: (theme) =>
      seriesChart(
        {
          points,
          slots,
          x: { title: 'Batch sizes' },
          y: { title: 'Holding cost saved', format: '~%', fromZero: true },
        },
        theme,
      ),
  };
}
