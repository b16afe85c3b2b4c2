import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { workspace } from '../testing/command.js';
import { planOf } from '../testing/experiments.js';
import { draw, writeFigure } from './render.js';
import { totalAgainstBounds } from './specs/total-against-bounds.js';
import { column } from './theme.js';

const { path, read } = workspace();
const labelled = (label) => ({
  name: 'chart',
  question: 'Why?',
  caption: 'Because.',
  spec: {
    data: { values: [{ label }] },
    mark: 'point',
    encoding: { y: { field: 'label', title: 'β and λ' } },
  },
});

test('writes every format at the size of a column, with the font inside', async () => {
  const figure = labelled('a');
  await writeFigure(path(), { ...figure, spec: { ...figure.spec, ...column(144) } });
  const png = readFileSync(path('figures/chart.png'));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([3.5 * 300, 2 * 300]);
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4) * 0.0254).toBeCloseTo(300, 1);
  expect(read('figures/chart.svg')).toMatch(/width="252pt".*@font-face.*base64/);
  expect(read('figures/chart.pdf')).toMatch(/MediaBox \[0 0 252 144\][^]*Arimo/);
  expect(read('figures/chart.pdf')).not.toMatch(/Helvetica|\/Image\b/);
  expect(JSON.parse(read('figures/chart.vl.json'))).toMatchObject({
    $schema: /vega-lite/,
    data: { values: [{ label: 'a' }] },
  });
});

test('text is measured in the real font', async () => {
  const [wide, narrow] = await Promise.all(
    ['W', 'i'].map((letter) => draw(labelled(letter.repeat(20)))),
  );
  // Arial's W is 0.944 em wide and its i 0.222 em.
  expect(Math.abs(wide.width - narrow.width - 20 * 8 * (0.944 - 0.222))).toBeLessThan(1.5);
});

test('text stays text in SVG', async () => {
  expect((await draw(labelled('<script>'))).svg).not.toContain('<script>');
});

test('a scatter of 100,000 distinct rows is aggregated without losing any', () => {
  const collector = totalAgainstBounds(planOf().experiment);
  for (let i = 0; i < 1e5; i++)
    collector.add({ optimalTotal: i, bounds: { original: i + (i % 7) - 1, corrected: i + 9 } });
  const dots = collector.figure().spec.data.values;
  const countOf = (some) => some.reduce((total, dot) => total + dot.count, 0);
  expect(dots.length).toBeLessThanOrEqual(700);
  expect(countOf(dots)).toBe(2e5);
  expect(countOf(dots.filter((dot) => dot.series.includes('below')))).toBe(Math.ceil(1e5 / 7));
});
