import { leastPassing } from '../exact/exact-target.js';
import { ifAffordable } from '../exact/work.js';
import { Budget, DEFAULT_BUDGET } from './budget.js';
import type { Chain } from './chain.js';
import { filled, smallest } from './numbers.js';
import { endOf, type Table, valueAt } from './table.js';

/** A line of policies whose fill rate rises with one level, and in the end meets the target. */
export interface LevelSearch {
  /** Floating point looks no further than these. */
  low: number;
  high: number;
  /** If given, the level must leave room for the stages upstream of this one, which a tie may not. */
  stage?: number;
  shortfallAt(level: number): number;
  /** Echelon levels, with Infinity for ample stock. */
  echelonAt(level: number): number[];
}

/** If a near tie outlasted the budget, the answer is at least `value`. */
export interface LeastLevel {
  value: number;
  proven: boolean;
}

/** The least level on the line that meets the target. */
export function leastLevel(chain: Chain, search: LevelSearch, budget: Budget): LeastLevel {
  const { low, high, stage = 0, shortfallAt, echelonAt } = search;
  let shortfall: number | undefined;
  let value = smallest(low, high, (level) => {
    const found = shortfallAt(level);
    const passes = chain.leavesRoom(stage, found);
    if (passes) shortfall = found;
    return passes;
  });
  if (!chain.isNearTie(shortfall ?? shortfallAt(value))) return { value, proven: true };

  const exact = ifAffordable(() =>
    leastPassing(value, (level) => {
      const passes = chain.allowsExactly(echelonAt(level), budget, stage === 0);
      if (!passes) value = Math.max(value, level + 1);
      return passes;
    }),
  );
  if (exact === undefined) budget.hasUndecidedTie = true;
  return { value: exact ?? value, proven: exact !== undefined };
}

/**
 * The least level that meets the target at the last stage, with ample stock upstream of `from` and
 * none between. It gets the default budget, since every other answer rests on such levels.
 */
export function leastLastLevel(chain: Chain, from: number, shortfall: Table): LeastLevel {
  const search: LevelSearch = {
    low: shortfall.start,
    high: endOf(shortfall),
    shortfallAt: (level) => valueAt(shortfall, level),
    echelonAt: (level) => [...filled(from, Infinity), ...filled(chain.stages - from, level)],
  };
  return leastLevel(chain, search, new Budget(DEFAULT_BUDGET));
}

/** min{s : β(0,…,0,s) ≥ β}. */
export function leastTotalOn(chain: Chain): LeastLevel {
  return (chain.leastTotal ??= leastLastLevel(chain, 0, chain.lastOnlyShortfall));
}

/** No feasible policy has less total stock. */
export function lowerBoundOn(chain: Chain): number {
  return leastTotalOn(chain).value;
}

/** The feasible policy that attains the lower bound, and so every search's fallback. */
export function lastStageOnly(chain: Chain): number[] {
  const { value, proven } = leastTotalOn(chain);
  let level = value;
  if (!proven) while (!chain.exceeds(valueAt(chain.lastOnlyShortfall, level))) level++;
  return [...filled(chain.last, 0), level];
}
