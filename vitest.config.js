import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts'],
    // Generous, because no test measures speed and some start real processes.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Node would read these at the start of every process, and no test uses the network.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // No test mocks a module, so a worker need load Vega only once.
    isolate: false,
    maxWorkers: '100%',
  },
});
