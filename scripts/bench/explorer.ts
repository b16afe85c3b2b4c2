import { pathToFileURL } from 'node:url';
import { withBrowser } from '../browser.js';
import { COMMAND, row, runNode, table, time, verdict } from './measure.js';

const PAGE = 'node_modules/.cache/explorer.html';

/** Runs in the page: from typing a cost to the frame after the last figure is in place. */
async function redrawTime(cost: number): Promise<number> {
  const box = document.getElementById('holdingCosts-4') as HTMLInputElement;
  const start = performance.now();
  box.value = String(cost);
  box.dispatchEvent(new Event('input'));
  do await new Promise(requestAnimationFrame);
  while (document.querySelector('[data-stale=true]'));
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - start;
}

export async function explorer(): Promise<void> {
  runNode(COMMAND, 'explore', '--out', PAGE);
  table(
    'Explorer: a change to 4 stages at rate 16',
    'Median',
    'Slowest of 20',
    'Target',
    'Verdict',
  );
  await withBrowser(async (browser) => {
    const page = await browser.newPage();
    await page.goto(
      `${pathToFileURL(PAGE).href}#demand-rate=16&lead-times=0.25&holding-costs=1,2,3,4&fill-rate=0.95`,
    );
    await page.waitForSelector('#figures svg');
    const times: number[] = [];
    for (let cost = 5; cost < 25; cost++) times.push(await page.evaluate(redrawTime, cost));
    times.sort((a, b) => a - b);
    row(time(times[10]), time(times[19]), time(150), verdict(times[10] <= 150));
  });
}
