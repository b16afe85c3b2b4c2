import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export const casePath = (name) => fileURLToPath(new URL(`cases/${name}`, import.meta.url));
const load = (name) => JSON.parse(readFileSync(casePath(name), 'utf8'));

export const systems = load('systems.json');
export const large = load('large.json');
export const longChains = load('long-chains.json');
export const published = load('published.json');

export const batches = load('batches.json');
export const publishedBatches = load('published-batches.json');
export const testBed = load('test-bed.json');
export const nearTies = load('near-ties.json');
export const marginal = load('marginal.json');
export const closedForms = load('closed-forms.json');

export const small = {
  demandRate: 1,
  leadTimes: [1, 1, 1],
  holdingCosts: [1, 2, 10],
  fillRate: 0.9,
};

export function expectClose(actual, expected, relative = 1e-9) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected) + 1e-15,
  );
}
