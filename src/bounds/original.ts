import { Chain } from '../model/chain.js';
import { excessOver, maxOf } from '../model/law.js';
import { smallest } from '../model/numbers.js';
import { checkSystem, type System } from '../model/system.js';
import { expectedAt, tailTable, valueAt } from '../model/table.js';
import type { Bound } from './bound.js';
import { lowerBoundOn } from '../model/least-stock.js';

/** s̲_J from the erratum's (1) and s̄_1 from its (2). */
export function originalLevels(chain: Chain): { last: number; first: number } {
  if (chain.stages === 1) return { last: lowerBoundOn(chain), first: 0 };
  const shortfall = tailTable(chain.exposureFrom(1));
  const last = chain.levelMeeting(shortfall);
  if (!chain.leavesRoom(1, valueAt(shortfall, last))) return { last, first: Infinity };
  const first = smallest(0, maxOf(chain.demand[0]), (level) =>
    chain.meets(expectedAt(shortfall, last, excessOver(chain.demand[0], level))),
  );
  return { last, first };
}

function originalBoundOn(chain: Chain): number {
  const { last, first } = originalLevels(chain);
  return first + last;
}

/**
 * The bound that Boyaci and Gallego (2001) meant and computed, s̄_1 + s̲_J, where
 * s̲_J = min{s : β(∞,0,…,0,s) ≥ β} and s̄_1 = min{s : β(s,0,…,0,s̲_J) ≥ β} (erratum, (1) and (2)).
 * It is Infinity when β(∞,0,…,0,s̲_J) ties the target and L_1 > 0.
 *
 * @example
 * originalBound({ demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 }); // 6
 */
export function originalBound(system: System): number {
  checkSystem(system);
  return originalBoundOn(new Chain(system));
}

export const original: Bound = {
  name: 'original',
  label: 'Original (2001, as meant)',
  role: 'tested',
  find: ({ chain }) => originalBoundOn(chain),
  whyAbsent: () => 'no finite bound exists: ample stock at stage 1 only ties the target',
};
