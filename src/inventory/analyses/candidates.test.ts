import { expect, test } from 'vitest';
import { evenSystem } from '../../apps/erratum/examples.js';
import { expectClose, marginal, small } from '../../testing/cases.js';
import { batchedSystems, forAll, randomSystems } from '../../testing/random-systems.js';
import { candidates, evaluate, solve } from '../index.js';
import { candidatesByLastLevel } from './candidates.js';

test('the list is that of a separate implementation', () => {
  const { policies, complete } = candidates(small);
  expect([complete, policies.map(({ local }) => local)]).toEqual([
    true,
    marginal.candidatesOfTheFirst.map(({ local }) => local),
  ]);
  for (const [i, { cost }] of policies.entries())
    expectClose(cost, marginal.candidatesOfTheFirst[i].cost);
});

test('a list that is cut short says so', () => {
  const lists = [{ limit: 7 }, { limit: 6 }, { budget: 0 }].map((options) =>
    candidates(small, options),
  );
  expect(lists.map(({ policies, complete }) => [policies.length, complete])).toEqual([
    [7, true],
    [6, false],
    [0, false],
  ]);
});

test.each([
  ['single units', randomSystems()],
  ['batches and order sizes', batchedSystems({ stages: 3, rate: 3, lumpy: true })],
])('with %s, only a candidate below the original last level passes the bound', (_, systems) => {
  forAll(systems, 150, (system) => {
    const { bounds, originalLastLevel, optimal } = solve(system, { heuristics: [] });
    const { policies } = candidates(system);
    const above = policies.filter(({ totalStock }) => totalStock > (bounds.original ?? Infinity));
    expect(above.filter(({ local }) => local.at(-1) >= originalLastLevel)).toEqual([]);
    expect(Math.max(...policies.map(({ totalStock }) => totalStock))).toBe(bounds.corrected);
    expectClose(Math.min(...policies.map(({ cost }) => cost)), optimal.cost);
  });
});

test('where there are too many, those of three stages are true candidates', () => {
  const system = evenSystem(6, 16);
  const { levels, scope } = candidatesByLastLevel(solve(system), 8e6);
  const all = new Set(candidates(system).policies.map(({ local }) => String(local)));
  expect([scope, levels.length > 5]).toEqual(['three stages', true]);
  expect(levels.filter((local) => !all.has(String(local)))).toEqual([]);
  expect(levels.every((local) => evaluate(system, local).fillRate >= 0.95)).toBe(true);
});
