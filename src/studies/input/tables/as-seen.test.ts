// The workbooks in cases/sheets were written by openpyxl and XlsxWriter.
import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { optimize } from '../../../inventory/index.js';
import { casePath, small } from '../../../testing/cases.js';
import { reading } from '../../../testing/reading.js';

const bytesOf = (name) => readFileSync(casePath(`sheets/${name}`));
const A = [1, 3, 3];
const B = [1, 2, 12];

test.each([
  [
    'merged-batch.xlsx',
    [
      [2, 3, 5],
      [3, 2, 13],
    ],
    /^$/,
  ],
  ['merged-demand-echelon.xlsx', [[14, 7, 5]], /^$/],
  ['merged-across.xlsx', [A], /^$/],
  ['merged-header.xlsx', [A, B], /^$/],
  ['totals-stage-row.xlsx', [A], /A5: "Total" holds totals/],
  ['table-totals.xlsx', [A, B], /A4: "Total" holds totals/],
  ['params-above-batch.csv', [[2, 3, 5]], /line 1.*holds for every row/],
  ['params-above.xlsx', [A], /A2.*holds for every row/],
  ['percent-cv.xlsx', [[1, 4, 5]], /demandCv 1.5/],
  ['hidden-row.xlsx', [A, B], /^[^\n]*hidden.*row 3[^\n]*$/],
  ['hidden-column.xlsx', [A, B], /hidden.*column J \("supplier_price"\), row 3/],
  ['hidden-sheet.xlsx', [A, B], /^$/],
  ['notes.xlsx', [A, B], /row 5.*notes/],
])('%s is read as it looks', (name, policies, warning) => {
  const { systems, warnings } = reading(bytesOf(name), name);
  expect(systems.map((system) => optimize(system).local)).toEqual(policies);
  expect(warnings).toMatch(warning);
});

