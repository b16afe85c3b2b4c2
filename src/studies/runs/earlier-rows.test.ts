import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { originalBound } from '../../inventory/index.js';
import { HEURISTIC_NAMES } from '../../inventory/methods/methods.js';
import { Chain } from '../../inventory/model/chain.js';
import { lowerBoundOn } from '../../inventory/model/least-stock.js';
import { planOf } from '../../testing/experiments.js';
import { RowPlan } from '../plans/plan.js';
import { TextStore } from '../plans/text-store.js';
import { EarlierRows } from './earlier-rows.js';
import { RowMaker } from './rows.js';

const lowerBound = (system) => lowerBoundOn(new Chain(system));
const atTheEnd = (system, level) => [...system.leadTimes.slice(1).fill(0), level];
const MODULES = [
  undefined,
  { bounds: { mine: originalBound }, heuristics: { mine: (s) => atTheEnd(s, lowerBound(s)) } },
  { bounds: { mine: (s) => lowerBound(s) + 0.5, none: () => null, huge: () => Infinity } },
  { bounds: { mine: (s) => lowerBound(s) - 1 }, heuristics: { mine: (s) => atTheEnd(s, 1) } },
  { heuristics: { broken: () => JSON.parse('{'), silent: () => null } },
  {
    measures: {
      gap: (_, row) => row.heuristic_greedy_gap,
      spare: (_, row) => row.corrected_bound - 1,
    },
  },
];

/** A sweep in this thread, on top of an earlier one if that is given. */
function swept({ index, heuristics, hasUnseenFiles }, budget, earlier, onCall = () => {}) {
  const module = MODULES[index];
  const names = (kind) => Object.keys(module[kind] ?? {});
  const methods = module && {
    sha256: String(index),
    hasUnseenFiles,
    bounds: names('bounds'),
    heuristics: names('heuristics'),
    measures: names('measures'),
  };
  const plan = new RowPlan({ ...planOf({ instances: 2, heuristics, budget }).definition, methods });
  const counted = Object.entries(module?.bounds ?? {}).map(([name, bound]) => [
    name,
    (system) => (onCall(), bound(system)),
  ]);
  const own = { ...module, bounds: Object.fromEntries(counted) };
  const store = new TextStore();
  const known = earlier && {
    runs: [earlier.plan],
    numbers: earlier.rows.map(({ line }) => store.add(line) + 1),
    ends: [earlier.rows.length],
    lines: store.seal(),
  };
  const maker = new RowMaker(plan, own, known && new EarlierRows(known, plan, false));
  const rows = Array.from({ length: plan.rows }, (_, position) => maker.rowAt(position));
  store.close();
  return { plan, rows, text: rows.map(({ line }) => line).join('') };
}

test('whatever methods change, and whatever the budget leaves open, reuse gives fresh bytes', () => {
  const methods = fc.record({
    index: fc.nat(MODULES.length - 1),
    heuristics: fc.subarray([...HEURISTIC_NAMES]),
  });
  const origins = new Set();
  fc.assert(
    fc.property(methods, methods, fc.constantFrom(0, 3e4, 3e5, 4e9), (before, after, budget) => {
      const { text, rows } = swept(after, budget, swept(before, budget));
      expect(text).toBe(swept(after, budget).text);
      for (const { origin } of rows) origins.add(origin);
      if (budget === 4e9) expect(rows.every(({ origin }) => origin === 'kept')).toBe(true);
    }),
    { seed: 1, numRuns: 40 },
  );
  expect(origins).toEqual(new Set(['kept', 'dependent']));
});

test("adding a heuristic of ours does not run a user's methods again", () => {
  let calls = 0;
  const earlier = swept({ index: 1, heuristics: [] }, 4e9);
  swept({ index: 1, heuristics: ['greedy'] }, 4e9, earlier, () => calls++);
  expect(calls).toBe(0);
  swept({ index: 3, heuristics: [] }, 4e9, earlier, () => calls++);
  expect(calls).toBe(earlier.rows.length);
});

test('a module that may use files unseen is run again, though its hash is the same', () => {
  let calls = 0;
  const methods = { index: 1, heuristics: [], hasUnseenFiles: true };
  const { rows } = swept(methods, 4e9, swept(methods, 4e9), () => calls++);
  expect(calls).toBe(rows.length);
});
