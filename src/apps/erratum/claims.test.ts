import { expect, test } from 'vitest';
import { originalBound } from '../../inventory/bounds/original.js';
import { workspace } from '../../testing/command.js';
import { judgeClaims } from './claims.js';
import { asComputed, gatherEvidence, gatherSample } from './evidence.js';

const SCALE = {
  instancesPerCell: 2,
  roundNumberStages: 3,
  literalStages: 4,
  orders: 3e5,
  effortInstances: 1,
};
const evidence = gatherEvidence(SCALE);
const failing = (figures) =>
  judgeClaims(figures)
    .filter((claim) => !claim.holds)
    .map((claim) => claim.number);
const { run } = workspace();

test('all eight claims hold', () => {
  expect(judgeClaims(evidence)).toHaveLength(8);
  expect(failing(evidence)).toEqual([]);
});

test.each([
  [1, 'the printed recursion adds stock', (_, entry) => (entry.printed.first = 2)],
  [1, 'it equals the intended one', (all) => (all.counterexample.bounds.printed = 6)],
  [2, 'a candidate lies below (1)', (_, entry) => entry.secondEchelon.least--],
  [3, 'a tie has a finite bound', (_, entry) => (entry.tie.at = { computed: 30, byTrial: 30 })],
  [
    3,
    'a bound is infinite beside a tie',
    (_, entry) => (entry.tie.below = { computed: Infinity, byTrial: Infinity }),
  ],
  [
    4,
    'no optimum is cut off',
    (all) => all.roundNumbers.forEach((solution) => (solution.originalFails = false)),
  ],
  [4, 'a certificate refutes a witness', (all) => (all.certificates.costliest.fails = false)],
  [4, 'the simulation disagrees', (all) => (all.simulated.optimal.cost.mean += 1)],
  [
    5,
    'an optimum passes the corrected bound',
    (_, { solution }) => (solution.optimal.totalStock = solution.bounds.corrected + 1),
  ],
  [5, 'an optimum is unproven', (_, { solution }) => (solution.optimal.proven = false)],
  [6, 'the two routes differ', (_, entry) => (entry.topDown.cost *= 1.000001)],
  [
    7,
    'candidates stop growing',
    (all) => (all.effortByStages[2].candidates = all.effortByStages[1].candidates),
  ],
  [8, 'a mix misses the target', (_, entry) => (entry.parts[0].fillRate -= 1e-6)],
  [8, 'a mix costs more', (_, entry) => entry.parts.forEach((part) => (part.cost *= 2))],
  [
    8,
    'the fill rate does not vary',
    (_, entry) => entry.parts.forEach((part) => (part.fillRate = entry.solution.system.fillRate)),
  ],
])('claim %d fails if %s', (number, _, spoil) => {
  const spoiled = structuredClone(evidence);
  spoil(spoiled, spoiled.sample.at(-1));
  expect(failing(spoiled)).toEqual([number]);
});

test.each([
  ['stops a level late', (system) => originalBound(system) + 1],
  ['gives up', () => Infinity],
  ['misses ties', (system) => Math.min(40, originalBound(system))],
])('claim 3 fails if the search for the first level %s', (_, broken) => {
  expect(failing({ ...evidence, sample: gatherSample(1, broken) })).toEqual([3]);
});

test('a constructed tie stays one even if it happens to have twelve digits', () => {
  expect(asComputed(0.874784718316)).not.toBe(0.874784718316);
  expect(asComputed(0.874784718316)).toBeCloseTo(0.874784718316, 15);
  expect(asComputed(2.5 / Math.E)).toBe(2.5 / Math.E);
});

test('each witness command shows what its claim says', () => {
  const outputs = judgeClaims(evidence).map(({ witnesses = [] }) =>
    witnesses.map((command) => run(command.replace('serial-bounds ', '')).stdout).join(''),
  );
  expect(outputs[0]).toMatch(/Printed.* 3\nOriginal.* 6\n/);
  expect(outputs[2]).toMatch(/the original bound is infinite/);
  expect(outputs[3].match(/cuts off the optimum/g)).toHaveLength(2);
  expect(outputs[6]).toContain(
    `among ${evidence.effortByDemand.at(-1).candidates.toLocaleString('en')} candidates`,
  );
  expect(outputs[7].match(/of the time/g)).toHaveLength(2);
});
