import { expect, test } from 'vitest';
import { DEFAULT_STYLE, methodSlot, Theme } from './theme.js';

const own = { bounds: [...'abcdefghij'], heuristics: [...'pqrstuv'] };
const bounds = ['optimal', 'original', 'corrected', 'priced', ...own.bounds];
const heuristics = ['two-stage', 'greedy', 'backorder', ...own.heuristics];
const markers = (names, style) =>
  names.map((name) => new Theme(style).marker(methodSlot(name, own)));

test('no two methods have the same colour and shape', () => {
  const all = markers([...bounds, ...heuristics, 'mixed', 'lower', 'printed'], DEFAULT_STYLE);
  expect(new Set(all.map(({ colour, shape }) => colour + shape)).size).toBe(all.length);
});

test.each([[bounds], [heuristics]])('methods that share a figure differ in shape: %s', (names) => {
  const shapes = markers(names, { ...DEFAULT_STYLE, greyscale: true }).map(({ shape }) => shape);
  expect(new Set(shapes).size).toBe(names.length);
});
