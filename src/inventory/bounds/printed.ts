import { Budget, DEFAULT_BUDGET } from '../model/budget.js';
import type { Chain } from '../model/chain.js';
import { leastLastLevel } from '../model/least-stock.js';
import { filled } from '../model/numbers.js';
import { valueAt } from '../model/table.js';
import { type Bound, nearTieReason } from './bound.js';

/**
 * The 2001 recursion as misprinted: s̲_J = min{s : P(D_J + Z < s) ≥ β} and
 * s̄_1 = min{s : P([D_1 − s]⁺ + D_2 + … + D_J + Z ≤ s̲_J) < β}, where Z is 0 for single units.
 * That probability rises with s, so s̄_1 is 0 or has no solution.
 */
export function printedBoundOn(chain: Chain): { value: number | null; proven: boolean } {
  const last = leastLastLevel(chain, chain.last, chain.lastShortfall);
  if (!last.proven) return { value: null, proven: false };
  const meets = chain.decide(
    valueAt(chain.lastOnlyShortfall, last.value + 1),
    () => filled(chain.stages, last.value + 1),
    new Budget(DEFAULT_BUDGET),
  );
  return { value: meets === false ? last.value : null, proven: meets !== undefined };
}

export const printed: Bound = {
  name: 'printed',
  label: 'Printed (2001, with misprints)',
  role: 'listed',
  find: ({ chain }) => printedBoundOn(chain).value,
  whyAbsent: ({ chain }) =>
    printedBoundOn(chain).proven ? 'the misprinted recursion has no solution' : nearTieReason(),
};
