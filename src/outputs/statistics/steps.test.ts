import seedrandom from 'seedrandom';
import { expect, test } from 'vitest';
import { Steps } from './steps.js';

test.each([
  ['narrow', (u) => 0.95 + u / 1000],
  ['wide, with zeros', (u) => (u < 0.3 ? 0 : 10 ** (20 * u - 12))],
  ['signed', (u) => Math.tan(3 * u - 1.5)],
])('joined steps are still exact, and few (%s)', (_, shape) => {
  const random = seedrandom('steps');
  const values = Array.from({ length: 30_000 }, () => shape(random()));
  const steps = new Steps();
  for (const value of values) steps.add(value);
  const sorted = values.toSorted((a, b) => a - b);
  expect(steps.all().length).toBeGreaterThan(1000);
  expect(steps.all().length).toBeLessThanOrEqual(4096);
  expect(
    steps
      .all()
      .filter(({ value, atMost }) => sorted[atMost - 1] !== value || sorted[atMost] === value),
  ).toEqual([]);
});
