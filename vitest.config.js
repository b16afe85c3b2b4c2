import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts'],
    // Generous, because no test measures speed and some start real processes.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // No test mocks a module, so a worker need load Vega only once.
    isolate: false,
    maxWorkers: '100%',
  },
});
