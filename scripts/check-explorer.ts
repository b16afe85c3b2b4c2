// Uses the explorer in real Chromium, and compares what it shows with the library's answers.
// Usage: tsx scripts/check-explorer.ts EXPLORER.html [PICTURE.png]
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Locator, Page } from 'playwright-core';
import { COUNTEREXAMPLE, evenSystem, TIE, WORST_CASE } from '../dist/apps/erratum/examples.js';
import { commandFor } from '../dist/studies/input/flag-fields.js';
import { fitDemand } from '../dist/inventory/model/fitted-demand.js';
import { BUILT_IN } from '../dist/inventory/methods/methods.js';
import { solve, type System } from '../dist/inventory/index.js';
import type { Comparison } from '../dist/inventory/analyses/solve.js';
import { DEFAULT_STYLE } from '../dist/outputs/figures/theme.js';
import { policiesTable, verdictText } from '../dist/common/text/solution.js';
import { fitsPhone, problemsOf, withBrowser } from './browser.js';
import { inspectFigures } from './figure-faults.js';

const [path, picture] = process.argv.slice(2);
const address = pathToFileURL(path).href;

async function expectShown(page: Page, system: System): Promise<void> {
  await page.waitForFunction(
    (command) =>
      document.getElementById('command')?.textContent === command &&
      !document.querySelector('[data-stale=true]'),
    `npx ${commandFor(system)}`,
  );
  const solution = solve(system) as Comparison;
  assert.ok((await page.innerText('#verdict')).includes(verdictText(solution).slice(1)));
  assert.deepEqual(
    await page.locator('#tables table').last().locator('td').allTextContents(),
    policiesTable(solution, BUILT_IN).rows.flat(),
  );
  const figures = await page
    .locator('#figures svg')
    .evaluateAll(inspectFigures, DEFAULT_STYLE.textSize);
  assert.deepEqual(
    figures.map(({ faults }) => faults),
    [[], [], [], []],
  );
}

async function downloaded(page: Page, name: string): Promise<string> {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

async function expectToStay(page: Page, control: Locator, keys: string[]): Promise<void> {
  const top = (): Promise<number> => control.evaluate((node) => node.getBoundingClientRect().top);
  const start = await top();
  const notices = new Set([await page.textContent('#notice')]);
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.waitForFunction(() => !document.querySelector('[data-stale=true]'));
    notices.add(await page.textContent('#notice'));
    assert.ok(Math.abs((await top()) - start) <= 1, `${key} moved the control that has the focus`);
  }
  assert.ok(notices.size > 1, 'no message came or went');
}

