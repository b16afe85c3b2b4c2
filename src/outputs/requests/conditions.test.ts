import { expect, test } from 'vitest';
import { conditionsOf, meets } from './conditions.js';

test.each([
  ['x>=2', [false, true, true]],
  ['x>2', [false, false, true]],
  ['x<=2', [true, true, false]],
  ['x<2', [true, false, false]],
  ['x=1,3', [true, false, true]],
  ['x!=1,3', [false, true, false]],
])('%s on 1, 2 and 3', (text, verdicts) => {
  expect([1, 2, 3].map((level) => meets(conditionsOf(text)[0], level))).toEqual(verdicts);
});

test('a value in double quotes may hold commas, signs and quotes', () => {
  expect(conditionsOf('site="Leeds, UK","a=b, ""c""",York,size=5",stages=3')).toMatchObject([
    { column: 'site', values: ['Leeds, UK', 'a=b, "c"', 'York'] },
    { column: 'size', values: ['5"'] },
    { column: 'stages', values: [3] },
  ]);
});
