import { lowerBoundOn } from '../model/least-stock.js';
import { Budget, DEFAULT_BUDGET } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { type Candidate, spreadOver } from '../model/policy.js';
import {
  isUnderLine,
  ROUGH_TIE,
  searchPrice,
  type Priced,
  type PriceSearch,
} from './price-search.js';
import { Relaxer } from './relaxation.js';
import { valueAt } from '../model/table.js';
import { TOLERANCE } from '../model/tolerance.js';
import { type Goal, Incumbent } from './incumbent.js';
import { searchTree } from './tree-search.js';

/** The lower convex hull of (fill rate, cost) at the target, where the fast routes all start. */
export interface Hull extends PriceSearch {
  /** Over the chain without the stages that never need stock. Candidates here belong to it. */
  readonly relaxer: Relaxer;
  /** Levels for the full chain from levels for the shorter one. */
  readonly expand: (local: readonly number[]) => number[];
  /** The cheapest feasible policy met on the way, which need not be the optimum. */
  readonly feasible: Candidate;
  /** Counted work. */
  readonly work: number;
}

/** Stages whose stock could not move downstream, or go, without loss. */
function stagesWorthStocking(chain: Chain): number[] {
  const { holdingCosts, last, firstDelayed } = chain;
  const stages = [last];
  let dearest = holdingCosts[last];
  for (let j = last - 1; j >= firstDelayed; j--) {
    const next = stages[0];
    const instant = chain.isInstant(j + 1, next + 1);
    if (holdingCosts[j] < (instant ? holdingCosts[next] : dearest)) stages.unshift(j);
    dearest = Math.max(dearest, holdingCosts[stages[0]]);
  }
  return stages;
}

/** What the last unit of fill rate costs when only the last stage holds stock. */
function firstGuessAtPrice(chain: Chain): number {
  const shortfall = chain.lastOnlyShortfall;
  const level = lowerBoundOn(chain);
  const gain = valueAt(shortfall, level - 1) - valueAt(shortfall, level);
  return (chain.holdingCosts[chain.last] * (1 - valueAt(shortfall, level))) / gain;
}

/** The base-stock policy that is best at one price, for when the relaxation does not reach it. */
export function bestAtPrice(
  { chain, whole }: Relaxer,
  relaxation: Priced,
  start: Candidate,
  budget: Budget,
): Candidate | null {
  const { price } = relaxation;
  let best = start;
  const cutoff = (): number => (best.cost + price * best.shortfall) * (1 - TOLERANCE);
  if (relaxation.value * (relaxation.isRough ? 1 + ROUGH_TIE : 1) >= cutoff()) return best;
  const goal: Goal = {
    cutoff,
    isPromising: (cost, shortfall) => cost + price * shortfall < cutoff(),
    offer: (candidate) => {
      if (isUnderLine(candidate, best, price)) best = candidate;
    },
  };
  return searchTree(chain, [{ ...relaxation, rebate: 0 }], whole, goal, budget) ? best : null;
}

/** @param work Never taken as less than twice the default: every other answer rests on this one. */
export function findHull(fullChain: Chain, work: number, ample?: number): Hull {
  const budget = new Budget(Math.max(work, 2 * DEFAULT_BUDGET));
  const stocking = stagesWorthStocking(fullChain);
  const chain = fullChain.stockingOnly(stocking);
  const relaxer = new Relaxer(chain, ample);
  const incumbent = new Incumbent(chain, budget);
  const rough: Candidate[] = [];
  const refine = (relaxation: Priced, candidate: Candidate): Candidate | null => {
    if (candidate.isRough) rough.push(candidate);
    else incumbent.offer(candidate);
    return bestAtPrice(relaxer, relaxation, candidate, budget);
  };
  // Holding nothing at all is a policy too, and low targets mix with it.
  const box = { ...relaxer.whole, low: relaxer.whole.low.with(0, 0) };
  const startPrice = firstGuessAtPrice(chain);
  const search = searchPrice(
    relaxer,
    { box, startPrice, stride: 1.5, refine, mustProve: true, isRough: chain.isRough },
    budget,
  );
  // Cheapest first, so that few of them need the direct sums.
  for (const candidate of rough.toSorted((a, b) => a.cost - b.cost)) incumbent.offer(candidate);
  if (search.above) incumbent.offer(search.above);
  const expand = (local: readonly number[]): number[] => spreadOver(fullChain, stocking, local);
  // Adding fields to a spread copy would take a twentieth of a small system's time.
  return Object.assign(search, { relaxer, expand, feasible: incumbent.best, work: budget.spent });
}
