// In a paired study, the effect of each setting, from the same instances in every arm.
import type { Grouping, Measure } from '../../rows/grouping.js';
import { FEWEST_INSTANCES } from '../../rows/intervals.js';
import { pairedDifference, type Statistic } from '../../rows/statistic.js';
import { type Factor, factorOf } from '../../sweep/summary/factors.js';
import type { StudyRow } from '../../sweep/summary/study-rows.js';
import type { Summary } from '../../sweep/summary/summary.js';
import { counted, inWords, sentences } from '../../text/wording.js';
import type { Finding } from './finding.js';

/** With more arms than this, only the last is compared with the first. */
const MOST_ARMS = 5;

/** With its sign, to three significant digits. */
export function signed(value: number): string {
  if (value === 0) return '0';
  return `${value > 0 ? '+' : '−'}${Number(Math.abs(value).toPrecision(3))}`;
}

function changeText(noun: string, { column }: Measure, difference: Statistic): string {
  const { mean, meanInterval: interval, least, most } = difference;
  if (mean === undefined) return `${noun} by an amount that the budget left unknown`;
  if (least === 0 && most === 0) return `${noun} in no instance`;
  const scale = column.type === 'flag' || column.format === 'percent' ? 100 : 1;
  const ends = interval
    ? ` (${signed(scale * interval.low)} to ${signed(scale * interval.high)})`
    : '';
  return `${noun} by ${signed(scale * mean)}${scale === 100 ? ' points' : ''}${ends}`;
}

export class PairedFindings {
  private readonly quantities: { noun: string; measure: Measure }[];
  private readonly axes: { factor: Factor; grouping: Grouping<StudyRow> }[];

  constructor(summary: Summary) {
    const { tested, optimalCost, saving, heuristics } = summary.measures;
    this.quantities = [
      ...tested.map(({ name, fails }) => ({
        noun: `the ${name} bound's failure rate`,
        measure: fails,
      })),
      { noun: 'the optimal cost', measure: optimalCost },
      { noun: 'the saving from mixing', measure: saving },
      ...heuristics
        .filter(({ isOwn }) => isOwn)
        .map(({ name, gap }) => ({ noun: `the gap of ${name}`, measure: gap })),
    ];
    const measures = this.quantities.map(({ measure }) => measure);
    const arms = summary.plan.variables.filter(
      ({ name, parameter }) => summary.isPaired && name && Array.isArray(parameter),
    );
    this.axes = arms.map((variable) => {
      const factor = factorOf(variable, 1);
      return { factor, grouping: summary.groupBy([factor], measures, { intervals: 'pooled' }) };
    });
  }

  all(): Finding[] {
    return this.axes.flatMap(({ factor }) => this.on(factor.column.name));
  }

  /** Nothing unless the study is paired, and has this column as an axis. */
  on(column: string): Finding[] {
    const axes = this.axes.filter(({ factor }) => factor.column.name === column);
    return axes.flatMap(({ factor, grouping }) => {
      // An arm with a cell where nothing is random has no instances to pair.
      const [first, ...others] = grouping
        .sorted()
        .filter(({ levels, statistics }) => levels[0] !== '' && statistics[0].isSample);
      if (others.length === 0) return [];
      const compared = others.length < MOST_ARMS ? others : others.slice(-1);
      const texts = compared.map((arm) => {
        // A method that did not answer everywhere would be compared over different systems.
        const changes = this.quantities
          .filter(({ measure }) =>
            [arm, first].every((group) => group.of(measure).count === group.systems),
          )
          .map(({ noun, measure }) =>
            changeText(noun, measure, pairedDifference(arm.of(measure), first.of(measure))),
          );
        return `Going from ${factor.label(first.levels[0])} to ${factor.label(arm.levels[0])} changes ${inWords(changes)}.`;
      });
      const instances = pairedDifference(compared[0].statistics[0], first.statistics[0]).known;
      const precision =
        instances < FEWEST_INSTANCES ? 'too few for intervals' : 'with 95% intervals';
      const text = sentences(
        ...texts,
        `These are mean differences over the same ${counted(instances, 'instance')}, ${precision}${this.axes.length > 1 ? ', and pool the other settings' : ''}.`,
      );
      return { topic: `Paired effect of ${factor.noun}`, text };
    });
  }
}
