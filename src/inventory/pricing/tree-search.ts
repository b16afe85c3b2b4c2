import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { excessOver, type Law, maxOf, sumOf } from '../model/law.js';
import { filled } from '../model/numbers.js';
import { assess } from '../model/policy.js';
import { boundAtTotal, type Priced } from './price-search.js';
import type { Box } from './relaxation.js';
import { type Table, valueAt } from '../model/table.js';
import { zeros } from '../model/vectors.js';
import type { Goal } from './incumbent.js';

/** A node fixes the total stock and the levels upstream of `stage`. */
interface TreeNode {
  stage: number;
  /** The echelon level S of `stage`. */
  stock: number;
  /** The law of B + D at `stage`, which its own level does not change. */
  owed: Law;
  /** Holding cost upstream of `stage`. */
  cost: number;
}

/** For each local level s from `from` to `to`: E table(stock − max(s, owed)). */
function downstreamValues(table: Table, node: TreeNode, from: number, to: number): Float64Array {
  const { min, mass } = node.owed;
  const values = zeros(to - from + 1);
  let beyond = 0;
  for (let n = min + mass.length - 1; n > from; n--) {
    if (n <= to) values[n - from] = beyond;
    if (n >= min) beyond += mass[n - min] * valueAt(table, node.stock - n);
  }
  values[0] = beyond;
  for (let n = min, covered = 0; n <= to; n++) {
    if (n - min < mass.length) covered += mass[n - min];
    if (n >= from) values[n - from] += covered * valueAt(table, node.stock - n);
  }
  return values;
}

/** Indices of the bounds under `cutoff`, lowest first. */
function bestFirst(bounds: Float64Array, cutoff: number): number[] {
  const order: number[] = [];
  for (let i = 0; i < bounds.length; i++) if (bounds[i] < cutoff) order.push(i);
  return order.length > 1 ? order.toSorted((a, b) => bounds[a] - bounds[b]) : order;
}

/**
 * Offers `goal` every base-stock policy in the box that the relaxations cannot rule out, fixing
 * levels from upstream down. Their tables then bound all children of a node in one pass: with
 * backorders B passed down to stage k, no policy with the level S_k costs less than
 *   (the cost of stages 1 to k − 1) + E U_k(S_k − B) + μβ.
 * Returns false if work reached `stopAt` first.
 */
export function searchTree(
  chain: Chain,
  relaxations: readonly Priced[],
  box: Box,
  goal: Goal,
  budget: Budget,
  stopAt: number = budget.limit,
): boolean {
  const local = filled(chain.stages, 0);
  // Dropping mass only lowers bounds, and whatever passes them is evaluated exactly.
  const negligible = 1e-11 * Math.min(chain.allowedShortfall, 1 - chain.allowedShortfall);
  const isRough = relaxations.every((relaxation) => relaxation.isRough);
  let totalStock = 0;

  function visit(node: TreeNode): boolean {
    if (budget.spent >= stopAt) return false;
    const { stage, stock, owed } = node;
    const least = Math.max(0, stock - box.high[stage + 1]);
    const to = stock - box.low[stage + 1];
    // Levels up to owed.min all leave the shelf empty, so the least of them stands for the rest.
    const from = Math.min(to, Math.max(least, owed.min));
    if (least > to) return true;
    const levelAt = (i: number): number => (i === 0 ? least : from + i);
    const costs = holdingCosts(node, from, Math.min(to, lastAffordable(node)));
    const last = from + costs.length - 1;
    budget.spend(16 * (relaxations.length + 1) * (40 + Math.max(last, maxOf(owed)) - owed.min));

    if (stage + 1 === chain.last) {
      const onHand = downstreamValues(chain.lastOnHand, node, from, last);
      const shortfalls = downstreamValues(chain.lastShortfall, node, from, last);
      for (let i = 0; i < costs.length; i++) {
        costs[i] += chain.holdingCosts[chain.last] * onHand[i];
        if (!goal.isPromising(costs[i], shortfalls[i], totalStock)) costs[i] = Infinity;
      }
      for (const i of bestFirst(costs, Infinity)) {
        if (!goal.isPromising(costs[i], shortfalls[i], totalStock)) continue;
        if (budget.spent >= stopAt) return false;
        local[stage] = levelAt(i);
        local[chain.last] = stock - levelAt(i);
        goal.offer(assess(chain, [...local], budget));
      }
      return true;
    }

    const bounds = zeros(costs.length);
    for (const { tables, rebate } of relaxations) {
      const values = downstreamValues(tables[stage + 1], node, from, last);
      for (let i = 0; i < bounds.length; i++) {
        bounds[i] = Math.max(bounds[i], costs[i] + values[i] - rebate);
      }
    }
    for (const i of bestFirst(bounds, goal.cutoff(totalStock))) {
      if (bounds[i] >= goal.cutoff(totalStock)) break;
      const level = levelAt(i);
      local[stage] = level;
      const next = sumOf(
        excessOver(owed, level),
        chain.demand[stage + 1],
        budget,
        negligible,
        isRough,
      );
      if (!visit({ stage: stage + 1, stock: stock - level, owed: next, cost: costs[i] }))
        return false;
    }
    return true;
  }

  function lastAffordable({ stage, owed, cost }: TreeNode): number {
    return maxOf(owed) + Math.ceil((goal.cutoff(totalStock) - cost) / chain.holdingCosts[stage]);
  }

  /** Holding cost down to and including the node's stage, for each level from `from` to `to`. */
  function holdingCosts({ stage, owed, cost }: TreeNode, from: number, to: number): Float64Array {
    const costs = zeros(Math.max(1, to - from + 1)).fill(cost);
    for (let n = owed.min, covered = 0, onHand = 0; n < from + costs.length; n++) {
      if (n >= from) costs[n - from] += chain.holdingCosts[stage] * onHand;
      if (n - owed.min < owed.mass.length) covered += owed.mass[n - owed.min];
      onHand += covered;
    }
    return costs;
  }

  const bounds = zeros(box.high[0] - box.low[0] + 1);
  for (let i = 0; i < bounds.length; i++) bounds[i] = boundAtTotal(relaxations, box.low[0] + i);
  for (const i of bestFirst(bounds, goal.cutoff(0))) {
    totalStock = box.low[0] + i;
    if (bounds[i] >= goal.cutoff(totalStock)) continue;
    if (chain.stages === 1) goal.offer(assess(chain, [totalStock], budget));
    else if (!visit({ stage: 0, stock: totalStock, owed: chain.demand[0], cost: 0 })) return false;
  }
  return true;
}
