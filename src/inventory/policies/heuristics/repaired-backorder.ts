import { maxOf } from '../../model/law.js';
import { smallest } from '../../model/numbers.js';
import { assess, isFeasible, upstreamOf } from '../../model/policy.js';
import { endOf, expectedAt } from '../../model/table.js';
import { clarkScarfLevels } from '../backorders.js';
import { searching } from './heuristic.js';

/**
 * The backorder-cost optimum at b = h_J β / (1 − β), the cost whose newsvendor fractile is β,
 * with the last level reset to the least that meets the target.
 */
export const repairedBackorder = searching('backorder', ({ chain }, incumbent, budget) => {
  if (budget.exhausted) return false;
  const { last, holdingCosts, allowedShortfall, lastShortfall } = chain;
  const impliedCost = (holdingCosts[last] * (1 - allowedShortfall)) / allowedShortfall;
  const levels = clarkScarfLevels(chain, impliedCost, budget);
  const { backorders } = upstreamOf(chain, levels, budget);
  let level = smallest(1, endOf(lastShortfall) + maxOf(backorders), (s) =>
    chain.meets(expectedAt(lastShortfall, s, backorders)),
  );
  let repaired = assess(chain, levels.with(last, level), budget);
  while (!isFeasible(chain, repaired, budget))
    repaired = assess(chain, levels.with(last, ++level), budget);
  incumbent.offer(repaired);
  return true;
});
