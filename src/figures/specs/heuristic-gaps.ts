import type { StudyRow } from '../../summary/study-rows.js';
import type { Summary } from '../../summary/summary.js';
import { counted, grouped, sentences } from '../../text/wording.js';
import type { Figure } from '../figure.js';
import { poolingRemark, type PresetFamily } from '../preset.js';
import { type Point, seriesChart } from '../series-chart.js';
import { methodSlot } from '../theme.js';

const GAPS = [0, 0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1];
/** The axis stops once it holds this share of every heuristic's gaps, so that the small ones show. */
const SHOWN = 0.98;

/** @param within For each heuristic, the systems within each of the gaps. */
function gapsFigure(summary: Summary, within: readonly number[][]): Figure {
  const {
    all,
    measures: { heuristics },
  } = summary;
  const gaps = heuristics.map(({ gap }) => all.of(gap));
  const enough = GAPS.findIndex(
    (_, k) => k >= 2 && gaps.every(({ known }, i) => within[i][k] >= SHOWN * known),
  );
  const shown = enough < 0 ? GAPS : GAPS.slice(0, enough + 1);
  const points = heuristics.flatMap(({ name }, i) => {
    const { unknown } = gaps[i];
    return shown.map((x, k): Point => ({
      series: name,
      x,
      y: within[i][k] / all.systems,
      ...(unknown > 0 && { upTo: (within[i][k] + unknown) / all.systems, isOpen: true }),
      note: `${name}: within ${Number((100 * x).toFixed(1))}% of the optimum in ${unknown > 0 ? 'at least ' : ''}${grouped(within[i][k])} of ${grouped(all.systems)}`,
    }));
  });
  const own = { heuristics: heuristics.filter(({ isOwn }) => isOwn).map(({ name }) => name) };
  const chart = {
    points,
    slots: new Map(heuristics.map(({ name }) => [name, methodSlot(name, own)])),
    x: { title: 'Extra holding cost over the optimum', format: '~%' },
    y: { title: 'Systems within that cost', format: '~%', fromZero: true },
  };
  return {
    name: 'heuristic-gaps',
    question: 'How close do the heuristics come to the optimum?',
    finding: '',
    caption: sentences(
      `The fraction of all ${counted(all.systems, 'system')} in which a heuristic meets the target and costs at most this much more than the optimum.`,
      gaps.some(({ known }, i) => within[i][shown.length - 1] < known) &&
        'Some gaps lie beyond the axis.',
      points.some(({ isOpen }) => isOpen) && 'A thick bar spans the systems whose gap is unproven.',
      poolingRemark(summary),
    ),
    spec: (theme) => seriesChart(chart, theme),
  };
}

/** The report puts the finding on heuristics beside it. */
export const heuristicGaps: PresetFamily = (summary) => [
  {
    names: ['heuristic-gaps'],
    ask() {
      const { heuristics } = summary.measures;
      const within = heuristics.map(() => GAPS.map(() => 0));
      const add = (row: StudyRow): void => {
        for (const [i, { gap }] of heuristics.entries()) {
          const value = gap.valueIn(row) ?? Infinity;
          for (let k = GAPS.length - 1; k >= 0 && value <= GAPS[k]; k--) within[i][k]++;
        }
      };
      const present = (): Figure[] => {
        const { all } = summary;
        const hasGaps = heuristics.some(({ gap }) => all.of(gap).known > 0);
        return hasGaps && all.systems >= 2 ? [gapsFigure(summary, within)] : [];
      };
      return { readers: [{ add }], present };
    },
  },
];