await withBrowser(async (browser) => {
  const page = await browser.newPage({ viewport: { width: 1280, height: 640 } });
  const problems = problemsOf(page, address);
  const box = (name: string): ReturnType<Page['getByRole']> =>
    page.getByRole('textbox', { name, exact: true });
  await page.goto(address);
  await expectShown(page, COUNTEREXAMPLE);
  if (picture) await page.screenshot({ path: picture });
  assert.match(await downloaded(page, 'Download frontier as SVG'), /^<svg.*@font-face/);
  assert.match(await downloaded(page, 'Download the solution as CSV'), /,1 3 3,23\.346/);

  await box('Holding cost at stage 3').focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowRight');
  await expectShown(page, { ...COUNTEREXAMPLE, holdingCosts: [1, 2, 11] });
  await page.getByRole('button', { name: 'Add a stage' }).press('Enter');
  await page.getByRole('button', { name: 'Remove stage 1' }).press('Enter');
  await box('Batch size at stage 1').fill('4');
  const changed = { ...COUNTEREXAMPLE, holdingCosts: [2, 11, 11], batchSizes: [4, 1, 1] };
  await expectShown(page, changed);
  await page.waitForURL(/batch-sizes=4,1,1/);
  await page.reload();
  await expectShown(page, changed);

  await box('Lead time at stage 2').fill('-1');
  assert.match(await page.innerText('#leadTimes-2-error'), /^The lead time.* stage 2 is -1/);
  assert.equal(await page.getAttribute('#results', 'data-stale'), 'true');
  assert.match(await page.innerText('#verdict'), /No answer/);

  const presets = {
    'A tie': TIE,
    'The worst case': WORST_CASE,
    'A long chain': evenSystem(16, 16),
  };
  for (const [name, system] of Object.entries(presets)) {
    await page.getByRole('button', { name }).click();
    await expectShown(page, system);
  }
  const hidden = await page
    .locator('#tables .scroll')
    .evaluateAll((tables) => tables.map((table) => table.scrollWidth - table.clientWidth));
  assert.deepEqual(hidden, [0, 0], "a long chain's tables are not cut off");
  assert.match(
    await page.innerText('#remarks'),
    /Not proven within the budget: the corrected bound/,
  );

  // A change made during a long solve replaces it.
  await box('Demand rate').fill('90000');
  await page.getByRole('button', { name: 'Counterexample' }).click();
  await expectShown(page, COUNTEREXAMPLE);

  await page.goto(
    `${address}#demand-rate=<img src=x>&<b>=1&lead-times=1&holding-costs=1&fill-rate=0.9`,
  );
  await page.getByText('"<img src=x>"').first().waitFor();
  assert.equal(await page.locator('img, b').count(), 0);
  await page.goto(
    `${address}#demand-rate=2&lead-times=1&holding-costs=1,3&fill-rate=95%&order-sizes=0.5,0.5`,
  );
  await expectShown(page, {
    demandRate: 2,
    leadTimes: [1, 1],
    holdingCosts: [1, 3],
    fillRate: 0.95,
    orderSizes: [0.5, 0.5],
  });

  await box('Order sizes').fill('');
  await box('Variance-to-mean ratio').fill('3');
  await expectShown(page, {
    ...fitDemand(2, 3),
    leadTimes: [1, 1],
    holdingCosts: [1, 3],
    fillRate: 0.95,
  });
  assert.match(
    (await page.textContent('footer pre')) ?? '',
    /Open Font License[^]*vega-lite .*BSD/i,
  );

  await box('Variance-to-mean ratio').fill('');
  await box('Fill-rate target').fill('0,95');
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowRight');
  await page.getByRole('button', { name: 'Add a stage' }).click();
  await page.keyboard.type('1/52');
  const typed = {
    demandRate: 2,
    leadTimes: [1, 1, 1 / 52],
    holdingCosts: [1, 3, 3],
    fillRate: 0.96,
  };
  await expectShown(page, typed);
  await page.getByRole('button', { name: 'Counterexample' }).dblclick();
  await expectShown(page, COUNTEREXAMPLE);
  await page.goBack();
  await expectShown(page, typed);

  await page.getByText('How to read it').first().click();
  for (const chances of ['0,5 0,5', '1 / 2, 1 / 2', '50 %, 50 %']) {
    await box('Order sizes').fill('');
    await expectShown(page, typed);
    await box('Order sizes').fill(chances);
    await expectShown(page, { ...typed, orderSizes: [0.5, 0.5] });
  }
  assert.equal(await page.locator('#figures details[open]').count(), 1);
  await box('Demand rate').fill('1/0');
  assert.match(await page.innerText('#demandRate-error'), /"1\/0": divide by/);

  for (const [width, height] of [
    [390, 844],
    [1280, 800],
    [1600, 2400],
  ]) {
    await page.setViewportSize({ width, height });
    await page.getByRole('button', { name: 'A tie' }).click();
    const slider = page.getByRole('slider', { name: /^Holding cost/ }).last();
    await slider.focus();
    await expectToStay(page, slider, ['ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'End', 'Home']);
    // At the top of the page, scrolling cannot make up for a message that goes.
    await page.evaluate(() => scrollTo(0, 0));
    if (width > 390) await expectToStay(page, slider, ['End']);
  }

  await page.setViewportSize({ width: 390, height: 700 });
  const formTop = (): Promise<number> => page.evaluate(() => document.forms[0].offsetTop);
  const top = await formTop();
  await box('Demand rate').fill('-1');
  assert.equal(await formTop(), top, 'the form stays in its place');

  assert.equal(await page.locator('input:not([aria-label])').count(), 0);
  assert.ok(await fitsPhone(page), 'wider than a phone');
  assert.deepEqual(problems, []);
});
console.log(`${path} agrees with the library.`);
