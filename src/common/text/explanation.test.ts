import { expect, test } from 'vitest';
import { TIE } from '../../apps/erratum/examples.js';
import { solve } from '../../inventory/index.js';
import { small } from '../../testing/cases.js';
import {
  batchedSystems,
  forAll,
  randomSystems,
  tiedSystems,
} from '../../testing/random-systems.js';
import { ceilingText, constructionTable, constructionText, reasonText } from './explanation.js';

test('the ceiling is rounded up', () => {
  expect(ceilingText(small)).toMatch(/more than 400\.0%/);
  expect(ceilingText({ ...small, holdingCosts: [1, 3, 4] })).toMatch(/more than 33\.4%/);
});

test('a tie leaves only the first step', () => {
  const solution = solve(TIE);
  expect(constructionTable(solution).rows.map(([, policy]) => policy)).toEqual([
    '(∞, 2)',
    '(∞, 3)',
  ]);
  expect(constructionText(solution)).toContain('only ties the target');
});

test.each([
  ['single units', randomSystems()],
  ['ties', tiedSystems()],
  ['batches', batchedSystems({ stages: 3, rate: 3, lumpy: true })],
])('with %s, the words follow the verdict', (_, systems) => {
  forAll(systems, 100, (system) => {
    const solution = solve(system, { heuristics: [] });
    expect(reasonText(solution)).toMatch(
      solution.originalFails ? /^The bound fails/ : /^The bound holds/,
    );
    const text = [
      reasonText(solution),
      constructionText(solution),
      constructionTable(solution).rows,
    ];
    expect(text.join()).not.toMatch(/NaN|undefined|null|Infinity/);
  });
});
