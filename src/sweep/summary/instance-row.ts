import type { Bound } from '../../bounds/bound.js';
import { boundColumn, heuristicColumn } from '../../rows/solution-columns.js';
import type { StoredRow } from '../../rows/stored-row.js';
import type { Methods } from '../../methods/methods.js';
import { sum } from '../../model/numbers.js';
import type { System } from '../../model/system.js';
import type { Instance } from '../generate.js';
import type { GridCell } from '../grid.js';

/** A point of the grid, or a group of listed systems. */
export interface StudyCell {
  id: string;
  settings: GridCell;
  group?: string;
  /** Whether its systems are drawn at random. */
  isSampled: boolean;
}

export interface BoundOutcome {
  /** Infinite where no bound exists. */
  value: number;
  /** False where the bound is only known to be at least `value`. */
  isExact: boolean;
  fails: boolean | undefined;
  extraCost: number | undefined;
}

export interface HeuristicOutcome {
  feasible: boolean;
  gap: number | undefined;
}

/** The bounds whose slack is summarised and drawn. The original comes first. */
export function comparedBounds({ bounds }: Methods): Bound[] {
  return bounds.filter(({ role }) => role !== 'listed');
}

/** The columns of each method, worked out once. */
export class MethodColumns {
  readonly bounds: { isTested: boolean; value: string; fails: string; extraCost: string }[];
  readonly heuristics: { gap: string; feasible: string | undefined }[];

  constructor(methods: Methods) {
    this.bounds = comparedBounds(methods).map(({ name, role }) => ({
      isTested: role === 'tested',
      value: boundColumn(name),
      fails: boundColumn(name, 'fails'),
      extraCost: boundColumn(name, 'extra_cost'),
    }));
    this.heuristics = methods.heuristics.map(({ name, mayMiss }) => ({
      gap: heuristicColumn(name, 'gap'),
      feasible: mayMiss && heuristicColumn(name, 'feasible'),
    }));
  }
}

/** A row of instances.csv. A figure that was not proven is undefined. */
export class InstanceRow implements Instance {
  /** In the order of the methods. One that gave no answer has no outcome. */
  readonly bounds: (BoundOutcome | undefined)[];
  readonly heuristics: (HeuristicOutcome | undefined)[];
  readonly original: BoundOutcome;
  readonly belowCorrected: boolean | undefined;
  readonly optimalTotal: number | undefined;
  readonly optimalCost: number | undefined;
  readonly mixedSaving: number | undefined;
  readonly isUnproven: boolean;
  private knownSystem: System | undefined;

  constructor(
    readonly stored: StoredRow,
    readonly cell: StudyCell,
    columns: MethodColumns,
  ) {
    this.bounds = columns.bounds.map(({ isTested, value: column, fails, extraCost }) => {
      const value = stored.optional(column);
      if (value !== undefined) {
        return {
          value,
          isExact: true,
          fails: isTested && stored.flag(fails),
          extraCost: isTested ? stored.optional(extraCost) : 0,
        };
      }
      if (column !== 'corrected_bound') return undefined;
      const atLeast = stored.number('corrected_at_least');
      return { value: atLeast, isExact: false, fails: false, extraCost: 0 };
    });
    this.original = this.bounds[0] ?? stored.refuse('original_bound', 'a number');
    this.belowCorrected = stored.flag('original_below_corrected');
    this.heuristics = columns.heuristics.map(({ gap, feasible: column }) => {
      const feasible = column ? stored.flag(column) : true;
      return feasible === undefined ? undefined : { feasible, gap: stored.optional(gap) };
    });
    this.optimalTotal = stored.optional('optimal_total');
    this.optimalCost = stored.optional('optimal_cost');
    this.mixedSaving = stored.optional('mixed_saving');
    this.isUnproven = stored.text('unproven') !== '';
  }

  get system(): System {
    return (this.knownSystem ??= this.stored.system);
  }

  get costShape(): Instance['costShape'] {
    return (this.stored.text('cost_shape') || undefined) as Instance['costShape'];
  }

  get costShare(): number | undefined {
    return this.stored.optional('cost_share');
  }

  get group(): string | undefined {
    return this.cell.group;
  }

  /** Of the optimum, or else of the best policy found. */
  get best(): { total: number; cost: number } {
    const { optimalTotal, optimalCost, stored } = this;
    return {
      total: optimalTotal ?? sum(stored.list('best_found_policy')),
      cost: optimalCost ?? stored.number('best_found_cost'),
    };
  }

  /** How far a finite bound lies above the optimal total stock; at least this, unless it is exact. */
  slackOf(bound: BoundOutcome): number | undefined {
    return this.optimalTotal === undefined ? undefined : bound.value - this.optimalTotal;
  }
}
