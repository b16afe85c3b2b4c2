import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { fitDemand } from '../../inventory/model/fitted-demand.js';
import { optimizeBackorders } from '../../inventory/policies/backorders.js';
import { readSystems } from '../../apps/study.js';
import { casePath, small } from '../../testing/cases.js';
import { reading, sample } from '../../testing/reading.js';
import { systemsInArray } from './open.js';
import { parseSystems } from './systems.js';

const read = (content, name) => reading(content, name).entries;

const HEADER = 'name,demand_rate,lead_times,holding_costs,fill_rate';
const CLEAN = `${HEADER}\nCafé €,1.125,0.5 1,1 2.5,0.95\n`;
const SYSTEM = { demandRate: 1.125, leadTimes: [0.5, 1], holdingCosts: [1, 2.5], fillRate: 0.95 };
const EXPECTED = [{ name: 'Café €', system: SYSTEM }];
const YAML =
  '- name: Café €\n  demandRate: 1.125\n  leadTimes: [0.5, 1]\n  holdingCosts: [1, 2.5]\n  fillRate: 95%\n';

test('lists in a cell and numbered columns give the same systems', () => {
  const systems = readSystems(casePath('systems.csv'), { onWarning: expect.unreachable });
  expect(systems[0]).toEqual({ name: 'Gear box', system: small });
  expect(readSystems(casePath('systems-wide.csv'), { onWarning: expect.unreachable })).toEqual(
    systems,
  );
});

test.each(
  Object.entries({
    'a byte-order mark': `\uFEFF${CLEAN}`,
    'UTF-16 with a mark': iconv.encode(CLEAN, 'utf-16be', { addBOM: true }),
    'UTF-16 without one': iconv.encode(CLEAN, 'utf-16le'),
    'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
    'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    tabs: CLEAN.replaceAll(',', '\t'),
    'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    'a sep line': `sep=:\n${CLEAN.replaceAll(',', ':')}`,
    'a title and empty rows': `Demand rate, and more\n,,\n\n${CLEAN.replace('\n', '\n,,,,\n\n')}\n# end\n`,
    'other headers': CLEAN.replace(HEADER, ' Name ,Lambda,Lead Times,HOLDING-COSTS,beta'),
    'an extra column': CLEAN.replace('name', 'note,name').replace('Café', '"a, b",Café'),
    'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    'full-width digits': CLEAN.replace('1.125', '１．１２５'),
    'a percentage': CLEAN.replace('0.95', '95 %'),
    'a percentage header': CLEAN.replace('fill_rate', 'Fill rate (%)').replace('0.95', '95'),
    'bracketed lists': CLEAN.replace('0.5 1', '"[0.5, 1]"').replace('1 2.5', '"1,2.5"'),
    'echelon costs': CLEAN.replace('holding', 'echelon_holding').replace('2.5', '1.5'),
    'columns out of order':
      'name,Lead time 2,Lead time 1,holdingCosts,fillRate,demandRate\nCafé €,1,0.5,1 2.5,0.95,1.125',
    'columns numbered from 0':
      'name,lead_time_0,lead_time_1,holding_cost[0],holding_cost[1],fillRate,demandRate\nCafé €,0.5,1,1,2.5,0.95,1.125',
    'two files joined': `${HEADER}\n${CLEAN}`,
  }),
)('reads CSV with %s', (_, content) => {
  expect(read(content)).toEqual(EXPECTED);
  expect(read(content, 'standard input')).toEqual(EXPECTED);
});

test.each([
  ['a.json', JSON.stringify([{ name: 'Café €', ...SYSTEM }])],
  ['a.json', JSON.stringify({ name: 'Café €', system: SYSTEM, bounds: {} }, null, 2)],
  ['a.json', JSON.stringify({ systems: [{ name: 'Café €', ...SYSTEM }] })],
  ['a.yaml', YAML],
  ['a.yaml', `\`\`\`yaml\n${YAML}\`\`\`\n`],
  ['a.jsonl', JSON.stringify([{ name: 'Café €', ...SYSTEM }], null, 1)],
  ['a.yaml', iconv.encode(YAML.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true })],
])('reads %s, by its name or its content (%#)', (name, content) => {
  expect(read(content, name)).toEqual(EXPECTED);
  expect(read(content, 'standard input')).toEqual(EXPECTED);
});

test('a percentage is exactly the share that it stands for', () => {
  expect(read(CLEAN.replace('0.95', '99.9%'))[0].system.fillRate).toBe(0.999);
});

test('one lead time serves all stages, but one numbered column does not', () => {
  expect(read(CLEAN.replace('0.5 1', '2'))[0].system.leadTimes).toEqual([2, 2]);
  const wide = readFileSync(casePath('systems-wide.csv'), 'utf8').replace('0.4,0.6,', '0.4,,');
  expect(() => read(wide)).toThrow(/line 3.*leadTimes has length 1/);
});

