// Each bound against the optimal total stock.
import { sum } from '../../../inventory/model/numbers.js';
import type { BoundMeasures } from '../../summaries/measures.js';
import type { Question } from '../../summaries/study-rows.js';
import type { Summary } from '../../summaries/summary.js';
import { counted, grouped, inWords, sentences } from '../../../common/text/wording.js';
import { NO_ARRANGEMENT } from '../marks/arrangement.js';
import type { Figure } from '../figure.js';
import { SIDES } from '../charts/histogram-chart.js';
import { Scatter } from '../kinds/scatter.js';
import type { PresetFamily } from './preset.js';

const [ABOVE, BELOW] = SIDES;
const AT_LEAST = 'Bound at least this';
const SLOTS = new Map([
  [ABOVE, 0],
  [BELOW, 2],
  [AT_LEAST, 1],
]);

function sideOfBound(optimal: number, bound: number, isLowerValue: boolean): string {
  if (isLowerValue) return AT_LEAST;
  return bound < optimal ? BELOW : ABOVE;
}

function totalsFigure(
  summary: Summary,
  scatter: Scatter,
  bounds: readonly BoundMeasures[],
): Figure {
  const { known: proven, unknown } = summary.all.of(summary.measures.optimalTotal);
  const exceeding = bounds.map(({ name, value }) => {
    const below = scatter.all().filter(({ kind }) => kind.measure === value && kind.side === BELOW);
    return `${grouped(sum(below.map(({ count }) => count)))} exceed the ${name} bound`;
  });
  const { caption, spec } = scatter.drawn();
  return {
    name: 'total-against-bounds',
    question: 'Does the optimal total stock stay within each bound?',
    finding: sentences(
      `Of ${grouped(proven)} proven optima, ${inWords(exceeding)}.`,
      unknown > 0 &&
        `That leaves out ${counted(unknown, summary.plan.noun)} whose optimum the budget left unproven, where a bound may fail too.`,
    ),
    caption: sentences(
      'A mark under the diagonal is a bound that cuts off the optimum.',
      caption,
      'The other bounds are in the figure on how tight each bound is.',
    ),
    spec,
  };
}

function askForTotals(summary: Summary): Question<Figure[]> {
  const { optimalTotal } = summary.measures;
  const bounds = summary.measures.usualBounds.filter(({ name }) => name !== 'priced');
  const scatter = new Scatter({
    ...NO_ARRANGEMENT,
    plans: [summary.plan],
    x: optimalTotal,
    measures: bounds.map(({ value }) => value),
    inPanels: true,
    axes: { x: { title: 'Optimal total (units)' }, y: { title: 'Bound (units)' } },
    sides: { slots: SLOTS, of: sideOfBound },
    hasDiagonal: true,
    mostDots: 700,
  });
  const present = (): Figure[] =>
    summary.all.of(optimalTotal).known < 2 ? [] : [totalsFigure(summary, scatter, bounds)];
  return { readers: [scatter], present };
}

export const totalAgainstBounds: PresetFamily = (summary) => [
  { names: ['total-against-bounds'], ask: () => askForTotals(summary) },
];
