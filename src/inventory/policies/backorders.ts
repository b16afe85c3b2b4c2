import { Budget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { type Evaluation, evaluateOn } from '../model/evaluate.js';
import { reject } from '../model/input-error.js';
import { Relaxer } from '../pricing/relaxation.js';
import { checkNetwork, type Network } from '../model/system.js';
import { backorderTable, weightedSum } from '../model/table.js';

/** Beyond this ratio to a holding cost, the optimum would lie in tails that the tables drop. */
export const WIDEST_COST_RATIO = 1e12;

export interface BackorderOptimum extends Evaluation {
  backorderCost: number;
  /** cost + pipelineCost + backorderCost × backorders, the total that the literature reports. */
  totalCost: number;
}

/** With a convex cost at the last stage, the relaxation is the Clark–Scarf recursion, and exact. */
export function clarkScarfLevels(
  chain: Chain,
  backorderCost: number,
  budget: Budget,
): readonly number[] {
  const { last, holdingCosts, lastOnHand, demand } = chain;
  const owed = backorderTable(demand[last]);
  const lastStage = weightedSum(holdingCosts[last], lastOnHand, backorderCost, owed);
  const relaxer = new Relaxer(chain);
  return relaxer.relax(lastStage, relaxer.whole, budget).local;
}

export function checkBackorderCost({ holdingCosts }: Network, backorderCost: number): void {
  if (!Number.isFinite(backorderCost) || backorderCost <= 0) {
    reject('backorderCost', backorderCost, 'give a cost above 0 per unit owed and unit of time');
  }
  const ratio = backorderCost / Math.max(...holdingCosts);
  if (ratio > WIDEST_COST_RATIO || ratio < 1 / WIDEST_COST_RATIO) {
    const fix = 'keep it within a factor of 1e12 of the largest holding cost';
    reject('backorderCost', backorderCost, fix);
  }
}

/**
 * The policy that minimises Σ h_j E[I_j] + b E[B_J] for a backorder cost b, by the Clark–Scarf
 * recursion. A target is not needed; `fillRate` in the result is the one that comes about.
 *
 * @example
 * optimizeBackorders(
 *   { demandRate: 16, leadTimes: [0.25, 0.25, 0.25, 0.25], holdingCosts: [0.25, 0.5, 0.75, 1] },
 *   9,
 * ); // { echelon: [22, 18, 13, 8], totalCost: 12.68…, … }
 */
export function optimizeBackorders(system: Network, backorderCost: number): BackorderOptimum {
  checkNetwork(system);
  checkBackorderCost(system, backorderCost);
  const chain = new Chain(system);
  return withTotalCost(
    evaluateOn(chain, clarkScarfLevels(chain, backorderCost, new Budget())),
    backorderCost,
  );
}

export function withTotalCost(evaluation: Evaluation, backorderCost: number): BackorderOptimum {
  const totalCost =
    evaluation.cost + evaluation.pipelineCost + backorderCost * evaluation.backorders;
  return { ...evaluation, backorderCost, totalCost };
}
