import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { defineConfig } from 'vitest/config';

const root = import.meta.dirname.replaceAll('\\', '/');

/**
 * Tests import the build, which `npm test` brings up to date. Vitest would otherwise turn every
 * call between two modules into a lookup, which slows the solvers' loops.
 */
const importTheBuild = {
  name: 'import-the-build',
  enforce: 'pre',
  resolveId(name, importer) {
    if (!importer || !name.startsWith('.')) return undefined;
    const source = posix.join(posix.dirname(importer), name);
    const built = source.replace(`${root}/src/`, `${root}/dist/`);
    return built !== source && existsSync(built) ? built : undefined;
  },
};

export default defineConfig({
  plugins: [importTheBuild],
  test: {
    include: ['src/**/*.test.ts'],
    server: { deps: { external: [/\/dist\//] } },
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
