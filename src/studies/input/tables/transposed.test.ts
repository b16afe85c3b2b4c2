import { expect, test } from 'vitest';
import { optimize } from '../../../inventory/policies/optimize.js';
import { reading, sample } from '../../../testing/reading.js';

const PRINTED = sample('transposed.csv');
const SYSTEM = {
  demandRate: 4,
  leadTimes: [0.25, 0.5, 1],
  holdingCosts: [1, 2, 10],
  fillRate: 0.9,
};
const BODY = PRINTED.slice(PRINTED.indexOf('\n') + 1);

test('a column for each stage gives the reference optimum', () => {
  const { systems, warnings } = reading(PRINTED);
  expect([optimize(systems[0]).local, warnings]).toEqual([[3, 2, 8], '']);
});

test.each(
  Object.entries({
    'no headings': BODY,
    'a title and numbers': `Table 3\n\nStage,1,2,3\n${BODY}`,
    'names for stages': `,Plant,DC,Store\n${BODY}`,
    'demand in every column': PRINTED.replace(',,,4', ',4,4,4'),
    'dashes for blanks': PRINTED.replaceAll(',,,', ',–,–,'),
    'semicolons and decimal commas': PRINTED.replaceAll(',', ';').replaceAll('.', ','),
    'a column of symbols': PRINTED.replaceAll(/^(\w+),/gm, '$1,sign,'),
    'labels last': PRINTED.replaceAll(/^(\w+),(.*)/gm, '$2,$1'),
    'a code fence': `\`\`\`csv\n${PRINTED}\`\`\``,
    'an empty margin': PRINTED.replaceAll(/^(?=.)/gm, ','),
    'keys and values':
      'parameter,value\ndemand_rate,4\nlead_times,0.25 0.5 1\nholding_costs,1 2 10\nfill_rate,0.9',
  }),
)('reads it with %s', (_, text) => {
  expect(reading(text).entries).toEqual([{ system: SYSTEM }]);
});

test('columns that each have demand and lists are systems', () => {
  const text =
    'case,A,B\ndemand_rate,4,2\nlead_times,0.25 0.5 1,1\nholding_costs,1 2 10,1 2\nfill_rate,0.9,0.8';
  expect(reading(text).entries).toMatchObject([{ name: 'A', system: SYSTEM }, { name: 'B' }]);
});

test('columns that may be either are systems, and the advice makes them a chain', () => {
  const text = `,A,B,C\n${BODY.replace(',,,4', ',4,4,4').replace(',,,0.9', ',0.9,0.9,0.9')}`;
  expect(reading(text).warnings).toMatch(/3 systems of one stage each.*row or key named stage/);
  expect(reading(`stage,1,2,3\n${text}`).systems).toEqual([SYSTEM]);
});

test('a fault is placed where it stands in the file', () => {
  expect(() => reading(PRINTED.replace('1,2,10', '1,x,10'))).toThrow(
    /^a.csv, line 3, column 3 \(holding_cost\)/,
  );
});
