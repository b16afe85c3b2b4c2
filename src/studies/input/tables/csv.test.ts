import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { workspace } from '../../../testing/command.js';
import { openSystems, systemsInBytes } from '../open.js';
import { forEachSystem, parseSystems } from '../systems.js';

const HEADER = 'name,demand_rate,lead_times,holding_costs,fill_rate';
const NAMES = ['Café 華南', 'two\nlines, "quoted"', 'last'];
const ROWS = [
  'Title',
  '',
  HEADER,
  'Café 華南,1,1,1 2,0.9',
  '"two',
  'lines, ""quoted""",2,1,1 2,0.9',
  `\uFEFF${HEADER}`,
  'last,3,1,1 2,0.9',
];

function inBlocks(bytes, size) {
  function* blocks() {
    // The first block must show the encoding, as it does in any real file.
    yield bytes.subarray(0, 8);
    for (let start = 8; start < bytes.length; start += size)
      yield bytes.subarray(start, start + size);
  }
  return parseSystems(
    systemsInBytes({ name: 'a.csv', size: bytes.length, blocks }, { warn: expect.unreachable }),
    { needs: 'target' },
  );
}

test('where the blocks of a file end changes neither its systems nor the lines of its faults', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 70 }),
      fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
      fc.constantFrom('utf-8', 'utf-16le'),
      fc.constantFrom('', '\n', '\n\u001a'),
      (size, lineEnd, encoding, last) => {
        const bytes = (rows) => iconv.encode(rows.join(lineEnd) + last, encoding, { addBOM: true });
        expect(inBlocks(bytes(ROWS), size).map(({ name }) => name)).toEqual(NAMES);
        expect(() => inBlocks(bytes([...ROWS, 'bad,x,1,1,0.9']), size)).toThrow(
          /^a.csv, line 9, column 2/,
        );
        expect(() => inBlocks(bytes([...ROWS, '"open,1', 'a,1']), size)).toThrow(
          /^a.csv, line 9: a quotation/,
        );
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

const { path, write } = workspace();

test('a large file is read from disk, and its encoding is judged by all of it', () => {
  const row = (name) => `${name},1,1,1 2,0.9\n`;
  write(
    'large.csv',
    iconv.encode(`${HEADER}\n${row('x'.repeat(1000)).repeat(1100)}${row('Café')}`, 'windows-1252'),
  );
  const [names, warnings] = [[], []];
  const input = openSystems(path('large.csv'), { warn: (text) => warnings.push(text) });
  forEachSystem(input, { needs: 'target' }, ({ name }) => names.push(name));
  expect([names.length, names.at(-1), warnings]).toEqual([
    1101,
    'Café',
    [expect.stringContaining('1252')],
  ]);
});

test('an open quotation mark does not draw the rest of a long file into memory', () => {
  const bytes = Buffer.from(`${HEADER}\n"a${`${'x'.repeat(999)}\n`.repeat(18_000)}`);
  expect(() => inBlocks(bytes, 1e6)).toThrow(/line 2: the row is over the limit of 10 MB/);
});
