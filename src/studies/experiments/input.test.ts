import { expect, test } from 'vitest';
import { bytesInMemory } from '../input/bytes.js';
import { systemsInBytes } from '../input/open.js';
import { reading, sample } from '../../testing/reading.js';
import { experimentIn, looksLikeExperiment } from './input.js';

const open = (text, name = 'a.yaml') =>
  systemsInBytes(bytesInMemory(name, Buffer.from(text)), { warn() {} });
const CHAIN = 'demandRate: 4\nleadTimes: [1, 1]\nholdingCosts: [1, 2]\n';
const SYSTEM = { demandRate: 4, leadTimes: [1, 1], holdingCosts: [1, 2], fillRate: 0.9 };
const PADDING = `# ${'x'.repeat(1e6)}\n`;

test.each([
  ['a.yaml', `${CHAIN}fillRate: 0.9`, true],
  ['a.yaml', `${CHAIN}fillRate: 0.9\nsed: 1`, true],
  ['a.yaml', `${CHAIN}fillRate: 0.9\nvarianceToMean: [1, x]`, true],
  ['a.yaml', 'demandRate: { uniform: [1, 2] }\nfillRate: { uniform: [0.8, 0.9] }', true],
  ['a.json', `// note\n${JSON.stringify(SYSTEM)}`, true],
  ['a.yaml', `${CHAIN}fillRate: 0.9\ndemandSd: 3`, false],
  ['a.yaml', `${CHAIN.replace('holding', 'echelonHolding')}fillRate: 0.9`, false],
  ['a.yaml', `${CHAIN.replace('holding', 'echelonHolding')}fillRate: [0.9, 0.95]`, true],
  ['a.yaml', `${PADDING}- ${JSON.stringify(SYSTEM)}`, false],
  ['a.json', sample('pandas-columns.json').replace('{', '{"seed":{"0":1,"1":2},'), false],
  ['a.json', sample('pandas-split.json'), false],
  ['a.json', sample('systems.jsonl'), false],
  ['a.json', sample('stockpyl-network.json'), false],
])('tells an experiment from systems (%#)', (name, text, isExperiment) => {
  expect(experimentIn(open(text, name)) !== undefined).toBe(isExperiment);
});

test('an experiment that is too large is refused by its limit', () => {
  for (const targets of ['[0.8, 0.9]', '0.9'])
    expect(() => experimentIn(open(`${PADDING}${CHAIN}fillRate: ${targets}`))).toThrow(
      'experiment, and over their limit of 1 MB',
    );
});

test('a backorder cost points to solve, and to this very file only if solve reads it', () => {
  const single = `${CHAIN}backorderCost: 9\nseed: 1`;
  expect(() => experimentIn(open(single))).toThrow(/line 4.*run serial-bounds solve a.yaml/);
  expect(reading(single, 'a.yaml').entries).toMatchObject([{ backorderCost: 9 }]);
  expect(() => experimentIn(open(`${CHAIN}backorderCost: [9, 99]`))).toThrow(
    /one by one.*solve FILE/,
  );
  for (const [text, name] of [
    [`${CHAIN}backorderCost: 9`, 'a.yaml'],
    [sample('backorder-column.csv'), 'a.csv'],
  ]) {
    expect(() => reading(text, name, { needs: 'target' })).toThrow('serial-bounds solve FILE');
    expect(reading(text, name).entries[0].backorderCost).toBe(9);
  }
});

test('only a file that varies its settings is sent on to sweep', () => {
  const looks = (targets) => looksLikeExperiment(open(`${CHAIN}fillRate: ${targets}`));
  expect([looks('[0.8, 0.9]'), looks('95')]).toEqual([true, false]);
});
