import { expect, test } from 'vitest';
import { methodsFor } from './methods.js';
import { checkMethodNames, ownMethods } from './own-methods.js';
import { checkSolveOptions, compare, solve } from '../analyses/solve.js';
import { small } from '../../testing/cases.js';

const tried = (module) => compare(small, checkSolveOptions({}), methodsFor([], ownMethods(module)));

test.each([
  [5, { fails: true, extraCost: null, within: null }],
  [6.9, { fails: true, extraCost: solve(small).extraCost }],
  [7, { fails: false, extraCost: 0 }],
  [Infinity, { fails: false, extraCost: 0 }],
])('a bound of %d is judged as ours are', (value, verdict) => {
  expect(tried({ bounds: { mine: () => value } }).verdicts.mine).toMatchObject(verdict);
});

test('a policy is evaluated afresh, and one that misses the target has no gap', () => {
  expect(
    tried({ heuristics: { good: () => [0, 2, 4], short: () => [0, 0, 1] } }).heuristics,
  ).toMatchObject([
    { feasible: true, gap: solve(small).extraCost },
    { feasible: false, gap: null },
  ]);
});

test.each([
  [() => JSON.parse('{'), /threw/],
  [(system) => system.leadTimes.pop(), /changed its argument/],
  [async () => 7, /promise/],
  [() => NaN, /returned/],
  [() => '7', /returned/],
  [() => [1, 2.5, 3], /returned/],
  [() => undefined, /returned/],
])('a faulty method costs only its own answer (%#)', (bad, message) => {
  const result = tried({
    bounds: { bad, fine: () => 7 },
    heuristics: { bad, fine: () => [1, 3, 3] },
  });
  expect(result.errors).toEqual([
    expect.stringMatching(/^bound bad/),
    expect.stringMatching(/^heuristic bad/),
  ]);
  for (const error of result.errors) expect(error).toMatch(message);
  expect(result).toMatchObject({
    system: small,
    optimal: solve(small).optimal,
    bounds: { bad: null, fine: 7 },
    heuristics: [{ name: 'fine', gap: 0 }],
  });
});

test.each([
  [['original'], /is taken/],
  [['a b'], /cannot head a column/],
  [['a-b', 'a_b'], /twice/],
])('refuses the names %j', (bounds, message) => {
  expect(() => checkMethodNames({ bounds, heuristics: [] })).toThrow(message);
});