test('warns when it guesses an encoding or ignores a key or a unit', () => {
  expect(reading(iconv.encode(CLEAN, 'windows-1252')).warnings).toMatch(/Windows-1252/);
  expect(reading(`${YAML}  colour: red\n`, 'a.yaml').warnings).toMatch(/"colour"/);
  expect(reading(CLEAN.replace('lead_times', 'Lead times (days)')).warnings).toMatch(
    /not converted/,
  );
});

test('all bad rows are reported together, by line and column', () => {
  const text = `Title\n${HEADER}\n"two\nlines",1,1,1,95\n\nfine,1,1,1,0.9\nc,x,1 -1,1 2,0.9\n`;
  expect(() => read(text)).toThrow(
    /^3 problems:\n.*line 3, column 5 \(fill_rate\).*0.95.*\n.*line 7, column 2.*"x".*\n.*line 7, column 3.*stage 2 is -1/,
  );
});

test.each(
  [
    ['a.csv', CLEAN.replace('1.125', '"1,000"'), /"1,000": that is ambiguous; write 1000 .* or 1 /],
    ['a.csv', `${HEADER.replaceAll(',', ';')}\na;1.000;1;1;0,9`, /"1.000": that is ambiguous/],
    [
      'a.csv',
      `${HEADER.replaceAll(',', ';')}\na;1;0,5,0,5;1,5,2,5;0,9`,
      /ambiguous beside decimal commas/,
    ],
    ['a.csv', CLEAN.replace('1 2.5', '1 000'), /"000": that is ambiguous/],
    ['a.csv', CLEAN.replace('1 2.5', '"1,500"'), /"1,500": that is ambiguous/],
    ['a.csv', CLEAN.replace('1.125', '1,125'), /6 cells but the header has 5/],
    ['a.csv', CLEAN.replace('1.125', '0x10'), /give a plain number/],
    ['a.csv', CLEAN.replace('Café', '"Café'), /line 2: a quotation mark/],
    ['a.csv', CLEAN.replace('name', 'beta'), /"beta", "fill_rate": keep one column/],
    ['a.csv', CLEAN.replace('fill_rate', 'fil_rate'), /rename "fil_rate"/],
    ['a.csv', CLEAN.replace('name', 'order_sises'), /looks like order_sizes/],
    ['a.csv', CLEAN.replace('lead_times', 'lead_time_2'), /number them 1, 2, 3/],
    ['a.csv', CLEAN.replace('name', 'order_size_0'), /by the units in an order/],
    [
      'a.csv',
      'lead_time_0,lead_time_1,holding_cost_1,holding_cost_2,beta,lambda',
      /starting every list alike/,
    ],
    [
      'a.csv',
      'Sales\ndate;sku;units\n2025-01-06;A;12',
      /line 2: the columns found are "date", "sku", "units", but a header needs demand_rate.*demand_sd/,
    ],
    [
      'a.csv',
      CLEAN.replace('holding_costs', 'price'),
      /no holding_costs column.*not understood are "price"/,
    ],
    ['a.csv', HEADER, /holds no systems/],
    ['a.csv', '1,2,3', /no header/],
    [
      'a.xlsx',
      Buffer.from('504b030414', 'hex'),
      /cannot be read as a workbook.*save the sheet as CSV/,
    ],
    ['a.json', '[\n{"demandRate": 1 "x": 2}]', /line 2, column 18: this is not valid JSON/],
    ['a.json', '{"fillRate": 1, "fillRate": 2}', /"fillRate" is repeated/],
    ['a.json', '['.repeat(1e5), /limit of 32 levels/],
    ['a.yaml', '['.repeat(1e5), /limit of 32 levels/],
    ['a.yaml', YAML.replace('[0.5, 1]', '[1,000]'), /line 3, column 17.*ambiguous/],
    ['a.yaml', `${YAML}  orderSises: [1]\n`, /line 6.*did you mean orderSizes/],
    ['a.yaml', `${YAML}---\n${YAML}`, /second YAML document/],
    ['a.yaml', `[${'1,'.repeat(2e6)}]`, /limit of 1500000 lines and list entries/],
    ['a.yaml', '#'.repeat(20e6 + 1), /limit of 20 MB/],
  ].map(([name, content, message]) => ({ name, content, message })),
)('refuses $name with $message', ({ name, content, message }) => {
  expect(() => read(content, name)).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});

const chainsIn = (name, text = sample(name)) => reading(text, name).systems;
const VALVE = { demandRate: 5, leadTimes: [2, 1, 1], holdingCosts: [2, 4, 7], fillRate: 0.95 };

