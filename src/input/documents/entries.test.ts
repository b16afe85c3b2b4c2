import { expect, test } from 'vitest';
import { reading, sample } from '../../testing/reading.js';

const A = { demandRate: 4, leadTimes: [0.25, 0.5, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 };
const B = { demandRate: 2, leadTimes: [1, 1], holdingCosts: [1, 2], fillRate: 0.95 };
const json = (text) => reading(text, 'a.json');
const stagesIn = (text) => json(text).systems.map(({ leadTimes }) => leadTimes.length);

// The same two systems, as pandas wrote them from frames of three shapes.
test.each(Object.entries(JSON.parse(sample('pandas-orients.json'))))(
  'reads a frame of %s',
  (_, text) => {
    const entries = [
      { name: 'A', system: A },
      { name: 'B', system: B },
    ];
    for (const name of ['a.json', 'standard input'])
      expect(reading(text, name)).toMatchObject({ entries, warnings: '' });
  },
);

test.each(['systems.jsonl', 'pandas-split.json'])('reads %s', (name) => {
  expect(reading(sample(name), name).entries).toMatchObject([
    { name: 'A', system: A },
    { name: 'B' },
  ]);
});

test("rows under pandas' own index are systems, and the advice makes them a chain", () => {
  const text = sample('pandas-columns.json');
  expect([stagesIn(text), json(text).warnings]).toEqual([
    [1, 1],
    expect.stringContaining('key named stage'),
  ]);
  expect(stagesIn(text.replace('{', '{"stage":{"0":1,"1":2},'))).toEqual([2]);
});

test('keys from 1 are stages, with a warning that names the other reading', () => {
  const text = sample('pandas-columns.json').replaceAll('"1"', '"2"').replaceAll('"0"', '"1"');
  expect([stagesIn(text), json(text).warnings]).toEqual([
    [2],
    expect.stringContaining('number them from 0'),
  ]);
  expect(stagesIn(text.replace('"2":4', '"2":5'))).toEqual([1, 1]);
});

test('demand in the last row alone makes a chain under any index', () => {
  const text = sample('pandas-columns.json').replace('"0":4', '"0":null');
  expect([stagesIn(text), json(text).warnings]).toEqual([[2], '']);
});

test.each([
  [
    sample('systems.jsonl').replace('\n', '\n\n').replace('0.95', '95'),
    /line 3, column 86: fillRate is 95/,
  ],
  [sample('systems.jsonl').replace('"B",', '"B"'), /line 2, column 12: this is not valid JSON/],
  [
    sample('pandas-split.json').replace('[1,2,3]', '[1,-2,3]'),
    /line 1, column 150: holdingCosts at stage 2/,
  ],
  [sample('pandas-split.json').replace(',0.95', ''), /one value for each of the 5 columns/],
  ['[["A",4,[1],[1],0.9]]', /orient="records"/],
  ['[{"date": "2025-01-06", "units": 3}]', /keys found are "date", "units", but a system needs/],
])('places a fault (%#)', (text, message) => {
  expect(() => json(text)).toThrow(message);
});
