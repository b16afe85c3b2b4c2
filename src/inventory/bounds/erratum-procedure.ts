import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { maxOf } from '../model/law.js';
import { leastLevel, type LevelSearch } from '../model/least-stock.js';
import { filled } from '../model/numbers.js';
import { echelonLevels } from '../model/policy.js';
import { afterDemand, cappedAt, endOf, expectedAt, type Table, valueAt } from '../model/table.js';

/** The bottom-up tables of stage k for fixed levels s_{k+1}, …, s_J. */
interface Downstream {
  /** S_{k+1}. */
  stock: number;
  /** y ↦ 1 − F_k(y). */
  shortfall: Table;
  /** y ↦ V_k(y), when costs are tracked. */
  cost?: Table;
}

/** Receives each candidate, and returns false to stop. `local` is reused, and `cost` may be NaN. */
type Visitor = (local: readonly number[], totalStock: number, cost: number) => boolean | void;

/**
 * The erratum's Bound(J, 0): the reference that the fast routes are tested against. One repair: a
 * tie counts at a stage with no lead time upstream, where "> β" would miss feasible policies.
 * Returns false if it was stopped, or the budget ran out first.
 */
export function visitCandidates(
  chain: Chain,
  { trackCost }: { trackCost: boolean },
  budget: Budget,
  visit: Visitor,
): boolean {
  const s = filled(chain.stages, 0);

  function bound(k: number, downstream: Downstream): boolean {
    // Step 1. At the first stage both limits are s_1(s_2, …, s_J).
    const lowest = smallestLevel(k, downstream, 'ample');
    const highest = smallestLevel(k, downstream, 'empty');
    if (budget.hasUndecidedTie) return false;
    // Step 2.
    for (s[k] = lowest; s[k] <= highest; s[k]++) {
      if (budget.exhausted) return false;
      const stock = s[k] + downstream.stock;
      const goesOn =
        k === 0
          ? visit(s, stock, downstream.cost ? valueAt(downstream.cost, stock) : NaN)
          : bound(k - 1, stepUpstream(k - 1, stock, downstream));
      if (goesOn === false) return false;
    }
    return true;
  }

  /** min{s : β(∞,…,∞,s,s_{k+1},…,s_J) > β}, or the same with zeros for the infinities. */
  function smallestLevel(k: number, tables: Downstream, upstream: 'ample' | 'empty'): number {
    const { stock, shortfall } = tables;
    const delay = chain.demandOver(0, upstream === 'empty' ? k : 0);
    const search: LevelSearch = {
      low: 0,
      high: endOf(shortfall) + maxOf(delay) - stock,
      stage: k,
      shortfallAt(level) {
        budget.spend(4 * delay.mass.length);
        return expectedAt(shortfall, level + stock, delay);
      },
      echelonAt: (level) =>
        echelonLevels(s.with(k, level).fill(upstream === 'ample' ? Infinity : 0, 0, k)),
    };
    return leastLevel(chain, search, budget).value;
  }

  function stepUpstream(k: number, stock: number, { shortfall, cost }: Downstream): Downstream {
    const step = (table: Table, holdingCost: number): Table =>
      afterDemand(cappedAt(table, stock, holdingCost), chain.demand[k], budget);
    return {
      stock,
      shortfall: step(shortfall, 0),
      cost: cost && step(cost, chain.holdingCosts[k]),
    };
  }

  const cost = trackCost ? chain.pricedLastStage(0) : undefined;
  return bound(chain.last, { stock: 0, shortfall: chain.lastShortfall, cost });
}
