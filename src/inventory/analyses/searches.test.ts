import { expect, test } from 'vitest';
import { forAll, randomSystems, roundSystems } from '../../testing/random-systems.js';
import { methodsFor } from '../methods/methods.js';
import { Searches } from './searches.js';
import { checkSolveOptions, compare, compareOn } from './solve.js';

test.each([
  ['random systems', randomSystems({ stages: 6 }), 1e5],
  ['near ties', roundSystems(), 1e8],
])('on %s, searches of other holding costs change no result', (_, systems, budget) => {
  const options = checkSolveOptions({ correctedBudget: budget });
  const methods = methodsFor(['greedy']);
  forAll(systems, 40, (system) => {
    for (const change of [{ holdingCosts: system.holdingCosts.toReversed() }, { fillRate: 0.7 }]) {
      const previous = new Searches({ ...system, ...change }, options);
      expect(compareOn(new Searches(system, options, undefined, previous), methods)).toEqual(
        compare(system, options, methods),
      );
    }
  });
});