test.each([
  ['stage-rows.csv', [VALVE]],
  ['stage-rows-two-chains.csv', [VALVE, small]],
  ['keyed-by-stage.json', [VALVE]],
  ['other-model.csv', [{ ...VALVE, ...fitDemand(50, 12.5) }]],
  ['from-r.csv', [small, { ...VALVE, leadTimes: [2, 1], holdingCosts: [2, 4] }]],
])('reads %s', (name, expected) => {
  expect(chainsIn(name)).toEqual(expected);
});

test('rows of stages may come in any order', () => {
  const [header, ...rows] = sample('stage-rows-two-chains.csv').trim().split('\n');
  const shuffled = [header, ...[5, 0, 3, 2, 4, 1].map((i) => rows[i])].join('\n');
  expect(chainsIn('a.csv', shuffled)).toEqual([small, VALVE]);
});

test.each([
  ['stages-column.csv', /line 2.*stages is 4 but holdingCosts has length 3/],
  ['open-quote.csv', /line 3: a quotation mark/],
])('refuses %s', (name, message) => {
  expect(() => chainsIn(name)).toThrow(message);
});

test('with lone values, stages gives the length, and an order quantity is a batch', () => {
  expect(
    chainsIn(
      'a.csv',
      'stages,demand_rate,lead_time,holding_cost,fill_rate,order_quantity\n2,1,1,3,0.9,6',
    ),
  ).toEqual([
    { demandRate: 1, leadTimes: [1, 1], holdingCosts: [3, 3], fillRate: 0.9, batchSizes: [6, 6] },
  ]);
});

test("reads Stockpyl's network, and refuses one that is no Poisson chain", () => {
  const [{ system, backorderCost }] = read(sample('stockpyl-network.json'), 'a.json');
  const { echelon, totalCost } = optimizeBackorders(system, backorderCost);
  expect([echelon, totalCost.toFixed(3)]).toEqual([[26, 14, 8], '69.460']);
  expect(() => read(sample('stockpyl-network.json').replace('"P"', '"UD"'), 'a.json')).toThrow(
    /no serial chain with Poisson demand/,
  );
});

test('warns once of the columns of another model, and of rows that may be one chain', () => {
  const warnings = [sample('other-model.csv'), `${HEADER}\na,5,2,2,0.9\nb,5,1,4,0.9`].flatMap(
    (text) => reading(text).warnings.split('\n'),
  );
  expect(warnings).toEqual([
    expect.stringMatching(/demand_std.*geometric, mean 6.75/),
    expect.stringMatching(/"distribution".*Poisson.*review.*lost sales/),
    expect.stringMatching(/one stage each. To make them one chain/),
  ]);
});

test("a chain's name is one name however its accents are encoded", () => {
  const rows = ['Café,1,1,1,1,0.9', 'Café,2,1,1,2,0.9'.normalize('NFD')];
  const systems = read(
    `system,stage,demand_rate,lead_time,holding_cost,fill_rate\n${rows.join('\n')}`,
  );
  expect(systems).toEqual([
    {
      name: 'Café',
      system: { demandRate: 1, leadTimes: [1, 1], holdingCosts: [1, 2], fillRate: 0.9 },
    },
  ]);
});

test("a script's array is read as data, and faults are placed as the script would name them", () => {
  const inArray = (values) =>
    parseSystems(systemsInArray(values, expect.unreachable), { needs: 'target' });
  expect(inArray([{ name: 'Café €', system: { ...SYSTEM, note: undefined } }])).toEqual(EXPECTED);
  expect(() => inArray([SYSTEM, { ...SYSTEM, leadTimes: [1, NaN] }])).toThrow(
    /^systems\[1\].leadTimes\[1\]: leadTimes entry 2 is "NaN"/,
  );
});

test('local and echelon costs may both be given, unless they disagree', () => {
  const network = sample('stockpyl-two-costs.json');
  expect(() => read(network, 'a.json')).toThrow(
    /disagree: the local values are \(3, 1\) by the first and \(1, 3\)/,
  );
  const costsWithout = (key) =>
    chainsIn('a.json', network.replaceAll(RegExp(`"${key}":\\d,`, 'g'), ''))[0].holdingCosts;
  expect(['local_holding_cost', 'echelon_holding_cost'].map(costsWithout)).toEqual([
    [1, 3],
    [3, 1],
  ]);
  const both = CLEAN.replace('name', 'echelon_holding_costs,name');
  expect(read(both.replace('Café', '1 1.5,Café'))).toEqual(EXPECTED);
  expect(() => read(both.replace('Café', '1 2.5,Café'))).toThrow(/column 1.*disagree/);
});
