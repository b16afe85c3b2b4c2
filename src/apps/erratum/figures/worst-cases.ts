import type { Figure } from '../../../outputs/figures/figure.js';
import { seriesChart } from '../../../outputs/figures/charts/series-chart.js';
import { methodSlot } from '../../../outputs/figures/theme.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { describeChain } from '../../../common/text/settings.js';
import { grouped, percent, sentences } from '../../../common/text/wording.js';

export function worstCases(rows: readonly StoredRow[]): Figure {
  const [family, [found]] = ['family', 'search'].map((source) =>
    rows.filter((row) => row.text('source') === source),
  );
  const points = family.map((row) => {
    const [x, y] = [row.list('lead_times')[1], row.number('extra_cost')];
    return {
      series: 'Extra cost of the original bound',
      x,
      y,
      note: `n = ${x}: ${percent(y)} extra cost`,
    };
  });
  const x = { title: 'Lead time n of stage 2', scale: 'log' } as const;
  return {
    name: 'worst-cases',
    question: 'How bad can the original bound be?',
    finding: `In a family of three-stage systems built to defeat it, the extra cost climbs from ${percent(points[0].y, 0)} to ${grouped(Math.round(100 * points[points.length - 1].y))}% as the middle lead time and the last holding cost grow. That takes exact, irrational targets. Among plainer systems, a search found ${percent(found.number('extra_cost'), 0)} for ${describeChain(found.system)}.`,
    caption: sentences(
      'For λ = 1, lead times (0.01, n, 0.1), holding costs (1, 1, 100n), and the fill rate of the policy (0, 0, n + 1) as the target. The ceiling on the extra cost grows with n too.',
      !found.has('exact') &&
        'These figures come from an earlier release, whose tolerance lowered them from n = 16 on.',
    ),
    spec: (theme) =>
      seriesChart(
        {
          points,
          slots: new Map([[points[0].series, methodSlot('original')]]),
          x,
          y: { title: 'Extra holding cost', format: ',~%', fromZero: true },
        },
        theme,
      ),
  };
}
