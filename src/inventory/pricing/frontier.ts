import { Budget, checkBudget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { checkOptionNames, reject } from '../model/input-error.js';
import { filled, sum } from '../model/numbers.js';
import {
  assess,
  echelonLevels,
  isFeasible,
  sharpened,
  toPolicy,
  type Candidate,
  type Policy,
} from '../model/policy.js';
import { checkNetwork, checkTarget, type Network } from '../model/system.js';
import { bestAtPrice, findHull, type Hull } from './hull.js';
import { isUnderLine, relaxAtPrice } from './price-search.js';

export interface FrontierOptions {
  /** The lowest fill rate of interest: 0.5 unless given. */
  from?: number;
  /** The highest: 0.999 unless given. */
  to?: number;
  /** Counted work after which the search stops. Infinity lifts the cap. */
  budget?: number;
}

export interface FrontierPolicy extends Policy {
  /** False if the budget ran out before it was proven that no policy lies under an edge here. */
  proven: boolean;
}

interface Edge {
  low: Candidate;
  high: Candidate;
  proven: boolean;
}

/** The edge of the hull that spans a target. */
function edgeOf({ relaxer: { chain }, below, above, feasible, converged }: Hull): Edge {
  return {
    low: below ? sharpened(chain, below) : assess(chain, filled(chain.stages, 0)),
    high: sharpened(chain, above ?? feasible),
    proven: converged,
  };
}

/**
 * The edges between two corners. The best policy at the slope of a chord is a new corner, or else
 * proves the chord to be an edge. Chords are split in turn, so a budget leaves an even spread.
 */
function edgesBetween(
  { relaxer }: Hull,
  first: Candidate,
  last: Candidate,
  budget: Budget,
  mostChords: number,
): Edge[] {
  const box = { ...relaxer.whole, low: relaxer.whole.low.with(0, 0) };
  const edges: Edge[] = [];
  const chords = [[first, last]];
  for (const [i, [low, high]] of chords.entries()) {
    if (i >= mostChords) {
      edges.push({ low, high, proven: true });
      continue;
    }
    const price = (high.cost - low.cost) / (low.shortfall - high.shortfall);
    let found: Candidate | null = null;
    if (!budget.exhausted && price > 0) {
      const relaxation = relaxAtPrice(relaxer, price, box, budget);
      const start = assess(relaxer.chain, relaxation.local, budget);
      found = bestAtPrice(relaxer, relaxation, start, budget);
    }
    const isUnder = found !== null && isUnderLine(found, high, price);
    if (found && isUnder && found.shortfall < low.shortfall && found.shortfall > high.shortfall) {
      chords.push([low, found], [found, high]);
    } else {
      edges.push({ low, high, proven: found !== null && !isUnder });
    }
  }
  return edges.toSorted((a, b) => b.low.shortfall - a.low.shortfall);
}

/**
 * The policies on the lower convex hull of (fill rate, cost), by rising fill rate, from the last
 * below `from` to the first at or above `to`. Mixing two neighbours gives the least cost at any
 * fill rate between them. The system's own target is not used.
 *
 * @example
 * frontier({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10] }, { from: 0.8, to: 0.85 });
 * // [{ local: [0, 2, 3], fillRate: 0.788…, proven: true, … }, { local: [1, 2, 3], … }]
 */
export function frontier(system: Network, options: FrontierOptions = {}): FrontierPolicy[] {
  checkNetwork(system);
  checkOptionNames(options, ['from', 'to', 'budget']);
  const { from = 0.5, to = 0.999 } = options;
  checkTarget(from, 'from');
  checkTarget(to, 'to');
  if (to < from) reject('to', to, `give a fill rate no lower than from, which is ${from}`);
  return frontierBetween(system, from, to, checkBudget(options.budget)).policies;
}

/** With this many moves of a level along it, a figure cannot tell a hull's corners apart. */
const DENSE = { allLevels: 150, eachLevel: 20, chords: 15 };

/** @param mayThin Whether some corners will do, where there are more than a figure could show. */
export function frontierBetween(
  system: Network,
  from: number,
  to: number,
  work: number,
  mayThin: boolean = false,
): { policies: FrontierPolicy[]; isThinned: boolean } {
  const [start, end] = [from, to].map((fillRate) =>
    findHull(new Chain({ ...system, fillRate }), work),
  );
  const [first, last] = [edgeOf(start), edgeOf(end)];
  const [lower, higher] = [first.high, last.low].map(({ local }) => echelonLevels(local));
  const moves = higher.map((level, j) => level - lower[j]);
  const isThinned =
    mayThin && sum(moves) >= DENSE.allLevels && Math.min(...moves) >= DENSE.eachLevel;
  const edges = [first];
  if (last.low.shortfall < first.high.shortfall) {
    const mostChords = isThinned ? DENSE.chords : Infinity;
    edges.push(...edgesBetween(end, first.high, last.low, new Budget(work), mostChords));
  }
  const reached = edges[edges.length - 1].high;
  if (!isFeasible(end.relaxer.chain, reached) && last.high.shortfall < reached.shortfall)
    edges.push(last);
  const chain = new Chain(system);
  const policies = [first.low, ...edges.map(({ high }) => high)].map(({ local }, i) => ({
    ...toPolicy(chain, assess(chain, end.expand(local))),
    proven: edges[i - 1]?.proven !== false && edges[i]?.proven !== false,
  }));
  return { policies, isThinned };
}
