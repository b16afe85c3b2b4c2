import { expect, test } from 'vitest';
import { casePath } from '../../testing/cases.js';
import { workspace } from '../../testing/command.js';
import { plot, sweep } from '../study.js';

const { path, read, rows } = workspace();

test('a line goes through every listed target, in steps and without marks', async () => {
  await sweep(casePath('studies/sawtooth.yaml'), { out: path('saw'), jobs: 1, figures: 'none' });
  await plot(path('saw'), { y: 'original_bound', x: 'fill_rate', name: 'saw', figures: 'none' });
  const points = rows('saw/figures/saw.csv');
  const drops = points.filter(
    (point, i) => Number(point.mean_original_bound) < points[i - 1]?.mean_original_bound,
  );
  expect([points.length, drops.map((point) => point.fill_rate).join(' ')]).toEqual([
    561,
    '0.717 0.816 0.8885 0.9365 0.966',
  ]);
  const { layer } = JSON.parse(read('saw/figures/saw.vl.json'));
  expect(layer.map(({ mark }) => mark)).toMatchObject([{ type: 'line', interpolate: 'step' }]);
});
