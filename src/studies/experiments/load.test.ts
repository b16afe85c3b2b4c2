import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { parseYaml } from '../input/document.js';
import { readText } from '../input/text.js';
import { casePath } from '../../testing/cases.js';
import { workspace } from '../../testing/command.js';
import { experimentFrom, parseExperiment } from './load.js';

const { write, path } = workspace();
const SAMPLE = readFileSync(casePath('sweep.yaml'), 'utf8');

function load(content, overrides = {}, warn = () => {}) {
  write('study.yaml', content);
  return experimentFrom(
    parseYaml(readText(path('study.yaml'), 1e6, warn), 'core'),
    overrides,
    warn,
  );
}

test('encodings and line ends make no difference', () => {
  const windows = iconv.encode(SAMPLE.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true });
  expect(load(windows)).toEqual(load(SAMPLE));
  expect(load(SAMPLE.replaceAll('\n', '\r'))).toEqual(load(SAMPLE));
});

test('flags override the file, and a range includes its end without binary noise', () => {
  const experiment = load(
    SAMPLE.replace('{ uniform: [0.8, 0.99] }', '{ from: 0.7, to: 0.9, step: 0.1 }'),
    { seed: 0, instances: 3 },
  );
  expect(experiment).toMatchObject({ seed: 0, instances: 3, fillRate: [0.7, 0.8, 0.9] });
});

test('a range whose step misses its end says so', () => {
  const warnings = [];
  load(SAMPLE.replace('[2, 3, 4]', '{ from: 2, to: 5, step: 2 }'), {}, (text) =>
    warnings.push(String(text)),
  );
  expect(warnings).toEqual([expect.stringMatching(/line 4.*stops at 4.*its end, 5/)]);
});

test('a resolved experiment is an experiment file that resolves to itself', () => {
  const experiment = load(`${SAMPLE}budget: .inf\norderSizes: [0.5, 0.5]\n`);
  expect(
    parseExperiment({ value: JSON.parse(JSON.stringify(experiment)), placeOf: String }),
  ).toEqual(experiment);
});

test.each([
  [
    'instances:',
    'instanses:',
    /study.yaml, line 3, column 1: "instanses" is not a key: did you mean instances\?/,
  ],
  ['logUniform', 'loguniform', /line 5, column 15.*did you mean logUniform/],
  ['late,', 'lat,', /line 8.*holdingCosts.shape entry 3 is "lat": did you mean late/],
  ['shape: random', 'shape: even', /line 7.*leadTimes.shape is "even": use one of equal, random/],
  ['[0.8, 0.99]', '[80, 99]', /line 6.*fillRate is 80/],
  ['[0.8, 0.99]', '[0.99, 0.8]', /line 6.*lower end first/],
  ['[2, 3, 4]', '[2, 3, 3]', /line 4.*lists 3 twice/],
  ['[2, 3, 4]', '[2.5]', /line 4.*stages is 2.5/],
  ['[2, 3, 4]', '{ from: 1, to: 4 }', /from, to and step together/],
  ['stages: [2, 3, 4]', '', /stages is missing/],
  ['[2, 32]', '[2, 200000]', /line 5.*limit is 100000/],
  ['{ shape: random, total: 1 }', '[1, 1]', /disagree on the number of stages \(3 and 2\)/],
  ['{ shape: random, total: 1 }', '{ total: 1 }', /give a shape/],
  [
    '{ logUniform: [2, 32] }',
    '{ from: 1, to: 10000, step: 1 }',
    /120,000 cells: the limit is 100,000/,
  ],
  ['{ logUniform: [2, 32] }', '{ from: 1, to: 2, step: 1e-12 }', /use a larger step/],
  ['seed: 2003', 'batchSizes: [4, 8]', /batches must nest.*each: /],
  ['seed: 2003', 'varianceToMean: [0.5, 2]', /line 2.*varianceToMean is 0.5.*from 1/],
  ['seed: 2003', 'varianceToMean: 2\norderSizes: [1]', /line 2.*keep one/],
  ['instances: 100', 'instances: 1e9', /limit of 50,000,000/],
  ['seed: 2003', 'seed: "7"', /without quotation marks/],
  ['seed: 2003', 'name: again', /line 2.*"name" is repeated/],
])('refuses %s changed to %s', (from, to, message) => {
  expect(() => load(SAMPLE.replace(from, to))).toThrow(message);
});
