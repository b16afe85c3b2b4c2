import { checkBudget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { checkOptionNames } from '../model/input-error.js';
import { filled, sum } from '../model/numbers.js';
import { assess, type Candidate, type Policy, toPolicy } from '../model/policy.js';
import { checkSystem, type System } from '../model/system.js';
import { findHull, type Hull } from '../pricing/hull.js';

export interface MixedPart extends Policy {
  /** The fraction of time that this policy is in force. */
  weight: number;
}

export interface MixedPolicy {
  cost: number;
  fillRate: number;
  /** One or two policies, the lower fill rate first. */
  parts: MixedPart[];
  proven: boolean;
  /** Every base-stock policy costs at least lowerBound + price × (its fill rate − β). */
  certificate: { price: number; lowerBound: number };
}

function bestCertificate({ relaxations, relaxer }: Hull): MixedPolicy['certificate'] {
  const lines = relaxations.map(({ price, value }) => ({
    price,
    lowerBound: value - price * relaxer.chain.allowedShortfall,
  }));
  return lines.reduce((best, line) => (line.lowerBound > best.lowerBound ? line : best));
}

export function mixedPolicyOn(chain: Chain, hull: Hull): MixedPolicy {
  const above = assess(chain, hull.expand((hull.above ?? hull.feasible).local));
  const below = assess(chain, hull.below ? hull.expand(hull.below.local) : filled(chain.stages, 0));
  const spare = chain.allowedShortfall - above.shortfall;
  // The policy below may miss the target by less than a float can show, and is still not enough.
  const weight = Math.min(1 - Number.EPSILON, spare / (below.shortfall - above.shortfall));
  const partOf = (candidate: Candidate, share: number): MixedPolicy['parts'][number] =>
    Object.assign(toPolicy(chain, candidate), { weight: share });
  const parts = chain.exceeds(above.shortfall)
    ? [partOf(below, weight), partOf(above, 1 - weight)]
    : [partOf(above, 1)];
  const cost = sum(parts.map((part) => part.weight * part.cost));
  const fillRate = sum(parts.map((part) => part.weight * part.fillRate));
  const { price } = hull.relaxations[hull.relaxations.length - 1];
  const certificate = hull.converged
    ? { price, lowerBound: above.cost - price * spare }
    : bestCertificate(hull);
  return { cost, fillRate, parts, proven: hull.converged, certificate };
}

/**
 * The cheapest mix of base-stock policies whose average fill rate is β: the lower convex
 * hull of (fill rate, cost) at the target. The erratum credits this policy form to Axsäter (2003);
 * the algorithm is ours.
 *
 * @example
 * mixedPolicy({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 });
 * // { cost: 23.284…, fillRate: 0.9, parts: [two policies with weights], proven: true, … }
 */
export function mixedPolicy(system: System, options: { budget?: number } = {}): MixedPolicy {
  checkSystem(system);
  checkOptionNames(options, ['budget']);
  const chain = new Chain(system);
  return mixedPolicyOn(chain, findHull(chain, checkBudget(options.budget)));
}
