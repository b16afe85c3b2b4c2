// Holding costs that put the optimum exactly on the corrected bound. The method is ours.
import { type Constraint, solve as solveProgram } from 'yalps';
import { Groups } from '../../common/collections.js';
import { visitCandidates } from '../../inventory/bounds/erratum-procedure.js';
import { Budget } from '../../inventory/model/budget.js';
import { Chain } from '../../inventory/model/chain.js';
import { evaluate } from '../../inventory/model/evaluate.js';
import { sum } from '../../inventory/model/numbers.js';
import type { System } from '../../inventory/model/system.js';
import { optimize } from '../../inventory/policies/optimize.js';

/** A smaller lead in cost is a tie, which the policy with less stock wins. */
const LEAST_LEAD = 1e-8;
/** The limits on h_J / h_1 that are tried, narrowest first. */
export const COST_RATIOS = [10, 100, 1e6];

/**
 * Cost is linear in h. This is the rising h, with h_J = 1, under which the stocks on hand `own`
 * cost less than every rival's by the most. Nothing if no h lets them.
 */
function costsFavouring(own: number[], rivals: number[][], ratio: number): number[] | undefined {
  const constraints: Record<string, Constraint> = {
    last: { equal: 1 },
    first: { min: 1 / ratio },
    lead: { max: 1 },
  };
  const variables: Record<string, Record<string, number>> = { lead: { lead: 1 } };
  // The variables are the steps of h, and a step falls on all the stock from its stage down.
  for (const j of own.keys()) variables[j] = { last: 1, first: Number(j === 0) };
  for (const [i, rival] of rivals.entries()) {
    constraints[i] = { min: 0 };
    variables.lead[i] = -1;
    for (const j of own.keys()) variables[j][i] = sum(rival.slice(j)) - sum(own.slice(j));
  }
  const found = solveProgram({ direction: 'maximize', objective: 'lead', constraints, variables });
  if (found.status !== 'optimal' || found.result < LEAST_LEAD) return undefined;
  const steps = new Map(found.variables);
  let cost = 0;
  return own.map((_, j) => (cost += steps.get(String(j)) ?? 0));
}

/**
 * For each of the ratios, such costs if there are any. `optimize` confirms each, or else finds a
 * rival that the program must allow for. Nothing if all candidates have the same total.
 */
export function attainingCosts(
  system: System,
): { bound: number; costs: (number[] | undefined)[] } | undefined {
  const onHand = (local: readonly number[]): number[] =>
    evaluate(system, [...local]).stages.map((stage) => stage.onHand);
  const byTotal = new Groups<number, number[][]>(() => []);
  visitCandidates(
    new Chain(system),
    { trackCost: false },
    new Budget(),
    (local, total) => void byTotal.at(total).push([...local]),
  );
  if (byTotal.size < 2) return undefined;
  const bound = Math.max(...byTotal.keys());
  const largest = byTotal.at(bound).map(onHand);
  const rivals = new Map<string, number[]>();
  const within = (ratio: number): number[] | undefined => {
    for (const own of largest) {
      for (;;) {
        const holdingCosts = costsFavouring(own, [...rivals.values()], ratio);
        if (!holdingCosts) break;
        const { local, totalStock } = optimize({ ...system, holdingCosts }, { budget: Infinity });
        if (totalStock === bound) return holdingCosts;
        if (rivals.has(String(local))) break;
        rivals.set(String(local), onHand(local));
      }
    }
    return undefined;
  };
  let found: number[] | undefined;
  return { bound, costs: COST_RATIOS.map((ratio) => (found ??= within(ratio))) };
}
