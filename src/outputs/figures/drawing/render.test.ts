import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import * as vega from 'vega';
import { expect, test } from 'vitest';
import { writeFigures } from '../../record/figure-files.js';
import { FolderWriter } from '../../record/folder-writer.js';
import { workspace } from '../../../testing/command.js';
import { frameFor } from '../figure.js';
import { Theme } from '../theme.js';
import { renderSpec } from './render-spec.js';
import { draw } from './render.js';
import { readStyle } from '../style-file.js';

const { path, read, write, contents, copy } = workspace();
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
  const figure = labelled('a', (theme) => frameFor(theme, [], 100).around([{ label: 'a' }], PLOT));
  const [{ height }] = await output.redraw(() => writeFigures(output, [figure]));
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
    $schema: 'https://vega.github.io/schema/vega-lite/v6.json',
    data: { values: [{ label: 'a' }] },
  });
});

test('figures have the same bytes with a thread for PDFs as without', async () => {
  const figures = ['a', 'é', 'ж', 'b'].map((label) => ({ ...labelled(label), name: label }));
  for (const jobs of [1, 2]) {
    const output = new FolderWriter(path(`jobs-${jobs}`), { jobs });
    await output.redraw(() => writeFigures(output, figures));
  }
  expect(Object.keys(contents('jobs-2/figures'))).toHaveLength(16);
  expect(contents('jobs-2')).toEqual(contents('jobs-1'));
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

test('any name can label a figure, and letters that the font lacks draw one warning', async () => {
  const labels = ['constructor', '__proto__', 'North\vEast', 'склад', '華南', '007'];
  const values = labels.map((label) => ({ label }));
  const color = { field: 'label', scale: { domain: labels } };
  const spec = () => ({ data: { values }, ...PLOT, encoding: { ...PLOT.encoding, color } });
  const warnings = [];
  const output = new FolderWriter(path('names'), { warn: (text) => warnings.push(text) });
  await output.redraw(() => writeFigures(output, [labelled('', spec)]));
  const svg = read('names/figures/chart.svg');
  for (const label of labels) expect(svg).toContain(`>${label.replace('\v', ' ')}</text>`);
  expect(warnings).toEqual([expect.stringMatching(/lacks 華 南, so/)]);
});

test("drawing leaves a caller's Vega with its own measure of text", async () => {
  const { width } = vega.textMetrics;
  const broken = labelled('', () => ({ mark: 'no such mark' }));
  await Promise.allSettled([labelled('a'), broken].map((figure) => draw(figure, new Theme())));
  expect(vega.textMetrics.width).toBe(width);
  expect(width({ fontSize: 10 }, 'iiii')).toBe(width({ fontSize: 10 }, 'WWWW'));
});

async function renderEdited(encoding, more = {}) {
  const values = [{ cost: 1, series: 'a' }];
  write('edited.vl.json', JSON.stringify({ data: { values }, mark: 'point', encoding, ...more }));
  const warnings = [];
  await renderSpec(path('edited.vl.json'), undefined, (text) => warnings.push(text));
  return warnings;
}

test("render refuses a misspelt field, and passes on Vega's warnings", async () => {
  const y = { field: 'cost', type: 'quantitative' };
  await expect(renderEdited({ y: { ...y, field: 'cots' } })).rejects.toThrow(/no field "cots"/);
  await expect(renderEdited({ y, color: { field: 'seris' } })).rejects.toThrow(/mean series/);
  expect(await renderEdited({ y, colour: { field: 'series' } })).toEqual([
    expect.stringMatching(/Vega says: .*colour/),
  ]);
  const folded = { transform: [{ fold: ['cost'] }] };
  expect(await renderEdited({ y: { ...y, field: 'value' } }, folded)).toEqual([]);
});

test('render refuses what would leave a plot empty, whatever its transforms', async () => {
  const y = { field: 'end', type: 'quantitative' };
  const fold = { fold: ['cost'], as: ['side', 'end'] };
  for (const [encoding, transform, message] of [
    [{ y, color: { field: 'serie' } }, [fold], /no field "serie": did you mean series/],
    [{ y, x: { field: 'altogether' } }, [fold], /no field "altogether"/],
    [{ y }, [{ ...fold, fold: ['cots'] }], /no field "cots"/],
    [{ y: { feild: 'cost', type: 'quantitative' } }, [], /no key "feild": did you mean field/],
    [{ y }, [fold, { filter: 'datum.cots > 0' }], /draws no marks/],
  ])
    await expect(renderEdited(encoding, { transform })).rejects.toThrow(message);
  expect(await renderEdited({ y: { ...y, tittle: 'Cost' } }, { transform: [fold] })).toEqual([
    expect.stringMatching(/no key "tittle": did you mean title/),
  ]);
});

test('bold and italic text keep their faces', async () => {
  await renderEdited({ y: { field: 'series', axis: { labelFontStyle: 'italic' } } });
  expect(read('edited.pdf')).toContain('Arimo-Bold');
  expect(read('edited.pdf')).toContain('Arimo-Italic');
  expect(read('edited.svg')).toContain('font-family:Arimo;font-weight:bold;');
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

test('a misspelt style is told the names of ours', () => {
  expect(() => readStyle('jornal', expect.unreachable)).toThrow(/give journal, slides, default/);
});

test.each([
  ['width: 84', /line 1.*with its unit/],
  ['grayscale: true', /did you mean greyscale/],
  ['width: 1in', /give 2.5in to 20in/],
])('refuses the style %s', (text, message) => {
  write('style.yaml', text);
  expect(() => readStyle(path('style.yaml'), expect.unreachable)).toThrow(message);
});

test('the PDF shows what the SVG does, or render says why not', async () => {
  copy('cases/slips', 'slips');
  const render = (name) => renderSpec(path(`slips/${name}.vl.json`), undefined, () => {});
  const drawingOf = async (name) => {
    await render(name);
    const pdf = readFileSync(path(`slips/${name}.pdf`));
    const streams = [...pdf.toString('latin1').matchAll(/\nstream\n([^]*?)\nendstream/g)];
    return streams.map(([, bytes]) => inflateSync(Buffer.from(bytes, 'latin1'))).join();
  };
  for (const name of ['colour-hsl', 'colour-alpha'])
    expect(await drawingOf(name)).toContain('1 0 0 SCN');
  expect(await drawingOf('dotted')).toContain('[0.001 3] 0 d');
  await render('bom');
  expect(read('slips/bom.svg')).toMatch(/line mark" d="M0,\d+L/);
  await expect(render('missing-field')).rejects.toThrow(/no field "b": .*b_total/);
  write(
    'slips/odd.vl.json',
    read('slips/colour-hsl.vl.json').replace('hsl(0,100%,50%)', 'oklch(0.6 0.2 30)'),
  );
  await expect(render('odd')).rejects.toThrow(/odd.vl.json: a PDF cannot show the colour/);
});

test.each(['failure-by-stages', 'effort'])(
  'render has no complaint of our own %s',
  async (name) => {
    copy(`../../results/figures/${name}.vl.json`, 'ours.vl.json');
    const warnings = [];
    await renderSpec(path('ours.vl.json'), undefined, (text) => warnings.push(text));
    expect(warnings).toEqual([]);
  },
);
