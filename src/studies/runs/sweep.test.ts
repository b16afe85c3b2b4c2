import { expect, test } from 'vitest';
import { correctedBoundAdvice } from './sweep.js';

test('only a long sweep that went mostly into the corrected bound gets advice', () => {
  expect(String(correctedBoundAdvice({ all: 100, corrected: 93 }))).toMatch(
    /93%.*--corrected-budget 0/,
  );
  expect(correctedBoundAdvice({ all: 100, corrected: 30 })).toBeUndefined();
  expect(correctedBoundAdvice({ all: 2, corrected: 1.9 })).toBeUndefined();
});
