import { lowerBoundOn } from '../../model/least-stock.js';
import { filled, smallest } from '../../model/numbers.js';
import { echelonLevels } from '../../model/policy.js';
import { afterDemand, cappedAt, expectedAt, valueAt } from '../../model/table.js';
import { searching } from './heuristic.js';

/**
 * For each total up to the priced bound: put it all at the last stage, move as much as the target
 * allows one stage upstream, and repeat from there. Every policy on the way is a candidate.
 */
export const greedy = searching('greedy', ({ chain, pricedBound }, incumbent, budget) => {
  const { last, demand, holdingCosts, firstDelayed } = chain;
  for (let total = lowerBoundOn(chain); total <= pricedBound; total++) {
    const local = filled(chain.stages, 0);
    let shortfall = chain.lastShortfall;
    let cost = chain.pricedLastStage(0);
    let placed = 0;
    let best = { local, cost: Infinity };
    for (let stage = last; stage > firstDelayed && placed < total; stage--) {
      const delay = chain.demandOver(0, stage, budget);
      const level = smallest(placed, total, (y) => {
        if (!chain.leavesRoom(stage, valueAt(shortfall, y))) return false;
        budget.spend(8 * (delay.mass.length + shortfall.values.length));
        const echelon = (): number[] =>
          echelonLevels(local.with(stage, y - placed).with(stage - 1, total - y));
        const missed = expectedAt(cappedAt(shortfall, y, 0), total, delay);
        return chain.decide(missed, echelon, budget) === true;
      });
      local[stage] = level - placed;
      placed = level;
      const keptBack = cappedAt(cost, level, holdingCosts[stage - 1]);
      const costHere = expectedAt(keptBack, total, delay);
      if (costHere < best.cost)
        best = { local: local.with(stage - 1, total - level), cost: costHere };
      if (budget.exhausted) return false;
      if (stage === 1) break;
      const floor = chain.leastDemandOver(stage - 1, chain.stages);
      const ceiling = total - chain.leastDemandOver(0, stage - 1);
      const capped = cappedAt(shortfall, level, 0);
      cost = afterDemand(keptBack, demand[stage - 1], budget, floor, ceiling);
      shortfall = afterDemand(capped, demand[stage - 1], budget, floor, ceiling);
    }
    if (best.cost < incumbent.cutoff(total)) incumbent.offerLevels(best.local);
  }
  return true;
});
