import FlatQueue from 'flatqueue';
import { lowerBoundOn } from '../model/least-stock.js';
import { Budget, DEFAULT_BUDGET } from '../model/budget.js';
import { type Candidate, echelonLevels } from '../model/policy.js';
import { range } from '../model/numbers.js';
import {
  boundAtTotal,
  type Priced,
  type PriceSearch,
  searchPrice,
} from '../pricing/price-search.js';
import type { Box } from '../pricing/relaxation.js';
import { findHull, type Hull } from '../pricing/hull.js';
import { Incumbent } from '../pricing/incumbent.js';
import { searchTree } from '../pricing/tree-search.js';

export interface SearchOutcome {
  local: readonly number[];
  proven: boolean;
  /** No feasible policy costs less. */
  lowerBound: number;
}

/** The total stocks that count. */
interface Totals {
  least?: number;
  most: number;
}

interface OpenBox {
  box: Box;
  bound: number;
  price: number;
}

/** Work for the first tree search, which reuses the hull's tables and finishes most systems. */
const FIRST_TREE_WORK = 3e6;

/**
 * A box's tree search gets a multiple of its pricing's work. One that stops is wasted, so the
 * multiple rises while tree searches finish, and falls while they do not.
 */
const TREE_MULTIPLE = { least: 1, most: 16, rise: 2, fall: 0.85 };
/** With the FFT, a tree search is quicker than its count says. */
const ROUGH_MULTIPLE = { ...TREE_MULTIPLE, least: 6, most: 32 };

function withLow({ low, high }: Box, stage: number, level: number): Box {
  return { low: low.map((old, j) => (j <= stage ? Math.max(old, level) : old)), high };
}

function withHigh({ low, high }: Box, stage: number, level: number): Box {
  return { low, high: high.map((old, j) => (j >= stage ? Math.min(old, level) : old)) };
}

/** Two boxes that part the policies on either side of the target, so neither can mix them. */
function split(box: Box, { above, below }: PriceSearch): Box[] {
  if (!above || !below) return [];
  const higher = echelonLevels(above.local);
  const lower = echelonLevels(below.local);
  // A level that equals the one upstream in both policies may not bind, and is a poor place to cut.
  const stage = higher.findLastIndex(
    (level, j) => level > lower[j] && (j === 0 || level < higher[j - 1] || lower[j] < lower[j - 1]),
  );
  if (stage < 0) return [];
  const cut = Math.floor((higher[stage] + lower[stage]) / 2);
  return [withHigh(box, stage, cut), withLow(box, stage, cut + 1)];
}

export function lowerBoundFrom(relaxations: readonly Priced[]): number {
  return Math.max(0, ...relaxations.map(({ value, rebate }) => value - rebate));
}

/**
 * Branch and bound on the price of fill rate. Each box of echelon levels gets its own price and a
 * short tree search; a box that the search cannot finish is split, and the lowest bound goes next.
 */
function searchBoxes(
  hull: Hull,
  { least, most }: Required<Totals>,
  incumbent: Incumbent,
  budget: Budget,
  firstTreeWork: number,
  isRough: boolean = false,
): Omit<SearchOutcome, 'local'> {
  const { relaxer } = hull;
  const { chain } = relaxer;
  const outcome = (finished: boolean, bound: number): Omit<SearchOutcome, 'local'> => ({
    proven: finished && !incumbent.isInDoubt,
    lowerBound: Math.min(bound, incumbent.best.cost, incumbent.undecidedCost),
  });

  const root = withHigh(withLow(relaxer.whole, 0, least), 0, most);
  const stopAt = Math.min(budget.limit, budget.spent + firstTreeWork);
  if (searchTree(chain, hull.relaxations, root, incumbent, budget, stopAt)) {
    return outcome(true, Infinity);
  }

  const open = new FlatQueue<OpenBox>();
  const price = hull.relaxations.at(-1)?.price ?? 1;
  const rootBound = range(root.low[0], root.high[0]).reduce(
    (lowest, total) => Math.min(lowest, boundAtTotal(hull.relaxations, total)),
    Infinity,
  );
  open.push({ box: root, bound: rootBound, price }, 0);
  const multiples = isRough ? ROUGH_MULTIPLE : TREE_MULTIPLE;
  let multiple = multiples.least;
  for (let next = open.pop(); next; next = open.pop()) {
    const { box } = next;
    let { bound } = next;
    const isClosed = (): boolean => bound >= incumbent.cutoff(box.low[0]);
    if (isClosed()) continue;
    const refine = (relaxation: Priced, candidate: Candidate): Candidate | null => {
      incumbent.offer(candidate);
      bound = Math.max(bound, relaxation.value - relaxation.rebate);
      return isClosed() ? null : candidate;
    };
    const before = budget.spent;
    const options = { box, startPrice: next.price, stride: 1.01, refine, isRough };
    const search = searchPrice(relaxer, options, budget);
    if (isClosed()) continue;
    const halves = split(box, search);
    const allowance = halves.length > 0 ? multiple * (budget.spent - before) : Infinity;
    const limit = Math.min(budget.limit, budget.spent + allowance);
    if (!budget.exhausted && searchTree(chain, search.relaxations, box, incumbent, budget, limit)) {
      multiple = Math.min(multiples.most, multiple * multiples.rise);
      continue;
    }
    multiple = Math.max(multiples.least, multiple * multiples.fall);
    if (budget.exhausted) return outcome(false, Math.min(bound, open.peekValue() ?? Infinity));
    const halfPrice = search.relaxations[search.relaxations.length - 1].price;
    for (const half of halves) open.push({ box: half, bound, price: halfPrice }, bound);
  }
  return outcome(true, Infinity);
}

/** The search ends at ample stock, and starts again with twice as much while a near tie needs more. */
export function searchPruned(
  hull: Hull,
  { least = lowerBoundOn(hull.relaxer.chain), most }: Totals,
  budget: Budget,
  firstTreeWork: number = FIRST_TREE_WORK,
): SearchOutcome {
  const { chain } = hull.relaxer;
  const incumbent = new Incumbent(chain, budget, most, least);
  incumbent.offer(hull.feasible);
  // At an empty stage many levels tie in cost.
  const isWorthRough = chain.isRough && !hull.feasible.local.includes(0);
  for (let ample = Math.max(least, chain.ampleStock); ; ample *= 2) {
    const reaching = ample === chain.ampleStock ? hull : findHull(chain, budget.limit, ample);
    const totals = { least, most };
    // The FFT's bounds cannot close a tie in cost, so the direct sums get their full turn after it.
    const roughWork = new Budget(2 * Math.min(budget.limit, DEFAULT_BUDGET));
    const rough = isWorthRough && searchBoxes(reaching, totals, incumbent, roughWork, 0, true);
    const outcome =
      rough && rough.proven
        ? rough
        : searchBoxes(reaching, totals, incumbent, budget, firstTreeWork);
    if (!outcome.proven || incumbent.outgrownTotal < ample || most <= ample) {
      // A policy that was too narrow a miss bounds the cost of those with more stock.
      const lowerBound = outcome.proven
        ? outcome.lowerBound
        : Math.min(outcome.lowerBound, incumbent.outgrownCost);
      return { local: hull.expand(incumbent.best.local), proven: outcome.proven, lowerBound };
    }
  }
}
