// Systems like those that approach the ceiling in docs/proofs.md, with costs that grow with the delay n.
import { ClosedFormReader, difference } from '../../inventory/exact/closed-form.js';
import { policyForms } from '../../inventory/exact/policy-forms.js';
import { Budget } from '../../inventory/model/budget.js';
import { evaluate } from '../../inventory/model/evaluate.js';
import { exactChainOf } from '../../inventory/model/near-ties.js';
import type { System } from '../../inventory/model/system.js';
import { excessOf, TOLERANCE } from '../../inventory/model/tolerance.js';
import { optimize } from '../../inventory/policies/optimize.js';

export function unboundedFamily(delay: number): System {
  const chain = { demandRate: 1, leadTimes: [0.01, delay, 0.1], holdingCosts: [1, 1, 100 * delay] };
  return { ...chain, fillRate: evaluate(chain, [0, 0, delay + 1]).fillRate };
}

/**
 * For the target β(0, 0, n + 1) itself. No float can hold that, and `solve` would let policies
 * that fall short by under 1e-12 tie with it, so the closed forms show that they miss.
 */
export function trueFigures(delay: number): {
  bound: number;
  optimalTotal: number;
  extraCost: number;
} {
  const system = unboundedFamily(delay);
  const budget = new Budget();
  const chain = exactChainOf(system);
  const reader = new ClosedFormReader(budget);
  const only = [0, 0, delay + 1];
  const target = [policyForms(chain, only, budget).fillRate];
  const misses = (local: number[]): boolean =>
    reader.signOf(difference([policyForms(chain, local, budget).fillRate], target)) < 0;
  // The first makes the bound n + 1. The second is the best other policy within it.
  const isAlone = misses([Infinity, 0, delay]) && misses([0, 1, delay]);
  const optimum = optimize(system, { budget: Infinity });
  if (!isAlone || optimum.fillRate <= system.fillRate + TOLERANCE) {
    throw new Error(`The family does not behave as docs/proofs.md says at n = ${delay}.`);
  }
  const extraCost = excessOf(evaluate(system, only).cost, optimum.cost);
  return { bound: delay + 1, optimalTotal: optimum.totalStock, extraCost };
}
