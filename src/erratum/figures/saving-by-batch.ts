import type { Summary } from '../../sweep/summary/summary.js';
import { COST_SHAPES } from '../../sweep/schema.js';
import { extremes } from '../../figures/breakdown.js';
import type { Figure } from '../../figures/figure.js';
import { seriesChart } from '../../figures/series-chart.js';
import { batchLabel } from '../../text/settings.js';
import { percent } from '../../text/wording.js';

export function savingByBatch({ cells }: Summary): Figure {
  const items = [...cells.values()].flatMap(({ settings, tally: { saving } }) => {
    const [series, x] = [
      `${settings.costShape} costs`,
      batchLabel((settings.batchSizes ?? [1]).join(', ')),
    ];
    return saving.value === undefined
      ? []
      : { series, x, y: saving.value, ...saving.spread, where: `${series}, ${x}` };
  });
  const points = items.map(({ where, ...point }) => ({
    ...point,
    note: `${where}: ${percent(point.y)} saved on average`,
  }));
  const palette = COST_SHAPES.map((shape) => `${shape} costs`);
  return {
    name: 'saving-by-batch-size',
    question: 'What do batches do to the saving from mixing?',
    finding: `The mean saving ${extremes(
      items,
      ({ y }) => y,
      ({ y }) => percent(y),
    )}.`,
    caption:
      'The saving of the mixed policy over the best single policy. Marks are means, and bars span one standard deviation on each side, within the values seen. From the study batches.',
    spec: (theme) =>
      seriesChart(
        {
          points,
          palette,
          x: { title: 'Batch sizes', scale: 'names' },
          y: { title: 'Holding cost saved', format: '~%', fromZero: true },
        },
        theme,
      ),
  };
}
