import type { Bound } from '../bounds/bound.js';
import { correctedBoundOn } from '../bounds/corrected.js';
import { originalBoundOn } from '../bounds/original.js';
import type { Chain } from '../model/chain.js';
import { findHull, type Hull } from '../pricing/hull.js';
import { optimizeOn } from '../policies/optimize.js';

/** The value of one bound, with only the searches that it asks for. */
export function boundOn(chain: Chain, { find }: Bound, work: number): number | null {
  return find({
    chain,
    get hull(): Hull {
      const hull = findHull(chain, work);
      // The search for the optimum finds out whether a near tie makes more than ample stock useful.
      optimizeOn(chain, { method: 'pruned', maxTotalStock: Infinity, budget: work }, () => hull);
      return hull;
    },
    get originalSearch() {
      return originalBoundOn(chain, work);
    },
    get correctedSearch() {
      return correctedBoundOn(chain, 'fast', work);
    },
  });
}
