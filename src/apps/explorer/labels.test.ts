import { expect, test } from 'vitest';
import { inLabels } from './labels.js';

test('a field takes no article after "whose"', () => {
  expect(inLabels('varianceToMean 0.5 is solved as Poisson, whose varianceToMean is 1')).toBe(
    'The variance-to-mean ratio 0.5 is solved as Poisson, whose variance-to-mean ratio is 1',
  );
});
