import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Summary } from '../sweep/summary/summary.js';
import { FolderWriter } from '../report/folder-writer.js';
import { workspace } from '../testing/command.js';
import { planOf } from '../testing/experiments.js';
import { frameFor } from './figure.js';
import { Theme } from './theme.js';
import { renderSpec } from './render-spec.js';
import { draw } from './render.js';
import { totalAgainstBounds } from './specs/total-against-bounds.js';
import { readStyle } from './style-file.js';

const { path, read, write } = workspace();
const PLOT = { mark: 'point', encoding: { y: { field: 'label', title: 'β and λ' } } };
const labelled = (label, spec = () => ({ data: { values: [{ label }] }, ...PLOT })) => ({
  name: 'chart',
  question: 'Why?',
  caption: 'Because.',
  spec,
});

test.each([
  ['default', 252, 300, 'Arimo'],
  ['journal', 238, 600, 'Tinos'],
])('writes every format in the %s style, with the font inside', async (name, width, dpi, font) => {
  const output = new FolderWriter(path(name), { style: readStyle(name, expect.unreachable) });
  const [{ height }] = await output.draw([
    labelled('a', (theme) => frameFor(theme, [], 100).around([{ label: 'a' }], PLOT)),
  ]);
  const png = readFileSync(path(name, 'figures/chart.png'));
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(
    [width, height].map((points) => Math.round((points * dpi) / 72)),
  );
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4) * 0.0254).toBeCloseTo(dpi, 1);
  expect(read(name, 'figures/chart.svg')).toMatch(
    new RegExp(`width="${width}pt".*@font-face{font-family:${font}.*base64`),
  );
  expect(read(name, 'figures/chart.pdf')).toMatch(
    new RegExp(`MediaBox \\[0 0 ${width} ${height}\\][^]*${font}`),
  );
  expect(read(name, 'figures/chart.pdf')).not.toMatch(/Helvetica|\/Image\b/);
  expect(JSON.parse(read(name, 'figures/chart.vl.json'))).toMatchObject({
    $schema: /vega-lite/,
    data: { values: [{ label: 'a' }] },
  });
});

test('text is measured in the real font', async () => {
  const [wide, narrow] = await Promise.all(
    ['W', 'i'].map((letter) => draw(labelled(letter.repeat(20)), new Theme())),
  );
  // Arial's W is 0.944 em wide and its i 0.222 em.
  expect(Math.abs(wide.width - narrow.width - 20 * 8 * (0.944 - 0.222))).toBeLessThan(1.5);
});

test('text stays text in SVG', async () => {
  expect((await draw(labelled('<script>'), new Theme())).svg).not.toContain('<script>');
});

test('a scatter of 100,000 distinct rows is aggregated without losing any', () => {
  const summary = new Summary(planOf());
  summary.all.optimalTotal.count = 1e5;
  const [collector] = totalAgainstBounds(summary);
  for (let i = 1; i <= 1e5; i++)
    collector.add({
      optimalTotal: i,
      bounds: [i + ((i - 1) % 7) - 1, i + 9].map((value) => ({ value, isExact: true })),
    });
  const dots = collector.figures()[0].spec(new Theme()).data.values;
  const countOf = (some) => some.reduce((total, dot) => total + dot.count, 0);
  expect(dots.length).toBeLessThanOrEqual(700);
  expect(countOf(dots)).toBe(2e5);
  expect(countOf(dots.filter((dot) => dot.series.includes('Below')))).toBe(Math.ceil(1e5 / 7));
});

test('render reads data beside a spec, and nothing from an address', async () => {
  const rendered = (url) => {
    write('mine.vl.json', JSON.stringify({ data: { url }, ...PLOT }));
    return renderSpec(path('mine.vl.json'), undefined, expect.unreachable);
  };
  write('labels.csv', 'label\nfrom a file\n');
  expect(await rendered('labels.csv')).toEqual(
    ['svg', 'pdf', 'png'].map((format) => path(`mine.${format}`)),
  );
  expect(read('mine.svg')).toContain('from a file');
  await expect(rendered('https://example.invalid/labels.csv')).rejects.toThrow(/uses no network/);
  await expect(rendered('missing.csv')).rejects.toThrow(/cannot be read/);
});

test.each([
  ['width: 84', /line 1.*with its unit/],
  ['grayscale: true', /did you mean greyscale/],
  ['width: 1in', /give 2.5in to 20in/],
])('refuses the style %s', (text, message) => {
  write('style.yaml', text);
  expect(() => readStyle(path('style.yaml'), expect.unreachable)).toThrow(message);
});