test.each([
  ['formula-zero.xlsx', /^[^\n]*cell D2.*Open the file/],
  ['lookup-na.xlsx', /cell F3.*#N\/A from a formula/],
  ['two-tables.xlsx', /^[^\n]*row 5: a second header[^\n]*$/],
])('%s is refused, with the place and the cause', (name, message) => {
  expect(() => reading(bytesOf(name), name)).toThrow(message);
});

test('a merged group holds for its whole range', () => {
  const { entries } = reading(bytesOf('merged-group.xlsx'), 'a.xlsx', { keepsColumns: true });
  expect(entries.map(({ columns }) => columns.get('family'))).toEqual(['spares', 'spares']);
});

test("a workbook's main part may have any name", () => {
  const parts = Object.entries(unzipSync(bytesOf('notes.xlsx'))).map(([name, bytes]) => [
    name.replace('workbook.xml', 'main.xml'),
    Buffer.from(Buffer.from(bytes).toString().replaceAll('xl/workbook.xml', 'xl/main.xml')),
  ]);
  expect(reading(zipSync(Object.fromEntries(parts)), 'a.xlsx').systems[0]).toEqual(small);
});

function merged(rows, ...ranges) {
  const sheet = { ...utils.aoa_to_sheet(rows), '!merges': ranges.map(utils.decode_range) };
  return reading(write(utils.book_new(sheet), { type: 'buffer' }), 'a.xlsx');
}

test('a merged header takes its numbers from the row under it, and leaves out a total', () => {
  const rows = [
    ['demand_rate', 'fill_rate', 'lead_time', 'holding_costs (EUR)'],
    ['', '', '', 'Stage 3', 'Stage 2', 'Stage 1', 'Total'],
    [1, 0.9, 1, 10, 2, 1, 13],
  ];
  expect(merged(rows, 'A1:A2', 'B1:B2', 'C1:C2', 'D1:G1').systems).toEqual([small]);
});

test('cells that are merged only to be larger are read once', () => {
  const rows = [
    ['demand_rate', 'fill_rate', 'lead_times', 'holding_costs', ''],
    [1, 0.9, 1, '1 2 10', ''],
    ['', '', '', '', ''],
  ];
  expect(merged(rows, 'D1:E1', 'A2:A3', 'B2:B3', 'C2:C3', 'D2:E3').systems).toEqual([small]);
});

const HEADER = 'name,demand_rate,lead_times,holding_costs,fill_rate\n';
const ROW = 'A,1,1 1 1,1 2 10,0.9\n';

test('a column of totals is no stage', () => {
  const text =
    ',Stage 1,Stage 2,Stage 3,Total\nlead_time,1,1,1,3\nholding_cost,1,2,10,13\ndemand_rate,1,1,1,\nfill_rate,0.9,0.9,0.9,\n';
  expect(reading(text)).toMatchObject({
    systems: [small],
    warnings: expect.stringMatching(/holds totals/),
  });
});

test('a system that is called Total but adds up nothing is kept, with a word', () => {
  const { systems, warnings } = reading(`${HEADER}${ROW}Total,7,2 2,3 4,0.8\n`);
  expect([systems.length, warnings]).toEqual([2, expect.stringMatching(/does not add up/)]);
});

test('settings above a table come in one cell or several, and yield to its columns', () => {
  const above = 'Plan for 2024\nbatch sizes,4,2,1\nfill rate: 0.5\nreview period,7\n';
  const { systems, warnings } = reading(above + HEADER + ROW);
  expect(systems).toEqual([{ ...small, batchSizes: [4, 2, 1] }]);
  expect(warnings).toMatch(/"fill rate".*was ignored[^]*review here is continuous/);
  expect(() => reading(`batch_size,4 boxes\n${HEADER}${ROW}`)).toThrow(/line 1.*boxes/);
});

test('words are notes only at the end, and a name without its numbers is still a fault', () => {
  expect(reading(`${HEADER}${ROW}Source: planning, March 2024\n`).systems).toEqual([small]);
  expect(reading(HEADER + ROW + HEADER + ROW).systems).toHaveLength(2);
  expect(() => reading(`${HEADER}${ROW}\nSpares\n${ROW}`)).toThrow(
    /line 4: this row holds only words/,
  );
  expect(() => reading(`${HEADER}${ROW}Pump\n`)).toThrow(/demandRate is missing/);
});

test('#N/A in a CSV file pads a chain, with a word', () => {
  const text = 'demand_rate,fill_rate,lead_time,holding_cost_1,holding_cost_2\n1,0.9,1,2,#N/A\n';
  expect(reading(text).warnings).toMatch(/column 5.*If a lookup failed/);
});

test('a setting may stand over its value, and one that is no field is named', () => {
  const { systems, warnings } = reading(
    `batch_size,order_sizes\n4,0.5 0.5\nPack size,6\n${HEADER}${ROW}`,
  );
  expect(systems).toEqual([{ ...small, batchSizes: [4, 4, 4], orderSizes: [0.5, 0.5] }]);
  expect(warnings).toMatch(/"Pack size" is "6" above the table, and was ignored/);
});

test('stages that are named under merged headers are matched by name', () => {
  const rows = [
    ['demand_rate', 'fill_rate', 'lead_times', '', 'holding_costs', ''],
    ['', '', 'Plant', 'DC', 'DC', 'Plant'],
    [1, 0.9, 5, 1, 3, 2],
  ];
  expect(merged(rows, 'A1:A2', 'B1:B2', 'C1:D1', 'E1:F1').systems).toMatchObject([
    { leadTimes: [5, 1], holdingCosts: [2, 3] },
  ]);
});

test('scenarios called Average and Max are kept, though they share a target', () => {
  const rows = ['Min', 'Average', 'Max'].map((name, i) => `${name},${i + 1},1 1,1 2,0.9\n`);
  expect(reading(HEADER + rows.join('')).systems).toHaveLength(3);
});
