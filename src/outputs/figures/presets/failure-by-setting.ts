// How often each tested bound fails, against each setting that a sweep varies.
import { sum } from '../../../inventory/model/numbers.js';
import { nounOf } from '../../../studies/rows/column.js';
import type { Measure } from '../../statistics/grouping.js';
import { isRandom } from '../../../studies/experiments/grid.js';
import type { Summary } from '../../summaries/summary.js';
import type { Variable } from '../../../studies/experiments/variables.js';
import { inWords } from '../../../common/text/wording.js';
import { curveFigure, isEachOneSystem, rangeOf } from '../marks/curve-figure.js';
import { Curves, type Mark, panelsOf } from '../marks/curves.js';
import type { Figure } from '../figure.js';
import {
  fitsAxis,
  presetAlong,
  settingsOfSystems,
  titleOfBound,
  type Preset,
  type PresetFamily,
} from './preset.js';
import { MOST_SERIES } from '../theme.js';
import { AXIS } from '../marks/arrangement.js';

/** Classes of a drawn setting that hold fewer systems than this show only noise. */
const FEWEST_IN_A_CLASS = 5;

/** More systems than this cannot each have a mark. */
const MOST_MARKS = 10_000;

const IN_PANELS = { inPanels: true, titleOf: titleOfBound };

function failureBy(summary: Summary, variable: Variable): Preset {
  const tested = summary.measures.usualTested;
  const mayBeSingle = summary.plan.rows <= MOST_MARKS || !summary.plan.cells.every(isRandom);
  const subject = tested.length > 1 ? 'each bound' : 'the original bound';
  const room = {
    series: MOST_SERIES,
    panels: tested.length > 1 ? Math.floor(9 / tested.length) : 6,
  };
  return presetAlong(summary, variable, { stems: ['failure', 'extra-cost'], room }, (layout) => {
    const curvesOf = (measures: Measure[]): Curves =>
      new Curves({ ...layout, ...IN_PANELS, measures });
    const rates = curvesOf(tested.map(({ fails }) => fails));
    const costs = mayBeSingle && curvesOf(tested.map(({ extraCost }) => extraCost));
    const present = (): Figure[] => {
      const all = fitsAxis(rates) ? rates.marks() : [];
      const failing = panelsOf(all.filter(({ statistic }) => statistic.rate.mostHits > 0));
      const isFailing = ({ point }: Mark): boolean => failing.includes(point.panel);
      const marks = all.filter(isFailing);
      if (marks.length === 0) return [];
      const quiet = panelsOf(all).filter((panel) => !failing.includes(panel));
      const remark =
        quiet.length > 0 && `Not drawn, since nothing fails there: ${inWords(quiet, ';')}.`;

      // One system fails or it does not, so its extra cost says more than a rate.
      const costMarks = costs ? costs.marks().filter(isFailing) : [];
      // A fine axis has a failure rate all the same, which shows where the bound fails.
      const isFew = variable.levels <= AXIS.mostValues;
      if (costs && isFew && isEachOneSystem(marks) && costMarks.length === marks.length) {
        return [
          curveFigure(costs, costMarks, {
            name: `extra-cost-by-${variable.name}`,
            question: `What does ${subject} cost, by ${nounOf(variable.column)}?`,
            finding: `The extra cost ${rangeOf(costMarks)}.`,
            lead: 'The cost of the best policy within the bound, over the optimal cost.',
            remark,
            y: {
              title: tested.length > 1 ? 'Extra holding cost' : 'Extra cost of the original bound',
              fromZero: true,
            },
          }),
        ];
      }
      const systems = sum(marks.map(({ statistic }) => statistic.count));
      const isBackground = variable.levels === 0 && summary.plan.variables.length > 1;
      if (isBackground && systems < FEWEST_IN_A_CLASS * marks.length) return [];
      return [
        curveFigure(rates, marks, {
          name: `failure-by-${variable.name}`,
          question: `How often does ${subject} fail, by ${nounOf(variable.column)}?`,
          finding: `The failure rate ${rangeOf(marks)}.`,
          lead: `The fraction of systems in which ${subject} cuts off the optimum.`,
          remark,
          y: {
            title: tested.length > 1 ? 'Failure rate' : "Original bound's failure rate",
            fromZero: true,
          },
        }),
      ];
    };
    return { readers: costs ? [rates.grouping, costs.grouping] : [rates.grouping], present };
  });
}

export const failureBySetting: PresetFamily = (summary) =>
  settingsOfSystems(summary).map((variable) => failureBy(summary, variable));
