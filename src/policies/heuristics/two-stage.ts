import { lowerBoundOn } from '../../model/least-stock.js';
import { maxOf } from '../../model/law.js';
import { assess, type Candidate, isFeasible, spreadOver } from '../../model/policy.js';
import { searching } from './heuristic.js';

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
    let last = pair.levelMeeting(pair.lastShortfall);
    while (last < lastOnly && upstream > upstreamDemand.min && !budget.exhausted) {
      const candidate = assess(pair, [upstream, last], budget);
      if (isFeasible(pair, candidate)) {
        if (!best || candidate.cost < best.cost) best = candidate;
        upstream--;
      } else {
        last++;
      }
    }
    if (best && best.cost < incumbent.cutoff(0)) {
      incumbent.offerLevels(spreadOver(chain, stages, best.local), budget);
    }
    if (budget.exhausted) return false;
  }
  return true;
});
