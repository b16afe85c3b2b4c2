import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Generous, because no test measures speed and some start real processes.
  test: { include: ['src/**/*.test.ts'], testTimeout: 180_000, hookTimeout: 180_000 },
});
