// What summaries, findings and figures measure in a row, for each of a sweep's methods.
import type { Bound } from '../../inventory/bounds/bound.js';
import { sum } from '../../inventory/model/numbers.js';
import type { Heuristic } from '../../inventory/policies/heuristics/heuristic.js';
import type { Column, Value } from '../../studies/rows/column.js';
import { Measure, type Observation, type StandIn } from '../statistics/grouping.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { boundColumn, boundTitle, heuristicColumn } from '../../studies/rows/method-columns.js';
import { columnStem } from '../../inventory/methods/methods.js';

export interface BoundMeasures {
  name: string;
  isOwn: boolean;
  /** One of ours that the first release lacked. Most automatic figures and tables leave it out. */
  isLater: boolean;
  /** A lower value stands in for a corrected bound that is not proven. */
  value: Measure;
  /** The most stock that the bound allows, less the optimal total. */
  slack: Measure;
}

/** Of a bound that may cut off the optimum. */
export interface TestedMeasures extends BoundMeasures {
  fails: Measure;
  /** Infinite where the bound allows no feasible policy. */
  extraCost: Measure;
  extraCostWhenFailing: Measure;
}

export interface HeuristicMeasures {
  name: string;
  isOwn: boolean;
  /** Flags, over the systems that it answered. */
  feasible: Measure;
  optimal: Measure;
  /** Only its feasible policies count. */
  cost: Measure;
  gap: Measure;
}

type FlagReader = (row: Observation) => boolean | null | undefined;

export function flagMeasure(
  name: string,
  title: string,
  read: FlagReader,
  about?: Pick<Column, 'method' | 'aspect'>,
): Measure {
  return new Measure({ name, type: 'flag', title, ...about }, (row) => {
    const flag = read(row);
    return typeof flag === 'boolean' ? Number(flag) : flag;
  });
}

/** Applies a test to a value, if there is one. */
export function tested(value: Value, test: (known: number) => boolean): boolean | null | undefined {
  return typeof value === 'number' ? test(value) : value;
}

export class StudyMeasures {
  readonly unproven = flagMeasure(
    'is_unproven',
    'Unproven',
    ({ stored }) => stored.text('unproven') !== '',
  );
  readonly optimalTotal: Measure;
  readonly optimalCost: Measure;
  /** The optimum's, with the best policy found as a stand-in. */
  readonly bestTotal: Measure;
  readonly bestCost: Measure;
  readonly saving: Measure;
  /** The original bound is not guaranteed: far more common than a failure. */
  readonly belowCorrected: Measure;
  /** Those whose slack is summarised and drawn, and those of them that may fail. The original is first. */
  readonly bounds: BoundMeasures[];
  readonly tested: TestedMeasures[] = [];
  /** The same without our later bounds, which would crowd a figure or widen a table. */
  readonly usualBounds: BoundMeasures[];
  readonly usualTested: TestedMeasures[];
  readonly original: TestedMeasures;
  readonly corrected: BoundMeasures;
  readonly heuristics: HeuristicMeasures[];
  private readonly columns: Map<string, Column>;

  constructor(private readonly plan: RowPlan) {
    this.columns = new Map(plan.solutionColumns.map((column) => [column.name, column]));
    this.optimalTotal = this.stored('optimal_total');
    this.optimalCost = this.stored('optimal_cost');
    this.bestTotal = withStandIn(this.optimalTotal, '≈', ({ stored }) =>
      sum(stored.list('best_found_policy')),
    );
    this.bestCost = withStandIn(this.optimalCost, '≤', ({ stored }) =>
      stored.number('best_found_cost'),
    );
    this.saving = this.stored('mixed_saving');
    const compared = plan.methods.bounds.filter(
      ({ name, role }) =>
        role !== 'listed' && !plan.lostColumns.some((column) => column.name === boundColumn(name)),
    );
    this.bounds = compared.map((bound) => this.ofBound(bound));
    this.usualBounds = this.bounds.filter(({ isLater }) => !isLater);
    this.usualTested = this.tested.filter(({ isLater }) => !isLater);
    [this.original] = this.tested;
    this.corrected = this.bounds[compared.findIndex(({ name }) => name === 'corrected')];
    this.heuristics = plan.methods.heuristics.map((heuristic) => this.ofHeuristic(heuristic));
    this.belowCorrected = this.stored('original_below_corrected');
  }

  private stored(name: string): Measure {
    return new Measure(this.columns.get(name) as Column);
  }

  private ofBound(bound: Bound): BoundMeasures {
    const { name, role, since } = bound;
    const exact = this.stored(boundColumn(name));
    const value =
      name === 'corrected'
        ? withStandIn(exact, '≥', ({ stored }) => stored.number('corrected_at_least'))
        : exact;
    const slackIn = (row: Observation): Value => {
      const allowed = value.valueIn(row);
      if (typeof allowed !== 'number' || allowed === Infinity) return allowed;
      const total = this.optimalTotal.valueIn(row);
      return typeof total === 'number' ? Math.floor(allowed) - total : total;
    };
    const title = `${boundTitle(name)} slack`;
    const column = { ...value.column, name: `${columnStem(name)}_slack`, title, aspect: 'Slack' };
    const slack = new Measure(column, slackIn, value.standIn);
    const isOwn = this.plan.own.bounds.some((own) => own.name === name);
    const measures = { name, isOwn, isLater: since !== undefined, value, slack };
    if (role !== 'tested') return measures;
    const fails = this.stored(boundColumn(name, 'fails'));
    const extraCost = this.stored(boundColumn(name, 'extra_cost'));
    const extraCostWhenFailing = new Measure(
      {
        ...extraCost.column,
        name: `${extraCost.column.name}_when_failing`,
        title: `${extraCost.column.title} when failing`,
        aspect: 'Extra cost when failing',
        axisTitle: `${extraCost.column.axisTitle}, where it fails`,
      },
      (row) => (fails.valueIn(row) === 0 ? null : extraCost.valueIn(row)),
    );
    this.tested.push({ ...measures, fails, extraCost, extraCostWhenFailing });
    return measures;
  }

  private ofHeuristic({ name, mayMiss }: Heuristic): HeuristicMeasures {
    const gap = this.stored(heuristicColumn(name, 'gap'));
    const anyCost = this.stored(heuristicColumn(name, 'cost'));
    const { method } = gap.column;
    const flagOf = (column: string, aspect: string, read: FlagReader): Measure =>
      flagMeasure(column, `${aspect}: ${name}`, read, { method, aspect });
    const feasibleName = heuristicColumn(name, 'feasible');
    const feasible = mayMiss
      ? this.stored(feasibleName)
      : flagOf(feasibleName, 'Feasible', () => true);
    const isOptimal: FlagReader = (row) =>
      feasible.valueIn(row) !== 0 && tested(gap.valueIn(row), (known) => known <= 0);
    return {
      name,
      isOwn: this.plan.own.heuristics.some((own) => own.name === name),
      feasible,
      optimal: flagOf(`heuristic_${columnStem(name)}_optimal`, 'Optimal', isOptimal),
      cost: new Measure(anyCost.column, (row) => {
        const isFeasible = feasible.valueIn(row);
        if (isFeasible === undefined) return undefined;
        return isFeasible ? anyCost.valueIn(row) : null;
      }),
      gap,
    };
  }
}

function withStandIn(
  measure: Measure,
  sign: StandIn['sign'],
  read: (row: Observation) => number,
): Measure {
  return new Measure(measure.column, (row) => measure.valueIn(row) ?? read(row), {
    sign,
    isIn: (row) => measure.valueIn(row) === undefined,
  });
}
