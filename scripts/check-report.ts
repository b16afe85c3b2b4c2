// Opens reports in real Chromium: charts draw, tooltips show, links resolve, and nothing is fetched.
// Then it reads their words, tables and figures as an editor would.
// With --paper FILE, a figure is held to the width that its own style gives it there.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { Page } from 'playwright-core';
import { parse } from 'yaml';
import { Theme } from '../dist/outputs/figures/theme.js';
import { styleOf } from '../dist/outputs/figures/style-file.js';
import { styleIn } from '../dist/outputs/record/folder-writer.js';
import { fitsPhone, problemsOf, withBrowser } from './browser.js';
import { faultsInWords, inspectFigures } from './figure-faults.js';

const { values, positionals: reports } = parseArgs({
  options: { paper: { type: 'string' } },
  allowPositionals: true,
});
const requests = values.paper ? parse(readFileSync(values.paper, 'utf8')).figures : {};

function widthAllowed(file: string, theme: Theme): number {
  const own = requests[basename(file, '.svg')]?.style ?? {};
  return new Theme(styleOf(own, theme.style)).pageWidth;
}

function filesIn(folder: string, extension: string): { name: string; text: string }[] {
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith(extension))
    .map((name) => ({ name, text: readFileSync(join(folder, name), 'utf8') }));
}

/** Every figure of the folder, whether or not its report shows it. */
async function checkFigures(page: Page, folder: string): Promise<string[]> {
  const theme = new Theme(styleOf(styleIn(folder) ?? {}));
  const files = filesIn(join(folder, 'figures'), '.svg');
  await page.setContent(files.map(({ name, text }) => `<div id="${name}">${text}</div>`).join(''));
  await page.evaluate(() => Promise.all([...document.fonts].map((font) => font.load())));
  const figures = await page.locator('div > svg').evaluateAll(inspectFigures, theme.style.textSize);
  assert.equal(figures.length, files.length);
  return figures.flatMap(({ name, width, texts, faults }) =>
    [
      ...faults,
      ...faultsInWords(texts),
      ...(width > widthAllowed(name, theme) ? ['wider than its style allows'] : []),
    ].map((fault) => `${name}: ${fault}`),
  );
}

async function checkWords(page: Page, folder: string): Promise<string[]> {
  const textOf = async (selector: string): Promise<string> =>
    (await page.locator(selector).allInnerTexts()).join('\n');
  const tables = [folder, join(folder, 'tables')].flatMap((place) => filesIn(place, '.tex'));
  return [
    ...faultsInWords(await textOf('h1, h2, h3, p, figcaption, :is(li, td):not(:has(pre))'), true),
    ...faultsInWords(await textOf('table:not(.claims) :is(th, td)')),
    ...tables.flatMap(({ name, text }) =>
      faultsInWords(text.replace(/\\allowbreak\{\}|\\cmidrule\(\w*\)/g, '')).map(
        (fault) => `${name}: ${fault}`,
      ),
    ),
  ];
}

async function checkReport(page: Page, path: string): Promise<string[]> {
  const address = pathToFileURL(path).href;
  const problems = problemsOf(page, address);
  await page.goto(address);
  await page
    .locator('details')
    .evaluateAll((all) => all.map((fold) => fold.toggleAttribute('open', true)));
  const fonts = await page.evaluate(async () =>
    [...(await document.fonts.ready)].map((font) => font.status),
  );
  assert.deepEqual(new Set(fonts), new Set(['loaded']), `${path}: the embedded fonts`);

  const figures = await page.locator('figure').all();
  assert.ok(figures.length > 0, `${path} has no figures`);
  for (const figure of figures) {
    const name = await figure.getAttribute('id');
    const marks = figure.locator('.role-mark > [aria-label]');
    const notes = await marks.evaluateAll((all) =>
      all.map((mark) => mark.getAttribute('aria-label')),
    );
    // A fine axis has only lines, which need no tooltip.
    if (notes.length === 0 && (await figure.locator('.mark-line').count()) > 0) continue;
    const tallest = await marks.evaluateAll((all) => {
      const heights = all.map((mark) => mark.getBoundingClientRect().height);
      return heights.indexOf(Math.max(...heights));
    });
    await marks.nth(tallest).hover({ force: true });
    const tooltip = page.locator('#tooltip');
    if (!(await tooltip.isVisible()) || !notes.includes(await tooltip.textContent()))
      problems.push(`${name}: no tooltip`);
  }
  const links = await page
    .locator('a')
    .evaluateAll((all) => all.map((link) => (link as HTMLAnchorElement).href));
  for (const link of links) {
    const [file, id] = link.split('#');
    const isSound = id
      ? (await page.locator(`[id="${id}"]`).count()) === 1
      : existsSync(fileURLToPath(file));
    if (!isSound) problems.push(`broken link: ${link}`);
  }
  if (!(await fitsPhone(page))) problems.push('wider than a phone');
  problems.push(...(await checkWords(page, dirname(path))));
  problems.push(...(await checkFigures(page, dirname(path))));
  await page.close();
  return [...new Set(problems)];
}

assert.ok(reports.length > 0, 'Name at least one report.html.');
await withBrowser(async (browser) => {
  for (const path of reports) {
    for (const problem of await checkReport(await browser.newPage(), path)) {
      console.error(`${path}: ${problem}`);
      process.exitCode = 1;
    }
  }
});
console.log(`Checked ${reports.length} reports.`);
