// How the gaps of the heuristics are spread.
import type { Measure } from '../../statistics/grouping.js';
import type { Question } from '../../summaries/study-rows.js';
import type { Summary } from '../../summaries/summary.js';
import { counted, sentences } from '../../../common/text/wording.js';
import { NO_ARRANGEMENT } from '../marks/arrangement.js';
import type { Figure } from '../figure.js';
import { Cdf } from '../kinds/cdf.js';
import { poolingRemark, type PresetFamily } from './preset.js';

const ENDS = [0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1];
/** The axis stops once it holds this share of every heuristic's gaps, so that the small ones show. */
const SHOWN = 0.98;

function gapsFigure(summary: Summary, cdf: Cdf): Figure {
  const reaches = cdf.curves().map(({ steps, statistic }) => {
    const shown = SHOWN * statistic.known;
    return steps.find(({ atMost }) => atMost >= shown)?.value ?? 0;
  });
  const end = ENDS.find((gap) => gap >= Math.max(...reaches)) ?? 1;
  const x = {
    title: 'Extra holding cost over the optimum',
    format: '~%',
    range: [0, end] as const,
  };
  const { caption, spec } = cdf.drawn(x, 'Systems within that cost');
  return {
    name: 'heuristic-gaps',
    question: 'How close do the heuristics come to the optimum?',
    finding: '',
    caption: sentences(
      `The gaps in all ${counted(summary.all.systems, summary.plan.noun)}. A heuristic has one only where it meets the target.`,
      caption,
      poolingRemark(summary),
    ),
    spec,
  };
}

function askForGaps(summary: Summary): Question<Figure[]> {
  const measures = summary.measures.heuristics.map(({ gap }) => gap);
  const titleOf = ({ column }: Measure): string => column.method?.name ?? '';
  const cdf = new Cdf({
    ...NO_ARRANGEMENT,
    plans: [summary.plan],
    measures,
    titleOf,
    namesLoneMeasure: true,
    isOfAll: true,
  });
  const present = (): Figure[] =>
    cdf.curves().length > 0 && cdf.systems >= 2 ? [gapsFigure(summary, cdf)] : [];
  return { readers: measures.length > 0 ? [cdf] : [], present };
}

/** The report puts the finding on heuristics beside it. */
export const heuristicGaps: PresetFamily = (summary) => [
  { names: ['heuristic-gaps'], ask: () => askForGaps(summary) },
];
