// The proof in docs/proofs.md that a base-stock policy attains the priced relaxation.
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../model/budget.js';
import { Chain } from '../model/chain.js';
import { assess } from '../model/policy.js';
import { demandMass } from '../../testing/brute-force.js';
import { expectClose } from '../../testing/cases.js';
import { forAll, randomSystems } from '../../testing/random-systems.js';
import { Relaxer } from './relaxation.js';

const prices = fc.integer({ min: 1, max: 3000 }).map((value) => value / 10);

/** Δ_k(y) for y = 0, 1, …, from the last stage up. They are 0 below that. */
function differences({ demandRate, leadTimes, holdingCosts, orderSizes }, price) {
  let inner = Array.from({ length: 50 }, (_, x) => holdingCosts.at(-1) - (x === 0 ? price : 0));
  return leadTimes.toReversed().map((time, i) => {
    const mass = demandMass(demandRate * time, orderSizes);
    const outer = inner.map((_, y) =>
      inner.slice(0, y + 1).reduce((t, value, x) => t + value * mass[y - x], 0),
    );
    inner = outer.map((value) => Math.min(value, holdingCosts.at(-2 - i)));
    return outer;
  });
}

const signsAbout = (values, c) =>
  values.map((value) => (value > c + 1e-9 ? '+' : value < c - 1e-9 ? '-' : '')).join('');
const LEVELS = [0.01, 0.05, 0.2, 0.5, 0.9, 1.5, 5];

test('with Poisson demand, each difference crosses a positive level at most once, upward', () => {
  forAll(fc.tuple(randomSystems({ stages: 5, rate: 12 }), prices), 200, ([system, price]) => {
    for (const values of differences(system, price))
      for (const c of LEVELS) expect(signsAbout(values, c)).toMatch(/^-*\+*$/);
  });
});

test('a law that is not log-concave breaks that', () => {
  const lumpy = { demandRate: 1, leadTimes: [1], holdingCosts: [1], orderSizes: [0, 0, 0, 1] };
  expect(signsAbout(differences(lumpy, 5)[0], 0.2)).not.toMatch(/^-*\+*$/);
});

test('so the base-stock policy of the relaxation attains its value', () => {
  forAll(fc.tuple(randomSystems({ stages: 6, rate: 12 }), prices), 300, ([system, price]) => {
    const chain = new Chain(system);
    const relaxer = new Relaxer(chain);
    const { value, local } = relaxer.relax(
      chain.pricedLastStage(price),
      relaxer.whole,
      new Budget(),
    );
    const { cost, shortfall } = assess(chain, local);
    expectClose(cost + price * shortfall, value);
  });
});
