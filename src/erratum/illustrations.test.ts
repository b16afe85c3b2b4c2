import { expect, test } from 'vitest';
import { solve } from '../analyses/solve.js';
import { allPolicies, cheapest } from '../testing/brute-force.js';
import { expectClose } from '../testing/cases.js';
import { unboundedFamily } from './illustrations.js';

test('in the family of docs/proofs.md the bound allows one policy, at an ever higher extra cost', () => {
  const extraCosts = [1, 4, 16, 64].map((delay) => {
    const { bounds, withinOriginal, extraCost } = solve(unboundedFamily(delay), { heuristics: [] });
    expect(bounds.original).toBe(delay + 1);
    // Beyond this, other policies come within the tolerance of the target.
    if (delay <= 4) expect(withinOriginal.local).toEqual([0, 0, delay + 1]);
    return extraCost;
  });
  expect(extraCosts).toEqual(extraCosts.toSorted((a, b) => a - b));
  const policies = allPolicies(unboundedFamily(4), 20);
  const costUpTo = (most) => cheapest(policies, unboundedFamily(4).fillRate, most).cost;
  expectClose(extraCosts[1], costUpTo(5) / costUpTo(20) - 1);
});
