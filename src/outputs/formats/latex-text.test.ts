import { expect, test } from 'vitest';
import { tableOf } from '../../common/text/table.js';
import { escapeLatex } from './latex-text.js';
import { latexTableOf } from './latex.js';

test('hyphens, minus signs and accents are set as they were typed', () => {
  expect(escapeLatex('a--b (-1) x-1 Zürich β')).toBe('a-{}-b ($-$1) x-1 Z\\"{u}rich $\\beta$');
});

test('a letter that becomes a code point draws a warning, and no other does', () => {
  const warningsOf = (name) => {
    const warnings = [];
    latexTableOf(tableOf('T', [['Name'], [name]], 'l'), 'names', (text) => warnings.push(text));
    return warnings;
  };
  expect(warningsOf('Żółć α ≥ 1\vb')).toEqual([]);
  expect(warningsOf('склад 華')).toEqual([expect.stringMatching(/lack с к л а д 華, .*<U\+441>/)]);
});
