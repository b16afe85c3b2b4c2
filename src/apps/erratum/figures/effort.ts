import { distinct } from '../../../common/collections.js';
import type { Figure } from '../../../outputs/figures/figure.js';
import { seriesChart } from '../../../outputs/figures/charts/series-chart.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { counted, grouped, significant } from '../../../common/text/wording.js';

const SERIES = { "The erratum's procedure": 'literal_work', 'Pruned search': 'pruned_work' };

export function effort(allRows: readonly StoredRow[]): Figure {
  // A folder of format version 1 has one system for each number of stages.
  const isSampled = allRows.some((row) => row.text('series') === 'random');
  const rows = allRows.filter((row) => row.text('series') === (isSampled ? 'random' : 'stages'));
  const lengths = distinct(rows.map((row) => row.number('stages')));
  const [literal, pruned] = Object.entries(SERIES).map(([series, column]) =>
    lengths.flatMap((x) => {
      const work = rows
        .flatMap((row) => (row.number('stages') === x ? (row.optional(column) ?? []) : []))
        .toSorted((a, b) => a - b);
      if (work.length === 0) return [];
      const [low, y, high] = [0.25, 0.5, 0.75].map(
        (fraction) => work[Math.round(fraction * (work.length - 1))],
      );
      return {
        series,
        x,
        y,
        low,
        high,
        note: `${series}, ${x} stages: ${grouped(y)} multiply-adds`,
      };
    }),
  );
  const longest = literal[literal.length - 1];
  const ratio = longest.y / (pruned.find(({ x }) => x === longest.x)?.y ?? NaN);
  const systems = isSampled
    ? `The median and quartiles over ${counted(rows.length / lengths.length, 'system')} of each length, with random lead times`
    : 'One system of each length, with equal lead times';
  return {
    name: 'effort',
    question: 'How does the effort to prove the optimum grow?',
    finding: `At ${longest.x} stages the erratum's procedure takes ${grouped(Number(significant(ratio, 2)))} times the work of our pruned search.`,
    caption: `${systems} that total 1, λ = ${rows[0].number('demand_rate')}, β = ${rows[0].number('fill_rate')} and linear costs. Both axes are logarithmic.`,
    spec: (theme) =>
      seriesChart(
        {
          points: [...literal, ...pruned],
          x: { title: 'Number of stages', scale: 'log' },
          y: { title: 'Work (multiply-adds)', scale: 'powers' },
        },
        theme,
      ),
  };
}
