// The Lagrangian relaxation of the fill-rate target. Its multiplier μ is called the price.
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { filled } from '../model/numbers.js';
import { localLevels } from '../model/policy.js';
import { afterDemand, endOf, sample, type Table } from '../model/table.js';
import { TOLERANCE } from '../model/tolerance.js';

/** Limits on the echelon levels: low[j] ≤ S_j ≤ high[j]. Neither list rises downstream. */
export interface Box {
  readonly low: readonly number[];
  readonly high: readonly number[];
}

export interface Relaxation {
  /** For each stage, the least cost from there on as a function of its echelon position. */
  readonly tables: readonly Table[];
  /** No policy in the box costs less. */
  readonly value: number;
  /** The base-stock policy that ships up to the best positions. */
  readonly local: readonly number[];
}

/** The best that `table` allows with x units at hand, when units not shipped cost `holdingCost`. */
function shipBest(
  table: Table,
  holdingCost: number,
  low: number,
  high: number,
  ceiling: number,
): { table: Table; level: number } {
  // Past its bend a table is a line, which helps only if it is no steeper than holding stock back.
  const shipsAll = table.slopeAbove <= holdingCost;
  const top = Math.max(low, Math.min(high, shipsAll ? ceiling : endOf(table)));
  const start = Math.min(table.start, top);
  const values = sample(table, start, top);
  let best = Math.max(low, start) - start;
  for (let i = best + 1; i < values.length; i++) {
    const held = values[i - 1] + holdingCost;
    // Where it makes no difference, ship: that leaves stages empty rather than nominally stocked.
    if (values[i] <= held * (1 + 16 * Number.EPSILON)) best = i;
    else values[i] = held;
  }
  const level = start + best;
  const { slopeBelow } = table;
  return {
    table: { start, values: values.subarray(0, best + 1), slopeBelow, slopeAbove: holdingCost },
    level: shipsAll && level === top ? high : level,
  };
}

/**
 * Minimises cost stage by stage, letting each stage ship any amount that it has. Base-stock
 * policies are among such rules, so the value bounds them from below for any demand law. In the symbols
 * of docs/algorithms.md, `tables[k]` is
 *   U_k(y) = E min{ h_k (x − z) + U_{k+1}(z) : z ≤ x },  x = y − D_k,  U_J = V_J − μ F_J.
 */
export class Relaxer {
  /** Every policy worth considering. */
  readonly whole: Box;
  /** Stage j's position is practically never above this, and is worthless below `whole.low[j]`. */
  private readonly ceilings: number[];

  /** @param ample The largest total stock to consider. */
  constructor(
    readonly chain: Chain,
    ample: number = chain.ampleStock,
  ) {
    const low = chain.demand.map((_, j) => chain.leastDemandOver(j, chain.stages));
    for (let j = chain.last; j > 0; j--) low[j - 1] = Math.max(low[j - 1], low[j]);
    this.whole = { low, high: filled(chain.stages, ample) };
    this.ceilings = chain.demand.map((_, j) => ample - chain.leastDemandOver(0, j));
  }

  /** @param lastStage The cost at the last stage as a function of its position. */
  relax(lastStage: Table, { low, high }: Box, budget: Budget, isRough?: boolean): Relaxation {
    const { chain, ceilings } = this;
    const tables = [lastStage];
    const levels = filled(chain.stages, 0);
    for (let j = chain.last; j > 0; j--) {
      const downstream = tables[tables.length - 1];
      const shipped = shipBest(downstream, chain.holdingCosts[j - 1], low[j], high[j], ceilings[j]);
      levels[j] = shipped.level;
      const ceiling = Math.min(high[j - 1], ceilings[j - 1]);
      tables.push(
        afterDemand(
          shipped.table,
          chain.demand[j - 1],
          budget,
          this.whole.low[j - 1],
          ceiling,
          isRough,
        ),
      );
    }
    tables.reverse();
    const top = Math.max(low[0], Math.min(high[0], endOf(tables[0])));
    const values = sample(tables[0], low[0], top);
    let best = 0;
    let value = values[0];
    for (let i = 1; i < values.length; i++) {
      if (values[i] < values[best] * (1 - TOLERANCE)) best = i;
      value = Math.min(value, values[i]);
    }
    levels[0] = low[0] + best;
    return { tables, value, local: localLevels(levels) };
  }
}
