import { execFileSync } from 'node:child_process';
import { type Browser, chromium, type Page } from 'playwright-core';

export const PHONE = { width: 375, height: 740 };

export async function withBrowser(work: (browser: Browser) => Promise<void>): Promise<void> {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath });
  try {
    await work(browser);
  } finally {
    await browser.close();
  }
}

/** Collects a page's errors, and any request for something other than itself. */
export function problemsOf(page: Page, address: string): string[] {
  const problems: string[] = [];
  page.on('console', (message) => problems.push(`console: ${message.text()}`));
  page.on('pageerror', (error) => problems.push(`error: ${error.message}`));
  page.on('request', (request) => {
    const url = request.url().split('#')[0];
    if (url !== address && !/^(?:data|blob):/.test(url)) problems.push(`request: ${url}`);
  });
  return problems;
}

export async function fitsPhone(page: Page): Promise<boolean> {
  await page.setViewportSize(PHONE);
  return (await page.evaluate(() => document.documentElement.scrollWidth)) <= PHONE.width;
}
