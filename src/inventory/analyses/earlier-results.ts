// Earlier releases could misjudge a near tie. This finds their results that still stand.
import { correctedBoundOn } from '../bounds/corrected.js';
import { originalBoundOn } from '../bounds/original.js';
import { printedBoundOn } from '../bounds/printed.js';
import { isShort } from '../exact/meant-fraction.js';
import { Chain } from '../model/chain.js';
import { assess } from '../model/policy.js';
import { batchesOf, type System } from '../model/system.js';
import { TOLERANCE } from '../model/tolerance.js';

/** Generated targets have this many digits. One with more may have been aimed at a fill rate. */
const PLAIN_DIGITS = 8;

export interface EarlierResult {
  system: System;
  /** The local levels that were recorded. */
  policies: readonly (readonly number[])[];
  correctedBound: number;
  /** Whether its release decided near ties exactly, as 1.2.0 did for decimals within a fixed margin. */
  hadExactTies: boolean;
}

/**
 * Whether today's solvers would give an earlier release's proven figures again. A misjudged tie
 * could accept a policy that falls short, which shows in the policy itself, or refuse one whose
 * stage 1 has all but ample stock, which the search for the corrected bound would meet.
 */
export function stillStands(result: EarlierResult, correctedBudget: number): boolean {
  const { system, policies, hadExactTies } = result;
  const chain = new Chain(system);
  // A fraction or a wider margin can also move the last digits of a figure.
  if (!chain.hasNumbersAsGiven || chain.margin > TOLERANCE) return false;
  const { proven, value } = correctedBoundOn(chain, 'fast', correctedBudget);
  if (!proven || value !== result.correctedBound) return false;
  const numbers = [system.demandRate, ...system.leadTimes, ...(system.orderSizes ?? [])];
  if (!chain.nearTies.areExact || (hadExactTies && numbers.every(isShort))) return true;
  // Heuristics and mixes recorded no levels, so systems that invite near ties are not trusted.
  const isPlain = Number(system.fillRate.toPrecision(PLAIN_DIGITS)) === system.fillRate;
  if (!isPlain || batchesOf(system)[0] > 1) return false;
  if (policies.some((local) => chain.isNearTie(assess(chain, local).shortfall))) return false;
  originalBoundOn(chain, 0);
  printedBoundOn(chain);
  return !chain.nearTies.wereMet;
}
