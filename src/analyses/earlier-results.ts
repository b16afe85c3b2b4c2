// Releases before 1.2.0 let a tolerance decide near ties. This finds the results that still stand.
import { correctedBoundOn } from '../bounds/corrected.js';
import { originalBoundOn } from '../bounds/original.js';
import { printedBoundOn } from '../bounds/printed.js';
import { Chain } from '../model/chain.js';
import { assess } from '../model/policy.js';
import { batchesOf, type System } from '../model/system.js';

/** Generated targets have this many digits. One with more may have been aimed at a fill rate. */
const PLAIN_DIGITS = 8;

/**
 * Whether no near tie can have decided an earlier release's proven figures. That tolerance could
 * accept a policy that falls short, which shows in the policy itself, or refuse one whose stage 1
 * has all but ample stock, which the search for the corrected bound would meet.
 *
 * @param policies The local levels that were recorded.
 */
export function standsUnderExactRule(
  system: System,
  policies: readonly (readonly number[])[],
  budget: number,
): boolean {
  const chain = new Chain(system);
  if (!chain.nearTies.areExact) return true;
  // Heuristics and mixes recorded no levels, so systems that invite near ties are not trusted.
  const isPlain = Number(system.fillRate.toPrecision(PLAIN_DIGITS)) === system.fillRate;
  if (!isPlain || batchesOf(system)[0] > 1) return false;
  if (policies.some((local) => chain.isNearTie(assess(chain, local).shortfall))) return false;
  originalBoundOn(chain, 0);
  printedBoundOn(chain);
  return correctedBoundOn(chain, 'fast', budget).proven && !chain.nearTies.wereMet;
}
