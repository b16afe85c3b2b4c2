// What a stored row says of a bound that its release did not have.
import { boundOn } from '../../inventory/analyses/one-bound.js';
import { rejudge } from '../../inventory/analyses/rejudge.js';
import type { Bound } from '../../inventory/bounds/bound.js';
import { Chain } from '../../inventory/model/chain.js';
import type { Verdict } from '../../inventory/policies/verdict.js';
import type { StoredRow } from './stored-row.js';

export function derivedBound(bound: Bound, row: StoredRow, budget: number): number | null {
  return boundOn(new Chain(row.system), bound, budget);
}

/** Nothing where the row and one capped search leave it undecided. */
export function derivedVerdict(
  bound: Bound,
  value: number | undefined,
  row: StoredRow,
  budget: number,
): Pick<Verdict, 'fails' | 'extraCost'> | undefined {
  if (value === undefined) return undefined;
  const pricedBound = row.number('priced_bound');
  const total = row.optional('optimal_total');
  const enough = total ?? Math.min(pricedBound, row.optional('corrected_bound') ?? Infinity);
  if (value >= enough) return { fails: false, extraCost: 0 };
  if (total === undefined) return undefined;
  const known = { optimal: row.list('optimal_policy'), pricedBound, extraCosts: new Map() };
  const results = rejudge(row.system, known, budget, { bounds: [bound], heuristics: [] });
  return results?.verdicts?.[bound.name];
}
