import { expect, test } from 'vitest';
import { Dots } from './dots.js';

test('a joined dot lies at the mean of its systems', () => {
  const kind = { id: 0 };
  const dots = new Dots(2, { x: false, y: false });
  for (const [x, y] of [
    [1, 2],
    [1, 2],
    [4, 11],
    [9000, 9000],
    [10, 5],
  ])
    dots.add(kind, x, y);
  expect(dots.isJoined).toBe(true);
  expect(dots.all()).toEqual([
    { kind, x: 16 / 4, y: 20 / 4, count: 4 },
    { kind, x: 9000, y: 9000, count: 1 },
  ]);
});
