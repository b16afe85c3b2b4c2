// The heuristics side by side: each against the optimum by factor, and every two on the same systems.
import { excessOf } from '../../inventory/model/tolerance.js';
import type { Value } from '../../studies/rows/column.js';
import { Grouping, Measure, type Observation } from '../statistics/grouping.js';
import type { Statistic } from '../statistics/statistic.js';
import { Margins, studyFactors } from './margins.js';
import { flagMeasure, type HeuristicMeasures, tested } from './measures.js';
import type { RowReader, StudyRow } from './study-rows.js';
import type { Summary } from './summary.js';

export interface HeuristicPair {
  first: string;
  second: string;
  /** Where both gave a feasible policy. The first wins where it costs less. */
  systems: number;
  wins: number;
  ties: number;
  losses: number;
  /** The rest of those systems, where the budget cut one of the two short. */
  unproven: number;
  /** The first's gap less the second's, over those systems. */
  difference: Statistic;
  /** Systems that both answered, but where only one met the target. */
  onlyFirstFeasible: number;
  onlySecondFeasible: number;
}

/** Combines two values. If either has none there is none, and else if either is unknown, so is the result. */
function combined(first: Value, second: Value, combine: (a: number, b: number) => number): Value {
  if (first === null || second === null) return null;
  return first === undefined || second === undefined ? undefined : combine(first, second);
}

function pairMeasures(first: HeuristicMeasures, second: HeuristicMeasures): Measure[] {
  // Costs settle who wins even where the optimum is unproven.
  const excess = (row: Observation): Value =>
    combined(first.cost.valueIn(row), second.cost.valueIn(row), excessOf);
  const outcome = (name: string, sign: number): Measure =>
    flagMeasure(name, name, (row) => tested(excess(row), (value) => Math.sign(value) === sign));
  const only = (one: HeuristicMeasures, other: HeuristicMeasures): Measure =>
    flagMeasure(
      'only_feasible',
      one.name,
      (row) => one.feasible.valueIn(row) === 1 && other.feasible.valueIn(row) === 0,
    );
  const difference = new Measure(
    { name: 'difference', type: 'number', title: 'Difference', format: 'percent' },
    (row) => combined(first.gap.valueIn(row), second.gap.valueIn(row), (a, b) => a - b),
  );
  return [
    outcome('wins', -1),
    outcome('losses', 1),
    only(first, second),
    only(second, first),
    difference,
  ];
}

export class HeuristicComparison {
  readonly readers: RowReader[];
  /** The user's first. */
  readonly heuristics: HeuristicMeasures[];
  readonly margins: Margins;
  private readonly matches: { first: string; second: string; grouping: Grouping<StudyRow> }[];

  /** @param timed The measures of timings.csv, if there is one. */
  constructor(
    summary: Summary,
    private readonly timed: readonly Measure[] = [],
  ) {
    const heuristics = summary.measures.heuristics.toSorted(
      (a, b) => Number(b.isOwn) - Number(a.isOwn),
    );
    const measures = heuristics.flatMap(({ feasible, optimal, gap }) => [feasible, optimal, gap]);
    this.heuristics = heuristics;
    const factors = heuristics.length > 0 ? studyFactors(summary.plan) : [];
    this.margins = new Margins(factors, [...measures, ...timed]);
    this.matches = heuristics.flatMap((first, i) =>
      heuristics.slice(i + 1).map((second) => ({
        first: first.name,
        second: second.name,
        grouping: new Grouping<StudyRow>([], pairMeasures(first, second), { intervals: 'pooled' }),
      })),
    );
    this.readers = [...this.margins.readers, ...this.matches.map(({ grouping }) => grouping)];
  }

  /** Nothing unless the sweep was timed. A heuristic that came as a column has no time even then. */
  get times(): Map<string, Measure> | undefined {
    const entries = this.timed.flatMap((measure): [string, Measure][] =>
      measure.column.method ? [[measure.column.method.name, measure]] : [],
    );
    return entries.length > 0 ? new Map(entries) : undefined;
  }

  pairs(): HeuristicPair[] {
    return this.matches.map(({ first, second, grouping }) => {
      const [wins, losses, onlyFirst, onlySecond, difference] = grouping.whole.statistics;
      return {
        first,
        second,
        systems: wins.count,
        wins: wins.total,
        ties: wins.known - wins.total - losses.total,
        losses: losses.total,
        unproven: wins.unknown,
        difference,
        onlyFirstFeasible: onlyFirst.total,
        onlySecondFeasible: onlySecond.total,
      };
    });
  }
}
