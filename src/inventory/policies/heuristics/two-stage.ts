import type { Budget } from '../../model/budget.js';
import type { Chain } from '../../model/chain.js';
import {
  leastLastLevel,
  leastLevel,
  type LevelSearch,
  lowerBoundOn,
} from '../../model/least-stock.js';
import { maxOf } from '../../model/law.js';
import { assess, type Candidate, isFeasible, spreadOver } from '../../model/policy.js';
import { searching } from './heuristic.js';

/** A narrow miss with ample stock upstream may be made good by more than floating point can see. */
function withMoreUpstream(
  pair: Chain,
  { local, shortfall }: Candidate,
  budget: Budget,
): number[] | undefined {
  const [upstream, last] = local;
  if (!pair.settle([Infinity, last], budget)) return undefined;
  const search: LevelSearch = {
    low: upstream,
    high: upstream,
    shortfallAt: () => shortfall,
    echelonAt: (level) => [level + last, last],
  };
  const { value, proven } = leastLevel(pair, search, budget);
  return proven ? [value, last] : undefined;
}

/** The best policy that holds stock only at the last stage and one other. */
export const twoStage = searching('two-stage', ({ chain }, incumbent, budget) => {
  const lastOnly = lowerBoundOn(chain);
  for (let other = chain.firstDelayed; other < chain.last; other++) {
    const stages = [other, chain.last];
    const pair = chain.stockingOnly(stages);
    const upstreamDemand = chain.demandOver(0, other + 1, budget);
    let best: Candidate | undefined;
    // A staircase: the least upstream level that is feasible only falls as the last level rises.
    let upstream = maxOf(upstreamDemand);
    let last = leastLastLevel(pair, 1, pair.lastShortfall).value;
    while (last < lastOnly && upstream > upstreamDemand.min && !budget.exhausted) {
      const candidate = assess(pair, [upstream, last], budget);
      if (isFeasible(pair, candidate, budget)) {
        if (!best || candidate.cost < best.cost) best = candidate;
        upstream--;
      } else {
        if (!best && pair.isNearTie(candidate.shortfall) && candidate.cost < incumbent.cutoff(0)) {
          const stocked = withMoreUpstream(pair, candidate, budget);
          if (stocked) incumbent.offerLevels(spreadOver(chain, stages, stocked));
        }
        last++;
      }
    }
    if (best && best.cost < incumbent.cutoff(0)) {
      incumbent.offerLevels(spreadOver(chain, stages, best.local));
    }
    if (budget.exhausted) return false;
  }
  return true;
});
