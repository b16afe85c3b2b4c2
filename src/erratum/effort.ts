// Counts the work of the erratum's procedure and of our search on one system.
import { correctedBoundOn } from '../bounds/corrected.js';
import { Budget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import type { System } from '../model/system.js';
import { searchExhaustively } from '../policies/exhaustive.js';
import { findHull } from '../pricing/hull.js';
import { Incumbent } from '../pricing/incumbent.js';
import { searchPruned } from '../policies/pruned.js';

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
