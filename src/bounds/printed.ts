import type { Chain } from '../model/chain.js';
import { valueAt } from '../model/table.js';

/**
 * The 2001 recursion as misprinted: s̲_J = min{s : P(D_J < s) ≥ β} and
 * s̄_1 = min{s : P([D_1 − s]⁺ + D_2 + … + D_J ≤ s̲_J) < β}.
 * That probability rises with s, so s̄_1 is 0 or has no solution, which gives null.
 */
export function printedBoundOn(chain: Chain): number | null {
  const lastLevel = chain.levelMeeting(chain.lastShortfall);
  const shortfall = valueAt(chain.lastOnlyShortfall, lastLevel + 1);
  return chain.meets(shortfall) ? null : lastLevel;
}
