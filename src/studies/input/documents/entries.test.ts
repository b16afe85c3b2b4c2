import { expect, test } from 'vitest';
import { reading, sample } from '../../../testing/reading.js';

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

const STAGE_ROWS = [
  { lead_time: 3, holding_cost: 2, demand_rate: null, fill_rate: null },
  { lead_time: 2, holding_cost: 4, demand_rate: null, fill_rate: null },
  { lead_time: 1, holding_cost: 7, demand_rate: 5, fill_rate: 0.95 },
];
const NAMED_ROWS = ['Plant', 'DC', 'Store'].map((stage, j) => ({ stage, ...STAGE_ROWS[j] }));

/** The orients columns, index and split, as text, since an object would sort the index. */
function orients(rows, index) {
  const columns = Object.keys(rows[0]);
  const keyed = (cell) =>
    `{${index.map((key, i) => `"${key}": ${JSON.stringify(cell(rows[i]))}`)}}`;
  return [
    `{${columns.map((label) => `"${label}": ${keyed((row) => row[label])}`)}}`,
    keyed((row) => row),
    JSON.stringify({ columns, index, data: rows.map(Object.values) }),
  ];
}

test.each([
  [NAMED_ROWS, [1, 0, 2], [3, 2, 1], "in the file's order"],
  [NAMED_ROWS, [2, 0, 1], [3, 2, 1], "in the file's order"],
  [STAGE_ROWS, [1, 0, 2], [3, 2, 1], "in the file's order"],
  [STAGE_ROWS, [2, 1, 3], [2, 3, 1], 'taken for stage numbers'],
  [[0, 2, 1].map((j) => STAGE_ROWS[j]), [0, 2, 1], [3, 2, 1], 'taken for stage numbers'],
])('an index out of order is read alike in every orient (%#)', (rows, index, leadTimes, words) => {
  for (const text of orients(rows, index))
    for (const name of ['a.json', 'a.yaml'])
      expect(reading(text, name)).toMatchObject({
        systems: [{ leadTimes }],
        warnings: expect.stringContaining(words),
      });
});

test('demand or a target in one row alone makes a chain, and the other reading is named', () => {
  const withDemand = STAGE_ROWS.map((row) => ({ ...row, demand_rate: 5 }));
  const transposed =
    'field,Plant,DC,Store\nlead_time,3,2,1\nholding_cost,2,4,7\ndemand_rate,5,5,5\nfill_rate,,,0.95';
  for (const text of [JSON.stringify(STAGE_ROWS), ...orients(withDemand, [0, 1, 2]), transposed])
    expect(reading(text, 'standard input')).toMatchObject({
      systems: [{ leadTimes: [3, 2, 1], demandRate: 5, fillRate: 0.95 }],
      warnings: expect.stringContaining('For separate systems'),
    });
});
