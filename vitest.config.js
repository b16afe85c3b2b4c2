import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

/** What shows that a test file starts a process or draws, and so needs dist/. */
const SLOW = [
  /from 'node:child_process'/,
  /\b(?:run|shell|start)\b[^;]*= workspace\(/,
  /\/render(?:-spec)?\.js'/,
];

function isSlow(path) {
  const text = readFileSync(new URL(path, import.meta.url), 'utf8');
  // An app that is given a folder fills it, with workers and figures.
  const fillsFolder = path.startsWith('src/apps/') && text.includes('workspace(');
  // The simulator needs no build, but its long runs would add a quarter to the time.
  const simulates = path.startsWith('src/inventory/simulation/');
  return fillsFolder || simulates || SLOW.some((sign) => sign.test(text));
}

const slowFiles = () =>
  readdirSync(new URL('src', import.meta.url), { recursive: true })
    .map((name) => `src/${name.replaceAll('\\', '/')}`)
    .filter((path) => path.endsWith('.test.ts') && isSlow(path));

export default defineConfig(({ mode }) => ({
  test: {
    include: ['src/**/*.test.ts'],
    ...(mode === 'quick' && { exclude: slowFiles() }),
    // Generous, because no test measures speed and some start real processes.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node would read these at the start of every process, and no test uses the network.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // No test mocks a module, so a worker need load Vega only once.
    isolate: false,
    maxWorkers: '100%',
  },
}));
