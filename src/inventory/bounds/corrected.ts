import { Budget, checkBudget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { checkChoice, checkOptionNames } from '../model/input-error.js';
import { lastStageOnly } from '../model/least-stock.js';
import { sum } from '../model/numbers.js';
import { checkSystem, type System } from '../model/system.js';
import { type Bound, nearTieReason } from './bound.js';
import { type Outcome, searchFast } from './corrected-fast.js';
import { BOUND_METHODS, type BoundMethod, type CorrectedBound } from './corrected-result.js';
import { visitCandidates } from './erratum-procedure.js';

export interface CorrectedBoundOptions {
  /** `fast` unless given. `literal` follows the erratum's pseudocode; the value is the same. */
  method?: BoundMethod;
  /** Counted work after which the search stops. Infinity lifts the cap. */
  budget?: number;
}

function searchLiterally(chain: Chain, work: number): Outcome {
  let local = lastStageOnly(chain);
  let largest = sum(local);
  let examined = 0;
  const budget = new Budget(work);
  const proven = visitCandidates(chain, { trackCost: false }, budget, (levels, totalStock) => {
    examined++;
    if (totalStock <= largest) return;
    largest = totalStock;
    local = [...levels];
  });
  return { local, proven, examined, wentToTies: budget.wentToTies };
}

export function correctedBoundOn(chain: Chain, method: BoundMethod, work: number): CorrectedBound {
  const search = method === 'literal' ? searchLiterally : searchFast;
  const { local, proven, examined, wentToTies } = search(chain, work);
  const candidates = method === 'literal' && proven ? examined : null;
  const bound: CorrectedBound = { value: sum(local), proven, method, local, candidates, examined };
  if (!proven && wentToTies) bound.nearTie = true;
  return bound;
}

/**
 * The erratum's bound on the optimal total stock: the largest total among the candidates of
 * Bound(J, 0) (Boyaci, Gallego, Shang and Song 2003, section 3).
 *
 * @example
 * correctedBound({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 });
 * // { value: 7, proven: true, … }
 */
export function correctedBound(
  system: System,
  options: CorrectedBoundOptions = {},
): CorrectedBound {
  checkSystem(system);
  checkOptionNames(options, ['method', 'budget']);
  const method = checkChoice('method', options.method ?? 'fast', BOUND_METHODS);
  return correctedBoundOn(new Chain(system), method, checkBudget(options.budget));
}

export const corrected: Bound = {
  name: 'corrected',
  label: 'Corrected (2003 erratum)',
  role: 'guaranteed',
  find: ({ correctedSearch: { proven, value } }) => (proven ? value : null),
  whyAbsent: ({ correctedSearch: { value, nearTie } }) =>
    nearTie ? nearTieReason(value) : `not proven within the budget; it is at least ${value}`,
};
