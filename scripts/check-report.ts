// Opens reports in real Chromium: charts draw, tooltips show, links resolve, and nothing is fetched.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { Theme } from '../dist/figures/theme.js';
import { styleOf } from '../dist/figures/style-file.js';
import { styleIn } from '../dist/report/folder-writer.js';
import { fitsPhone, problemsOf, withBrowser } from './browser.js';

/** Runs in the page. Returns what a journal would send back: small, clipped or overlapping text. */
function faultsInText(svg: SVGSVGElement, textSize: number): string[] {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll('text')].filter(
    (text) => text.getAttribute('opacity') !== '0',
  );
  const boxes = texts.map((text) => text.getBoundingClientRect());
  // A text's box is taller than its letters.
  const slack = (textSize / 4) * (frame.width / svg.viewBox.baseVal.width);
  return texts.flatMap((text, i) => {
    const { left, right, top, bottom } = boxes[i];
    const faults = [];
    if (parseFloat(text.getAttribute('font-size') ?? '0') < textSize)
      faults.push(`is under ${textSize} pt`);
    if (left < frame.left || right > frame.right || top < frame.top || bottom > frame.bottom)
      faults.push('is clipped');
    const other = boxes.findIndex(
      (box, k) =>
        k > i &&
        Math.min(right, box.right) - Math.max(left, box.left) > slack / 4 &&
        Math.min(bottom, box.bottom) - Math.max(top, box.top) > slack,
    );
    if (other >= 0) faults.push(`overlaps "${texts[other].textContent}"`);
    return faults.map((fault) => `"${text.textContent}" ${fault}`);
  });
}

async function checkReport(page: Page, path: string): Promise<string[]> {
  const address = pathToFileURL(path).href;
  const theme = new Theme(styleOf(styleIn(dirname(path)) ?? {}));
  const problems = problemsOf(page, address);
  await page.goto(address);
  const fonts = await page.evaluate(async () =>
    [...(await document.fonts.ready)].map((font) => font.status),
  );
  assert.deepEqual(fonts, ['loaded'], `${path}: the embedded font`);

  const figures = await page.locator('figure').all();
  assert.ok(figures.length > 0, `${path} has no figures`);
  for (const figure of figures) {
    const name = await figure.getAttribute('id');
    const svg = figure.locator('svg');
    problems.push(
      ...(await svg.evaluate(faultsInText, theme.style.textSize)).map(
        (fault) => `${name}: ${fault}`,
      ),
    );
    if (Number(await svg.getAttribute('width')) > theme.pageWidth)
      problems.push(`${name}: wider than its style allows`);
    const marks = figure.locator('.role-mark > [aria-label]');
    const notes = await marks.evaluateAll((all) =>
      all.map((mark) => mark.getAttribute('aria-label')),
    );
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
  await page.close();
  return problems;
}

const reports = process.argv.slice(2);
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
