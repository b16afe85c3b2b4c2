import type { Chain } from './chain.js';
import { filled } from './numbers.js';

/** min{s : β(0,…,0,s) ≥ β}. No feasible policy has less total stock. */
export function lowerBoundOn(chain: Chain): number {
  return chain.levelMeeting(chain.lastOnlyShortfall);
}

/** The feasible policy that attains the lower bound, and so every search's fallback. */
export function lastStageOnly(chain: Chain): number[] {
  return [...filled(chain.last, 0), lowerBoundOn(chain)];
}
