import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { optimize } from '../../../inventory/policies/optimize.js';
import { reading, sample } from '../../../testing/reading.js';

const SYSTEM = {
  demandRate: 4,
  leadTimes: [0.25, 0.5, 1],
  holdingCosts: [1, 2, 10],
  fillRate: 0.9,
};
const FIELDS = 'lead_time,holding_cost,demand_rate,fill_rate';
/** The middle stage, the first and the last, each after its own cells. */
const table = (labels, middle, first, last) =>
  `${labels},${FIELDS}\n${middle},0.5,2,,\n${first},0.25,1,,\n${last},1,10,4,0.9`;

test('links give the order, whatever the numbers say', () => {
  const { systems, warnings } = reading(sample('arcs-order.csv'));
  const { local, cost } = optimize(systems[0]);
  expect([local, cost.toFixed(3), warnings]).toEqual([[3, 2, 8], '38.418', '']);
});

test.each([
  ['stage,successor', '1,3.0', '2,1.0', '3,'],
  ['stage,Supplier ID', 'Stage 1,2', 'Stage 2,0', 'Stage 3,1'],
  [
    'stage,predecessor,successor',
    'DC 1,Plant 1,Store',
    'Plant 1,outside,dc 1',
    'Store,DC 1,customers',
  ],
  ['stage,name,supplier', '1,DC,Plant', '2,Plant,', '3,Store,DC'],
  ['name,supplier', 'DC,Plant', 'Plant,Acme', 'Store,DC'],
  ['node,predecessors', '7,[9]', '9,[]', '4,[7]'],
  ['from,to', 'Plant,DC', 'Acme,Plant', 'DC,Store'],
])('reads links as %s', (...parts) => {
  expect(reading(table(...parts))).toMatchObject({ systems: [SYSTEM], warnings: '' });
});

test('a document links its stages too', () => {
  const stages = [
    { name: 'Store', supplier: 'Plant', leadTime: 1, holdingCost: 2 },
    { name: 'Plant', leadTime: 3, holdingCost: 1 },
  ];
  const shared = { demandRate: 4, fillRate: 0.9 };
  for (const document of [{ ...shared, stages }, stages.map((stage) => ({ ...shared, ...stage }))])
    expect(reading(JSON.stringify(document), 'a.json').systems).toMatchObject([
      { leadTimes: [3, 1] },
    ]);
});

test('a column of vendors links nothing, and is ignored with a warning', () => {
  const { systems, warnings } = reading(
    table('stage,supplier', '2,Acme', '1,Acme', '3,Bolts 2 Go'),
  );
  expect([systems, warnings]).toEqual([[SYSTEM], expect.stringContaining('ignored: "supplier"')]);
  expect(
    reading(`name,supplier,${FIELDS}\na,Acme,1,1,4,0.9\nb,Acme,1,1,4,0.9`).systems,
  ).toHaveLength(2);
});

test.each([
  [sample('arcs-tree.csv'), /line 3.*no serial chain.*"3" has two suppliers, "1" and "2"/],
  [table('stage,supplier', '2,', '1,', '3,1 2'), /"3" has two suppliers/],
  [table('name,supplier', 'DC,Plant', 'Plant,', 'Store,Plant'), /"Plant" has two successors/],
  [table('stage,supplier', '2,1', '1,3', '3,2'), /form a loop/],
  [table('stage,supplier', 'DC,Plnt', 'Plant,', 'Store,DC'), /neither stage "DC" nor "Plant"/],
  [table('stage,parent', '2,3', '1,2', '3,'), /"3" has the demand.*supplier or successor/],
  [table('stage', 'Stage 2', 'Stage 1', 'Stage 4'), /stage is "Stage 4"/],
])('refuses what is no chain, in a sweep too (%#)', (text, message) => {
  expect(() => reading(text)).toThrow(message);
  expect(() => reading(text, 'a.csv', { needs: 'target', keepsColumns: true })).toThrow(message);
});

