import { valueAt } from '../model/table.js';
import type { Bound } from './bound.js';

/**
 * The 2001 recursion as misprinted: s̲_J = min{s : P(D_J + Z < s) ≥ β} and
 * s̄_1 = min{s : P([D_1 − s]⁺ + D_2 + … + D_J + Z ≤ s̲_J) < β}, where Z is 0 for single units.
 * That probability rises with s, so s̄_1 is 0 or has no solution.
 */
export const printed: Bound = {
  name: 'printed',
  label: 'Printed (2001, with misprints)',
  role: 'listed',
  find({ chain }) {
    const lastLevel = chain.levelMeeting(chain.lastShortfall);
    return chain.meets(valueAt(chain.lastOnlyShortfall, lastLevel + 1)) ? null : lastLevel;
  },
  whyAbsent: () => 'the misprinted recursion has no solution',
};
