// Solves the Lagrangian dual: the price (multiplier) at which the relaxation bounds the cost best.
import type { Budget } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { assess, isFeasible, sharpened, type Candidate } from '../model/policy.js';
import type { Box, Relaxation, Relaxer } from './relaxation.js';
import { valueAt } from '../model/table.js';
import { TOLERANCE } from '../model/tolerance.js';

/** The relaxation of cost + μ × shortfall, for one price μ on fill rate. */
export interface Priced extends Relaxation {
  readonly price: number;
  /** Taking this from a relaxed value gives a lower bound on the cost of feasible policies. */
  readonly rebate: number;
  /** Its tables may be a little too low: they still bound, but cannot show a tie. */
  readonly isRough: boolean;
}

export function relaxAtPrice(
  relaxer: Relaxer,
  price: number,
  box: Box,
  budget: Budget,
  isRough: boolean = false,
): Priced {
  const { chain } = relaxer;
  const { tables, value, local } = relaxer.relax(
    chain.pricedLastStage(price),
    box,
    budget,
    isRough,
  );
  return {
    tables,
    value,
    local,
    price,
    isRough,
    rebate: price * (chain.allowedShortfall + chain.margin),
  };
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
  /** Whether it must end on the direct sums, so that `converged` is a proof. */
  mustProve?: true;
  /** Whether it starts on the FFT. */
  isRough: boolean;
  /** Given the relaxation and its policy, returns a better policy at that price, or null to stop. */
  refine: (relaxation: Priced, candidate: Candidate) => Candidate | null;
}

const RELAXATIONS_KEPT = 6;
const MOST_STEPS = 200;
/** Rough figures this close, in relative terms, may be equal. That only steers a search. */
export const ROUGH_TIE = 1e-9;
const LARGEST_STRIDE = 1e60;

/** Whether `candidate` lies under the line of slope `price` through `point` by more than a tie. */
export function isUnderLine(candidate: Candidate, point: Candidate, price: number): boolean {
  const gain = point.cost - candidate.cost + price * (point.shortfall - candidate.shortfall);
  return (
    gain > (candidate.isRough ? ROUGH_TIE / 10 : TOLERANCE) * (point.cost + price * point.shortfall)
  );
}

function mayTie(chain: Chain, { shortfall }: Candidate): boolean {
  return Math.abs(shortfall - chain.allowedShortfall) < 100 * ROUGH_TIE;
}

/** The secant search for the price at which two policies, one each side of the target, tie. */
export function searchPrice(
  relaxer: Relaxer,
  { box, startPrice, stride, refine, mustProve, isRough }: PriceSearchOptions,
  budget: Budget,
): PriceSearch {
  const { chain } = relaxer;
  const relaxations: Priced[] = [];
  let above: Candidate | undefined;
  let below: Candidate | undefined;
  let price = startPrice;
  for (let step = 0; step < MOST_STEPS && !budget.exhausted; step++) {
    const relaxation = relaxAtPrice(relaxer, price, box, budget, isRough);
    if (relaxations.push(relaxation) > RELAXATIONS_KEPT) relaxations.shift();
    const known = [above, below].find((side) =>
      side?.local.every((s, j) => s === relaxation.local[j]),
    );
    const found = refine(relaxation, known ?? assess(chain, relaxation.local, budget, isRough));
    if (!found) break;
    if (above && below && !isUnderLine(found, above, price)) {
      if (!isRough || !mustProve) return { relaxations, above, below, converged: true };
      // The last step again.
      isRough = false;
      relaxations.pop();
      [above, below] = [sharpened(chain, above), sharpened(chain, below)];
    } else if (isFeasible(chain, mayTie(chain, found) ? sharpened(chain, found) : found, budget)) {
      above = found;
    } else {
      below = found;
    }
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