test('names that hold digits keep the order of the rows', () => {
  const { systems, warnings } = reading(
    `stage,${FIELDS}\nPlant 7,0.25,1,,\nDC 2,0.5,2,,\nStore,1,10,4,0.9`,
  );
  expect([systems, warnings]).toEqual([[SYSTEM], expect.stringContaining('order of the rows')]);
});

test('demand in the first row does not turn round a chain whose costs rise', () => {
  expect(reading(sample('demand-on-first-row.csv')).systems).toEqual([SYSTEM]);
});

test('advice on which end is the customer always turns the chain round', () => {
  const costs = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 3, maxLength: 3 });
  let followed = 0;
  fc.assert(
    fc.property(
      costs,
      fc.constantFrom([0], [2], [0, 1, 2]),
      fc.boolean(),
      fc.boolean(),
      (values, demanding, customerFirst, isLinked) => {
        const readWith = (at, flag) => {
          const rows = values.map(
            (cost, j) =>
              `${j + 1},${isLinked ? j : ''},${j + 1},${cost},${at.includes(j) ? 4 : ''},0.9`,
          );
          return reading(`stage,supplier,${FIELDS}\n${rows.join('\n')}`, 'a.csv', {
            customerFirst: flag,
          });
        };
        fc.pre(!isLinked || demanding.includes(2));
        const { systems, warnings } = readWith(demanding, customerFirst);
        const retries = [];
        if (/(add|leave out) --customer-first/.test(warnings))
          retries.push(readWith(demanding, warnings.includes('add --')));
        if (warnings.includes('move the demand'))
          retries.push(readWith([warnings.includes('to the last') ? 2 : 0], customerFirst));
        followed += retries.length;
        for (const retry of retries)
          expect(retry.systems[0].leadTimes).toEqual(systems[0].leadTimes.toReversed());
      },
    ),
    { seed: 1, numRuns: 200 },
  );
  expect(followed).toBeGreaterThan(40);
});

test("a name that only one stage has is not the chain's", () => {
  const nameOf = (...cells) => reading(table('stage,name', ...cells)).entries[0].name;
  expect([nameOf('2,DC', '1,', '3,'), nameOf('2,A', '1,A', '3,A')]).toEqual([undefined, 'A']);
});

test('digits number the stages only after one stem', () => {
  const named = reading(`stage,${FIELDS}\nPlant 2,0.25,1,,\nDC 1,0.5,2,,\nStore 3,1,10,4,0.9`);
  expect(named.systems).toEqual([SYSTEM]);
  expect(named.warnings).toMatch(/order of the rows.*"DC 1", "Plant 2", "Store 3"/);
  for (const cells of [
    ['Site 2', 'site1', 'SITE_3'],
    ['2', 'Stage 1', '3'],
  ])
    expect(reading(table('stage', ...cells))).toMatchObject({ systems: [SYSTEM], warnings: '' });
});

test.each(['ships_to', 'feeds', 'goes_into'])('%s links stages, and shows a tree', (label) => {
  const linked = (first) => table(`stage,${label}`, 'B,C', `A,${first}`, 'C,');
  expect(reading(linked('B'))).toMatchObject({ systems: [SYSTEM], warnings: '' });
  expect(() => reading(linked('C'))).toThrow(/"C" has two suppliers/);
});

test('an unknown column that names stages is pointed out, in a sweep too', () => {
  const warningsOf = (...cells) =>
    reading(table('stage,onward', ...cells), 'a.csv', { keepsColumns: true }).warnings;
  expect(warningsOf('B,C', 'A,C', 'C,')).toMatch(/"onward" seems to name other stages/);
  expect(warningsOf('2,3', '1,3', '3,')).toMatch(/rename it supplier or successor/);
  expect(warningsOf('2,3', '1,2', '3,8')).toBe('');
});

test('digits in names give the order where the holding costs bear them out', () => {
  const { systems, warnings } = reading(table('stage', 'DC 2', 'Plant 1', 'Store 3'));
  expect([systems, warnings]).toEqual([[SYSTEM], expect.stringContaining('leave out the digits')]);
});
