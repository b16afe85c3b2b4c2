import { expect, test } from 'vitest';
import { numberAxis, scaleFor } from './axes.js';
import { Theme } from '../theme.js';

test.each([
  [[1, 2, 20], 'log'],
  [[1, 10, 20], 'linear'],
  [[1, 2, 15], 'linear'],
  [[1, 100], 'linear'],
])('the values %j get a %s scale', (values, scale) => {
  expect(scaleFor(values, false)).toBe(scale);
});

test('every target has its label in a narrow panel', () => {
  const targets = [0.5, 0.9, 0.999, 0.99999];
  const room = { length: 139, padding: 8, isHorizontal: true, hasOwnTicks: true };
  const { axis } = numberAxis(
    { title: '', scale: 'nines', format: '~%' },
    targets,
    room,
    new Theme(),
  );
  expect(axis).toMatchObject({ values: targets.map((target) => 1 - target), labelAngle: -45 });
});
