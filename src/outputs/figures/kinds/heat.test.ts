import { expect, test } from 'vitest';
import { bandsFor } from './heat.js';

test.each([
  [
    [0, 0.001, 0.28],
    ['Exactly 0', '0–10%', '10–20%', '20–30%'],
  ],
  [
    [-0.2, 0, 0.3],
    ['−20 to −10%', '−10 to 0%', 'Exactly 0', '0 to 10%', '10 to 20%', '20 to 30%'],
  ],
  [
    [0.001, 0.1],
    ['0–2%', '2–4%', '4–6%', '6–8%', '8–10%'],
  ],
])('0 has a band of its own where it occurs: %j', (values, labels) => {
  expect(bandsFor(values, { format: '%' }).map(({ label }) => label)).toEqual(labels);
});
