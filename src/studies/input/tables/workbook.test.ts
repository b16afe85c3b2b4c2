// The fixture was written by pandas and openpyxl.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { casePath } from '../../../testing/cases.js';
import { reading } from '../../../testing/reading.js';

const BOOK = readFileSync(casePath('files/workbook.xlsx'));
const SYSTEM = {
  demandRate: 4,
  leadTimes: [0.25, 0.5, 1],
  holdingCosts: [1, 2, 10],
  fillRate: 0.9,
};
const sheet = (name, bytes = BOOK) => reading(bytes, 'a.xlsx', { sheet: name });

test('true numbers and typed text are each read as they are meant', () => {
  expect(sheet('systems')).toMatchObject({
    systems: [SYSTEM, { demandRate: 1.125, holdingCosts: [1.5, 2.5] }],
    warnings: '',
  });
});

test('a sheet may have a column for each stage, away from the corner', () => {
  expect(sheet('Printed').systems).toEqual([SYSTEM]);
});

test('several sheets need a choice, and one needs none', () => {
  expect(() => sheet(undefined)).toThrow(
    'choose one of "Systems", "Printed", "Faults" with --sheet',
  );
  expect(() => sheet('Empty')).toThrow('has no sheet "Empty" with content');
  expect(() => sheet('Systems', 'a,b')).toThrow('--sheet is for a workbook');
  const parts = unzipSync(BOOK);
  for (const number of [2, 3])
    parts[`xl/worksheets/sheet${number}.xml`] = parts['xl/worksheets/sheet4.xml'];
  expect(sheet(undefined, zipSync(parts)).systems[0]).toEqual(SYSTEM);
});

test('a date, a formula without a value and an error are neither numbers nor blanks', () => {
  expect(() => sheet('Faults')).toThrow(
    /^3 problems:\n.*"Faults", cell B2 .*"2026-01-04".*\n.*cell E3 .*saved value.*\n.*cell E4 .*"#DIV\/0!"/,
  );
});

test('a workbook is refused by the size that it would unpack to, and a zip file as such', () => {
  const large = Buffer.from(
    zipSync({ 'xl/workbook.xml': createHash('shake128', { outputLength: 200_000 }).digest() }),
  );
  large.writeUInt32LE(100e6 + 1, large.lastIndexOf('PK\x01\x02') + 24);
  expect(() => sheet('Systems', large)).toThrow('unpacks to over the limit of 100 MB');
  expect(() => sheet(undefined, zipSync({ 'a.csv': Buffer.from('a') }))).toThrow(
    'no .xlsx workbook',
  );
});
