import type { Chain } from '../model/chain.js';
import type { LeastLevel } from '../model/least-stock.js';
import type { Hull } from '../pricing/hull.js';
import type { System } from '../model/system.js';
import type { CorrectedBound } from './corrected-result.js';

/** What `solve` has already worked out, and a bound may use. */
export interface BoundContext {
  chain: Chain;
  hull: Hull;
  originalSearch: LeastLevel;
  correctedSearch: CorrectedBound;
}

export function nearTieReason(atLeast?: number): string {
  const reason = 'not proven within the budget, because of a near tie with the target';
  return atLeast === undefined ? reason : `${reason}; it is at least ${atLeast}`;
}

/** A bound on total stock, as the list in methods.ts holds it. */
export interface Bound {
  /** Its columns are NAME_bound and so on. */
  name: string;
  /** What a table of bounds calls it. */
  label: string;
  /**
   * A `tested` bound may cut off the optimum, so each system gets a verdict. A `guaranteed` one is
   * proven not to. Both have their slack summarised and drawn; one that is only `listed` does not.
   */
  role: 'tested' | 'guaranteed' | 'listed';
  /** The format of stored rows that brought it, for one of ours that the first release lacked. */
  since?: number;
  /** It uses only the context's chain, so a row of an earlier format can get it without a search. */
  needsNoSearch?: true;
  /** Null where there is no answer. */
  find(context: BoundContext): number | null;
  /** Why the bound is null or infinite. */
  whyAbsent?(context: BoundContext): string;
  /** Where it is unproven: the least that it can be, at which it is then tried. */
  lowerValue?(context: BoundContext): number | undefined;
  /** Whether a theorem says that it admits this system's optimum. */
  isSafeFor?(system: System): boolean;
}
