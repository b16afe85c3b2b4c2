// Opens reports in real Chromium: charts draw, tooltips show, links resolve, and nothing is fetched.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { chromium, type Page } from 'playwright-core';

/** Runs in the page. Returns what a journal would send back: small, clipped or overlapping text. */
function faultsInText(svg: SVGSVGElement): string[] {
  const frame = svg.getBoundingClientRect();
  const texts = [...svg.querySelectorAll('text')].filter(
    (text) => text.getAttribute('opacity') !== '0',
  );
  const boxes = texts.map((text) => text.getBoundingClientRect());
  // A text's box is taller than its letters.
  const slack = (2 * frame.width) / svg.viewBox.baseVal.width;
  return texts.flatMap((text, i) => {
    const { left, right, top, bottom } = boxes[i];
    const faults = [];
    if (parseFloat(text.getAttribute('font-size') ?? '0') < 8) faults.push('is under 8 pt');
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

async function checkReport(page: Page, path: string): Promise<number> {
  const address = pathToFileURL(path).href;
  const problems: string[] = [];
  page.on('console', (message) => problems.push(`console: ${message.text()}`));
  page.on('pageerror', (error) => problems.push(`error: ${error.message}`));
  page.on('request', (request) => {
    if (request.url() !== address && !request.url().startsWith('data:'))
      problems.push(`request: ${request.url()}`);
  });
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
    problems.push(...(await svg.evaluate(faultsInText)).map((fault) => `${name}: ${fault}`));
    if (Number(await svg.getAttribute('width')) > 504) problems.push(`${name}: wider than a page`);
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
  problems.push(
    ...links
      .filter((link) => !existsSync(fileURLToPath(link)))
      .map((link) => `broken link: ${link}`),
  );
  assert.deepEqual(problems, [], path);
  return figures.length;
}

const reports = process.argv.slice(2);
assert.ok(reports.length > 0, 'Name at least one report.html.');
const executablePath =
  process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
const browser = await chromium.launch({ executablePath });
try {
  for (const path of reports)
    console.log(`${path}: ${await checkReport(await browser.newPage(), path)} charts are sound.`);
} finally {
  await browser.close();
}
