import { Budget, checkBudget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { checkChoice, checkOptionNames } from '../model/input-error.js';
import { sum } from '../model/numbers.js';
import { spreadOver } from '../model/policy.js';
import { checkSystem, type System } from '../model/system.js';
import { LargestTotalSearch } from './corrected-fast.js';
import { visitCandidates } from './erratum-procedure.js';
import { lastStageOnly } from '../model/least-stock.js';

export const BOUND_METHODS = ['fast', 'literal'] as const;
export type BoundMethod = (typeof BOUND_METHODS)[number];

export interface CorrectedBoundOptions {
  /** `fast` unless given. `literal` follows the erratum's pseudocode; the value is the same. */
  method?: BoundMethod;
  /** Counted work after which the search stops. Infinity lifts the cap. */
  budget?: number;
}

export interface CorrectedBound {
  /** The bound if `proven`; otherwise only the largest total seen. */
  value: number;
  proven: boolean;
  method: BoundMethod;
  /** A feasible policy whose total stock is `value`. */
  local: number[];
  /** How many candidates Bound(J, 0) has. Only a finished literal search knows. */
  candidates: number | null;
  /** How many candidates this search looked at. */
  examined: number;
}

interface Outcome {
  local: number[];
  proven: boolean;
  examined: number;
}

function searchLiterally(chain: Chain, budget: Budget): Outcome {
  let local = lastStageOnly(chain);
  let largest = sum(local);
  let examined = 0;
  const proven = visitCandidates(chain, { trackCost: false }, budget, (levels, totalStock) => {
    examined++;
    if (totalStock <= largest) return;
    largest = totalStock;
    local = [...levels];
  });
  return { local, proven, examined };
}

function searchFast(chain: Chain, budget: Budget): Outcome {
  const delayed = [...chain.demand.keys()].slice(chain.firstDelayed);
  if (delayed.length === 1) return { local: lastStageOnly(chain), proven: true, examined: 1 };
  const { best, stopped, examined } = new LargestTotalSearch(chain.stockingOnly(delayed), budget);
  return { local: spreadOver(chain, delayed, best), proven: !stopped, examined };
}

export function correctedBoundOn(chain: Chain, method: BoundMethod, work: number): CorrectedBound {
  const search = method === 'literal' ? searchLiterally : searchFast;
  const { local, proven, examined } = search(chain, new Budget(work));
  const candidates = method === 'literal' && proven ? examined : null;
  return { value: sum(local), proven, method, local, candidates, examined };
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
