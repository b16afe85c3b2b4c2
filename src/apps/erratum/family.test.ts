import { expect, test } from 'vitest';
import { solve } from '../../inventory/analyses/solve.js';
import { allPolicies, cheapest } from '../../testing/brute-force.js';
import { expectClose } from '../../testing/cases.js';
import { trueFigures, unboundedFamily } from './family.js';

test('in the family of docs/proofs.md the bound allows one policy, at an ever higher extra cost', () => {
  const figures = [1, 4, 16, 64, 256].map((delay) => {
    const { bounds, withinOriginal } = solve(unboundedFamily(delay), { heuristics: [] });
    expect(bounds.original).toBe(trueFigures(delay).bound);
    // Beyond this, other policies tie with the computed target.
    if (delay <= 4) expect(withinOriginal.local).toEqual([0, 0, delay + 1]);
    return trueFigures(delay).extraCost;
  });
  expect(figures.map((extraCost) => (100 * extraCost).toFixed(1))).toEqual([
    '21.8',
    '88.4',
    '250.3',
    '542.4',
    '1180.3',
  ]);
  const policies = allPolicies(unboundedFamily(4), 20);
  const costUpTo = (most) => cheapest(policies, unboundedFamily(4).fillRate, most).cost;
  expectClose(figures[1], costUpTo(5) / costUpTo(20) - 1);
});
