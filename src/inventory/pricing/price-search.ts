import type { Budget } from '../model/budget.js';
import { assess, type Candidate, isFeasible } from '../model/policy.js';
import type { Box, Relaxation, Relaxer } from './relaxation.js';
import { valueAt } from '../model/table.js';
import { TOLERANCE } from '../model/tolerance.js';

/** The relaxation of cost + μ × shortfall, for one price μ on fill rate. */
export interface Priced extends Relaxation {
  readonly price: number;
  /** Taking this from a relaxed value gives a lower bound on the cost of feasible policies. */
  readonly rebate: number;
}

export function relaxAtPrice(relaxer: Relaxer, price: number, box: Box, budget: Budget): Priced {
  const { chain } = relaxer;
  const { tables, value, local } = relaxer.relax(chain.pricedLastStage(price), box, budget);
  return { tables, value, local, price, rebate: price * (chain.allowedShortfall + chain.margin) };
}

/** A lower bound on the cost of feasible policies that hold `totalStock` units. */
export function boundAtTotal(relaxations: readonly Priced[], totalStock: number): number {
  let bound = 0;
  for (const { tables, rebate } of relaxations) {
    bound = Math.max(bound, valueAt(tables[0], totalStock) - rebate);
  }
  return bound;
}

export interface PriceSearch {
  /** The last few relaxations, whose prices lie around the best one. */
  readonly relaxations: readonly Priced[];
  /** The policies found nearest the target on each side. */
  readonly above: Candidate | undefined;
  readonly below: Candidate | undefined;
  /** Whether no policy was found under the line through those two. */
  readonly converged: boolean;
}

interface PriceSearchOptions {
  box: Box;
  startPrice: number;
  /** The first factor by which the price moves until the target is bracketed. */
  stride: number;
  /** Given the relaxation and its policy, returns a better policy at that price, or null to stop. */
  refine: (relaxation: Priced, candidate: Candidate) => Candidate | null;
}

const RELAXATIONS_KEPT = 6;
const MOST_STEPS = 200;
const LARGEST_STRIDE = 1e60;

/** Whether `candidate` lies under the line of slope `price` through `point` by more than a tie. */
export function isUnderLine(candidate: Candidate, point: Candidate, price: number): boolean {
  const gain = point.cost - candidate.cost + price * (point.shortfall - candidate.shortfall);
  return gain > TOLERANCE * (point.cost + price * point.shortfall);
}

/** The secant search for the price at which two policies, one each side of the target, tie. */
export function searchPrice(
  relaxer: Relaxer,
  { box, startPrice, stride, refine }: PriceSearchOptions,
  budget: Budget,
): PriceSearch {
  const { chain } = relaxer;
  const relaxations: Priced[] = [];
  let above: Candidate | undefined;
  let below: Candidate | undefined;
  let price = startPrice;
  for (let step = 0; step < MOST_STEPS && !budget.exhausted; step++) {
    const relaxation = relaxAtPrice(relaxer, price, box, budget);
    if (relaxations.push(relaxation) > RELAXATIONS_KEPT) relaxations.shift();
    const known = [above, below].find((side) =>
      side?.local.every((s, j) => s === relaxation.local[j]),
    );
    const found = refine(relaxation, known ?? assess(chain, relaxation.local, budget));
    if (!found) break;
    if (above && below && !isUnderLine(found, above, price)) {
      return { relaxations, above, below, converged: true };
    }
    if (isFeasible(chain, found, budget)) above = found;
    else below = found;
    if (above && below) {
      price = (above.cost - below.cost) / (below.shortfall - above.shortfall);
    } else {
      price *= above ? 1 / stride : stride;
      stride *= stride;
    }
    if (!(price > 0 && price < Infinity) || stride > LARGEST_STRIDE) break;
  }
  return { relaxations, above, below, converged: false };
}
