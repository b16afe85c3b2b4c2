import { Budget, DEFAULT_BUDGET } from '../../model/budget.js';
import { Chain } from '../../model/chain.js';
import { reject } from '../../model/input-error.js';
import { lastStageOnly } from '../../model/least-stock.js';
import { assess, isFeasible } from '../../model/policy.js';
import { checkSystem, type System } from '../../model/system.js';
import { clarkScarfLevels, WIDEST_COST_RATIO } from '../backorders.js';
import { BUDGET_SHARE, type Heuristic, type HeuristicAnswer } from './heuristic.js';

/** More digits would be noise, since costs are compared to about 12. */
const DIGITS = 10;

/** Bisects on the cost. A higher one lowers no echelon level of the optimum, and so no fill rate. */
function leastBackorderCost(chain: Chain, budget: Budget): HeuristicAnswer {
  let low = Math.min(...chain.holdingCosts) / WIDEST_COST_RATIO;
  let high = Math.max(...chain.holdingCosts) * WIDEST_COST_RATIO;
  let local: readonly number[] | undefined;
  while (!budget.exhausted && !budget.hasUndecidedTie) {
    const middle = Number((Math.sqrt(low) * Math.sqrt(high)).toPrecision(DIGITS));
    if (middle <= low || middle >= high) {
      if (local) return { local, complete: true, backorderCost: high };
      // With no lead time into the last stage, stock there shortens no wait, and no cost puts it there.
      if (chain.network.leadTimes[chain.last] === 0)
        return { local: lastStageOnly(chain), complete: true, backorderCost: Infinity };
      break;
    }
    const levels = clarkScarfLevels(chain, middle, budget);
    if (isFeasible(chain, assess(chain, levels, budget), budget)) [high, local] = [middle, levels];
    else low = middle;
  }
  return { local: local ?? lastStageOnly(chain), complete: false, nearTie: budget.wentToTies };
}

/** The optimum under the least backorder cost at which that meets the target, if there is one. */
export const impliedBackorder: Heuristic<'implied-backorder'> = {
  name: 'implied-backorder',
  since: 4,
  run: ({ chain, work }) => leastBackorderCost(chain, new Budget(work * BUDGET_SHARE)),
};

/**
 * The least backorder cost b at which the policy that minimises Σ h_j E[I_j] + b E[B_J] meets the
 * target, rounded up to 10 digits. It is Infinity if none does, which takes L_J = 0. A plain number
 * cannot be marked as unproven, so a cost past the limit, or past 25 default budgets, is an `InputError`.
 *
 * @example
 * impliedBackorderCost({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 });
 * // 132.744…
 */
export function impliedBackorderCost(system: System): number {
  checkSystem(system);
  const { backorderCost } = leastBackorderCost(new Chain(system), new Budget(25 * DEFAULT_BUDGET));
  const fix =
    'it implies a backorder cost over 1e12 times the holding costs, or a near tie that the budget cannot decide. Move it a little';
  return backorderCost ?? reject('fillRate', system.fillRate, fix);
}
