import { expect, test } from 'vitest';
import { Classes } from './classes.js';

test('a class holds its lower edge, and the last both', () => {
  const classes = Classes.ofEqualWidth(0, 8, 4, false);
  expect([0, 1.99, 2, 4, 6, 8].map((value) => classes.indexOf(value))).toEqual([0, 0, 1, 2, 3, 3]);
});

test('rounded edges still enclose the range', () => {
  expect(Classes.ofEqualWidth(1.234567, 98.7654, 2, true).edges).toEqual([1.2, 11, 100]);
});
