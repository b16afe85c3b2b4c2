import { Budget } from '../../model/budget.js';
import type { Chain } from '../../model/chain.js';
import { checkChoice, reject } from '../../model/input-error.js';
import { type Policy, toPolicy } from '../../model/policy.js';
import { excessOf } from '../../model/tolerance.js';
import { Incumbent } from '../../pricing/incumbent.js';
import type { Optimum } from '../optimize.js';
import { greedy } from './greedy.js';
import type { Heuristic } from './heuristic.js';
import { repairedBackorder } from './repaired-backorder.js';
import { twoStage } from './two-stage.js';

export const HEURISTIC_NAMES = ['two-stage', 'greedy', 'backorder'] as const;
export type HeuristicName = (typeof HEURISTIC_NAMES)[number];

const HEURISTICS: Record<HeuristicName, Heuristic> = {
  'two-stage': twoStage,
  greedy,
  backorder: repairedBackorder,
};

/** A heuristic should not take as long as the exact search that it stands in for. */
const BUDGET_SHARE = 1 / 8;

export interface HeuristicPolicy extends Policy {
  name: HeuristicName;
  /** False if the budget cut the heuristic short. The policy is feasible either way. */
  complete: boolean;
  /** cost / optimal cost − 1, or null unless the heuristic is complete and the optimum proven. */
  gap: number | null;
}

export function checkHeuristics(names: readonly HeuristicName[]): HeuristicName[] {
  if (!Array.isArray(names)) {
    reject('heuristics', names, `give a list of names from ${HEURISTIC_NAMES.join(', ')}`);
  }
  for (const name of names) checkChoice('heuristics', name, HEURISTIC_NAMES);
  return HEURISTIC_NAMES.filter((name) => names.includes(name));
}

export function runHeuristic(
  name: HeuristicName,
  chain: Chain,
  { pricedBound, optimal, work }: { pricedBound: number; optimal: Optimum; work: number },
): HeuristicPolicy {
  const incumbent = new Incumbent(chain);
  const budget = new Budget(work * BUDGET_SHARE);
  const complete = HEURISTICS[name]({ chain, incumbent, pricedBound, budget });
  const policy = toPolicy(incumbent.best);
  const gap = complete && optimal.proven ? excessOf(policy.cost, optimal.cost) : null;
  return { name, ...policy, complete, gap };
}
