import type { Summary } from '../../sweep/summary/summary.js';
import { whereKnown } from '../../text/rates.js';
import { grouped, listed, percent, sentences } from '../../text/wording.js';
import { poolingRemark, type SweepFigure } from '../collector.js';
import { type Point, seriesChart } from '../series-chart.js';

const GAPS = [0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1];

export function heuristicsFinding({ plan, all }: Summary): string | undefined {
  const means = all.heuristics.flatMap(({ gap, feasible }, i) => {
    const some = feasible < all.systems ? ` (over its ${grouped(feasible)} feasible answers)` : '';
    return gap.ofKnown === undefined
      ? []
      : `${percent(gap.ofKnown)} for ${plan.methods.heuristics[i].name}${whereKnown(gap) || some}`;
  });
  return means.length > 0 ? `The mean cost above the optimum is ${listed(means)}.` : undefined;
}

export const heuristicGaps: SweepFigure = (summary) => {
  const { heuristics } = summary.plan.methods;
  const counts = heuristics.map(() => GAPS.map(() => 0));
  return [
    {
      add(row) {
        row.heuristics.forEach((outcome, i) => {
          const gap = outcome?.gap ?? Infinity;
          for (let k = GAPS.length - 1; k >= 0 && gap <= GAPS[k]; k--) counts[i][k]++;
        });
      },
      figures() {
        const finding = heuristicsFinding(summary);
        if (!finding || summary.all.systems < 2) return [];
        const points = heuristics.flatMap(({ name }, i): Point[] => {
          const { answered, gap } = summary.all.heuristics[i];
          return answered === 0
            ? []
            : GAPS.map((x, k) => ({
                series: name,
                x,
                y: counts[i][k] / answered,
                ...(gap.unknown > 0
                  ? { upTo: (counts[i][k] + gap.unknown) / answered, isOpen: true }
                  : {}),
                note: `${name}: within ${100 * x}% of the optimum in ${gap.unknown > 0 ? 'at least ' : ''}${grouped(counts[i][k])} of ${grouped(answered)}`,
              }));
        });
        const x = {
          title: 'Extra holding cost over the optimum',
          scale: 'steps',
          format: '~%',
        } as const;
        return [
          {
            name: 'heuristic-gaps',
            question: 'How close do the heuristics come to the optimum?',
            finding,
            caption: sentences(
              "The fraction of a heuristic's answers that meet the target and cost at most this much more than the optimum. The steps on the horizontal axis are uneven.",
              points.some(({ isOpen }) => isOpen) &&
                'A thick bar spans the systems whose gap is unproven.',
              poolingRemark(summary),
            ),
            spec: (theme) =>
              seriesChart(
                {
                  points,
                  x,
                  y: { title: 'Systems within that cost', format: '~%', fromZero: true },
                },
                theme,
              ),
          },
        ];
      },
    },
  ];
};
