import { Budget, DEFAULT_BUDGET } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { reject } from '../model/input-error.js';
import { excessOver, maxOf } from '../model/law.js';
import {
  leastLastLevel,
  type LeastLevel,
  leastLevel,
  type LevelSearch,
  leastTotalOn,
  lowerBoundOn,
} from '../model/least-stock.js';
import { filled } from '../model/numbers.js';
import { checkSystem, type System } from '../model/system.js';
import { expectedAt, type Table, tailTable, valueAt } from '../model/table.js';
import { type Bound, nearTieReason } from './bound.js';
import { extraCostCeiling } from './ceiling.js';

/** The first step of the 2001 construction. */
export interface LastStep {
  /** s̲_J, from the erratum's (1). */
  level: number;
  /** θ: how far β(∞,0,…,0,s̲_J) clears the target, as a share of what its last unit adds. */
  overshoot: number;
}

/** s ↦ 1 − β(∞,0,…,0,s). A chain of one stage has no ample stock upstream. */
function ampleShortfall(chain: Chain): Table {
  return tailTable(chain.exposureFrom(Math.min(1, chain.last)));
}

/** Nothing if a near tie outlasted the budget. */
export function lastStepOn(
  chain: Chain,
  shortfall: Table = ampleShortfall(chain),
): LastStep | undefined {
  const { value: level, proven } =
    chain.stages === 1 ? leastTotalOn(chain) : leastLastLevel(chain, 1, shortfall);
  const added = valueAt(shortfall, level - 1) - valueAt(shortfall, level);
  const spare = chain.allowedShortfall - valueAt(shortfall, level);
  // In a near tie, what is left is rounding error.
  return proven
    ? { level, overshoot: spare > chain.margin ? Math.min(1, spare / added) : 0 }
    : undefined;
}

export interface OriginalBound extends LeastLevel {
  /** (s̄_1, 0, …, 0, s̲_J). */
  local: number[];
  lastStep?: LastStep;
}

/** s̲_J from the erratum's (1) and s̄_1 from its (2). Unproven, they add up to a lower value. */
export function originalBoundOn(chain: Chain, work: number): OriginalBound {
  const budget = new Budget(work);
  const shortfall = ampleShortfall(chain);
  const lastStep = lastStepOn(chain, shortfall);
  const least = lowerBoundOn(chain);
  const boundOf = (first: number, last: number, proven: boolean): OriginalBound => {
    const local = filled(chain.stages, 0).with(0, first).with(chain.last, last);
    return { value: first + last, proven, lastStep, local };
  };
  if (!lastStep || chain.stages === 1) return boundOf(0, least, lastStep !== undefined);

  const last = lastStep.level;
  const echelonAt = (level: number): number[] => [level + last, ...filled(chain.last, last)];
  const withAmpleStock = valueAt(shortfall, last);
  const hasRoom = chain.isNearTie(withAmpleStock)
    ? chain.settle(echelonAt(Infinity), budget)
    : chain.leavesRoom(1, withAmpleStock);
  if (hasRoom === undefined) return boundOf(0, least, false);
  if (!hasRoom) return boundOf(Infinity, last, true);

  const search: LevelSearch = {
    low: 0,
    high: maxOf(chain.demand[0]),
    shortfallAt: (level) => expectedAt(shortfall, last, excessOver(chain.demand[0], level)),
    echelonAt,
  };
  const first = leastLevel(chain, search, budget);
  return boundOf(first.value, last, first.proven);
}

/**
 * The bound that Boyaci and Gallego (2001) meant and computed, s̄_1 + s̲_J, where
 * s̲_J = min{s : β(∞,0,…,0,s) ≥ β} and s̄_1 = min{s : β(s,0,…,0,s̲_J) ≥ β} (erratum, (1) and (2)).
 * It is Infinity when β(∞,0,…,0,s̲_J) ties the target and L_1 > 0. A plain number cannot be marked
 * as unproven, so a near tie that outlasts 25 default budgets is an `InputError`.
 *
 * @example
 * originalBound({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 }); // 6
 */
export function originalBound(system: System): number {
  checkSystem(system);
  const { value, proven } = originalBoundOn(new Chain(system), 25 * DEFAULT_BUDGET);
  if (proven) return value;
  const reason = `the original bound is ${nearTieReason(value)}`;
  return reject('fillRate', system.fillRate, `${reason}. Use solve, or move the target a little`);
}

export const original: Bound = {
  name: 'original',
  label: 'Original (2001, as meant)',
  role: 'tested',
  find: ({ originalSearch: { value, proven } }) => (proven ? value : null),
  whyAbsent: ({ originalSearch: { value, proven } }) =>
    proven
      ? 'no finite bound exists: ample stock at stage 1 only ties the target'
      : nearTieReason(value),
  lowerValue: ({ originalSearch: { value, proven } }) => (proven ? undefined : value),
  isSafeFor: (system) => extraCostCeiling(system) === 0,
};
