// Counts the work of the erratum's procedure and of our search on one system.
import { correctedBoundOn } from '../../inventory/bounds/corrected.js';
import { Budget } from '../../inventory/model/budget.js';
import { Chain } from '../../inventory/model/chain.js';
import type { System } from '../../inventory/model/system.js';
import { searchExhaustively } from '../../inventory/policies/exhaustive.js';
import { findHull } from '../../inventory/pricing/hull.js';
import { Incumbent } from '../../inventory/pricing/incumbent.js';
import { searchPruned } from '../../inventory/policies/pruned.js';

export interface Effort {
  system: System;
  /** Of Bound(J, 0). Missing where the literal procedure was not run. */
  candidates?: number;
  /** Counted work to prove the optimum by each route. */
  literalWork?: number;
  prunedWork: number;
}

export function effortFor(system: System, literally: boolean): Effort {
  const chain = new Chain(system);
  const hull = findHull(chain, Infinity);
  const pruned = new Budget();
  searchPruned(hull, { most: Infinity }, pruned);
  const prunedWork = hull.work + pruned.spent;
  if (!literally) return { system, prunedWork };
  const literal = new Budget();
  searchExhaustively(chain, new Incumbent(chain, literal), literal);
  const { examined } = correctedBoundOn(chain, 'literal', Infinity);
  return { system, candidates: examined, literalWork: literal.spent, prunedWork };
}
