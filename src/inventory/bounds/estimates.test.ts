import { expect, test } from 'vitest';
import { correctedBound } from './corrected.js';

test('a scan of long tables that fits the budget is not given up', () => {
  const system = {
    demandRate: 20_000,
    leadTimes: [0.25, 0.25, 0.25, 0.25],
    holdingCosts: [1, 2, 3, 4],
    fillRate: 0.95,
  };
  expect(correctedBound(system)).toMatchObject({ value: 20_672, proven: true });
});
