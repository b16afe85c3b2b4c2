import { Chain } from './chain.js';
import { ALWAYS_ZERO, excessOver, meanAbove, meanBelow, sumOf } from './law.js';
import { sum } from './numbers.js';
import { assess, type Policy, toPolicy } from './policy.js';
import { checkLevels, checkNetwork, type Network, orderMoment } from './system.js';

export interface StageFigures {
  /** E[I_j]. */
  onHand: number;
  /** E[B_j]: units that the stage owes the next one, or its customers. */
  backorders: number;
}

export interface Evaluation extends Policy {
  /** E[B_J]: units owed to customers. */
  backorders: number;
  /** Σ_{j<J} h_j E[D_{j+1}]: the same for every policy, and not part of `cost`. */
  pipelineCost: number;
  /** Upstream first. */
  stages: StageFigures[];
}

export function evaluateOn(chain: Chain, local: readonly number[]): Evaluation {
  const { demandRate, leadTimes, holdingCosts, orderSizes } = chain.network;
  let backorders = ALWAYS_ZERO;
  const stages = local.map((level, j) => {
    const owed = sumOf(backorders, chain.demand[j]);
    backorders = excessOver(owed, level);
    return { onHand: meanBelow(owed, level), backorders: meanAbove(owed, level) };
  });
  const unitRate = demandRate * orderMoment(orderSizes, 1);
  return {
    ...toPolicy(chain, assess(chain, local)),
    backorders: stages[chain.last].backorders,
    pipelineCost: sum(leadTimes.slice(1).map((time, j) => holdingCosts[j] * (unitRate * time))),
    stages,
  };
}

/**
 * Evaluates local base-stock levels s_j exactly, from B_j = [B_{j−1} + D_j − s_j]⁺ and
 * I_j = [s_j − B_{j−1} − D_j]⁺. The target is not needed. A level may be Infinity, as in the
 * erratum's β(∞,0,…,0,s).
 *
 * @example
 * evaluate({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10] }, [1, 3, 3]);
 * // { fillRate: 0.9007…, cost: 23.346…, pipelineCost: 3, … }
 */
export function evaluate(system: Network, local: number[]): Evaluation {
  checkNetwork(system);
  checkLevels('policy', local, system.leadTimes.length, true);
  return evaluateOn(new Chain(system), local);
}
